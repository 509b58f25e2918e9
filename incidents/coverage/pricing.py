"""What every possible move would do to coverage, worked out for all of them at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from agencies.runcards.snapshot import Unit

from .agreements import crew_of
from .situation import Layout, Situation
from .terrain import TOO_FAR, Numbers

Supply = Mapping[str, Mapping[str, int]]
"""For each unit type, how many crews could take one from each station. A station with none is left out."""


class Pricing:
    """The cost of a supply is, for each unit type, the mean travel time times the number of stations that house it.

    A cost of 60 is then a minute on every call of one station's share, in a small consortium and a large one alike.
    """

    def __init__(self, situation: Situation, layout: Layout, donors: Sequence[Unit]) -> None:
        self.situation, self.terrain, self.donors = situation, situation.terrain, donors
        config = situation.config
        self._reaches: dict[tuple[str, frozenset[str]], _Reach] = {}
        self._takes_away = {
            donor.callsign: {
                t: each.station for each in crew_of(config, donor) if each.callsign in layout for t in each.types
            }
            for donor in donors
        }
        self.start: Supply = {
            unit_type: Counter(
                at for at, _ in {(layout[u.callsign], u.crew or u.order) for u in units if u.callsign in layout}
            )
            for unit_type, units in config.snapshot.units_of_type.items()
        }
        self._affected: dict[str, list[tuple[int, str, bool]]] = {}
        for row, donor in enumerate(donors):
            for unit_type, station in self._takes_away[donor.callsign].items():
                self._affected.setdefault(unit_type, []).append((row, station, unit_type in donor.types))

    def moved(self, supply: Supply, donor: Unit, station: str) -> Supply:
        after = dict(supply)
        for unit_type, origin in self._takes_away[donor.callsign].items():
            crews = after[unit_type] = dict(supply[unit_type])
            if (left := crews.pop(origin, 0) - 1) > 0:
                crews[origin] = left
            if unit_type in donor.types:
                crews[station] = crews.get(station, 0) + 1
        return after

    def cost(self, supply: Supply) -> float:
        return sum(self._reach(unit_type, crews).cost for unit_type, crews in supply.items())

    def changes(self, supply: Supply, stations: Sequence[str]) -> Numbers:
        """The change in cost when each donor (rows) goes to each station (columns)."""
        found, arriving = np.zeros((len(self.donors), len(stations))), self.terrain.table(stations)
        for unit_type, affected in self._affected.items():
            crews = supply[unit_type]
            reach = self._reach(unit_type, crews)
            rows, origins, goes = zip(*affected, strict=True)
            bared = [reach.stations[origin] if crews.get(origin) == 1 else -1 for origin in origins]
            alone, with_arrival = reach.losses[bared, None], reach.with_arrivals(arriving, stations)
            found[rows, :] += np.where(np.array(goes)[:, None], with_arrival[bared], alone)
        return found

    def _reach(self, unit_type: str, crews: Mapping[str, int]) -> _Reach:
        if (key := (unit_type, frozenset(crews))) not in self._reaches:
            weights = self.situation.weights * len(self.terrain.homes[unit_type])
            self._reaches[key] = _Reach(list(crews), self.terrain.table(crews), weights)
        return self._reaches[key]


class _Reach:
    """One unit type's nearest station to each area. In its results, the last row is for leaving no station bare."""

    def __init__(self, stations: list[str], times: Numbers, weights: Numbers) -> None:
        self.stations = {station: row for row, station in enumerate(stations)}
        self.times, self.weights = times, weights
        self.best = times.min(axis=0, initial=TOO_FAR)
        self.cost = float(weights @ self.best)
        self._arrivals: dict[str, Numbers] = {}

    @cached_property
    def _nearest(self) -> np.ndarray[tuple[int, ...], np.dtype[np.intp]]:
        return self.times.argmin(axis=0) if self.stations else np.zeros(len(self.best), np.intp)

    @cached_property
    def _second(self) -> Numbers:
        others = self.times.copy()
        if self.stations:
            others[self._nearest, np.arange(len(self.best))] = TOO_FAR
        found: Numbers = others.min(axis=0, initial=TOO_FAR)
        return found

    @cached_property
    def losses(self) -> Numbers:
        """The change in cost when each station is left bare."""
        return self._by_station((self._second - self.best)[None]).ravel()

    def with_arrivals(self, arriving: Numbers, stations: Sequence[str]) -> Numbers:
        """The same (rows), while a unit arrives at each of these stations (columns)."""
        if new := [row for row, station in enumerate(stations) if station not in self._arrivals]:
            kept, bared = np.minimum(arriving[new], self.best), np.minimum(arriving[new], self._second)
            changes = self._by_station(bared - kept) + ((kept - self.best) * self.weights).sum(axis=1)[:, None]
            self._arrivals.update(zip((stations[row] for row in new), changes, strict=True))
        return np.array([self._arrivals[station] for station in stations]).T

    def _by_station(self, losses: Numbers) -> Numbers:
        """Sums each row of losses over the areas that each station is nearest to."""
        width = len(self.stations) + 1
        bins = self._nearest + width * np.arange(len(losses))[:, None]
        sums = np.bincount(bins.ravel(), (losses * self.weights).ravel(), width * len(losses))
        return np.asarray(sums, float).reshape(len(losses), width)
