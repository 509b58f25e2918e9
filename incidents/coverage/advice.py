"""Move-up suggestions in words, with what each gains, and why a policy cannot be met."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from agencies.runcards import NotationError
from agencies.runcards.fleet import IN_QUARTERS
from agencies.runcards.slots import Slot
from agencies.runcards.snapshot import Unit
from incidents.models import CoverOrder, MoveUp, Status

from . import agreements, standing
from .planner import Move, Plan, Planner, fills
from .situation import Layout, Situation
from .standing import Figures, Uncovered
from .triggers import Trigger, triggers

_OBJECTIONS_TOLD = 3


@dataclass(frozen=True, slots=True)
class Suggestion:
    """`before` and `after` are the coverage of `unit_type`, with the suggestions above this one made."""

    unit: str
    from_station: str
    to_station: str
    unit_type: str
    mode: str
    why: str
    before: Figures
    after: Figures
    order: CoverOrder | None

    @property
    def id(self) -> str:
        return f"{self.unit}/{self.to_station}"


@dataclass(frozen=True, slots=True)
class Advice:
    triggers: Sequence[Trigger]
    moves: Sequence[Suggestion]
    notes: Sequence[str]
    """What cannot be done, and why."""
    uncovered: Sequence[Uncovered]
    returns: Sequence[MoveUp]
    """Moved units that can go home."""


def advise(situation: Situation, *, supposing: Sequence[Trigger] = ()) -> Advice:
    gaps = [gap for unit_type in situation.terrain.moved_types for gap in standing.uncovered(situation, unit_type)]
    found = [*triggers(situation, gaps), *supposing]
    if not found and not situation.orders:
        return Advice((), (), list(_faults(situation)), gaps, _returns(situation, quiet=True))
    planner, notes = Planner(situation), list(_faults(situation))
    plan = planner.start
    for order in situation.orders:
        plan = _follow(planner, plan, order, notes)
    if found:
        plan = planner.for_coverage(plan, situation.config.consortium["move_up_least_gain"])
        notes += _unmet(planner, plan)
    return Advice(found, list(_suggestions(planner, plan)), notes, gaps, _returns(situation, quiet=not found))


def minutes(seconds: float) -> str:
    return f"{round(seconds) // 60} min {round(seconds) % 60:02} s"


def _follow(planner: Planner, plan: Plan, order: CoverOrder, notes: list[str]) -> Plan:
    """Adds what a run card's change of quarters still lacks."""
    situation, snapshot = planner.situation, planner.config.snapshot
    if order.station not in snapshot.stations or (None, order.station) in planner.declined:
        return plan
    try:
        slots = list(snapshot.vocabulary.slots(order.response))
    except NotationError:
        return plan
    asked = situation.recent(MoveUp.State.ASKED)
    made = (m for m in situation.moves if m.state in (MoveUp.State.COVERING, MoveUp.State.ENDED) or m in asked)
    for unit in (snapshot.units.get(m.unit_id or "") for m in made if m.order_id == order.pk):
        if unit and (filled := next((slot for slot in slots if _fits(unit, slot)), None)):
            slots.remove(filled)
    for slot in slots:
        if step := planner.ordered(plan, order, slot.needs):
            plan = step
        else:
            where = snapshot.stations[order.station].name
            able = [unit for unit in snapshot.units.values() if _fits(unit, slot)]
            notes.append(
                f"{order.source} orders {slot.text} to {where}, and {_why_not(planner, plan, able, order.station)}."
            )
    return plan


def _fits(unit: Unit, slot: Slot) -> bool:
    return any(fills(unit, need) for need in slot.needs)


def _suggestions(planner: Planner, plan: Plan) -> Iterator[Suggestion]:
    situation, config, layout = planner.situation, planner.config, planner.start.layout
    for move in plan.moves:
        unit, after = move.unit, agreements.moved(config, layout, move.unit, move.station)
        lacking = [t for t in unit.types if move.station not in situation.stations_with(t, layout)] or [*unit.types]
        unit_type = min(
            lacking,
            key=lambda t: ((move.station, t) not in planner.terrain.must_cover, t not in planner.terrain.moved_types),
        )
        figures = standing.figures(situation, unit_type, layout), standing.figures(situation, unit_type, after)
        mode = "emergency" if _is_critical(situation, layout, move, unit_type) else "routine"
        why = _why(situation, layout, move, unit_type, figures)
        yield Suggestion(unit.callsign, unit.station, move.station, unit_type, mode, why, *figures, move.order)
        layout = after


def _is_critical(situation: Situation, layout: Layout, move: Move, unit_type: str) -> bool:
    """Whether an area that the station would cover now waits longer than the consortium can bear."""
    terrain = situation.terrain
    acceptable = terrain.acceptable(unit_type)
    delays = standing.travel_times(situation, unit_type, layout) - acceptable
    worst = delays[terrain.times(move.station) <= acceptable].max(initial=0)
    return bool(worst >= situation.config.consortium["critical_gap"])


def _why(situation: Situation, layout: Layout, move: Move, unit_type: str, figures: tuple[Figures, Figures]) -> str:
    snapshot, unit, (before, after) = situation.config.snapshot, move.unit, figures
    name, station, home = (
        snapshot.unit_types[unit_type].name,
        snapshot.stations[move.station],
        snapshot.stations[unit.station],
    )
    if move.order:
        parts = [f"{move.order.source} on incident {move.order.incident.number} orders this change of quarters"]
    elif (move.station, unit_type) in situation.terrain.must_cover:
        parts = [f"{station.name} must be covered, and has no {name}"]
    else:
        parts = [f"{station.name} has no {name}"]
    if before.mean_seconds != after.mean_seconds:
        parts.append(f"Mean {name} travel goes from {minutes(before.mean_seconds)} to {minutes(after.mean_seconds)}")
    if (shares := [f"{each.within_target:.0%}" for each in figures])[0] != shares[1]:
        parts.append(f"Calls within target go from {shares[0]} to {shares[1]}")
    left = agreements.moved(situation.config, layout, unit, move.station)
    bare = home.code not in situation.stations_with(unit_type, left)
    parts.append(f"That counts {home.name} being left without one" if bare else f"{home.name} keeps another")
    if mates := [each.callsign for each in agreements.crew_of(situation.config, unit) if each is not unit]:
        parts.append(f"Its crew leaves {', '.join(mates)} behind")
    if situation.states.get(unit.callsign, IN_QUARTERS).status == Status.DETAIL:
        parts.append("It calls off its detail")
    return " ".join(f"{part}." for part in parts)


def _unmet(planner: Planner, plan: Plan) -> Iterator[str]:
    snapshot = planner.config.snapshot
    if not plan.layout:
        yield "No unit at all is available, so nothing can be moved. Ask your neighbours for cover."
        return
    for station, unit_type in plan.unmet:
        why = _why_not(planner, plan, snapshot.units_of_type.get(unit_type, ()), station)
        yield f"{snapshot.stations[station].name} must have one {snapshot.unit_types[unit_type].name}, and {why}."


def _why_not(planner: Planner, plan: Plan, able: Sequence[Unit], station: str) -> str:
    if (None, station) in planner.declined:
        return "covering it was declined"
    reasons = []
    for unit in (unit for unit in able if plan.layout.get(unit.callsign) == unit.station != station):
        if objection := agreements.objection(planner.config, plan.layout, unit, station):
            reasons.append(objection)
        elif agreements.needs_approval(planner.config, unit, station):
            reasons.insert(0, f"{unit.callsign} could go if {unit.agency} approves")
        elif (unit.callsign, station) in planner.declined or unit not in planner.donors:
            reasons.append(f"{unit.callsign} was declined, has just moved, or is short or on scene")
        else:
            reasons.append(f"{unit.callsign} must cover its own station")
    told = list(dict.fromkeys(reasons))[:_OBJECTIONS_TOLD]
    return f"none may move there: {'; '.join(told)}" if told else "none is free to move"


def _faults(situation: Situation) -> Iterator[str]:
    """What is wrong with the configuration, whatever is happening."""
    snapshot, terrain = situation.config.snapshot, situation.terrain
    concerned = {station for unit_type in terrain.moved_types for station in terrain.homes[unit_type]}
    for code in sorted(concerned | {station for station, _ in terrain.must_cover}):
        if not snapshot.stations[code].point:
            yield f"{snapshot.stations[code].name} has no coordinates, so it counts for nothing in travel times."
    for station, unit_type in terrain.must_cover:
        if station not in terrain.homes[unit_type]:
            name = snapshot.unit_types[unit_type].name
            yield f"{snapshot.stations[station].name} must have one {name}, but houses none. Check that policy."


def _returns(situation: Situation, *, quiet: bool) -> list[MoveUp]:
    """A move has done its work when the station's own unit is back, and any incident that ordered it is over."""
    units, layout = situation.config.snapshot.units, situation.layout
    running = {order.pk for order in situation.orders}
    found = []
    for move in situation.moves:
        unit = units.get(move.unit_id or "")
        if move.state != MoveUp.State.COVERING or not unit or move.order_id in running:
            continue
        own = [each for each in units.values() if each.station == move.station_id and set(each.types) & set(unit.types)]
        back = any(
            layout.get(each.callsign) == each.station and not situation.states.get(each.callsign, IN_QUARTERS).incident
            for each in own
        )
        if not situation.states.get(unit.callsign, IN_QUARTERS).incident and (back if own else quiet):
            found.append(move)
    return found
