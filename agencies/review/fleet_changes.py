"""Says where a change to units, stations, areas or aid can alter the units on a card, without filling the card."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from agencies.runcards import Policy
from agencies.runcards.fleet import Fleet
from agencies.runcards.selection import unified
from agencies.runcards.slots import Need
from agencies.runcards.snapshot import Snapshot, Unit
from agencies.runcards.travel import straight_miles

from .cases import Site
from .deck import Ask, Deck


def differing(before: Mapping[Any, Any], after: Mapping[Any, Any]) -> set[Any]:
    return {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}


class FleetChanges:
    def __init__(self, before: Deck, after: Deck) -> None:
        self.decks = before, after
        old, new = before.snapshot, after.snapshot
        self.units: set[str] = differing(_units(old), _units(new))
        self.areas: set[str] = differing(_areas(old), _areas(new))
        self.premises: set[str] = differing(*({c: p.point for c, p in each.premises.items()} for each in (old, new)))
        self.types: set[str] = differing(*(_by_telephone(each) for each in (old, new)))
        stations = {each.stations[each.units[c].station] for each in (old, new) for c in self.units & each.units.keys()}
        self._points = [station.point for station in stations if station.point][:20]
        self._needs: dict[Ask, dict[Need, list[list[Unit]]]] = {}
        self._ahead: dict[object, float] = {}

    def __bool__(self) -> bool:
        return bool(self.units or self.areas or self.premises or self.types)

    def remoteness(self, site: Site) -> float:
        """Sorts first the sites that are likeliest to be altered."""
        area = self.decks[1].snapshot.areas.get(site.area)
        if not area or not area.point or self.moved(site):
            return 0
        return min((straight_miles(area.point, point) for point in self._points), default=0)

    def moved(self, site: Site) -> bool:
        return site.area in self.areas or site.premise in self.premises

    def concern(self, site: Site, ask: Ask) -> bool:
        """Whether any unit that changed is of a kind that this asks for. Cheap."""
        return self.moved(site) or bool(self._changed_for(site, ask))

    def may_alter(self, site: Site, ask: Ask) -> bool:
        """No changed unit can be sent while more crews rank ahead of it than the whole card has room for."""
        policy = ask.policy
        if self.moved(site) or self.types or policy.aid_type or policy.each_way:
            return True
        room = sum(max((len(o.needs + o.companions) for o in s.options), default=0) for one in ask.levels for s in one)
        return any(
            self._crews_ahead(site, each, need, units) < room
            for need, units in self._changed_for(site, ask).items()
            for each in (policy, unified(policy))
        )

    def _changed_for(self, site: Site, ask: Ask) -> dict[Need, list[list[Unit]]]:
        """For each need, the changed units that could fill it before, and after."""
        if ask not in self._needs:
            fleets = [deck.fleet(site, ask.policy) for deck in self.decks]
            able = {
                need: [[unit for unit in fleet.able(need) if unit.callsign in self.units] for fleet in fleets]
                for need in {need for level in ask.levels for slot in level for need in slot.needs}
            }
            self._needs[ask] = {n: units for n, units in able.items() if any(units) or n.unit_type in self.types}
        return self._needs[ask]

    def _crews_ahead(self, site: Site, policy: Policy, need: Need, units: list[list[Unit]]) -> float:
        key = site, policy.home_units, tuple(policy.roles.items())
        if (key, need) not in self._ahead:
            fleets = [deck.fleet(site, policy) for deck in self.decks]
            best = min(_ranks(fleets, need, units), default=None)
            self.decks[0].work += best is not None
            pool = () if best is None else [each for each in fleets[0].pool(need) if each.rank < best]
            self._ahead[key, need] = float("inf") if best is None else len({each.crew for each in pool})
        return self._ahead[key, need]


def _ranks(fleets: list[Fleet], need: Need, units: list[list[Unit]]) -> Iterator[int]:
    for fleet, able in zip(fleets, units, strict=True):
        yield from (fleet.rank(unit) for unit in able if not fleet.bar(unit, need))


def _units(snapshot: Snapshot) -> dict[str, object]:
    return {
        callsign: (
            (unit.station, unit.agency, unit.types, unit.capabilities, unit.crew),
            snapshot.stations[unit.station].point,
            snapshot.agencies[unit.agency].automatic_aid,
        )
        for callsign, unit in snapshot.units.items()
    }


def _areas(snapshot: Snapshot) -> dict[str, object]:
    return {
        code: (
            (area.agency, area.point, area.station_order, area.suppliers, area.approaches),
            snapshot.agencies[area.agency].automatic_aid,
        )
        for code, area in snapshot.areas.items()
    }


def _by_telephone(snapshot: Snapshot) -> dict[str, bool]:
    return {code: True for code, each in snapshot.unit_types.items() if each.request_from}
