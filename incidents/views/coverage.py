"""The console's coverage panel, and trying a move-up policy before it is saved."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.urls import path
from django.utils import timezone

from agencies.access import ADMINS
from agencies.current import Configuration
from agencies.errors import Refusal
from agencies.exchange.saving import propose
from agencies.exchange.schema import SECTIONS
from agencies.runcards import UnitState
from agencies.views.base import PageView
from agencies.views.setup.typed import as_written, from_form
from agencies.views.setup.wording import wording
from incidents.coverage import standing
from incidents.coverage.advice import Advice, advise
from incidents.coverage.situation import Absence, Situation, recent_demand, situation_now
from incidents.coverage.triggers import Trigger
from incidents.models import MoveUp, Status

from .console import ConsoleView

_MOST_GAPS = 12


class CoveragePanel(ConsoleView):
    """A fragment of its own, so that working out move-ups never slows the board."""

    template_name = "console/coverage.html"

    def context(self, **route: Any) -> dict[str, Any]:
        situation, snapshot = situation_now(self.config), self.config.snapshot
        advice = advise(situation)
        shown = self.request.GET.get("type") or next(iter(situation.terrain.moved_types), "")
        gaps = standing.uncovered(situation, shown) if shown in snapshot.unit_types else []
        going_home = {move.pk for move in advice.returns}
        covering = [move for move in situation.moves if move.state == MoveUp.State.COVERING]
        return _advice(self.config, advice) | {
            "shown": shown,
            "types": [each for code, each in snapshot.unit_types.items() if code in snapshot.units_of_type],
            "figures": standing.figures(situation, shown) if situation.terrain.areas else None,
            "gaps": gaps[:_MOST_GAPS],
            "more_gaps": max(len(gaps) - _MOST_GAPS, 0),
            "none_left": [
                snapshot.agencies[code].name for code, each in standing.exhausted(situation) if each == shown
            ],
            "asked": [(m, snapshot.stations[m.station_id].name) for m in situation.recent(MoveUp.State.ASKED)],
            "covering": [(m, snapshot.stations[m.station_id].name, m.pk in going_home) for m in covering],
            "gaps_on_map": json.dumps([_on_map(gap) for gap in gaps]),
        }


class PolicyTrial(PageView):
    """Part of a policy's form. It saves nothing, and starts from a quiet day, not from the fleet as it stands."""

    readers = writers = ADMINS
    template_name = "coverage/trial.html"

    def context(self, **route: Any) -> dict[str, Any]:
        snapshot = self.config.snapshot
        units = [(unit, snapshot.stations[unit.station]) for unit in snapshot.units.values()]
        return {
            "units": [(unit, station, json.dumps(unit.types), json.dumps(station.point)) for unit, station in units]
        }

    def post(self, request: HttpRequest) -> HttpResponseBase:
        section = SECTIONS["move_up_policies"]
        written = as_written(section, from_form(section, request.POST), wording(section).keys)
        try:
            config = propose(actor=self.actor, build=lambda draft: draft.put(section, written)).result
        except Refusal as refusal:
            return self.render({"problem": refusal.detail}, "coverage/trial_result.html")
        away, now = [each for each in request.POST.getlist("away") if each in config.snapshot.units], timezone.now()
        states = dict.fromkeys(away, UnitState(Status.ON_SCENE.value, "on trial"))
        situation = Situation(config, now, states, absences=dict.fromkeys(away, Absence(now, long=True)))
        situation = replace(situation, history=recent_demand(self.config))
        advice = advise(situation, supposing=[Trigger("trial", "These units are away")] if away else [])
        gaps = [gap for gap in advice.uncovered if gap.unit_type == written.get("unit_type")]
        shown = {"away": away, "gaps": gaps, "gaps_on_map": json.dumps([_on_map(gap) for gap in gaps])}
        return self.render(_advice(config, advice) | shown, "coverage/trial_result.html")


def _advice(config: Configuration, advice: Advice) -> dict[str, Any]:
    stations = config.snapshot.stations
    moves = [(each, stations[each.to_station].name, config.mode_word(each.mode)) for each in advice.moves]
    return {"advice": advice, "moves": moves}


def _on_map(gap: standing.Uncovered) -> dict[str, Any]:
    minutes = "none" if gap.seconds is None else f"{gap.seconds / 60:.0f} min"
    return {"point": gap.area.point, "label": minutes, "title": f"{gap.area.name} is uncovered"}


urlpatterns = [
    path("console/coverage/", CoveragePanel.as_view(), name="console-coverage"),
    path("move-ups/trial/", PolicyTrial.as_view(), name="move-up-trial"),
]
