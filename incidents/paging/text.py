"""What a page says."""

from __future__ import annotations

from collections.abc import Sequence

from agencies.current import Configuration
from incidents import radio
from incidents.models import Incident


def dispatch_text(config: Configuration, incident: Incident, callsigns: Sequence[str], nature: str, alarm: str) -> str:
    """Units, channel, nature and the address as typed, then whatever else the crews must know."""
    routine = config.mode_word(incident.mode) if incident.mode == "routine" else ""
    extras = [part for part in (alarm, routine, radio.staging(incident)) if part]
    return " - ".join([_heading(config, incident, callsigns, nature), *extras]).upper()


def update_text(config: Configuration, incident: Incident, nature: str, news: str) -> str:
    """The news first, then which call it is about."""
    return f"{news} - {_heading(config, incident, (), nature)}".upper()


def _heading(config: Configuration, incident: Incident, callsigns: Sequence[str], nature: str) -> str:
    channel = "" if incident.channel is None else f"CH{incident.channel}"
    return " ".join(part for part in (", ".join(callsigns), channel, nature, radio.place(config, incident)) if part)
