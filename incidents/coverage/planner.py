"""Chooses the moves: the run cards' own, then the fewest that meet every must_cover, then any that gain enough."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from agencies.runcards.fleet import IN_QUARTERS
from agencies.runcards.slots import Need
from agencies.runcards.snapshot import Unit
from incidents.models import CoverOrder, MoveUp

from . import agreements
from .pricing import Pricing
from .situation import Layout, Situation

MOST_MOVES = 8
"""For coverage alone. A dispatcher can tone no more at once, and the next look suggests the rest."""
_MOST_TRIES = 60
_PER_SECOND_DRIVEN = 0.02
"""Enough to prefer the nearer of two equal donors, and too little to outweigh coverage."""

Unmet = tuple[tuple[str, str], ...]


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
    unmet: Unmet


class Planner:
    def __init__(self, situation: Situation) -> None:
        self.situation, self.terrain, self.config = situation, situation.terrain, situation.config
        self.pricing = Pricing(situation)
        units, layout = self.config.snapshot.units, situation.layout
        resting = {move.unit_id for move in situation.recent(MoveUp.State.ENDED, MoveUp.State.ASKED)}
        self.declined = {(move.unit_id, move.station_id) for move in situation.recent(MoveUp.State.DECLINED)}
        # A move that a duty officer is being asked about is taken as made.
        for move in situation.recent(MoveUp.State.ASKED):
            if move.unit_id and move.unit_id in layout:
                layout = agreements.moved(self.config, layout, units[move.unit_id], move.station_id)
        self.start = self._plan((), layout)
        states = ((units[callsign], situation.states.get(callsign, IN_QUARTERS)) for callsign in layout)
        self.donors = [
            unit
            for unit, state in states
            if not (state.incident or state.covering or state.lacks or unit.callsign in resting)
        ]
        self._drives: dict[tuple[str, str], float] = {}

    def ordered(self, plan: Plan, order: CoverOrder, needs: Sequence[Need]) -> Plan | None:
        """The plan with the best donor for one slot of a run card's change of quarters."""

        def fits(unit: Unit) -> bool:
            return any(fills(unit, need) for need in needs)

        found = [step for _, step in self._steps(plan, [order.station], fits, order)]
        return min(found, key=lambda step: len(step.unmet), default=None)

    def for_coverage(self, fixed: Plan, least_gain: float, most: int = MOST_MOVES) -> Plan:
        plan = self._improved(fixed, self._meeting_must_cover(fixed))
        for _ in range(most):
            if not (step := self._best_step(plan, self._vacancies(plan), -least_gain, plan.unmet)):
                break
            plan = self._improved(fixed, step)
        return self._shortest_drives(fixed, plan)

    def _plan(self, moves: tuple[Move, ...], layout: Layout) -> Plan:
        covered = {t: self.situation.stations_with(t, layout) for t in {t for _, t in self.terrain.must_cover}}
        return Plan(moves, layout, tuple(pair for pair in self.terrain.must_cover if pair[0] not in covered[pair[1]]))

    def _after(self, plan: Plan, move: Move) -> Plan | None:
        """None when the move is not allowed."""
        unit, station = move.unit, move.station
        if (
            station == unit.station
            or unit.callsign not in plan.layout
            or self.declined & {(unit.callsign, station), (None, station)}
            or agreements.needs_approval(self.config, unit, station)
            or agreements.objection(self.config, plan.layout, unit, station)
        ):
            return None
        return self._plan((*plan.moves, move), agreements.moved(self.config, plan.layout, unit, station))

    def _replayed(self, fixed: Plan, moves: Sequence[Move]) -> Plan | None:
        plan: Plan | None = fixed
        for move in moves:
            plan = plan and self._after(plan, move)
        return plan

    def _drive(self, start: str, end: str) -> float:
        if (start, end) not in self._drives:
            self._drives[start, end] = self.terrain.drive(start, end) or 0.0
        return self._drives[start, end]

    def _steps(
        self,
        plan: Plan,
        stations: Sequence[str],
        fits: Callable[[Unit], bool],
        order: CoverOrder | None = None,
        below: float = np.inf,
    ) -> Iterator[tuple[float, Plan]]:
        """Each allowed next move with its change in cost, the best first."""
        gone = {move.unit.callsign for move in plan.moves}
        donors = [u for u in self.donors if u.callsign in plan.layout and u.callsign not in gone and fits(u)]
        if not donors or not stations:
            return
        changes = self.pricing.changes(plan.layout, donors, stations)
        worthwhile = np.argwhere(changes < below).tolist()
        priced = sorted(
            (
                changes[row, column] + _PER_SECOND_DRIVEN * self._drive(donors[row].station, stations[column]),
                row,
                column,
            )
            for row, column in worthwhile
        )
        for _, row, column in priced:
            if step := self._after(plan, Move(donors[row], stations[column], order)):
                yield float(changes[row, column]), step

    def _vacancies(self, plan: Plan) -> dict[str, set[str]]:
        """Each station that now lacks a type which it houses or must have, with those types."""
        found: dict[str, set[str]] = {}
        for unit_type in self.terrain.moved_types:
            for station in sorted(self.terrain.homes[unit_type] - self.situation.stations_with(unit_type, plan.layout)):
                found.setdefault(station, set()).add(unit_type)
        for station, unit_type in plan.unmet:
            found.setdefault(station, set()).add(unit_type)
        return found

    def _best_step(self, plan: Plan, vacancies: dict[str, set[str]], below: float, tolerated: Unmet) -> Plan | None:
        """It never meets one agency's must_cover by breaking another's."""
        wanted = {unit_type for types in vacancies.values() for unit_type in types}
        for _, step in self._steps(plan, list(vacancies), lambda unit: not wanted.isdisjoint(unit.types), below=below):
            move = step.moves[-1]
            if set(step.unmet) <= set(tolerated) and not vacancies[move.station].isdisjoint(move.unit.types):
                return step
        return None

    def _meeting_must_cover(self, fixed: Plan) -> Plan:
        """A search, because the best donor for one station may be the only one that can reach another."""
        best, tries = fixed, 0

        def search(plan: Plan, given_up: frozenset[tuple[str, str]]) -> None:
            nonlocal best, tries
            if set(plan.unmet) <= set(fixed.unmet):
                best = min(best, plan, key=lambda each: (len(each.unmet), len(each.moves)))
            if not (waiting := [pair for pair in plan.unmet if pair not in given_up]):
                return
            at_best = len(plan.unmet) - len(waiting), len(plan.moves) + len({station for station, _ in waiting})
            (station, unit_type), tried = waiting[0], False
            for step in _sparing_first(plan, self._steps(plan, [station], lambda unit: unit_type in unit.types)):
                if (len(best.unmet), len(best.moves)) <= at_best or (tries > _MOST_TRIES and tried):
                    return
                tries, tried = tries + 1, True
                if tries > _MOST_TRIES and len(step.unmet) >= len(plan.unmet):
                    break
                search(step, given_up)
            if waiting[0] in fixed.unmet and (tries <= _MOST_TRIES or len(best.moves) <= len(plan.moves)):
                search(plan, given_up | {waiting[0]})

        search(fixed, frozenset())
        return best

    def _improved(self, fixed: Plan, plan: Plan) -> Plan:
        """Chooses each earlier move again, given the others: a later move can make a better one possible."""
        for move in plan.moves[len(fixed.moves) : -1]:
            others = [each for each in plan.moves[len(fixed.moves) :] if each is not move]
            if not (rest := self._replayed(fixed, others)):
                continue
            vacancies = self._vacancies(rest)
            if set(rest.unmet) - set(plan.unmet):
                vacancies = {station: vacancies[station] for station, _ in rest.unmet}
            below = self.pricing.cost(plan.layout) - self.pricing.cost(rest.layout) - 1
            plan = self._best_step(rest, vacancies, below, plan.unmet) or plan
        return plan

    def _shortest_drives(self, fixed: Plan, plan: Plan) -> Plan:
        """Two like units that would pass each other on the road change destinations."""
        for first, second in combinations(range(len(fixed.moves), len(plan.moves)), 2):
            moves = list(plan.moves)
            one, other = moves[first], moves[second]
            moves[first], moves[second] = replace(one, station=other.station), replace(other, station=one.station)
            drives = [
                self._drive(move.unit.station, move.station) for move in (moves[first], moves[second], one, other)
            ]
            if set(one.unit.types) == set(other.unit.types) and sum(drives[:2]) < sum(drives[2:]):
                plan = self._replayed(fixed, moves[len(fixed.moves) :]) or plan
        return plan


def fills(unit: Unit, need: Need) -> bool:
    right_kind = unit.callsign == need.callsign or need.unit_type in unit.types
    return right_kind and need.capabilities <= unit.capabilities and need.agency in ("", unit.agency)


def _sparing_first(plan: Plan, steps: Iterator[tuple[float, Plan]]) -> Iterator[Plan]:
    """Moves that open another must_cover come last, since each needs one more move."""
    robbing = []
    for _, step in steps:
        if len(step.unmet) < len(plan.unmet):
            yield step
        else:
            robbing.append(step)
    yield from robbing
