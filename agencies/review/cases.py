"""Sorts run cards into cases that share one policy, so that 100,000 cards need a few hundred decisions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from agencies.runcards import Call, Policy, Snapshot, settle
from agencies.runcards.compiling import natural_order
from agencies.runcards.rules import places_of
from agencies.runcards.snapshot import Place, Rule


class Site(NamedTuple):
    area: str
    premise: str = ""


class Footing(NamedTuple):
    """A configuration, and the conditions that hold in it."""

    snapshot: Snapshot
    conditions: frozenset[str]


@dataclass(frozen=True, slots=True)
class Case:
    """One code at sites that the rules treat alike. Each footing has a policy, or None where it has no such card."""

    code: str
    sites: tuple[Site, ...]
    policies: tuple[Policy | None, ...]
    when: str = ""
    """In words, when the case needs a condition to start or to end."""


class Cases:
    """A premise, or a change of condition, makes a case of its own only where it alters the policy."""

    def __init__(self, footings: Sequence[Footing], areas: Collection[str] | None = None) -> None:
        self.footings = footings
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        for snapshot, _ in footings:
            for (_, code), rules in snapshot.rules.items():
                self._rules[code] += rules
        sites = dict.fromkeys(site for snapshot, _ in footings for site in _sites(snapshot))
        self._places = {
            site: [_places(snapshot, site) for snapshot, _ in footings]
            for site in sites
            if areas is None or site.area in areas
        }
        self._sorted: dict[object, list[tuple[Site, ...]]] = {}

    def codes(self) -> list[str]:
        return sorted({code for snapshot, _ in self.footings for code in snapshot.incident_types}, key=natural_order)

    def reach(self, code: str) -> tuple[set[str], list[Rule]]:
        """The codes that this one can turn into, itself among them, and every rule that covers one of those."""
        codes, waiting, found = {code}, [code], []
        while waiting:
            name = waiting.pop()
            versions = [each for snapshot, _ in self.footings if (each := snapshot.incident_types.get(name))]
            rules = [rule for rule in (*self._rules[name], *self._rules[""]) if any(map(rule.covers, versions))]
            found += rules
            onward = {each.replaced_by for each in versions} | {rule.settings.get("becomes", "") for rule in rules}
            waiting += onward - codes - {""}
            codes |= onward - {""}
        return codes, found

    def of(self, codes: Iterable[str]) -> Iterator[Case]:
        for code in codes:
            rules = self.reach(code)[1]
            switches = sorted({rule.condition or rule.unless for rule in rules} - {""})
            for sites in self._alike(code, frozenset(rule.place for rule in rules)):
                usual = self._policies(code, sites[0])
                if any(usual) and not self._same_as_its_area(code, sites[0], usual):
                    yield Case(code, sites, usual)
                for switch in switches if any(usual) else ():
                    other = self._policies(code, sites[0], switch)
                    if other != usual and not self._same_as_its_area(code, sites[0], other, switch):
                        yield Case(code, sites, other, self._when(switch))

    def _alike(self, code: str, ruled: frozenset[Place]) -> list[tuple[Site, ...]]:
        owners = tuple(
            each.agency if (each := snapshot.incident_types.get(code)) else "" for snapshot, _ in self.footings
        )
        if (ruled, owners) not in self._sorted:
            telling = ruled | {(), *(("agency", owner) for owner in owners)}
            groups: dict[object, list[Site]] = defaultdict(list)
            for site, places in self._places.items():
                if not site.premise or ("premise", site.premise) in ruled:
                    groups[tuple([each & telling for each in places])].append(site)
            self._sorted[ruled, owners] = [tuple(sites) for sites in groups.values()]
        return self._sorted[ruled, owners]

    def _policies(self, code: str, site: Site, switch: str = "") -> tuple[Policy | None, ...]:
        policies = []
        for (snapshot, conditions), places in zip(self.footings, self._places[site], strict=True):
            each = snapshot.incident_types.get(code)
            offered = each and places and not each.retired and (not each.agency or ("agency", each.agency) in places)
            if switch:
                conditions = conditions - {switch} if self._holds(switch) else conditions | {switch}
            policies.append(settle(snapshot, Call(code, *site, conditions=conditions)) if offered else None)
        return tuple(policies)

    def _same_as_its_area(self, code: str, site: Site, policies: tuple[Policy | None, ...], switch: str = "") -> bool:
        return bool(site.premise) and policies == self._policies(code, Site(site.area), switch)

    def _holds(self, condition: str) -> bool:
        return condition in self.footings[-1].conditions

    def _when(self, condition: str) -> str:
        names = [each.name for snapshot, _ in self.footings if (each := snapshot.conditions.get(condition))]
        return f"{'outside' if self._holds(condition) else 'during'} {names[-1]}"


def _sites(snapshot: Snapshot) -> Iterator[Site]:
    yield from map(Site, snapshot.areas)
    ruled = {place[1] for place, _ in snapshot.rules if place[:1] == ("premise",)}
    yield from (Site(snapshot.premises[code].area, code) for code in sorted(ruled))


def _places(snapshot: Snapshot, site: Site) -> frozenset[Place]:
    """Empty where the site has no cards."""
    area, premise = snapshot.areas.get(site.area), snapshot.premises.get(site.premise)
    if not area or area.retired or (site.premise and (not premise or premise.area != site.area)):
        return frozenset()
    return frozenset(places_of(area.code, area.agency, area.tags, site.premise))
