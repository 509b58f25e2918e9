"""Where areas' boundaries overlap, cross themselves, or leave gaps between them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import shapely
from shapely.geometry import mapping, shape
from shapely.geometry.base import BaseGeometry

from agencies.runcards import Snapshot
from agencies.runcards.travel import MILES_PER_DEGREE, Point

SLIVER_ACRES = 0.05
"""Anything smaller is less than one house lot, and comes of rounding."""
_STRIP_DEGREES = 0.001
"""Neighbours that come within twice this, about 200 metres, were meant to meet."""


@dataclass(frozen=True, slots=True)
class Flaw:
    """In an overlap the first of `areas` is the smaller, which gets the calls."""

    kind: str
    areas: tuple[str, ...]
    ground: BaseGeometry

    @property
    def acres(self) -> float:
        return acres(self.ground)

    @property
    def point(self) -> Point:
        inside = self.ground.representative_point()
        return inside.y, inside.x


@dataclass(frozen=True, slots=True)
class Outline:
    """`size` is what dispatch compares to find the smaller of two. `ground` is mended where the line crosses itself."""

    ground: BaseGeometry
    size: float
    crossed: bool


def acres(ground: BaseGeometry) -> float:
    if ground.is_empty:
        return 0
    return float(ground.area * MILES_PER_DEGREE**2 * math.cos(math.radians(ground.bounds[1])) * 640)


def outline(boundary: Mapping[str, Any]) -> Outline:
    drawn = shape(dict(boundary))
    sound = drawn.is_valid
    return Outline(
        drawn if sound else shapely.MultiPolygon(_polygons(shapely.make_valid(drawn))), drawn.area, not sound
    )


@lru_cache(maxsize=3)
def outlines(snapshot: Snapshot) -> dict[str, Outline]:
    return {code: outline(a.boundary) for code, a in snapshot.areas.items() if a.boundary and not a.retired}


@lru_cache(maxsize=2)
def flaws(snapshot: Snapshot) -> list[Flaw]:
    """The largest of each kind first."""
    drawn = outlines(snapshot)
    found = [Flaw("crossing", (code,), each.ground) for code, each in drawn.items() if each.crossed and each.ground]
    found += sorted((flaw for code in drawn for flaw in overlaps(snapshot, code) if flaw.areas[0] == code), key=_size)
    return found + sorted(_gaps(snapshot), key=_size)


def overlaps(snapshot: Snapshot, code: str) -> Iterator[Flaw]:
    drawn = outlines(snapshot)
    for other in _touching(snapshot, drawn[code].ground) if code in drawn else ():
        if other != code and acres(both := drawn[code].ground & drawn[other].ground) > SLIVER_ACRES:
            order = list(drawn)
            smaller_first = sorted((code, other), key=lambda each: (drawn[each].size, order.index(each)))
            yield Flaw("overlap", tuple(smaller_first), shapely.MultiPolygon(_polygons(both)))


def holding(snapshot: Snapshot, point: Point) -> list[str]:
    return _touching(snapshot, shapely.Point(point[1], point[0]))


def tidied(snapshot: Snapshot, code: str, boundary: Mapping[str, Any], *, trim: bool) -> dict[str, Any] | None:
    """A boundary's parts joined; with `trim`, less the ground of other areas. None when that leaves nothing."""
    ground = shapely.union_all([shapely.make_valid(part) for part in _polygons(shape(dict(boundary)))])
    for other in _touching(snapshot, ground) if trim else ():
        if other != code:
            ground -= outlines(snapshot)[other].ground
    left = [part for part in _polygons(ground) if acres(part) > SLIVER_ACRES]
    return dict(mapping(left[0] if len(left) == 1 else shapely.MultiPolygon(left))) if left else None


def _gaps(snapshot: Snapshot) -> Iterator[Flaw]:
    """Holes that areas enclose, and narrow strips between two of them."""
    covered = shapely.union_all([each.ground for each in outlines(snapshot).values()])
    bridged = covered.buffer(_STRIP_DEGREES, join_style="mitre").buffer(-_STRIP_DEGREES, join_style="mitre")
    filled = shapely.union_all([shapely.Polygon(part.exterior) for part in _polygons(bridged | covered)])
    for gap in _polygons(filled - covered):
        if acres(gap) > SLIVER_ACRES and len(beside := _touching(snapshot, gap.buffer(1e-7))) > 1:
            yield Flaw("gap", tuple(beside), gap)


def _touching(snapshot: Snapshot, ground: BaseGeometry) -> list[str]:
    codes, tree = _index(snapshot)
    return [codes[index] for index in sorted(tree.query(ground, predicate="intersects"))]


@lru_cache(maxsize=3)
def _index(snapshot: Snapshot) -> tuple[list[str], shapely.STRtree]:
    drawn = outlines(snapshot)
    return list(drawn), shapely.STRtree([each.ground for each in drawn.values()])


def _polygons(ground: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(ground))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def _size(flaw: Flaw) -> float:
    return -flaw.acres
