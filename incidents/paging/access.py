"""Which pages an actor may see."""

from uuid import UUID

from django.db.models import QuerySet

from agencies.access import DISPATCHERS, INCIDENT_READERS, Actor
from agencies.errors import NotFound
from incidents.models import Page


def visible_pages(actor: Actor) -> QuerySet[Page]:
    """An agency sees the pages to its own recipients."""
    pages = Page.objects.select_related("incident")
    if actor.role in DISPATCHERS:
        return pages
    return pages.filter(agency=actor.agency) if actor.role in INCIDENT_READERS and actor.agency else pages.none()


def visible_page(actor: Actor, page_id: UUID) -> Page:
    for page in visible_pages(actor).filter(pk=page_id):
        return page
    raise NotFound(f"There is no page {page_id} that you may see.")


def sees_address(actor: Actor, page: Page) -> bool:
    """An address is a contact detail, as it is in the configuration."""
    return actor.role in DISPATCHERS or actor.administers(page.agency)
