"""Fires the timers that are due. Any number of workers may do so at once."""

from __future__ import annotations

import logging
from collections.abc import Callable
from datetime import timedelta

from django.db import OperationalError, transaction
from django.utils import timezone

from agencies.access import SYSTEM
from incidents.models import Timer

from . import answers, calls, elapsed_time, holds, statuses, turnout
from .desk import Desk, at_desk

HANDLERS: dict[str, Callable[[Desk, Timer], None]] = {
    elapsed_time.KIND: elapsed_time.announce,
    answers.REPAGE: answers.page_again,
    answers.NO_ANSWER: answers.give_up,
    holds.TIMER: holds.time_is_up,
    holds.LOOK_AGAIN: holds.look_again,
    calls.START_TIMER: calls.start_is_due,
    statuses.OVERDUE: statuses.is_overdue,
    turnout.KIND: turnout.check,
}

_BATCH = 10
"""Timers fired under one hold of the dispatch lock."""
_RETRY = timedelta(seconds=30)

logger = logging.getLogger(__name__)


def fire_due_timers() -> int:
    """Returns how many were due."""
    fired, began = 0, timezone.now()
    due = Timer.objects.filter(due_at__lte=began).order_by("due_at", "id")
    while due.exists():
        with at_desk(SYSTEM) as desk:
            for pk in due.values_list("pk", flat=True)[:_BATCH]:
                # Read one by one, since firing a timer can change or stop the next.
                for timer in Timer.objects.select_related("incident").filter(pk=pk):
                    _fire(Desk(SYSTEM, desk.config), timer)
                    fired += 1
    return fired


def _fire(desk: Desk, timer: Timer) -> None:
    try:
        with transaction.atomic():
            desk.stop_timers(pk=timer.pk)
            HANDLERS[timer.kind](desk, timer)
            desk.follow_up()
    except OperationalError:
        raise
    except Exception:
        # One timer that cannot fire must not hold up the others.
        logger.exception("The %s timer %s failed, and will be tried again.", timer.kind, timer.pk)
        Timer.objects.filter(pk=timer.pk).update(due_at=desk.now + _RETRY)
