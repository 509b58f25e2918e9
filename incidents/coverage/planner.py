"""Chooses the moves: the run cards' own, then the fewest that meet every must_cover, then any that gain enough."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations
from math import ceil

import numpy as np
from numpy.typing import NDArray

from agencies.runcards.fleet import IN_QUARTERS, is_mutual_aid
from agencies.runcards.slots import Need
from agencies.runcards.snapshot import Unit
from incidents.models import CoverOrder, MoveUp

from . import agreements
from .pricing import Pricing, Supply
from .situation import Layout, Situation
from .terrain import Numbers

MOST_MOVES = 6
"""For coverage alone. A dispatcher can tone no more at once, and the next look suggests the rest."""
_MOST_TRIES = 40
_PER_SECOND_DRIVEN = 0.02
"""Enough to prefer the nearer of two equal donors, and too little to outweigh coverage."""

Unmet = tuple[tuple[str, str], ...]
Donors = NDArray[np.bool_]
"""Which of the planner's donors will do."""


@dataclass(frozen=True, slots=True)
class Move:
    unit: Unit
    station: str
    order: CoverOrder | None = None


@dataclass(frozen=True, slots=True)
class Plan:
    """`unmet` holds each station and unit type that a must_cover lacks after the moves."""

    moves: tuple[Move, ...]
    layout: Layout
    supply: Supply
    unmet: Unmet


class Planner:
    def __init__(self, situation: Situation) -> None:
        self.situation, self.terrain, self.config = situation, situation.terrain, situation.config
        units, layout = self.config.snapshot.units, situation.layout
        resting = {move.unit_id for move in situation.recent(MoveUp.State.ENDED, MoveUp.State.ASKED)}
        self.declined: set[tuple[str | None, str]] = {
            (move.unit_id, move.station_id) for move in situation.recent(MoveUp.State.DECLINED)
        }
        # A move that a duty officer is being asked about is taken as made.
        for move in situation.recent(MoveUp.State.ASKED):
            if move.unit_id and move.unit_id in layout:
                layout = agreements.moved(self.config, layout, units[move.unit_id], move.station_id)
        states = ((units[callsign], situation.states.get(callsign, IN_QUARTERS)) for callsign in layout)
        self.donors = [u for u, s in states if not (s.incident or s.covering or s.lacks or u.callsign in resting)]
        self.pricing = Pricing(situation, layout, self.donors)
        self.start = self._plan((), layout, self.pricing.start)
        self._drives_to = cache(self._allowed_drives)
        self._of_type = cache(lambda unit_type: np.array([unit_type in unit.types for unit in self.donors], bool))

    def ordered(self, plan: Plan, order: CoverOrder, needs: Sequence[Need]) -> Plan | None:
        """The plan with the best donor for one slot of a run card's change of quarters."""
        fitting = np.array([any(fills(unit, need) for need in needs) for unit in self.donors], bool)
        return min(self._steps(plan, {order.station: fitting}, order), key=lambda step: len(step.unmet), default=None)

    def for_coverage(self, fixed: Plan, least_gain: float, most: int = MOST_MOVES) -> Plan:
        plan = required = self._meeting_must_cover(fixed)
        # Choosing the earlier moves again can make room for another, so there is a second round.
        for again in (False, True):
            settled = plan
            while len(plan.moves) - len(required.moves) < most:
                if not (step := self._best_step(plan, self._vacancies(plan), -least_gain, plan.unmet)):
                    break
                plan = step
            if not again or plan is not settled:
                plan = self._improved(fixed, plan)
        return self._shortest_drives(fixed, plan)

    def _plan(self, moves: tuple[Move, ...], layout: Layout, supply: Supply) -> Plan:
        unmet = tuple(pair for pair in self.terrain.must_cover if pair[0] not in supply.get(pair[1], ()))
        return Plan(moves, layout, supply, unmet)

    def _allowed_drives(self, station: str) -> Numbers:
        """Each donor's drive to a station. It is infinite for one that may never go there."""
        agency, drives = self.config.snapshot.stations[station].agency, self.terrain.drives_to(station)
        barred = {code for code in self.config.snapshot.agencies if is_mutual_aid(self.config.snapshot, code, agency)}
        declined = {callsign for callsign, at in self.declined if at == station}
        return np.array(
            [
                np.inf
                if unit.station == station or unit.agency in barred or unit.callsign in declined or None in declined
                else drives[unit.station]
                for unit in self.donors
            ],
            float,
        )

    def _after(self, plan: Plan, move: Move) -> Plan | None:
        """None when the unit has gone, or its agency objects."""
        unit, station = move.unit, move.station
        if plan.layout.get(unit.callsign) != unit.station or agreements.objection(
            self.config, plan.layout, unit, station
        ):
            return None
        layout = agreements.moved(self.config, plan.layout, unit, station)
        return self._plan((*plan.moves, move), layout, self.pricing.moved(plan.supply, unit, station))

    def _replayed(self, fixed: Plan, moves: Sequence[Move]) -> Plan | None:
        plan: Plan | None = fixed
        for move in moves:
            plan = plan and self._after(plan, move)
        return plan

    def _steps(
        self, plan: Plan, wanted: Mapping[str, Donors], order: CoverOrder | None = None, below: float = np.inf
    ) -> Iterator[Plan]:
        """Each allowed next move that changes the cost by less than `below`, the best first."""
        if not self.donors or not wanted:
            return
        stations = list(wanted)
        changes = self.pricing.changes(plan.supply, stations)
        drives = np.array([np.where(wanted[each], self._drives_to(each), np.inf) for each in stations]).T
        rows, columns = np.nonzero((changes < below) & (drives < np.inf))
        for index in np.argsort((changes + _PER_SECOND_DRIVEN * drives)[rows, columns], kind="stable"):
            if step := self._after(plan, Move(self.donors[rows[index]], stations[columns[index]], order)):
                yield step

    def _vacancies(self, plan: Plan, only: Unmet = ()) -> dict[str, Donors]:
        """Each station that now lacks a type which it houses or must have, with the donors of those types."""
        lacking = only or (
            *(
                (at, t)
                for t in self.terrain.moved_types
                for at in sorted(self.terrain.homes[t] - set(plan.supply.get(t, ())))
            ),
            *plan.unmet,
        )
        found: dict[str, Donors] = {}
        for station, unit_type in lacking:
            found[station] = self._of_type(unit_type) | found.get(station, False)
        return found

    def _best_step(self, plan: Plan, vacancies: Mapping[str, Donors], below: float, tolerated: Unmet) -> Plan | None:
        """It never meets one agency's must_cover by breaking another's."""
        return next(
            (each for each in self._steps(plan, vacancies, below=below) if set(each.unmet) <= set(tolerated)), None
        )

    def _meeting_must_cover(self, fixed: Plan) -> Plan:
        """A search, because the best donor for one station may be the only one that can reach another."""
        best, tries = fixed, 0

        def search(plan: Plan, given_up: frozenset[tuple[str, str]]) -> None:
            nonlocal best, tries
            if set(plan.unmet) <= set(fixed.unmet):
                best = min(best, plan, key=lambda each: (len(each.unmet), len(each.moves)))
            if not (waiting := [pair for pair in plan.unmet if pair not in given_up]):
                return
            at_best = len(plan.unmet) - len(waiting), len(plan.moves) + self._fewest_moves(waiting)
            tried = False
            for step in _sparing_first(plan, self._steps(plan, self._vacancies(plan, (waiting[0],)))):
                tries += 1
                if tries > _MOST_TRIES and (tried or len(step.unmet) >= len(plan.unmet)):
                    break
                search(step, given_up)
                tried = True
                if (len(best.unmet), len(best.moves)) <= at_best:
                    return
            if waiting[0] in fixed.unmet and (tries <= _MOST_TRIES or not tried):
                search(plan, given_up | {waiting[0]})

        search(
            fixed,
            frozenset(pair for pair in fixed.unmet if not any(self._steps(fixed, self._vacancies(fixed, (pair,))))),
        )
        return best

    def _fewest_moves(self, waiting: Sequence[tuple[str, str]]) -> int:
        """One for each station, and more where no donor is of several of the types that it lacks."""
        lacking: dict[str, Numbers] = {}
        for station, unit_type in waiting:
            lacking[station] = lacking.get(station, 0.0) + self._of_type(unit_type)
        types = Counter(station for station, _ in waiting)
        return sum(ceil(types[station] / met.max(initial=1)) for station, met in lacking.items())

    def _improved(self, fixed: Plan, plan: Plan) -> Plan:
        """Chooses each move again, given the others: a later move can make a better one possible."""
        chosen = plan.moves[len(fixed.moves) :]
        for move in chosen if len(chosen) > 1 else ():
            rest = self._without(fixed, plan, move)
            vacancies = self._vacancies(rest, tuple(pair for pair in rest.unmet if pair not in plan.unmet))
            below = self.pricing.cost(plan.supply) - self.pricing.cost(rest.supply) - 1
            plan = self._best_step(rest, vacancies, below, plan.unmet) or plan
        return plan

    def _without(self, fixed: Plan, plan: Plan, move: Move) -> Plan:
        """Leaving a unit at home can break no agreement, so the other moves need no second check."""
        moves, supply = tuple(each for each in plan.moves if each is not move), fixed.supply
        for each in moves[len(fixed.moves) :]:
            supply = self.pricing.moved(supply, each.unit, each.station)
        back = (unit.callsign for unit in agreements.crew_of(self.config, move.unit))
        return self._plan(moves, {**plan.layout, **{c: fixed.layout[c] for c in back if c in fixed.layout}}, supply)

    def _shortest_drives(self, fixed: Plan, plan: Plan) -> Plan:
        """Two like units that would pass each other on the road change destinations."""
        rows = {unit.callsign: row for row, unit in enumerate(self.donors)}
        for first, second in combinations(range(len(fixed.moves), len(plan.moves)), 2):
            moves = list(plan.moves)
            one, other = moves[first], moves[second]
            moves[first], moves[second] = replace(one, station=other.station), replace(other, station=one.station)
            drives = [
                self._drives_to(m.station)[rows[m.unit.callsign]] for m in (moves[first], moves[second], one, other)
            ]
            if set(one.unit.types) == set(other.unit.types) and sum(drives[:2]) < sum(drives[2:]):
                plan = self._replayed(fixed, moves[len(fixed.moves) :]) or plan
        return plan


def fills(unit: Unit, need: Need) -> bool:
    right_kind = unit.callsign == need.callsign or need.unit_type in unit.types
    return right_kind and need.capabilities <= unit.capabilities and need.agency in ("", unit.agency)


def _sparing_first(plan: Plan, steps: Iterator[Plan]) -> Iterator[Plan]:
    """Moves that open another must_cover come last, since each needs one more move."""
    robbing = []
    for step in steps:
        if len(step.unmet) < len(plan.unmet):
            yield step
        else:
            robbing.append(step)
    yield from robbing
