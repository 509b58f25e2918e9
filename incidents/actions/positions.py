"""A unit reports where it is."""

from __future__ import annotations

from agencies.access import STATUS_SETTERS, Actor
from incidents.models import UnitPosition

from .desk import at_desk
from .statuses import own_unit


def report_position(*, actor: Actor, callsign: str, lat: float, lon: float) -> UnitPosition:
    """Only the latest is kept. It is not logged, since a vehicle may report every few seconds."""
    with at_desk(actor, STATUS_SETTERS) as desk:
        position = UnitPosition(unit_id=own_unit(desk, callsign), lat=lat, lon=lon, at=desk.now)
        position.save()
    return position
