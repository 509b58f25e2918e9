"""Units as the configuration has them, with their statuses."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from rest_framework import serializers

from agencies.access import STATUS_SETTERS
from agencies.api.base import ActionView
from agencies.api.inputs import Degrees, Input, words
from agencies.api.resources import Resource, ResourceDetail, ResourceList
from agencies.current import Configuration
from agencies.exchange.rows import show_row
from agencies.exchange.schema import SECTIONS
from incidents.actions.corrections import correct_status
from incidents.actions.positions import report_position
from incidents.actions.statuses import set_status
from incidents.models import Status, UnitStatus

from .shapes import show_status, show_time

_LONGEST_OUTAGE_MINUTES = 366 * 24 * 60


def show_unit(config: Configuration, callsign: str, status: UnitStatus | None) -> dict[str, Any]:
    row = config.rows("units")[callsign]
    agency = config.rows("stations")[row["station"]]["agency"]
    return {**show_row(SECTIONS["units"], row), "agency": agency, **show_status(config, status)}


class WithStatus(Resource):
    worked_out = (
        *Resource.worked_out,
        "agency",
        "status",
        "available",
        "since",
        "incident",
        "reason",
        "due_back_at",
        "overdue",
    )

    @cached_property
    def statuses(self) -> dict[str, UnitStatus]:
        return UnitStatus.objects.in_bulk()

    def show(self, config: Configuration, key: Any) -> dict[str, Any]:
        return show_unit(config, key, self.statuses.get(key))


class UnitList(WithStatus, ResourceList):
    pass


class UnitDetail(WithStatus, ResourceDetail):
    pass


class StatusInput(Input):
    status = serializers.ChoiceField(
        Status.values,
        error_messages={"invalid_choice": f'"{{input}}" is no status; use one of {", ".join(Status.values)}'},
    )
    reason = words()
    minutes = serializers.IntegerField(min_value=1, max_value=_LONGEST_OUTAGE_MINUTES, required=False)
    direction = words(60)


class StatusChange(ActionView):
    writers = STATUS_SETTERS

    def act(self, **route: Any) -> Any:
        status = set_status(actor=self.actor, callsign=route["callsign"], **StatusInput.read(self.body))
        return show_unit(self.config, status.unit_id, status)


class CorrectionInput(Input):
    status = serializers.ChoiceField(Status.values)


class StatusCorrection(ActionView):
    writers = STATUS_SETTERS

    def act(self, **route: Any) -> Any:
        status = correct_status(actor=self.actor, callsign=route["callsign"], **CorrectionInput.read(self.body))
        return show_unit(self.config, status.unit_id, status)


class PositionInput(Input):
    lat = Degrees(90, required=True)
    lon = Degrees(180, required=True)


class PositionReport(ActionView):
    writers = STATUS_SETTERS

    def act(self, **route: Any) -> Any:
        at = report_position(actor=self.actor, callsign=route["callsign"], **PositionInput.read(self.body))
        return {"callsign": at.unit_id, "lat": at.lat, "lon": at.lon, "at": show_time(self.config, at.at)}
