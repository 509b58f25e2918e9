"""Which run cards a change would alter, with their units before and after, and which would fall under a minimum."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from itertools import zip_longest
from typing import Any, NamedTuple

from agencies.current import Configuration
from agencies.runcards import Policy

from .cases import Case, Cases, Footing, Site
from .deck import Ask, Deck, Line, channel_at, own_channel
from .fleet_changes import FleetChanges, differing
from .minimums import Shortfalls, shortfall

MOST_WORK = 200
"""Responses filled for one preview, which keeps it under half a second."""
MOST_SHOWN = 20
FEW_AREAS = 30
"""A consortium with no more than this is always compared in full."""

_SETTINGS = [each.name for each in fields(Policy) if each.name not in ("sources", "plans", "roles", "channel")]


class Difference(NamedTuple):
    key: str
    before: Any
    after: Any


@dataclass(frozen=True, slots=True)
class Altered:
    """The cards of one site that change alike. A new card has no `before`, and a withdrawn one no `after`."""

    site: Site
    codes: list[str]
    when: str
    settings: tuple[Difference, ...]
    before: tuple[Line, ...]
    after: tuple[Line, ...]

    @property
    def levels(self) -> list[tuple[Line | None, Line | None]]:
        """The first response, and each later level whose units differ."""
        first, *later = zip_longest(self.before, self.after)
        both = self.before and self.after
        return [first, *((old, new) for old, new in later if both and not (old and new and old.sent == new.sent))]


@dataclass
class Effect:
    cards: int = 0
    areas: set[str] = field(default_factory=set)
    shown: list[Altered] = field(default_factory=list)
    under_minimum: Shortfalls = field(default_factory=lambda: defaultdict(list))
    unchecked: set[str] = field(default_factory=set)
    """Areas whose cards were not all compared, for want of time."""
    counted: bool = True
    """Whether `cards` is the whole number all the same, since only minimums were left unchecked."""

    @property
    def cards_not_shown(self) -> int:
        return self.cards - sum(len(each.codes) for each in self.shown)

    def __bool__(self) -> bool:
        return bool(self.cards or self.under_minimum or self.unchecked)


@dataclass(eq=False)
class _Batch:
    """Cases of several codes that change alike, at the same sites."""

    before: Ask | None
    after: Ask | None
    settings: tuple[Difference, ...]
    when: str
    minimums: tuple[str, str]
    cases: list[Case] = field(default_factory=list)
    rewritten: bool = False
    """It asks for other units than it did."""


def effect_of(before: Configuration, after: Configuration, *, agency: str = "", thorough: bool = False) -> Effect:
    """`agency`'s cards are shown first. Unless `thorough`, it stops after MOST_WORK and says what it left."""
    return _Comparison(before, after, agency, thorough or len(after.snapshot.areas) <= FEW_AREAS).run()


class _Comparison:
    def __init__(self, before: Configuration, after: Configuration, agency: str, thorough: bool) -> None:
        self.configs, self.agency, self.thorough = (before, after), agency, thorough
        self.old, self.new = Deck(before.snapshot), Deck(after.snapshot)
        self.fleet = FleetChanges(self.old, self.new)
        self.areas: set[str] = differing(before.snapshot.areas, after.snapshot.areas)
        self.effect = Effect()

    def run(self) -> Effect:
        at: dict[Site, list[_Batch]] = defaultdict(list)
        for batch in self._batches():
            sites = batch.cases[0].sites
            channels = {own_channel(each) for each in batch.cases[0].policies if each}
            certain = batch.rewritten or batch.settings or len(channels) > 1 or len(set(batch.minimums)) > 1
            for site in sites if certain or self.fleet or self.areas else ():
                if certain or site.area in self.areas or (batch.after and self.fleet.concern(site, batch.after)):
                    at[site].append(batch)
        for site in sorted(at, key=lambda site: (self.fleet.remoteness(site), self._owner(site) != self.agency)):
            for batch in at[site]:
                self._compare(site, batch)
        return self.effect

    def _owner(self, site: Site) -> str:
        return (self.new.snapshot.areas.get(site.area) or self.old.snapshot.areas[site.area]).agency

    def _cases(self) -> Iterator[Case]:
        """Only those that the change can reach."""
        old, new = self.old.snapshot, self.new.snapshot
        footings = [Footing(each.snapshot, each.conditions()) for each in self.configs]
        shared = [(s.vocabulary.plans, s.ladders, conditions) for s, conditions in footings]
        vocabulary = old.unit_types.keys() != new.unit_types.keys()
        if shared[0] != shared[1] or vocabulary or self.fleet.units or self.fleet.types:
            cases = Cases(footings)
            yield from cases.of(cases.codes())
            return
        premises = differing(old.premises, new.premises)
        areas = {each.premises[code].area for each in (old, new) for code in premises & each.premises.keys()}
        areas |= self.areas | self.fleet.areas
        codes = differing(*(each.rows("incident_types") for each in self.configs))
        ruled = differing(old.rules, new.rules)
        if areas or codes or ruled:
            cases = Cases(footings, None if codes or ruled else areas)
            for code in cases.codes():
                reached, rules = cases.reach(code)
                if areas or reached & codes or any((rule.place, rule.code) in ruled for rule in rules):
                    yield from cases.of([code])

    def _batches(self) -> list[_Batch]:
        batches: dict[object, _Batch] = {}
        for case in self._cases():
            old, new = case.policies
            before, after = self.old.ask(old) if old else None, self.new.ask(new) if new else None
            settings = tuple(_differences(old, new)) if old and new else ()
            least, now = (each.rows("incident_types").get(case.code, {}).get("minimum", "") for each in self.configs)
            channels = [own_channel(each) for each in (old, new) if each]
            key = id(case.sites), before, after, settings, case.when, least, now, *channels
            if key not in batches:
                rewritten = not before or not after or before.meaning != after.meaning
                batches[key] = _Batch(before, after, settings, case.when, (least, now), rewritten=rewritten)
            batches[key].cases.append(case)
        return list(batches.values())

    def _compare(self, site: Site, batch: _Batch) -> None:
        settings = (*batch.settings, *self._channel(site, batch))
        refilled = batch.rewritten or self._refilled(site, batch)
        if refilled or settings:
            self.effect.cards += len(batch.cases)
            self.effect.areas.add(site.area)
            if len(self.effect.shown) < MOST_SHOWN:
                before = self.old.lines(site, batch.before) if batch.before else ()
                after = self.new.lines(site, batch.after) if batch.after else ()
                codes = [case.code for case in batch.cases]
                self.effect.shown.append(Altered(site, codes, batch.when, settings, before, after))
        if refilled or batch.minimums[0] != batch.minimums[1]:
            self._check_minimum(site, batch)

    def _channel(self, site: Site, batch: _Batch) -> list[Difference]:
        old, new = batch.cases[0].policies
        if not old or not new:
            return []
        before, after = channel_at(self.old.snapshot, site, old), channel_at(self.new.snapshot, site, new)
        return [Difference("channel", before, after)] if before != after else []

    def _refilled(self, site: Site, batch: _Batch) -> bool:
        assert batch.before and batch.after
        if not self.fleet.concern(site, batch.after):
            return False
        if self._out_of_time(site):
            self.effect.counted = False
            return False
        if not self.fleet.may_alter(site, batch.after):
            return False
        before, after = self.old.lines(site, batch.before), self.new.lines(site, batch.after)
        return [line.sent for line in before] != [line.sent for line in after]

    def _check_minimum(self, site: Site, batch: _Batch) -> None:
        least, minimum = batch.minimums
        if not minimum or not batch.after or self._out_of_time(site):
            return
        missing = self.new.missing(site, batch.after, minimum)
        if missing and not (batch.before and least and self.old.missing(site, batch.before, least) == missing):
            for case in batch.cases:
                assert case.policies[1]
                found = shortfall(self._owner(site), case.code, case.when, minimum, case.policies[1], missing)
                self.effect.under_minimum[found].append(site)

    def _out_of_time(self, site: Site) -> bool:
        if self.thorough or self.old.work + self.new.work < MOST_WORK:
            return False
        self.effect.unchecked.add(site.area)
        return True


def _differences(old: Policy, new: Policy) -> Iterator[Difference]:
    for key in _SETTINGS:
        before, after = getattr(old, key), getattr(new, key)
        if before != after:
            yield Difference(key, before, after)
