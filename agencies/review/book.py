"""The run card book: what the dispatch room reads when the portal is down."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from agencies.current import Configuration
from agencies.exchange.spreadsheets import Cell
from agencies.runcards import Policy
from agencies.runcards.cards import levels_reached
from agencies.runcards.snapshot import Area, Premise

from .cases import Case, Cases, Footing, Site
from .deck import Ask, Deck, Line, channel_at

HEADINGS = ("Agency", "Area", "Area name", "Premise", "Code", "Nature", "When", "Treated as", "Priority", "Mode")
HEADINGS_OF_A_LEVEL = ("Channel", "Level", "Response", "Units", "Request by telephone", "Short", "Also")


@dataclass(frozen=True, slots=True)
class Card:
    """Each level comes with what else dispatch does at it."""

    code: str
    name: str
    when: str
    policy: Policy
    mode: str
    channel: int | None
    levels: list[tuple[Line, str]]


@dataclass(frozen=True, slots=True)
class Sheet:
    area: Area
    premise: Premise | None
    cards: list[Card]


def book(config: Configuration, *, agency: str = "", station: str = "") -> list[Sheet]:
    """The cards of an agency's areas, or every card that a station's units are on.

    Paper outlives the day's conditions, so a card holds with none in force, and each condition's cards follow it.
    """
    snapshot, deck = config.snapshot, Deck(config.snapshot)
    areas = [code for code, area in snapshot.areas.items() if agency in ("", area.agency)]
    ours = {callsign for callsign, unit in snapshot.units.items() if unit.station == station}
    cases = Cases([Footing(snapshot, frozenset())], set(areas))
    cards: dict[Site, list[Card]] = defaultdict(list)
    for case in cases.of(cases.codes()):
        assert case.policies[0]
        ask = deck.ask(case.policies[0])
        if station and not _could_send(deck, case.sites[0], ask, ours):
            continue
        duties = list(_duties(config, case.policies[0]))
        for site in case.sites:
            lines = deck.lines(site, ask)
            if not station or any(ours.intersection(line.units) for line in lines):
                cards[site].append(_card(config, case, site, list(zip(lines, duties, strict=True))))
    order = {code: index for index, code in enumerate(areas)}
    return [
        Sheet(snapshot.areas[site.area], snapshot.premises.get(site.premise), cards[site])
        for site in sorted(cards, key=lambda site: (order[site.area], site.premise))
    ]


def as_table(sheets: list[Sheet]) -> Iterator[list[Cell]]:
    """One row for each level of each card."""
    yield [*HEADINGS, *HEADINGS_OF_A_LEVEL]
    for sheet in sheets:
        place = sheet.area.agency, sheet.area.code, sheet.area.name, sheet.premise.name if sheet.premise else ""
        for card in sheet.cards:
            becomes = card.policy.code if card.policy.code != card.code else ""
            call = card.code, card.name, card.when, becomes, card.policy.priority, card.mode, card.channel
            for line, duties in card.levels:
                yield [
                    *place,
                    *call,
                    line.name,
                    line.response,
                    ", ".join(line.units),
                    line.requests,
                    line.short,
                    duties,
                ]


def _could_send(deck: Deck, site: Site, ask: Ask, units: set[str]) -> bool:
    fleet = deck.fleet(site, ask.policy)
    needs = {need for level in ask.levels for slot in level for need in slot.needs}
    return any(unit.callsign in units for need in needs for unit in fleet.able(need))


def _card(config: Configuration, case: Case, site: Site, levels: list[tuple[Line, str]]) -> Card:
    policy, snapshot = case.policies[0], config.snapshot
    assert policy
    name, mode = snapshot.incident_types[case.code].name, config.mode_word(policy.mode)
    return Card(case.code, name, case.when, policy, mode, channel_at(snapshot, site, policy), levels)


def _duties(config: Configuration, policy: Policy) -> Iterator[str]:
    reached = levels_reached(policy, policy.response)
    steps = [(policy.notify, policy.levels[:reached]), *(((), (level,)) for level in policy.levels[reached:])]
    for own, levels in steps:
        told = dict.fromkeys([*own, *(contact for level in levels for contact in level.notify)])
        names = ", ".join(config.rows("contacts")[code]["name"] for code in told)
        moves = [f"{m.response} to station {m.station}" for level in levels for m in level.change_of_quarters]
        duties = [names and f"Notify {names}", ", ".join(moves) and f"Change of quarters: {', '.join(moves)}"]
        yield ". ".join(filter(None, duties))
