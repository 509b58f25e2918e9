"""Coverage as it stands: for each unit type, how far the nearest available unit is from each area."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from agencies.runcards.snapshot import Area

from .situation import Absence, Layout, Situation
from .terrain import TOO_FAR, Numbers


@dataclass(frozen=True, slots=True)
class Figures:
    """Over all areas, weighed by demand."""

    mean_seconds: int
    within_target: float


@dataclass(frozen=True, slots=True)
class Uncovered:
    """`seconds` is None with no unit within an hour. `since` is None when a short crew is the cause."""

    area: Area
    unit_type: str
    seconds: int | None
    target: int
    delay: float
    since: datetime | None
    lasts: timedelta
    """From `since` until the first unit is expected back, or so far."""


def travel_times(situation: Situation, unit_type: str, layout: Layout | None = None) -> Numbers:
    return situation.terrain.nearest(situation.stations_with(unit_type, layout))


def figures(situation: Situation, unit_type: str, layout: Layout | None = None) -> Figures:
    times, weights = travel_times(situation, unit_type, layout), situation.weights
    return Figures(round(float(weights @ times)), round(float(weights @ (times <= situation.terrain.targets)), 3))


def uncovered(situation: Situation, unit_type: str) -> list[Uncovered]:
    """The areas that are beyond their target and worse off than usual, the worst first."""
    terrain = situation.terrain
    times, acceptable = travel_times(situation, unit_type), terrain.acceptable(unit_type)
    late = np.flatnonzero(times > acceptable)
    away = [
        u for u in terrain.snapshot.units_of_type.get(unit_type, ()) if situation.layout.get(u.callsign) != u.station
    ]
    would_cover = (terrain.table([unit.station for unit in away])[:, late] <= acceptable[late]).T.tolist()
    found = []
    for index, covers in zip(late.tolist(), would_cover, strict=True):
        missed = [situation.absences.get(unit.callsign) for unit, near in zip(away, covers, strict=True) if near]
        seconds = None if times[index] >= TOO_FAR else round(times[index])
        target, delay = round(terrain.targets[index]), float(times[index] - acceptable[index])
        found.append(Uncovered(terrain.areas[index], unit_type, seconds, target, delay, *_span(missed, situation.now)))
    return sorted(found, key=lambda each: -each.delay)


def exhausted(situation: Situation) -> list[tuple[str, str]]:
    """Each agency and unit type of which the agency has units, and none available in its own stations."""
    snapshot = situation.config.snapshot
    return [
        (agency, unit_type)
        for unit_type, units in snapshot.units_of_type.items()
        for left in [{snapshot.stations[station].agency for station in situation.stations_with(unit_type)}]
        for agency in sorted({unit.agency for unit in units} - left)
    ]


def _span(missed: list[Absence | None], now: datetime) -> tuple[datetime | None, timedelta]:
    """An area was left when the last unit that could cover it went, and is covered again when the first is back."""
    known = [each for each in missed if each]
    if not known:
        return None, timedelta.max
    since = max(each.since for each in known)
    returns = [max(each.back_at or now, now) for each in known if not each.long]
    return since, min(returns) - since if returns else timedelta.max
