"""Settles what a code means for one call, and which rule said so."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from .notation import is_none
from .snapshot import IncidentType, Level, Place, Rule, Snapshot
from .travel import Point

GATHERED = ("notify", "topics")
"""Settings that add up over all rules, so that a closer rule never hides a notification."""


@dataclass(frozen=True, slots=True)
class Call:
    """`conditions` holds those active across the consortium and those marked on this call.

    `settled` keeps the code as it is, so that a running incident does not turn into another when a condition changes.
    """

    code: str
    area: str
    premise: str = ""
    point: Point | None = None
    conditions: frozenset[str] = frozenset()
    settled: bool = False


@dataclass(frozen=True, slots=True)
class Policy:
    """The settings for one call. `sources` says where each came from."""

    code: str
    name: str
    page_text: str
    nature: str
    response: str = ""
    priority: int = 5
    mode: str = "emergency"
    ladder: str = ""
    levels: tuple[Level, ...] = ()
    home_units: str = "any"
    hold_for: int | None = None
    aid_type: str = ""
    channel: int | None = None
    working_fire: str = ""
    working_fire_cover: str = ""
    each_way: str = ""
    cancellable: bool = True
    ask: str = ""
    ask_enroute: str = ""
    ask_on_scene: str = ""
    notify: tuple[str, ...] = ()
    topics: tuple[str, ...] = ()
    plans: Mapping[str, str] = field(default_factory=dict)
    roles: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    sources: Mapping[str, str] = field(default_factory=dict)

    @property
    def advised(self) -> bool:
        """The call is recorded and nobody is sent."""
        return is_none(self.response)


def places_of(area: str, agency: str, tags: Iterable[str], premise: str) -> list[Place]:
    places: list[Place] = [("premise", premise)] if premise else []
    places.append(("area", area))
    for tag in tags:
        places += [("tag", tag, agency), ("tag", tag, "")]
    return [*places, ("agency", agency), ()]


def rules_for(snapshot: Snapshot, incident_type: IncidentType, places: Iterable[Place]) -> list[Rule]:
    """The rules that cover a code at these places, strongest first, whatever their conditions."""
    found = [
        rule
        for place in places
        for code in (incident_type.code, "")
        for rule in snapshot.rules.get((place, code), ())
        if rule.covers(incident_type)
    ]
    return sorted(found, key=lambda rule: (rule.precedence, rule.order))


def settle(snapshot: Snapshot, call: Call) -> Policy:
    area = snapshot.areas[call.area]
    incident_type, rules, became = _follow_becomes(
        snapshot, call, places_of(area.code, area.agency, area.tags, call.premise)
    )
    values: dict[str, Any] = dict(incident_type.settings)
    sources = dict.fromkeys(values, f"code {incident_type.code}")
    for rule in reversed(rules):
        for key, value in rule.settings.items():
            if key in GATHERED and key in values:
                values[key], sources[key] = [*values[key], *value], f"{sources[key]}; rule {rule.label}"
            elif key != "becomes":
                values[key], sources[key] = value, f"rule {rule.label}"
    if became:
        sources["becomes"] = "; ".join(became)
    if "channel" not in values and area.channel is not None:
        values["channel"], sources["channel"] = area.channel, f"area {area.code}"
    return _policy(snapshot, incident_type, values, sources)


def _follow_becomes(snapshot: Snapshot, call: Call, places: list[Place]) -> tuple[IncidentType, list[Rule], list[str]]:
    incident_type = snapshot.incident_types[call.code]
    seen = {call.code}
    reasons: list[str] = []
    while True:
        rules = [rule for rule in rules_for(snapshot, incident_type, places) if rule.holds(call.conditions)]
        successor, reason = incident_type.replaced_by, f"code {incident_type.code} is retired"
        if not successor and (rule := next((rule for rule in rules if "becomes" in rule.settings), None)):
            successor, reason = rule.settings["becomes"], f"rule {rule.label}"
        if call.settled or not successor or successor in seen:
            return incident_type, rules, reasons
        seen.add(successor)
        reasons.append(reason)
        incident_type = snapshot.incident_types[successor]


def _policy(snapshot: Snapshot, incident_type: IncidentType, values: dict[str, Any], sources: dict[str, str]) -> Policy:
    plans = {key[5:]: values.pop(key) for key in list(values) if key.startswith("plan:")}
    roles = {key[5:]: values.pop(key) for key in list(values) if key.startswith("unit:")}
    plus = values.pop("plus", "")
    if plus and not is_none(plus) and not is_none(values.get("response", "")):
        values["response"] = f"{values.get('response', '')} {plus}".strip()
    for key in GATHERED:
        values[key] = tuple(dict.fromkeys(values.get(key, ())))
    values.setdefault("page_text", incident_type.code)
    values.setdefault("nature", incident_type.name)
    return Policy(
        code=incident_type.code,
        name=incident_type.name,
        levels=snapshot.ladders.get(values.get("ladder", ""), ()),
        plans=plans,
        roles=roles,
        sources=sources,
        **values,
    )
