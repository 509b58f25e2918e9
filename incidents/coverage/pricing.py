"""What every possible move would do to coverage, worked out for all of them at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from agencies.runcards.snapshot import Unit

from .agreements import crew_of
from .situation import Layout, Situation
from .terrain import TOO_FAR, Numbers


class Pricing:
    """A layout's cost is, for each unit type, the mean travel time times the number of stations that house the type.

    A cost of 60 is then a minute on every call of one station's district, in a small consortium and a large one alike.
    """

    def __init__(self, situation: Situation) -> None:
        self.situation, self.terrain, self.config = situation, situation.terrain, situation.config
        self._reaches: dict[tuple[str, frozenset[str]], _Reach] = {}

    def cost(self, layout: Layout) -> float:
        return sum(self._reach(unit_type, layout).cost for unit_type in self.config.snapshot.units_of_type)

    def changes(self, layout: Layout, donors: Sequence[Unit], stations: Sequence[str]) -> Numbers:
        """The change in cost when each donor (rows) goes to each station (columns)."""
        found = np.zeros((len(donors), len(stations)))
        arriving = self.terrain.table(stations)
        affected: dict[str, list[int]] = {}
        for row, donor in enumerate(donors):
            for unit_type in {t for unit in crew_of(self.config, donor) if unit.callsign in layout for t in unit.types}:
                affected.setdefault(unit_type, []).append(row)
        for unit_type, rows in affected.items():
            reach, crews = self._reach(unit_type, layout), self._crews(unit_type, layout)
            left_bare, filled = reach.without_each(arriving)
            spare = len(reach.stations)
            starts = [layout[donors[row].callsign] for row in rows]
            origins = np.array([reach.stations[start] if crews[start] == 1 else spare for start in starts])
            goes = np.array([unit_type in donors[row].types for row in rows])
            found[rows] += np.where(goes[:, None], filled[origins], left_bare[origins, None])
        return found

    def _crews(self, unit_type: str, layout: Layout) -> Counter[str]:
        units = (unit for unit in self.config.snapshot.units_of_type[unit_type] if unit.callsign in layout)
        return Counter(station for station, *_ in {(layout[u.callsign], u.crew, u.crew or u.callsign) for u in units})

    def _reach(self, unit_type: str, layout: Layout) -> _Reach:
        stations = frozenset(self.situation.stations_with(unit_type, layout))
        if (unit_type, stations) not in self._reaches:
            weights = self.situation.weights * len(self.terrain.homes[unit_type])
            ordered = sorted(stations)
            self._reaches[unit_type, stations] = _Reach(ordered, self.terrain.table(ordered), weights)
        return self._reaches[unit_type, stations]


class _Reach:
    """One unit type's nearest station to each area."""

    def __init__(self, stations: list[str], times: Numbers, weights: Numbers) -> None:
        self.stations = {station: row for row, station in enumerate(stations)}
        self.times, self.weights = times, weights
        self.best = times.min(axis=0, initial=TOO_FAR)
        self.cost = float(weights @ self.best)

    def without_each(self, arriving: Numbers) -> tuple[Numbers, Numbers]:
        """The change in cost when each station is left bare: alone, and with a unit at each `arriving` station.

        The last row of both is for leaving no station bare.
        """
        count, areas = len(self.stations), np.arange(len(self.best))
        times = np.vstack([self.times, np.full(len(areas), TOO_FAR)])
        nearest = times.argmin(axis=0)
        times[nearest, areas] = TOO_FAR
        second = times.min(axis=0)
        with_best, with_second = np.minimum(arriving, self.best), np.minimum(arriving, second)
        gains = (with_best - self.best) @ self.weights

        def by_station(loss: Numbers) -> Numbers:
            return np.append(np.bincount(nearest, loss * self.weights, count + 1)[:count], 0)

        filled = np.array([by_station(loss) for loss in with_second - with_best]).reshape(len(arriving), count + 1).T
        return by_station(second - self.best), filled + gains
