from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator
from typing import Any

from django.http import HttpResponseBase
from django.utils.cache import get_conditional_response
from rest_framework.request import Request
from rest_framework.response import Response

from agencies.access import EVERYONE
from agencies.calls import find_code, offered_codes
from agencies.current import Configuration
from agencies.errors import BadInput, NotFound
from agencies.runcards import Call, CardLevel, Policy, RunCard, run_card

from .base import ApiView


def show_card(config: Configuration, card: RunCard) -> dict[str, Any]:
    policy, call = card.policy, card.call
    return {
        "area": call.area,
        "agency": config.snapshot.areas[call.area].agency,
        "premise": call.premise or None,
        "code": call.code,
        "becomes": policy.code if policy.code != call.code else None,
        **show_policy(policy),
        "levels": [show_level(level) for level in card.levels],
    }


def show_policy(policy: Policy) -> dict[str, Any]:
    return {
        "name": policy.name,
        "priority": policy.priority,
        "mode": policy.mode,
        "channel": policy.channel,
        "home_units": policy.home_units,
        "notify": list(policy.notify),
        "working_fire": policy.working_fire,
        "working_fire_cover": policy.working_fire_cover,
        "sources": dict(policy.sources),
    }


def show_level(each: CardLevel) -> dict[str, Any]:
    level, selection = each.level, each.selection
    return {
        "name": level.name,
        "response": level.response,
        "is_total": level.is_total,
        "units": selection.callsigns,
        "shortfall": selection.shortfall,
        "requests": selection.requests,
        "notify": list(level.notify),
        "change_of_quarters": [{"response": m.response, "station": m.station} for m in level.change_of_quarters],
    }


class CardView(ApiView):
    readers = EVERYONE

    def unless_unchanged(self, conditions: frozenset[str], answer: Callable[[], Response]) -> HttpResponseBase:
        """Cards depend on the configuration and the active conditions alone, so those two make the ETag."""
        etag = f'"{self.config.stamp}-{zlib.crc32("/".join(sorted(conditions)).encode()):08x}"'
        response = get_conditional_response(self.request, etag=etag) or answer()
        response["ETag"], response["Cache-Control"] = etag, "private, no-cache"
        return response

    def named(self, parameter: str, section: str) -> Any:
        typed = self.request.query_params.get(parameter)
        return self.config.find(section, typed, parameter) if typed else ""


class RunCardList(CardView):
    def get(self, request: Request) -> HttpResponseBase:
        config, conditions = self.config, self.config.conditions()
        cards = self._cards(
            self.named("agency", "agencies"), self.named("area", "areas"), self.named("code", "incident_types")
        )

        def show(card: tuple[str, str]) -> dict[str, Any]:
            return show_card(config, run_card(config.snapshot, Call(*card, conditions=conditions)))

        return self.unless_unchanged(conditions, lambda: self.listing(cards, show))

    def _cards(self, agency: str, only_area: str, code: str) -> Iterator[tuple[str, str]]:
        offered: dict[str, list[str]] = {}
        for area in self.config.snapshot.areas.values():
            if not area.retired and agency in ("", area.agency) and only_area in ("", area.code):
                if area.agency not in offered:
                    types = offered_codes(self.config, area.agency)
                    offered[area.agency] = [each.code for each in types if code in ("", each.code)]
                yield from ((each, area.code) for each in offered[area.agency])


class RunCardDetail(CardView):
    def get(self, request: Request, area: str, code: str) -> HttpResponseBase:
        config, conditions = self.config, self.config.conditions()
        try:
            found = config.snapshot.areas[config.find("areas", area, "area")]
            code = find_code(config, code, found)
        except BadInput as error:
            raise NotFound(error.detail) from None
        if found.retired:
            raise NotFound(f"Area {found.code} is retired, and has no run cards.")
        premise = self.named("premise", "premises")
        call = Call(code, found.code, premise, conditions=conditions)
        return self.unless_unchanged(conditions, lambda: Response(show_card(config, run_card(config.snapshot, call))))
