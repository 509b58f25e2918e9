"""Shift rotations. They follow the wall clock, so a shift is an hour longer or shorter when daylight saving changes."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from agencies.runcards.compiling import Row

NOBODY = "-"


@dataclass(frozen=True, slots=True)
class Shift:
    """Times are in UTC: Python compares two local times by their wall clocks."""

    platoon: str
    starts_at: datetime
    ends_at: datetime


def turns(pattern: str) -> list[str]:
    """The platoon of each shift, in order: `A A B B C C`."""
    return [word.upper() for word in re.split(r"[\s,]+", pattern) if word]


def platoons_on(rotation: Row, day: date) -> list[str]:
    """Those whose shifts begin on a day."""
    pattern, daily = turns(rotation["pattern"]), len(rotation["changes"])
    first = (day - rotation["starts"]).days * daily
    return [pattern[count % len(pattern)] for count in range(first, first + daily)]


def shift_at(rotation: Row, at: datetime, zone: ZoneInfo) -> Shift:
    today, clock = at.astimezone(zone).date(), sorted(map(time.fromisoformat, rotation["changes"]))
    changes = [
        (datetime.combine(day, hour, zone).astimezone(UTC), (day - rotation["starts"]).days * len(clock) + turn)
        for day in (today + timedelta(days) for days in (-1, 0, 1))
        for turn, hour in enumerate(clock)
    ]
    starts_at, count = max(change for change in changes if change[0] <= at)
    pattern = turns(rotation["pattern"])
    return Shift(pattern[count % len(pattern)], starts_at, min(moment for moment, _ in changes if moment > at))
