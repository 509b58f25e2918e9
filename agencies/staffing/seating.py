"""Puts the people on duty into seats. It is a matching: a paramedic captain must not leave the officer's seat empty."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from agencies.runcards.assignment import Demand, Offer, assign

Skills = frozenset[str]
People = tuple[tuple[str, Skills], ...]
"""Each person's code, with every qualification that they count as."""

_REQUIRED = 1 << 40
_OPTIONAL = 1 << 20


@dataclass(frozen=True, slots=True)
class Seat:
    name: str
    count: int
    needs: Skills
    optional: bool


Seats = tuple[Seat, ...]


@lru_cache(maxsize=4096)
def seat(seats: Seats, people: People) -> tuple[tuple[Seat, str], ...]:
    """Every seat with its person, or "". When one must stay empty, it is the one that is easiest to fill."""
    demands = [_demand(each, people) for each in seats]
    _, taken = assign(demands)
    filled = []
    for each, demand in zip(seats, demands, strict=True):
        riders = sorted(person for person, (holder, _) in taken.items() if holder is demand)
        filled += [(each, person) for person in riders + [""] * (each.count - len(riders))]
    return tuple(filled)


def lacking(filled: Iterable[tuple[Seat, str]]) -> str:
    """The required seats that are empty: `1 Officer, 2 Firefighter`."""
    empty = Counter(each.name for each, person in filled if not person and not each.optional)
    return ", ".join(f"{count} {name}" for name, count in empty.items())


def share_out(crews: Mapping[str, Sequence[Seats]], could_ride: Mapping[str, People]) -> dict[str, str]:
    """The one crew that each person rides with, where some could ride with several.

    `crews` gives the seats of each unit that a crew can take. Whole crews come first: three volunteers make one unit
    that can go, and not two that cannot.
    """
    whole: list[Demand[str]] = []
    for crew, units in crews.items():
        for seats in sorted(units, key=lambda seats: -sum(each.count for each in seats if not each.optional)):
            trial = whole + [_demand(each, could_ride[crew], crew) for each in seats if not each.optional]
            if assign(trial)[0] < _REQUIRED:
                whole = trial
                break
    riding = {person: offer.value for person, (_, offer) in assign(whole)[1].items()}
    made = set(riding.values())
    for crew in sorted(crews, key=lambda crew: crew in made):
        riding |= {person: crew for person, _ in could_ride[crew] if person not in riding}
    return riding


def _demand(wanted: Seat, people: People, crew: str = "") -> Demand[str]:
    # The least qualified who will do goes first, which keeps the others for the seats that need them.
    offers = sorted(Offer(len(skills), person, crew) for person, skills in people if wanted.needs <= skills)
    able_are_few = len(people) - len(offers)
    return Demand(offers, wanted.count, _OPTIONAL if wanted.optional else _REQUIRED + _OPTIONAL * able_are_few)
