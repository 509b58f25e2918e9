"""Turns what a dispatcher or a client typed into a call that the engine can read."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from .addresses.finding import sure_place
from .current import Configuration
from .errors import BadInput
from .runcards import Call, area_at, premise_at
from .runcards.snapshot import Area, IncidentType
from .runcards.travel import Point


@dataclass(frozen=True, slots=True)
class Location:
    """As typed. Any one of an area, a point or a premise is enough, and a named area overrules the others."""

    address: str = ""
    area: str = ""
    premise: str = ""
    lat: float | None = None
    lon: float | None = None


def describe_call(config: Configuration, code: str, location: Location, marks: Iterable[str] = ()) -> Call:
    area, premise, point = locate(config, location)
    return Call(
        find_code(config, code, area), area.code, premise, point, config.conditions() | find_marks(config, marks)
    )


def locate(config: Configuration, location: Location) -> tuple[Area, str, Point | None]:
    """The area, the premise's code or "", and the point."""
    snapshot = config.snapshot
    if (location.lat is None) != (location.lon is None):
        raise BadInput("lat" if location.lat is None else "lon", "is missing; give both lat and lon, or neither")
    point = None if location.lat is None or location.lon is None else (location.lat, location.lon)
    area = snapshot.areas[config.find("areas", location.area, "area")] if location.area else None
    if location.premise:
        premise = snapshot.premises[config.find("premises", location.premise, "premise")]
        return _in_service(area or snapshot.areas[premise.area]), premise.code, point or premise.point
    area = area or (area_at(snapshot, point) if point else None)
    # The same street address in another area is another building.
    if (guess := premise_at(snapshot, location.address)) and (not area or area.code == guess.area):
        return _in_service(snapshot.areas[guess.area]), guess.code, point or guess.point
    if not area and not point and (place := sure_place(config, location.address)):
        return snapshot.areas[place.area], place.premise, place.point
    if not area:
        raise BadInput(
            "area", "no area has coordinates; name one" if point else "is missing; name one, or give lat and lon"
        )
    return _in_service(area), "", point


def find_code(config: Configuration, typed: str, area: Area) -> str:
    incident_type = config.snapshot.incident_types[config.find("incident_types", typed, "code")]
    if incident_type.retired and not incident_type.replaced_by:
        raise BadInput("code", f"{incident_type.code} is retired; use a current code")
    if incident_type.agency not in ("", area.agency):
        problem = f"{incident_type.code} is {incident_type.agency}'s own, and {area.code} is {area.agency}'s area"
        raise BadInput("code", f"{problem}; use a shared code")
    return incident_type.code


def find_marks(config: Configuration, typed: Iterable[str]) -> frozenset[str]:
    marks = frozenset(config.find("conditions", each, "marks") for each in typed)
    for mark in sorted(marks):
        if not config.snapshot.conditions[mark].per_call:
            raise BadInput("marks", f"{mark} holds for the whole consortium; switch it on there")
    return marks


def offered_codes(config: Configuration, agency: str) -> list[IncidentType]:
    """The codes that a call in this agency's areas can take."""
    return [
        each for each in config.snapshot.incident_types.values() if not each.retired and each.agency in ("", agency)
    ]


def _in_service(area: Area) -> Area:
    if area.retired:
        raise BadInput("area", f"{area.code} is retired; name a current area")
    return area
