"""What must hold between people, their postings and the rotations."""

from __future__ import annotations

from collections.abc import Iterator

from agencies.errors import unknown
from agencies.runcards.compiling import Rows
from agencies.staffing.shifts import NOBODY, turns

from .checks import fault
from .faults import Fault
from .schema import SECTIONS, owner


def impossible_staffing(rows: Rows) -> Iterator[Fault]:
    yield from _people(rows)
    for key, posting in rows["postings"].items():
        person, agency = rows["people"].get(posting["person"]), owner(SECTIONS["postings"], posting, rows)
        if person and agency and agency not in (person["agency"], *person["also_serves"]):
            problem = f"{person['name']} does not serve {agency}; add it to that person's also_serves"
            yield fault(rows, "postings", key, ("person",), problem)
        if rotation := rows["rotations"].get(posting["rotation"]):
            platoons = [word for word in dict.fromkeys(turns(rotation["pattern"])) if word != NOBODY]
            for platoon in posting["platoons"]:
                if platoon.upper() not in platoons:
                    yield fault(rows, "postings", key, ("platoons",), unknown("platoon", platoon, platoons))


def _people(rows: Rows) -> Iterator[Fault]:
    signed_in_as: dict[str, str] = {}
    for code, person in rows["people"].items():
        if (rank := rows["qualifications"].get(person["rank"])) and not rank["rank"]:
            problem = f"{rank['code']} is no rank; list it under qualifications, or mark it as a rank"
            yield fault(rows, "people", code, ("rank",), problem)
        if person["user"] and (other := signed_in_as.setdefault(person["user"].casefold(), code)) != code:
            problem = f"{person['user']!r} is also the sign-in of {other}; one person can serve several agencies"
            yield fault(rows, "people", code, ("user",), problem)
