"""Run cards seen many at a time: the grid, the report of minimums, and the book."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.http import content_disposition_header, urlencode

from agencies.access import ADMINS
from agencies.errors import BadInput
from agencies.exchange import spreadsheets
from agencies.exchange.schema import SECTIONS
from agencies.review.book import as_table, book
from agencies.review.cases import Site
from agencies.review.deck import Deck
from agencies.review.minimums import response_source, under_minimum
from agencies.runcards import Call, settle
from agencies.runcards.snapshot import Area, IncidentType

from . import links
from .base import SetupPage
from .choices import options, row_options
from .previews import shortfall_rows

_AREAS_ACROSS = 5
_CODES_DOWN = 20
_CELL = '<td class="{}"><a class="mono" href="{}">{}</a> <small>{}</small> <em>{}</em> {}</td>'


class Grid(SetupPage):
    template_name = "setup/grid.html"

    def context(self, **route: Any) -> dict[str, Any]:
        config, snapshot = self.config, self.config.snapshot
        in_service = [area for area in snapshot.areas.values() if not area.retired]
        if not in_service or not snapshot.incident_types:
            return {}
        one_area = snapshot.areas.get(self.asked("areas", "area"))
        usual = one_area or next((area for area in in_service if area.agency == self.actor.agency), in_service[0])
        agency = self.asked("agencies", "agency", usual.agency)
        ours = [area for area in in_service if area.agency == agency and one_area in (None, area)]
        areas, codes = self.page_of(ours, _AREAS_ACROSS, "across"), self.page_of(self._codes(agency), _CODES_DOWN)
        deck, back = Deck(snapshot), urlencode({"then": "grid", "with": self.request.GET.urlencode()})
        return {
            "agency": snapshot.agencies[agency],
            "filters": [("agency", "Agency", row_options(config, SECTIONS["agencies"], agency))],
            "areas": areas,
            "page": codes,
            "rows": [(code, self._cells(deck, areas, code.code, back)) for code in codes],
            "may_override": self.actor.administers(agency),
            "back": back,
            "conditions": [snapshot.conditions[each].name for each in sorted(self._conditions)],
        }

    def _codes(self, agency: str) -> list[IncidentType]:
        search, one = self.request.GET.get("q", "").casefold().split(), self.asked("incident_types", "code")
        return [
            each
            for each in self.config.snapshot.incident_types.values()
            if not each.retired and each.agency in ("", agency) and one in ("", each.code)
            if all(word in f"{each.code} {each.name}".casefold() for word in search)
        ]

    def _cells(self, deck: Deck, areas: Iterable[Area], code: str, back: str) -> str:
        return format_html_join("", _CELL, (self._cell(deck, area, code, back) for area in areas))

    def _cell(self, deck: Deck, area: Area, code: str, back: str) -> tuple[str, ...]:
        policy, site = settle(deck.snapshot, Call(code, area.code, conditions=self._conditions)), Site(area.code)
        ask, source = deck.ask(policy), response_source(policy)
        source = source.replace("rule ", "").replace(f"{code} ", "") if source.startswith("rule") else ""
        minimum = self.config.rows("incident_types")[code]["minimum"]
        missing = deck.missing(site, ask, minimum) if minimum else ""
        return (
            "special" if source else "",
            f"{self._override}?{urlencode({'code': code, 'area': area.code})}&{back}"
            if self.actor.administers(area.agency)
            else reverse("run-card", args=[area.code, code]),
            policy.response or "Dispatcher picks",
            str(deck.first_line(site, ask)),
            source and f"Override: {source}",
            missing and format_html('<span class="badge bad wraps">Under the minimum by {}</span>', missing),
        )

    @cached_property
    def _conditions(self) -> frozenset[str]:
        return self.config.conditions()

    @cached_property
    def _override(self) -> str:
        return reverse("setup-override")


class Override(SetupPage):
    """Leads to the form of the override for a code at one place, or to a new one that starts from today's response."""

    readers = ADMINS

    def get(self, request: HttpRequest, **route: Any) -> HttpResponseBase:
        config, rules = self.config, SECTIONS["rules"]
        code, area = self.asked("incident_types", "code"), self.asked("areas", "area")
        if not code:
            raise BadInput("code", "is missing; choose a card in the grid")
        agency = "" if area else self.asked("agencies", "agency", self.actor.agency)
        case = {name: value for name, value in {"code": code, "area": area, "agency": agency}.items() if value}
        back = {name: request.GET[name] for name in ("then", "with") if name in request.GET}
        if (key := rules.key(rules.blank() | case)) in config.rows("rules"):
            return redirect(f"{links.row_url(config, rules, key, 'edit/')}?{urlencode(back)}")
        return redirect(links.add_url(rules, **case, response=self._inherited(code, area), **back))

    def _inherited(self, code: str, area: str) -> str:
        """Without what a rule adds with `plus`, which would be added again."""
        snapshot = self.config.snapshot
        if not area:
            return str(snapshot.incident_types[code].settings.get("response", ""))
        policy = settle(snapshot, Call(code, area, settled=True))
        pluses = (rule for rules in snapshot.rules.values() for rule in rules if "plus" in rule.settings)
        added = next(
            (rule.settings["plus"] for rule in pluses if policy.sources.get("plus") == f"rule {rule.label}"), ""
        )
        return policy.response.removesuffix(added).strip()


class Compliance(SetupPage):
    template_name = "setup/compliance.html"

    def context(self, **route: Any) -> dict[str, Any]:
        config, agency = self.config, self.asked("agencies", "agency")
        rows = shortfall_rows(config, under_minimum(config, config.conditions()))
        return {
            "minimums": sum(
                bool(row["minimum"]) and not row["retired"] for row in config.rows("incident_types").values()
            ),
            "filters": [
                ("agency", "Agency", options([("", "All")]) + row_options(config, SECTIONS["agencies"], agency))
            ],
            "agencies": [
                {**row, "short": [each for each in rows if each["of"].agency == code]}
                for code, row in config.rows("agencies").items()
                if not row["retired"] and agency in ("", code)
            ],
        }


class Book(SetupPage):
    template_name = "setup/book.html"

    def get(self, request: HttpRequest, **route: Any) -> HttpResponseBase:
        config, station = self.config, self.asked("stations", "station")
        agency = "" if station else self.asked("agencies", "agency")
        if not (agency or station):
            chosen = {"agencies": self.actor.agency, "stations": ""}
            return self.render({name: row_options(config, SECTIONS[name], code) for name, code in chosen.items()})
        sheets = book(config, agency=agency, station=station)
        if kind := request.GET.get("as"):
            return _download(f"run-cards-{station or agency}", kind, list(as_table(sheets)))
        holder = config.rows("stations")[station] if station else config.rows("agencies")[agency]
        return self.render({"sheets": sheets, "holder": holder, "station": station}, "setup/book_sheets.html")


def _download(name: str, kind: str, rows: list[list[spreadsheets.Cell]]) -> HttpResponse:
    if kind not in ("csv", "xlsx"):
        raise BadInput("as", f"{kind!r} is not offered; use csv or xlsx")
    write = spreadsheets.write_csv if kind == "csv" else spreadsheets.write_xlsx
    response = HttpResponse(write(rows), "text/csv; charset=utf-8" if kind == "csv" else spreadsheets.XLSX_TYPE)
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.{kind}") or ""
    return response
