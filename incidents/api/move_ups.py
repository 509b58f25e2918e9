"""Coverage, move-up suggestions, and the moves themselves."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from django.urls import path
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from agencies.access import ADMINS, DISPATCHERS, INCIDENT_READERS, Actor
from agencies.api.base import ActionView, ApiView, show_time
from agencies.api.inputs import Input, words
from agencies.current import Configuration, configuration
from agencies.errors import Conflict
from agencies.models import Mode
from incidents.actions import move_ups
from incidents.coverage import standing
from incidents.coverage.advice import Advice, advise
from incidents.coverage.situation import situation_now
from incidents.coverage.standing import Uncovered
from incidents.models import MoveUp


class MoveInput(Input):
    unit = words(required=True)
    to_station = words(required=True)
    mode = serializers.ChoiceField(Mode.values, required=False, allow_blank=True)
    approved_by = words(120)
    suggestion = words()


class DeclineInput(Input):
    to_station = words(required=True)
    unit = words()


class HomeInput(Input):
    unit = words(required=True)


class AnswerInput(HomeInput):
    approved = serializers.BooleanField()
    officer = words(120)


def read_request(*, suggestion: str = "", **fields: str) -> move_ups.Request | None:
    """A move with the suggestion that it follows, or None if it names a stale one. Call it before the lock."""
    config = configuration()
    unit, station = config.spelled("units", fields["unit"]), config.spelled("stations", fields["to_station"])
    current = advise(situation_now(config)).moves
    if suggestion and suggestion not in (each.id for each in current):
        made = MoveUp.objects.filter(state=MoveUp.State.COVERING, unit__callsign=unit, station__code=station).exists()
        return move_ups.Request(**fields, suggestion=None) if made else None
    types = config.rows("units")[unit]["types"] if unit else ()
    alike = [each for each in current if each.to_station == station and each.unit_type in types]
    return move_ups.Request(**fields, suggestion=min(alike, key=lambda each: each.unit != unit, default=None))


def accept(*, actor: Actor, request: move_ups.Request | None) -> MoveUp:
    if not request:
        raise Conflict("That suggestion is out of date, so nothing was moved. Look at the new ones.")
    return move_ups.move_up(actor=actor, request=request)


def show_move(config: Configuration, move: MoveUp) -> dict[str, Any]:
    return {
        "id": move.pk,
        "unit": move.unit_id,
        "to_station": move.station_id,
        **{name: str(getattr(move, name)) for name in ("state", "mode", "why", "approved_by")},
        "since": show_time(config, move.changed_at),
    }


def show_gap(config: Configuration, gap: Uncovered) -> dict[str, Any]:
    since = show_time(config, gap.since)
    return {
        "area": gap.area.code,
        "unit_type": gap.unit_type,
        "seconds": gap.seconds,
        "target": gap.target,
        "since": since,
    }


def show_advice(config: Configuration, advice: Advice) -> dict[str, Any]:
    names = ("id", "unit", "from_station", "to_station", "unit_type", "mode", "why")
    return {
        "triggers": [asdict(each) for each in advice.triggers],
        "moves": [
            {
                **{name: getattr(each, name) for name in names},
                "before": asdict(each.before),
                "after": asdict(each.after),
            }
            for each in advice.moves
        ],
        "notes": list(advice.notes),
        "returns": [show_move(config, move) for move in advice.returns],
    }


class Suggestions(ApiView):
    readers = DISPATCHERS

    def get(self, request: Request) -> Response:
        return Response(show_advice(self.config, advise(situation_now(self.config))))


class Coverage(ApiView):
    readers = INCIDENT_READERS

    def get(self, request: Request) -> Response:
        config, situation = self.config, situation_now(self.config)
        typed = request.query_params.get("unit_type")
        types = [config.find("unit_types", typed, "unit_type")] if typed else list(config.snapshot.units_of_type)
        none_left, areas = standing.exhausted(situation), situation.terrain.areas

        def show(unit_type: str) -> dict[str, Any]:
            times = standing.travel_times(situation, unit_type).round().astype(int).tolist()
            return {
                "unit_type": unit_type,
                **asdict(standing.figures(situation, unit_type)),
                "seconds": {area.code: seconds for area, seconds in zip(areas, times, strict=True)},
                "uncovered": [show_gap(config, gap) for gap in standing.uncovered(situation, unit_type)],
                "none_left": [agency for agency, each in none_left if each == unit_type],
            }

        return self.listing(types, show)


class Moves(ActionView):
    readers = INCIDENT_READERS
    writers = DISPATCHERS
    success = 201
    asked: move_ups.Request | None = None

    def get(self, request: Request) -> Response:
        situation = situation_now(self.config)
        covering = [move for move in situation.moves if move.state == MoveUp.State.COVERING]
        return self.listing(covering + situation.recent(MoveUp.State.ASKED), lambda move: show_move(self.config, move))

    def post(self, request: Request, **route: Any) -> Response:
        self.asked = read_request(**MoveInput.read(self.body))
        try:
            return super().post(request, **route)
        except Conflict as conflict:
            fresh = show_advice(config := configuration(), advise(situation_now(config)))
            raise Conflict(conflict.detail, suggestions=fresh) from None

    def act(self, **route: Any) -> Any:
        return show_move(self.config, accept(actor=self.actor, request=self.asked))


class Decline(ActionView):
    writers = DISPATCHERS

    def act(self, **route: Any) -> Any:
        return show_move(self.config, move_ups.decline(actor=self.actor, **DeclineInput.read(self.body)))


class SendHome(ActionView):
    writers = DISPATCHERS

    def act(self, **route: Any) -> Any:
        return show_move(self.config, move_ups.send_home(actor=self.actor, **HomeInput.read(self.body)))


class Answer(ActionView):
    writers = DISPATCHERS | ADMINS

    def act(self, **route: Any) -> Any:
        return show_move(self.config, move_ups.answer(actor=self.actor, **AnswerInput.read(self.body)))


urlpatterns = [
    path("coverage/", Coverage.as_view(), name="api-coverage"),
    path("move-ups/", Moves.as_view(), name="api-move-ups"),
    path("move-ups/suggestions/", Suggestions.as_view(), name="api-move-up-suggestions"),
    path("move-ups/decline/", Decline.as_view(), name="api-decline-move-up"),
    path("move-ups/send-home/", SendHome.as_view(), name="api-send-home"),
    path("move-ups/answer/", Answer.as_view(), name="api-answer-move-up"),
]
