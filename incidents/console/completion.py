"""Offers the ways in which a half-typed command can go on."""

from __future__ import annotations

from agencies.access import Actor
from agencies.current import Configuration
from incidents import radio
from incidents.access import visible_incidents
from incidents.models import OPEN, Status

from .choices import Choices, choices, spellings
from .command_line import LONGEST_LINE, incident_of, read_lead
from .deeds import DEEDS
from .verbs import VERB_SPELLINGS, VERBS, Verb
from .words import STATUS_WORDS, STATUSES, short, take, take_word

MOST_OFFERED = 10


def complete(actor: Actor, config: Configuration, line: str, selected: str) -> tuple[list[dict[str, str]], str]:
    """Each offer as the whole line that it would make, and a reminder of what the verb takes."""
    done, _, begun = line[:LONGEST_LINE].rpartition(" ")
    lead = read_lead(config, done)
    status, after = take(lead.rest, STATUSES)
    word, after = take(lead.rest, VERB_SPELLINGS) if not status else ("", after)
    offered: Choices = []
    hint = ""
    if word:
        verb = VERBS[word]
        hint = f"{verb.label}: {verb.word} {verb.usage}".strip()
        name, started = _field_at(config, verb, after, bool(lead.units))
        incident = visible_incidents(actor).filter(number=lead.number or incident_of(lead.units) or selected).first()
        offered = choices(config, verb.slug, name, incident) if name and name != "item" else []
        if started:
            done, begun = done.rstrip().removesuffix(started).rstrip(), f"{started} {begun}"
    elif status == Status.OUT_OF_SERVICE:
        hint, offered = "Out of service: reason, then minutes", [] if after else choices(config, "status", "reason")
    elif not lead.rest and (begun or lead.units):
        offered = _openings(actor, config, begun, bool(lead.units))
    return [
        {"value": f"{done} {value} ".lstrip(), "label": value, "detail": detail}
        for value, detail in _fit(offered, begun)
    ], hint


def _openings(actor: Actor, config: Configuration, begun: str, after_units: bool) -> Choices:
    if begun.startswith("#"):
        listed = visible_incidents(actor).filter(state__in=OPEN).order_by("-id")
        return [(short(each.number), f"{each.name}, {radio.place(config, each)}") for each in listed]
    statuses = [(words[0], str(status.label)) for status, words in STATUS_WORDS.items() if status != Status.DISPATCHED]
    verbs = [(verb.word, verb.label) for verb in VERBS.values()]
    return (statuses if after_units else []) + verbs + choices(config, "status", "units")


def _field_at(config: Configuration, verb: Verb, after: str, has_unit: bool) -> tuple[str, str]:
    """The field that is being typed, and the whole words that it has so far."""
    order = [name for name in verb.order if not (has_unit and name in ("units", "unit", "callsign"))]
    while after and len(order) > 1:
        after = take_word(after, spellings(config, verb.slug, order.pop(0)))[1]
    if not order:
        return "", ""
    return order[0], "" if hasattr(DEEDS[verb.slug].takes().fields[order[0]], "child") else after


def _fit(offered: Choices, begun: str) -> Choices:
    typed = begun.casefold()
    starting = [each for each in offered if each[0].casefold().startswith(typed)]
    starting.sort(key=lambda each: each[0].casefold() != typed)
    described = [each for each in offered if len(typed) > 2 and f" {typed}" in f" {each[1]}".casefold()]
    return list(dict.fromkeys(starting + described))[:MOST_OFFERED]
