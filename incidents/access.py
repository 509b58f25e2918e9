"""Which records an actor may see. Lists, details, pages and the stream all start here."""

from __future__ import annotations

from django.db.models import Exists, OuterRef, Q, QuerySet

from agencies.access import DISPATCHERS, INCIDENT_READERS, Actor
from agencies.errors import NotFound

from .models import Assignment, Incident


def visible_incidents(actor: Actor) -> QuerySet[Incident]:
    """An agency's incidents are those in its areas and those that its units were sent to."""
    if actor.role in DISPATCHERS:
        return Incident.objects.all()
    if actor.role not in INCIDENT_READERS:
        return Incident.objects.none()
    sent = Assignment.objects.filter(incident=OuterRef("pk"), agency__code=actor.agency)
    return Incident.objects.filter(Q(agency__code=actor.agency) | Exists(sent))


def visible_incident(actor: Actor, number: str) -> Incident:
    """Another agency's incident looks the same as one that does not exist."""
    for incident in visible_incidents(actor).filter(number=number) if number.isprintable() else ():
        return incident
    raise NotFound(f"There is no incident {number!r} that you may see.")
