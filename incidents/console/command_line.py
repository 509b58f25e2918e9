"""Reads a command: `E1 ER`, `E1 E2 OS`, `SC 1E 1R by=Chief 1`, `#12 WF`, `HOLD E1`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from difflib import get_close_matches

from agencies.current import Configuration
from agencies.errors import Refusal, unknown
from agencies.exchange.values import read_duration
from incidents.models import ChecklistItem, Status, UnitStatus

from .choices import from_the_call, spellings
from .deeds import DEEDS
from .doing import Order
from .verbs import VERB_SPELLINGS, VERBS, Verb
from .words import STATUS_WORDS, STATUSES, by_spelling, full_number, take, take_all, take_word

LONGEST_LINE = 2200
_SHORT_NAMES = {"by": "ordered_by", "ok": "approved_by"}


@dataclass(frozen=True, slots=True)
class Lead:
    """What stands before the verb or the status, and the text from there on."""

    number: str
    units: list[str]
    rest: str


@dataclass(frozen=True, slots=True)
class Show:
    """The line does nothing, but asks to see an incident, a unit, or the form of a verb that lacks its fields."""

    incident: str = ""
    unit: str = ""
    verb: str = ""


def read_lead(config: Configuration, line: str) -> Lead:
    number, rest = "", " ".join(line.split())
    if found := re.match(r"(#\S+|[0-9]{4}-[0-9]+\b)\s*", rest):
        number, rest = full_number(found[1]), rest[found.end() :]
    callsigns, units = by_spelling(config.snapshot.units), []
    while (taken := take(re.sub(r"^([^\s,]+),", r"\1, ", rest), callsigns))[0]:
        units.append(taken[0])
        rest = taken[1]
    return Lead(number, units, rest)


def read_command(config: Configuration, line: str, selected: str = "") -> Order | Show:
    if len(line) > LONGEST_LINE:
        raise Refusal(f"A command holds at most {LONGEST_LINE} characters. Split it.")
    lead = read_lead(config, line)
    if not lead.rest:
        return Show(lead.number or incident_of(lead.units), lead.units[0] if lead.units else "")
    status, after = take(lead.rest, STATUSES)
    if status:
        return _status_order(config, lead.units, status, after)
    word, after = take(lead.rest, VERB_SPELLINGS)
    if not word:
        raise Refusal(_not_understood(config, lead))
    verb = VERBS[word]
    typed = _fields(config, verb, lead.units, after)
    number = lead.number or incident_of(lead.units or _units_named(config, verb, typed)) or selected
    if not after and verb.usage[:1] not in ("", "[") and verb.order[0] not in typed:
        return Show(number, verb=word)
    if verb.slug == "tick":
        typed["item"] = [_checklist_item(number, typed["item"][0])]
    return Order(verb.slug, number, typed)


def incident_of(units: list[str]) -> str:
    on_calls = UnitStatus.objects.filter(unit__callsign__in=units).exclude(incident=None)
    numbers = set(on_calls.values_list("incident", flat=True))
    if len(numbers) > 1:
        raise Refusal(f"{', '.join(units)} are on different incidents. Give each its own command.")
    return str(numbers.pop()) if numbers else ""


def _status_order(config: Configuration, units: list[str], status: str, after: str) -> Order:
    callsigns = by_spelling(config.snapshot.units)
    while (taken := take(after, callsigns))[0] and (not units or status not in (Status.OUT_OF_SERVICE, Status.STAGED)):
        units, after = [*units, taken[0]], taken[1]
    word = STATUS_WORDS[Status(status)][0]
    if not units:
        raise Refusal(
            unknown("unit", after.split()[0], callsigns.values()) if after else f"Name the unit before {word}."
        )
    typed = {"units": units, "status": [status]}
    if status == Status.OUT_OF_SERVICE:
        reason, _, length = after.rpartition(" ")
        if not reason or not length[0].isdigit():
            raise Refusal(f"Say why and for how many minutes, such as {units[0]} {word} flat tire 45.")
        typed |= {"reason": [reason], "minutes": [_minutes(length)]}
    elif status == Status.STAGED:
        typed["direction"] = [after]
    elif after:
        raise Refusal(f"Did not understand {after!r} after {word}. Remove it, or put it in a note with N.")
    return Order("status", typed=typed)


def _minutes(length: str) -> str:
    try:
        return length if length.isdigit() else str(read_duration(length.lower()) // 60)
    except ValueError:
        raise Refusal(f"Did not understand {length!r} as a length. Write minutes, such as 45, or 2h.") from None


def _fields(config: Configuration, verb: Verb, units: list[str], text: str) -> dict[str, list[str]]:
    """Fields in the verb's order, then any others as `name=value`. Units before the verb fill its field for units."""
    fields = DEEDS[verb.slug].takes().get_fields()
    names = {name: name for name in fields} | {short: name for short, name in _SHORT_NAMES.items() if name in fields}
    text, *named = re.split(rf"(?i)(?:^|\s)({'|'.join(names)})=", text) if names else [text]
    typed = {name: [value] for name, value in verb.fixed.items()}
    typed |= {names[name.lower()]: [value] for name, value in zip(named[::2], named[1::2], strict=True)}
    places = ("units", "unit", "callsign", "name") if verb.slug == "take-command" else ("units", "unit", "callsign")
    if units and (place := next((name for name in places if name in fields), "")):
        if len(units) > 1 and place != "units":
            raise Refusal(f"{verb.word} takes one unit at a time.")
        typed[place] = units
    waiting = [name for name in verb.order if name not in typed]
    for name in waiting[:-1]:
        value, text = take_word(text, spellings(config, verb.slug, name))
        typed[name] = [value]
    if text.strip() and not waiting:
        raise Refusal(f"Did not understand {text.strip()!r} after {verb.word}. Remove it.")
    return typed | ({waiting[-1]: [text]} if text.strip() else {})


def _units_named(config: Configuration, verb: Verb, typed: dict[str, list[str]]) -> list[str]:
    callsigns = by_spelling(config.snapshot.units)
    named = (text for name, texts in typed.items() if from_the_call(verb.slug, name) for text in texts)
    return [callsign for text in named for callsign in take_all(text, callsigns)]


def _checklist_item(number: str, typed: str) -> str:
    """The console numbers an incident's checklist from 1."""
    ids = ChecklistItem.objects.filter(incident__number=number).values_list("pk", flat=True)
    places = {str(place): str(pk) for place, pk in enumerate(ids, 1)}
    if typed.strip() not in places:
        raise Refusal(unknown("checklist item", typed.strip(), places))
    return places[typed.strip()]


def _not_understood(config: Configuration, lead: Lead) -> str:
    word = lead.rest.split()[0]
    statuses = [words[0] for words in STATUS_WORDS.values()]
    known = [*statuses, *VERBS] if lead.units else [*VERBS, *config.snapshot.units]
    near = get_close_matches(word.upper()[:80], known, 1, 0.5)
    kind, guess = (
        "a status or command" if lead.units else "a command or unit",
        f" Did you mean {near[0]}?" if near else "",
    )
    return f"Did not understand {word[:40]!r} as {kind}.{guess} Esc clears the line, then ? lists them all."
