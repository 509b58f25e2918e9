"""What in the configuration an admin should look at."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from agencies.current import Configuration
from agencies.exchange.checks import unfillable_responses
from agencies.exchange.schema import SECTIONS, owner


class Finding(NamedTuple):
    kind: str
    section: str
    key: Any


@lru_cache(maxsize=1)
def findings(config: Configuration) -> dict[str | None, list[Finding]]:
    """By the agency that can mend each. None stands for the consortium."""
    found: dict[str | None, list[Finding]] = defaultdict(list)
    for each in dict.fromkeys([*_paging(config), *_seats(config), *_places(config), *_responses(config)]):
        found[owner(SECTIONS[each.section], config.rows(each.section)[each.key], config.sections)].append(each)
    return dict(found)


def _paging(config: Configuration) -> Iterator[Finding]:
    gateways, recipients = config.rows("gateways"), config.rows("recipients")
    callsigns = {callsign for row in recipients.values() for callsign in row["units"]}
    people = {row["person"] for row in recipients.values()}
    callsigns |= {row["unit"] for row in config.rows("postings").values() if row["person"] in people}
    stations = {station for row in recipients.values() for station in row["stations"]}
    for callsign, unit in config.snapshot.units.items():
        if callsign not in callsigns and unit.station not in stations:
            yield Finding("unpaged", "units", callsign)
    for key, row in recipients.items():
        if not gateways[row["gateway"]]["enabled"]:
            yield Finding("switched_off", "recipients", key)


def _seats(config: Configuration) -> Iterator[Finding]:
    units = config.snapshot.units
    posted = {
        units[row["unit"]].crew or row["unit"] for row in config.rows("postings").values() if row["unit"] in units
    }
    for callsign, unit in units.items():
        if config.rows("units")[callsign]["seats"] and (unit.crew or callsign) not in posted:
            yield Finding("unposted", "units", callsign)


def _places(config: Configuration) -> Iterator[Finding]:
    snapshot = config.snapshot
    ordered = {station for area in snapshot.areas.values() for station in area.station_order}
    for code in dict.fromkeys(unit.station for unit in snapshot.units.values()):
        if not snapshot.stations[code].point and code not in ordered:
            yield Finding("unplaced_station", "stations", code)
    for code, area in snapshot.areas.items():
        if area.retired:
            continue
        if not area.point and not area.station_order:
            yield Finding("unranked", "areas", code)
        if area.channel is None and config.rows("channels"):
            yield Finding("no_channel", "areas", code)
        monitored = config.rows("centres")[area.centre]["channels"] if area.centre else []
        if area.channel is not None and monitored and area.channel not in monitored:
            yield Finding("unmonitored", "areas", code)


def _responses(config: Configuration) -> Iterator[Finding]:
    for fault in unfillable_responses(config.sections, config.snapshot):
        yield Finding("unfillable", fault.section, fault.key)
