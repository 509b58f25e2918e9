"""Invented streets for the demo: a small grid in each area, named from the samples' list. None of them exists."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import cycle, pairwise
from math import cos, radians, sin

from agencies import samples
from agencies.addresses.files import AddressFile
from agencies.addresses.streets import Segment
from agencies.runcards import Snapshot, area_at
from agencies.runcards.travel import MILES_PER_DEGREE, Point, straight_miles

_STREETS_EACH_WAY = 7
_WIDEST_BLOCK_MILES = 0.2
_ALONG = ("St", "Rd", "Ln", "Trl", "Way", "Pl")
_ACROSS = ("Ave", "Dr", "Ct", "Blvd", "Ter", "Cir")


def invent_streets(snapshot: Snapshot) -> AddressFile:
    words = samples.demo_file("streets.txt").split()
    # Each pass through the words takes other endings, so that no two streets share a name.
    names = ((word, turn) for turn in cycle(range(len(_ALONG))) for word in words)
    centres = {area.code: area.point for area in snapshot.areas.values() if area.point and not area.retired}
    file = AddressFile()
    for index, (code, centre) in enumerate(centres.items()):
        room = min((straight_miles(centre, other) for other in centres.values() if other != centre), default=9)
        grid = _Grid(centre, min(_WIDEST_BLOCK_MILES, room / (_STREETS_EACH_WAY + 1)), radians(index * 23 % 50 - 25))
        for across, endings in enumerate((_ALONG, _ACROSS)):
            for place, (word, turn) in zip(range(_STREETS_EACH_WAY), names, strict=False):
                for block, line in grid.blocks(place, bool(across)):
                    if (area := area_at(snapshot, line[1])) and area.code == code:
                        numbers = 100 * block + 1, 100 * block + 99, 100 * block, 100 * block + 98
                        file.segments.append(Segment(file.key(f"{word} {endings[turn]}"), "", *numbers, line))
    return file


class _Grid:
    def __init__(self, centre: Point, block_miles: float, turned: float) -> None:
        self.centre, self.step, self.turned = centre, block_miles / MILES_PER_DEGREE, turned

    def blocks(self, place: int, across: bool) -> Iterator[tuple[int, list[Point]]]:
        """Each block's hundred and its line. Streets near the middle run further out."""
        middle = _STREETS_EACH_WAY // 2
        reach = middle + 1 - abs(place - middle) // 2
        for start, end in pairwise(range(-reach, reach + 1)):
            steps = [(along, place - middle) for along in (start, start + 0.5, end)]
            yield start + middle + 2, [self._point(*(step[::-1] if across else step)) for step in steps]

    def _point(self, x: float, y: float) -> Point:
        x, y = x + 0.16 * sin(y * 0.9), y + 0.2 * sin(x * 0.7)
        east, north = x * cos(self.turned) - y * sin(self.turned), x * sin(self.turned) + y * cos(self.turned)
        lat, lon = self.centre
        return round(lat + north * self.step, 6), round(lon + east * self.step / cos(radians(lat)), 6)
