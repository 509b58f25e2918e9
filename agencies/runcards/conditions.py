"""Which conditions hold on a day."""

from __future__ import annotations

import re
from datetime import date

from .snapshot import Snapshot

_DAY = re.compile(r"([0-9]{4}-)?[0-9]{2}-[0-9]{2}")


def active_conditions(snapshot: Snapshot, today: date) -> frozenset[str]:
    """Those that are switched on or dated for the consortium's local `today`."""
    return frozenset(
        condition.code
        for condition in snapshot.conditions.values()
        if not condition.per_call and (condition.active or any(_covers(span, today) for span in condition.dates))
    )


def read_span(span: str) -> tuple[str, str]:
    """The first and last day of `07-04`, `2027-03-01` or `11-01..03-31`. Raises ValueError for anything else."""
    first, _, last = (part.strip() for part in span.partition(".."))
    last = last or first
    if not (_DAY.fullmatch(first) and _DAY.fullmatch(last) and len(first) == len(last)):
        raise ValueError(span)
    yearly = len(first) == len("07-04")
    days = [date.fromisoformat(f"2000-{day}" if yearly else day) for day in (first, last)]
    if not yearly and days[0] > days[1]:
        raise ValueError(span)
    return first, last


def _covers(span: str, today: date) -> bool:
    first, last = read_span(span)
    day = today.isoformat()[-len(first) :]
    return first <= day <= last if first <= last else day >= first or day <= last
