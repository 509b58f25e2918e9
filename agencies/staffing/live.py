"""The roster now, cached in each process until a shift ends or a change is entered."""

from __future__ import annotations

from datetime import datetime

from django.db import connection
from django.utils import timezone

from agencies.current import Configuration
from agencies.models import Revision, RosterChange

from .roster import Roster, roster_at

_STAMP = f"SELECT roster_stamp FROM {Revision._meta.db_table}"
_cached: tuple[Configuration, str, Roster] | None = None


def changes_from(start: datetime) -> list[RosterChange]:
    return list(RosterChange.objects.filter(ends_at__gt=start, withdrawn_at=None))


def roster_now(config: Configuration) -> Roster:
    global _cached
    now = timezone.now()
    if not config.rows("people"):
        return Roster(now, None, {}, {})
    with connection.cursor() as cursor:
        cursor.execute(_STAMP)
        [(stamp,)] = cursor.fetchall()
    if (found := _cached) and found[:2] == (config, stamp):
        roster = found[2]
        if roster.at <= now and (roster.until is None or now < roster.until):
            return roster
    _cached = found = config, stamp, roster_at(config, changes_from(now), now)
    return found[2]
