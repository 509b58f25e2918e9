"""When each unit will be short of its minimum."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import UTC, datetime

from agencies.current import Configuration

from .live import changes_from
from .roster import rosters_between


@dataclass(frozen=True, slots=True)
class Gap:
    callsign: str
    lacks: str
    starts_at: datetime
    ends_at: datetime


def gaps(config: Configuration, start: datetime, end: datetime, agency: str = "") -> list[Gap]:
    """In order of time. A gap that goes on unchanged through a change of shift is one gap."""
    start, end = start.astimezone(UTC), end.astimezone(UTC)
    found: list[Gap] = []
    latest: dict[str, int] = {}
    for roster in rosters_between(config, changes_from(start), start, end):
        until = min(roster.until or end, end)
        for callsign, unit in roster.units.items():
            if not unit.lacks or agency not in ("", config.snapshot.units[callsign].agency):
                continue
            last = found[latest[callsign]] if callsign in latest else None
            if last and (last.lacks, last.ends_at) == (unit.lacks, roster.at):
                found[latest[callsign]] = replace(last, ends_at=until)
            else:
                latest[callsign] = len(found)
                found.append(Gap(callsign, unit.lacks, roster.at, until))
    return found
