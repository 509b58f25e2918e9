"""Who listens to and who works on each channel, and the ICS 205 radio plan."""

from __future__ import annotations

from typing import Any

from agencies.exchange.schema import SECTIONS
from agencies.review.usage import uses_of
from agencies.runcards.compiling import Row

from .base import SetupPage
from .choices import options, row_options
from .showing import megahertz, row_link
from .wording import wording

_MOST_NAMED = 15
_BANDWIDTH = {"narrow": "N", "wide": "W", "digital": "N"}
_BLANKS = ("incident", "period_from", "period_to", "instructions", "prepared_by")


class RadioPlan(SetupPage):
    template_name = "setup/radio_plan.html"

    def context(self, **route: Any) -> dict[str, Any]:
        config = self.config
        without = [code for code, area in config.snapshot.areas.items() if area.channel is None and not area.retired]
        return {
            "channels": [self._channel(number, row) for number, row in config.rows("channels").items()],
            "without": self._named("areas", without),
        }

    def _channel(self, number: int, row: Row) -> dict[str, Any]:
        channels = SECTIONS["channels"]
        uses = uses_of(self.config, channels, number)

        def named(*lists: str) -> list[dict[str, Any]]:
            return [self._named(name, [use.key for use in uses if use.section.name == name]) for name in lists]

        return {
            "link": row_link(self.config, channels, number),
            "use": wording(channels).keys["use"].choices[row["use"]],
            "cells": named("centres", "areas", "incident_types", "rules"),
        }

    def _named(self, name: str, keys: list[Any]) -> dict[str, Any]:
        section = SECTIONS[name]
        shown = [row_link(self.config, section, key, short=section.coded) for key in keys[:_MOST_NAMED]]
        return {"links": shown, "more": len(keys) - len(shown)}


class Ics205(SetupPage):
    template_name = "setup/ics_205.html"

    def context(self, **route: Any) -> dict[str, Any]:
        config, agency = self.config, self.asked("agencies", "agency")
        areas = [area for area in config.snapshot.areas.values() if not area.retired and agency in ("", area.agency)]
        lines = []
        for number, row in config.rows("channels").items():
            served = [area for area in areas if area.channel == number]
            if not agency or served or row["agency"] in (None, agency):
                names = [area.name for area in served] if len(served) <= 4 else sorted({area.agency for area in served})
                lines.append(_line(row) | {"assignment": ", ".join(names)})
        return {
            "lines": lines,
            "agencies": options([("", "The whole consortium")]) + row_options(config, SECTIONS["agencies"], agency),
            **{name: self.request.GET.get(name, "")[:1000] for name in _BLANKS},
        }


def _line(row: Row) -> dict[str, Any]:
    def side(hertz: int | None) -> str:
        return f"{megahertz(hertz)} {_BANDWIDTH.get(row['modulation'], '')}".strip() if hertz else ""

    silent = row["receive_only"]
    remarks = [row["remarks"], "Receive only" if silent else "", "" if row["rx"] or row["tx"] else "Talkgroup"]
    return {
        **row,
        "use": wording(SECTIONS["channels"]).keys["use"].choices[row["use"]],
        "rx": side(row["rx"]),
        "rx_tone": row["rx"] and (row["rx_tone"] or "CSQ"),
        "tx": "" if silent else side(row["tx"] or row["rx"]),
        "tx_tone": "" if silent else row["tx_tone"],
        "mode": "D" if row["modulation"] == "digital" else "A" if row["rx"] or row["tx"] else "",
        "remarks": ". ".join(filter(None, remarks)),
    }
