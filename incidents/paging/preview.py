"""A dispatch page for a made-up call, as each gateway would send it."""

from dataclasses import dataclass
from uuid import UUID

from django.utils import timezone

from agencies import page_template
from agencies.current import Configuration
from incidents.models import Incident
from incidents.paging import text
from incidents.paging.gateways.base import Gateway
from incidents.paging.routes import gateway_of
from incidents.paging.sending import parts_of


@dataclass(frozen=True)
class Preview:
    text: str
    through: list[tuple[Gateway, list[str]]]


def preview(config: Configuration) -> Preview:
    facts = _example(config)
    words = page_template.fill(config.consortium["page_template"], facts)
    gateways = map(gateway_of, config.rows("gateways").values())
    return Preview(words, [(each, parts_of(UUID(int=0), "dispatch", words, facts, each)) for each in gateways])


def _example(config: Configuration) -> dict[str, str]:
    """The consortium's most urgent code, at one of its target hazards, so that every fact has a value."""
    snapshot = config.snapshot
    if not (snapshot.areas and config.rows("incident_types")):
        return {name: name.upper() for name in page_template.FACTS}
    code = min(config.rows("incident_types").values(), key=lambda row: row["priority"] or 99)
    premise = next(iter(config.rows("premises").values()), None)
    area = config.rows("areas")[premise["area"] if premise else next(iter(snapshot.areas))]
    incident = Incident(
        number=f"{timezone.now():%Y}-000123",
        name=code["name"],
        priority=code["priority"] or 1,
        mode="emergency",
        address=(premise and premise["address"]) or "1200 N Main St",
        premise=premise["code"] if premise and premise["code"] in snapshot.premises else "",
        area_id=area["code"] if area["code"] in snapshot.areas else next(iter(snapshot.areas)),
        channel=area["channel"],
    )
    return text.facts(config, incident, list(snapshot.units)[:4], code["page_text"] or code["code"])
