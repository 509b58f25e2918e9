"""An incident's pages with their attempts, and the link with which a crew acknowledges one."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.decorators import method_decorator
from django.views import View
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from agencies.access import DISPATCHERS, INCIDENT_READERS
from agencies.current import configuration
from agencies.views.base import PageView, refused
from incidents.access import visible_incident
from incidents.actions import pages as actions
from incidents.models import Page
from incidents.paging import links
from incidents.paging.access import visible_pages
from incidents.paging.answers import answer_to

TONES = {"sent": "good", "queued": "warn", "failed": "bad", "expired": "bad", "withheld": "special"}


def described(pages: Iterable[Page]) -> list[dict[str, Any]]:
    """Rows for paging/page_list.html. Attempts that ended alike are told as one."""
    return [
        {
            "page": page,
            "kind": page.kind.replace("_", " "),
            "state": "Retrying" if page.state == Page.State.QUEUED and page.problem else page.get_state_display(),
            "tone": TONES[page.state],
            "answer": answer_to(page),
            "runs": [list(run) for _, run in groupby(page.attempts.all(), lambda a: (a.gateway, a.outcome, a.problem))],
        }
        for page in pages
    ]


class Polled(PageView):
    """A fragment that asks again every two seconds, and is replaced only when it would differ."""

    fragment = ""

    def get(self, request: HttpRequest, **route: Any) -> HttpResponseBase:
        context = self.context(**route) | {"actor": self.actor, "resends": self.actor.role in DISPATCHERS}
        body = render_to_string(self.fragment, context)
        context |= {"body": body, "seen": hashlib.sha256(body.encode()).hexdigest()[:16]}
        if "seen" not in request.GET:
            return self.render(context)
        if request.GET["seen"] == context["seen"]:
            return HttpResponse(status=204)
        return self.render(context, "paging/polled.html")


class IncidentPages(Polled):
    readers = INCIDENT_READERS
    template_name = "paging/polled.html"
    fragment = "paging/page_list.html"

    def context(self, **route: Any) -> dict[str, Any]:
        pages = visible_pages(self.actor).filter(incident=visible_incident(self.actor, route["number"]))
        pages = pages.order_by("-created_at", "recipient").prefetch_related("attempts", "incident__assignments")
        return {"rows": described(pages)}


class Resend(PageView):
    writers = DISPATCHERS

    def post(self, request: HttpRequest, **route: Any) -> HttpResponse:
        actions.resend(actor=self.actor, page_id=route["page_id"])
        return HttpResponse(status=204, headers={"HX-Trigger": "paged"})


# The signed link is the credential. No cookie is used, so there is nothing for another site to forge.
@method_decorator([csrf_exempt, never_cache], "dispatch")
class Acknowledgement(View):
    """Opening it changes nothing, because mail scanners open every link. Only its button acknowledges."""

    def get(self, request: HttpRequest, token: str) -> HttpResponse:
        page = Page.objects.filter(pk__in=filter(None, [links.page_id_of(token)])).select_related("incident").first()
        if not page or timezone.now() - page.created_at > links.LIFE:
            return refused(request, "This link is cut short or too old. Answer by radio.", 404)
        if request.method == "POST":
            page = actions.acknowledge_by_link(page=page)
        with timezone.override(configuration().zone):
            return render(request, "paging/acknowledge.html", {"page": page})

    post = get
