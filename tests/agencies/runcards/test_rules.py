from datetime import date

import pytest

from agencies.runcards import Call, active_conditions, area_at, premise_at, recommend, settle
from tests.clients import LAKESHORE
from tests.consortia import snapshot_of

PLACES = [
    {"premise": "PIER"},
    {"area": "SHORE"},
    {"tag": "brush", "agency": "BAY"},
    {"tag": "brush"},
    {"agency": "BAY"},
    {},
]
PIER = {"code": "PIER", "name": "Pier", "area": "SHORE"}


def policy(rules, code="KEYS", conditions=(), **lists):
    snapshot = snapshot_of(LAKESHORE, {"premises": [PIER], "rules": rules, **lists})
    return settle(snapshot, Call(code, "SHORE", "PIER", conditions=frozenset(conditions)))


@pytest.mark.parametrize("first", range(len(PLACES)))
def test_the_most_specific_place_wins(first):
    rules = [{"code": "KEYS", "response": f"{n + 1}E", **place} for n, place in enumerate(PLACES) if n >= first]
    assert policy(rules[::-1]).response == f"{first + 1}E"


def test_a_condition_wins_at_its_place_and_not_over_a_closer_place():
    rules = [
        {"code": "KEYS", "agency": "BAY", "response": "1E", "page_text": "agency"},
        {"code": "KEYS", "agency": "BAY", "condition": "DRY", "response": "2E", "page_text": "dry"},
        {"code": "KEYS", "area": "SHORE", "page_text": "area"},
    ]
    settled = policy(rules, conditions=["DRY"])
    assert (settled.response, settled.page_text, settled.mode) == ("2E", "area", "routine")
    assert settled.sources["response"] == "rule KEYS in BAY areas during DRY"
    assert settled.sources["mode"] == "code KEYS"
    assert policy(rules).response == "1E"


def test_becomes_is_settled_before_any_other_setting():
    rules = [{"code": "GRASS", "area": "SHORE", "response": "1L"}, {"code": "WOODS", "tag": "brush", "plus": "1M"}]
    settled = policy(rules, "GRASS", ["DRY"])
    assert (settled.code, settled.response) == ("WOODS", "2E 1BR 1C 1M")
    assert settled.sources["becomes"] == "rule GRASS during DRY"


def test_no_rule_hides_a_notification():
    assert policy([{"tag": "brush", "notify": ["AIR"]}], "HOME").notify == ("POWER", "AIR")


def test_an_agency_gives_a_plan_its_own_meaning():
    snapshot = snapshot_of(LAKESHORE, {"rules": [{"plan": "EMS", "agency": "BAY", "response": "1M"}]})
    assert recommend(snapshot, {}, Call("CHEST", "SHORE")).selection.callsigns == ["M5"]
    assert recommend(snapshot, {}, Call("CHEST", "TOP")).selection.callsigns == ["E1", "M1"]


def test_rules_that_pass_the_limits_only_together_leave_a_shortfall():
    rules = [{"code": "KEYS", "area": "SHORE", "response": "60E"}, {"code": "KEYS", "plus": "60L"}]
    chosen = recommend(snapshot_of(LAKESHORE, {"rules": rules}), {}, Call("KEYS", "SHORE")).selection
    assert (chosen.callsigns, chosen.shortfall) == ([], "60E 60L")
    assert "pick the units" in chosen.shortages[0].why


@pytest.mark.parametrize(
    ("dates", "day", "holds"),
    [
        (["07-04"], date(2027, 7, 4), True),
        (["07-04"], date(2027, 7, 5), False),
        (["11-01..03-31"], date(2027, 1, 15), True),
        (["11-01..03-31"], date(2027, 4, 1), False),
        (["2027-03-01..2027-03-02"], date(2028, 3, 1), False),
        (["02-29"], date(2028, 2, 29), True),
    ],
)
def test_a_condition_holds_on_its_dates(dates, day, holds):
    snapshot = snapshot_of(LAKESHORE, {"conditions": [{"code": "DRY", "name": "Dry", "dates": dates}]})
    assert ("DRY" in active_conditions(snapshot, day)) is holds


def test_a_point_belongs_to_the_smallest_boundary_or_else_the_nearest_area():
    def square(code, half):
        ring = [[-91 + x * half, 45 + y * half] for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]]
        return {"code": code, "name": code, "agency": "BAY", "boundary": {"type": "Polygon", "coordinates": [ring]}}

    snapshot = snapshot_of(LAKESHORE, {"areas": [square("BIG", 0.9), square("SMALL", 0.1)]})
    found = [area_at(snapshot, point).code for point in [(45.05, -91.0), (45.19, -90.11), (45.18, -90.0)]]
    assert found == ["SMALL", "BIG", "TOP"]


def test_a_premise_is_found_by_its_address_unless_two_share_it():
    assert premise_at(snapshot_of(LAKESHORE), "12 pear st.").code == "SCHOOL"
    assert premise_at(snapshot_of(LAKESHORE, {"premises": [PIER | {"address": "12 Pear St"}]}), "12 Pear St") is None
