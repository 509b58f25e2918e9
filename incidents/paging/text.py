"""What a page says."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from django.utils import timezone

from agencies import page_template
from agencies.current import Configuration
from incidents import radio
from incidents.models import Incident


def facts(config: Configuration, incident: Incident, callsigns: Sequence[str], nature: str) -> dict[str, str]:
    """A value for each of `page_template.FACTS`."""
    premise = config.snapshot.premises.get(incident.premise)
    found = {
        "units": ", ".join(callsigns),
        "channel": "" if incident.channel is None else f"CH{incident.channel}",
        "nature": nature,
        "address": radio.place(config, incident),
        "name": incident.name,
        "premise": premise.name if premise else "",
        "area": incident.area_id,
        "priority": str(incident.priority),
        "mode": config.mode_word(incident.mode),
        "number": incident.number,
        "time": f"{timezone.now().astimezone(config.zone):%H:%M}",
    }
    return {name: value.upper() for name, value in found.items()}


def dispatch_text(config: Configuration, incident: Incident, known: Mapping[str, str], alarm: str = "") -> str:
    """The consortium's template, then whatever else the crews must know."""
    template = config.consortium["page_template"]
    routine = known["mode"] if incident.mode == "routine" and "{mode}" not in template else ""
    extras = [part for part in (alarm, routine, radio.staging(incident)) if part]
    return " - ".join([page_template.fill(template, known), *extras]).upper()


def update_text(known: Mapping[str, str], news: str) -> str:
    """The news first, then which call it is about."""
    return f"{news.upper()} - {page_template.fill('{channel} {nature} {address}', known)}"
