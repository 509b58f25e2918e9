"""Who gets a page. A recipient who is reached in several ways is listed once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache

from agencies.current import Configuration
from agencies.runcards.compiling import Row


def recipients(
    config: Configuration,
    *,
    units: Iterable[str] = (),
    topics: Iterable[str] = (),
    agencies: Collection[str] | None = None,
) -> list[Row]:
    """Those of these units, and those who follow one of these topics for one of these agencies (None: any)."""
    by_unit, by_topic = _index(config)
    found = [row for callsign in units for row in by_unit.get(callsign, ())]
    found += [
        row
        for topic in topics
        for row in by_topic.get(topic.casefold(), ())
        if agencies is None or not row["agency"] or row["agency"] in agencies
    ]
    return list({id(row): row for row in found}.values())


@lru_cache(maxsize=2)
def _index(config: Configuration) -> tuple[dict[str, list[Row]], dict[str, list[Row]]]:
    by_unit: dict[str, list[Row]] = defaultdict(list)
    by_topic: dict[str, list[Row]] = defaultdict(list)
    for row in config.rows("recipients").values():
        for callsign in row["units"]:
            by_unit[callsign].append(row)
        for topic in row["topics"]:
            by_topic[topic.casefold()].append(row)
    return by_unit, by_topic
