"""Moving a unit up to cover another station, and sending it home."""

from __future__ import annotations

from dataclasses import dataclass, replace

from agencies.access import ADMINS, DISPATCHERS, Actor
from agencies.errors import BadInput, Conflict, Forbidden, NotFound
from agencies.runcards import OnCall
from agencies.runcards.fleet import IN_QUARTERS, unavailable
from agencies.runcards.snapshot import Unit
from incidents.coverage import agreements
from incidents.coverage.advice import Suggestion
from incidents.coverage.situation import Situation
from incidents.models import MoveUp, Status
from incidents.paging import audience

from . import cover, fleet
from .desk import Desk, at_desk, sentences

State = MoveUp.State


@dataclass(frozen=True, slots=True)
class Request:
    """`suggestion` is the one being accepted or changed. It was worked out before the lock was taken."""

    unit: str
    to_station: str
    mode: str = ""
    approved_by: str = ""
    suggestion: Suggestion | None = None


def move_up(*, actor: Actor, request: Request) -> MoveUp:
    """Moves the unit, or asks its duty officer where the agency wants that. `approved_by` overrules its policy."""
    with at_desk(actor) as desk:
        unit = fleet.in_service(desk, fleet.find_units(desk, [request.unit], "unit")[0], "unit")
        station = _find_station(desk, request.to_station)
        if under_way := _under_way(desk, unit):
            if under_way.station_id != station:
                raise Conflict(f"{unit.callsign} is moving to {_name(desk, under_way.station_id)}. Send it home first.")
            if under_way.state == State.COVERING or not request.approved_by:
                return under_way
        _check(desk, unit, station, request)
        suggested = request.suggestion
        move = under_way or MoveUp(
            unit_id=unit.callsign,
            station_id=station,
            order=suggested.order if suggested else None,
            mode=request.mode or (suggested.mode if suggested else "routine"),
            why=suggested.why if suggested and suggested.unit == unit.callsign else f"Chosen by {actor.name}.",
            created_at=desk.now,
        )
        if not request.approved_by and desk.config.rows("agencies")[unit.agency]["ask_duty_officer"]:
            _ask(desk, unit, move)
        else:
            aid = agreements.needs_approval(desk.config, unit, station)
            _go(desk, unit, move, request.approved_by or (actor.name if aid else ""))
        return move


def answer(*, actor: Actor, unit: str, approved: bool, officer: str = "") -> MoveUp:
    """The duty officer's answer, given by the agency's admin or relayed by a dispatcher."""
    with at_desk(actor, DISPATCHERS | ADMINS) as desk:
        found = fleet.in_service(desk, fleet.find_units(desk, [unit], "unit")[0], "unit")
        if actor.role not in DISPATCHERS and not actor.administers(found.agency):
            raise Forbidden(f"{found.callsign} is {found.agency}'s unit, so the answer is theirs to give.")
        if not (move := _under_way(desk, found)) or (move.state == State.COVERING and not approved):
            raise Conflict(f"Nobody is being asked about {found.callsign}, or the question has lapsed.")
        who = officer or (f"the duty officer of {found.agency}" if actor.role in DISPATCHERS else actor.name)
        if not approved:
            _save(desk, move, State.DECLINED)
            words = f"Moving {found.callsign} to {_name(desk, move.station_id)} was refused by {who}."
            desk.log(None, "move_up_declined", words, unit=found.callsign)
        elif move.state == State.ASKED:
            _check_free(desk, found)
            _go(desk, found, move, who)
        return move


def decline(*, actor: Actor, to_station: str, unit: str = "") -> MoveUp:
    """For half an hour, that unit is not suggested for the station; without a unit, none is."""
    with at_desk(actor) as desk:
        station, callsign = _find_station(desk, to_station), fleet.find_units(desk, [unit], "unit")[0] if unit else None
        lately = MoveUp.objects.filter(state=State.DECLINED, changed_at__gt=desk.now - MoveUp.RESPITE)
        if earlier := lately.filter(station__code=station, unit__callsign=callsign).first():
            return earlier
        move = MoveUp(unit_id=callsign, station_id=station, created_at=desk.now)
        _save(desk, move, State.DECLINED)
        words = f"Declined to move {callsign or 'a unit'} to {_name(desk, station)}."
        desk.log(None, "move_up_declined", words, unit=callsign or "")
        return move


def send_home(*, actor: Actor, unit: str) -> MoveUp:
    """A unit that is on a call stays on it, and answers from its own station afterwards."""
    with at_desk(actor) as desk:
        [callsign] = fleet.find_units(desk, [unit], "unit")
        moves = MoveUp.objects.filter(unit__callsign=callsign)
        move = moves.filter(state=State.COVERING).first() or moves.filter(state=State.ENDED).last()
        if not move:
            raise NotFound(f"{callsign} is not covering another station.")
        if move.state == State.COVERING:
            _save(desk, move, State.ENDED)
            _relocate(desk, callsign, "")
            home = _name(desk, desk.config.rows("units")[callsign]["station"])
            event = desk.log(
                None, "sent_home", f"{callsign} returns from {_name(desk, move.station_id)} to {home}.", unit=callsign
            )
            desk.page(event, desk.crews([callsign]), f"{callsign} return to {home}".upper())
        return move


def _name(desk: Desk, station: str) -> str:
    return desk.config.snapshot.stations[station].name


def _find_station(desk: Desk, typed: str) -> str:
    code: str = desk.config.find("stations", typed, "to_station")
    if desk.config.rows("stations")[code]["retired"]:
        raise BadInput("to_station", f"{code} is retired; name a station in service")
    return code


def _under_way(desk: Desk, unit: Unit) -> MoveUp | None:
    for move in MoveUp.objects.filter(unit__callsign=unit.callsign, state__in=[State.ASKED, State.COVERING]):
        if move.state == State.COVERING or desk.now - move.changed_at < MoveUp.RESPITE:
            return move
    return None


def _check_free(desk: Desk, unit: Unit) -> None:
    number = desk.states.get(unit.callsign, IN_QUARTERS).incident
    if where := unavailable(desk.config.snapshot, desk.states, unit, OnCall()) or (number and f"on incident {number}"):
        raise Conflict(f"{unit.callsign} cannot move: {where}.")


def _check(desk: Desk, unit: Unit, station: str, request: Request) -> None:
    config = desk.config
    if station == unit.station:
        raise Conflict(f"{_name(desk, station)} is {unit.callsign}'s own station.")
    _check_free(desk, unit)
    if request.approved_by:
        return
    layout = Situation(config, desk.now, desk.states).layout
    if objection := agreements.objection(config, layout, unit, station):
        raise Conflict(f"{objection}. Name the officer who approves it, or move another unit.")
    if agreements.needs_approval(config, unit, station) and config.consortium["aid_needs_approver"]:
        raise BadInput("approved_by", f"{unit.callsign} is mutual aid; name the {unit.agency} officer who approved it")
    there = (config.snapshot.units[callsign] for callsign, at in layout.items() if at == station)
    twins = [each.callsign for each in there if each.station != station and set(unit.types) <= set(each.types)]
    if twins and not (request.suggestion and request.suggestion.order):
        raise Conflict(
            f"{twins[0]} already covers {_name(desk, station)}. Name the officer who wants a second unit there."
        )


def _save(desk: Desk, move: MoveUp, state: str) -> None:
    move.state, move.changed_at = state, desk.now
    move.save()


def _ask(desk: Desk, unit: Unit, move: MoveUp) -> None:
    _save(desk, move, State.ASKED)
    question = f"May {unit.callsign} move up to {_name(desk, move.station_id)}?"
    event = desk.log(None, "move_up_asked", f"Asked the duty officer of {unit.agency}: {question}", unit=unit.callsign)
    officers = audience.recipients(desk.config, topics=["move_ups"], agencies=[unit.agency])
    desk.page(event, officers, f"{question} Answer dispatch".upper())
    if not officers:
        desk.alert(event, f"{unit.agency} has no recipient for move-ups. Telephone its duty officer: {question}")


def _go(desk: Desk, unit: Unit, move: MoveUp, approved_by: str) -> None:
    move.approved_by = approved_by
    _save(desk, move, State.COVERING)
    _relocate(desk, unit.callsign, move.station_id)
    station, mode = _name(desk, move.station_id), desk.config.mode_word(move.mode)
    words = sentences(
        f"{unit.callsign} moves up to {station}, {mode}", approved_by and f"Approved by {approved_by}", move.why
    )
    incident = move.order.incident if move.order else None
    event = desk.log(incident, "move_up", words, unit=unit.callsign, to_station=move.station_id, mode=move.mode)
    desk.page(event, desk.crews([unit.callsign]), f"{unit.callsign} move up to {station} - {mode}".upper())


def _relocate(desk: Desk, callsign: str, covering: str) -> None:
    was = desk.states.get(callsign, IN_QUARTERS)
    cover.watch_supply(desk, [callsign], covering)
    state = desk.states[callsign] = replace(was, covering=covering)
    if not state.incident and state.status != Status.OUT_OF_SERVICE:
        fleet.move(desk, [callsign], Status.ON_RADIO)
