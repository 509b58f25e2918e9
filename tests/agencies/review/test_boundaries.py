import pytest
from shapely.geometry import shape

from agencies.review.boundaries import flaws, tidied
from tests.clients import LAKESHORE
from tests.consortia import box, snapshot_of


def drawn(**boundaries):
    rows = [{"code": code, "name": code, "agency": "HILL", "boundary": each} for code, each in boundaries.items()]
    return snapshot_of(LAKESHORE, {"areas": rows})


def found(snapshot):
    return [(flaw.kind, *flaw.areas) for flaw in flaws(snapshot)]


def test_areas_that_meet_or_lie_far_apart_have_no_flaw():
    assert found(drawn(A=box(0, 0, 1, 1), B=box(1, 0, 2, 3), C=box(5, 0, 6, 1))) == []


def test_an_overlap_names_the_smaller_area_first_and_is_measured():
    snapshot = drawn(A=box(0, 0, 3, 3), B=box(2, 0, 4, 1))
    assert found(snapshot) == [("overlap", "B", "A")]
    # A hundredth of a degree is 0.691 miles north, and 0.489 miles east at this latitude.
    assert flaws(snapshot)[0].acres == pytest.approx(0.691 * 0.489 * 640, rel=0.01)


def test_a_strip_between_neighbours_and_a_hole_among_them_are_gaps():
    assert found(drawn(A=box(0, 0, 1, 1), B=box(1.05, 0, 2, 1))) == [("gap", "A", "B")]
    ring = drawn(A=box(0, 0, 9, 1), B=box(0, 8, 9, 9), C=box(0, 1, 1, 8), D=box(8, 1, 9, 8))
    assert found(ring) == [("gap", "A", "B", "C", "D")]


def test_a_line_that_crosses_itself_is_pointed_out():
    bow = box(0, 0, 2, 2)
    ring = bow["coordinates"][0]
    ring[1], ring[2] = ring[2], ring[1]
    assert ("crossing", "A") in found(drawn(A=bow, B=box(1, 0, 3, 2)))


def test_trimming_leaves_edges_that_meet():
    left = tidied(drawn(A=box(0, 0, 2, 2)), "B", box(1, 0, 4, 2), trim=True)
    assert shape(left).equals(shape(box(2, 0, 4, 2)))
    assert tidied(drawn(A=box(0, 0, 2, 2)), "B", box(0, 0, 1, 1), trim=True) is None
