"""A dispatcher overrules the roster."""

from __future__ import annotations

from datetime import datetime
from functools import partial

from agencies.access import Actor
from agencies.errors import Conflict
from agencies.models import RosterChange
from agencies.staffing import changes
from agencies.staffing.live import roster_now

from . import fleet, holds
from .desk import at_desk, sentences
from .statuses import own_unit


def overrule_staffing(*, actor: Actor, callsign: str, note: str = "") -> datetime:
    """Counts a short unit as staffed until its shift ends, and returns when that is."""
    with at_desk(actor) as desk:
        callsign = fleet.in_service(desk, own_unit(desk, callsign), "callsign").callsign
        unit = roster_now(desk.config).units.get(callsign)
        if not unit or not unit.lacks:
            raise Conflict(f"{callsign} is not short of crew, so there is nothing to overrule.")
        if unit.overruled_until:
            return unit.overruled_until
        until = changes.end_of_shift(desk.config, callsign, desk.now)
        changes.enter_change(actor=actor, kind=RosterChange.Kind.OVERRULE, unit=callsign, ends_at=until, note=note)
        ends = until.astimezone(desk.config.zone)
        words = f"{callsign} counts as staffed until {ends:%H:%M}, though short of {unit.lacks}"
        desk.log(None, "staffing", sentences(words, note), unit=callsign)
        desk.afterwards("holds", partial(holds.review, desk))
        return until
