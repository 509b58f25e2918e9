"""Where buttons, forms and the command line send their orders."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from django.http import HttpRequest, JsonResponse

from agencies.access import DISPATCHERS, STATUS_SETTERS
from agencies.errors import Refusal
from incidents.access import visible_incident
from incidents.console.command_line import Show, read_command
from incidents.console.completion import complete
from incidents.console.doing import Order, carry_out

from .console import ConsoleView


class Do(ConsoleView):
    """Each action checks the role for itself, so a responder's buttons come here too."""

    readers = ()
    writers = STATUS_SETTERS

    def post(self, request: HttpRequest, **route: Any) -> JsonResponse:
        typed = {name: values for name, values in request.POST.lists() if name not in ("deed", "incident")}
        return self.answer(Order(request.POST.get("deed", ""), request.POST.get("incident", ""), typed))

    def answer(self, order: Order) -> JsonResponse:
        key = self.request.headers.get("Idempotency-Key", "")
        return JsonResponse(carry_out(actor=self.actor, config=self.config, order=order, key=key))


class Command(Do):
    writers = DISPATCHERS

    def post(self, request: HttpRequest, **route: Any) -> JsonResponse:
        meant = read_command(self.config, request.POST.get("line", ""), request.POST.get("incident", ""))
        if not isinstance(meant, Show):
            return self.answer(meant)
        if meant.incident:
            visible_incident(self.actor, meant.incident)
        return JsonResponse(asdict(meant))


class Completion(ConsoleView):
    """A POST, like every request that carries typed text, to keep that text out of a proxy's log."""

    readers = ()
    writers = DISPATCHERS

    def post(self, request: HttpRequest, **route: Any) -> JsonResponse:
        try:
            offers, hint = complete(
                self.actor, self.config, request.POST.get("text", ""), request.POST.get("incident", "")
            )
        except Refusal as refusal:
            offers, hint = [], refusal.detail
        return JsonResponse({"offers": offers, "hint": hint})
