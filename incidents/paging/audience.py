"""Who gets a page. A recipient who is reached in several ways is listed once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache

from agencies.current import Configuration
from agencies.errors import BadInput, unknown
from agencies.runcards.compiling import Row


def recipients(
    config: Configuration,
    *,
    units: Iterable[str] = (),
    topics: Iterable[str] = (),
    groups: Iterable[str] = (),
    agencies: Collection[str] | None = None,
) -> list[Row]:
    """Those of these units or their stations, and those of these topics or groups in these agencies (None: any)."""
    index = _index(config)
    found = [row for callsign in units for row in index.get(("unit", callsign), ())]
    found += [
        row
        for kind, words in (("topic", topics), ("group", groups))
        for word in words
        for row in index.get((kind, word.casefold()), ())
        if agencies is None or not row["agency"] or row["agency"] in agencies
    ]
    return list({id(row): row for row in found}.values())


def find_group(config: Configuration, typed: str, field: str) -> str:
    names = {name.casefold(): name for row in config.rows("recipients").values() for name in row["groups"]}
    if typed.casefold() not in names:
        raise BadInput(field, unknown("group", typed, names.values()))
    return str(names[typed.casefold()])


@lru_cache(maxsize=2)
def _index(config: Configuration) -> dict[tuple[str, str], list[Row]]:
    housed: dict[str, list[str]] = defaultdict(list)
    for callsign, unit in config.rows("units").items():
        housed[unit["station"]].append(callsign)
    index: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in config.rows("recipients").values():
        for callsign in (*row["units"], *(each for station in row["stations"] for each in housed[station])):
            index["unit", callsign].append(row)
        for kind, words in (("topic", row["topics"]), ("group", row["groups"])):
            for word in words:
                index[kind, word.casefold()].append(row)
    return index
