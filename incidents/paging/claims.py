"""A page's life in the database: claimed for a lease, then sent, retried, moved to its fallback or given up."""

import time
import uuid
from collections.abc import Sequence
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Case, F, Q, QuerySet, When
from django.utils import timezone

from agencies.current import Configuration
from incidents.models.page import Page, PageAttempt
from incidents.paging.outbox import WITHHELD
from incidents.paging.routes import gateway_of
from incidents.paging.sending import Job, Result

# An attempt is cut off well inside its lease, so that two workers never send one page at once.
ATTEMPT_SECONDS = 10
LEASE = timedelta(seconds=15)
# From the start of one attempt to the start of the next. The last one repeats.
PAUSES = (1, 2, 4, 8, 12)
TRIES_BEFORE_FALLBACK = 2
# How long a page with a fallback waits behind others for a gateway that is not keeping up.
STALLED = timedelta(seconds=5)

Outcome = PageAttempt.Outcome
CRASHED = "The worker stopped before it could record what happened."
_CREWS_FIRST = Case(When(kind__in=("dispatch", "repage"), then=0), default=1)


def queued() -> QuerySet[Page]:
    return Page.objects.filter(state=Page.State.QUEUED)


def lifetime(config: Configuration) -> timedelta:
    return timedelta(seconds=config.consortium["page_lifetime"])


def claim(code: str, most: int, config: Configuration) -> list[Job]:
    """Takes this gateway's due pages, those that send a crew first."""
    now = timezone.now()
    due = queued().filter(gateway=code, due_at__lte=now, created_at__gt=now - lifetime(config))
    if most <= 0 or not due.exists():  # looking costs no write lock
        return []
    due = due.annotate(number=F("incident__number")).order_by(_CREWS_FIRST, "due_at")
    with transaction.atomic():
        pages = list(due.select_for_update(skip_locked=True, of=["self"])[:most])
        now, deadline, token = timezone.now(), time.monotonic() + ATTEMPT_SECONDS, uuid.uuid4()
        _close_lapsed([page for page in pages if page.claim], now)
        Page.objects.filter(pk__in=[page.pk for page in pages]).update(
            claim=token, due_at=now + LEASE, tries=F("tries") + 1
        )
        for page in pages:
            page.claim, page.tries = token, page.tries + 1
        PageAttempt.objects.bulk_create(
            PageAttempt(page=page, number=page.tries, gateway=code, started_at=now) for page in pages
        )
    row = config.rows("gateways").get(code)
    gateway = gateway_of(row) if row else None
    return [Job(page, gateway, page.number, lifetime(config), now, deadline) for page in pages]


def record(results: Sequence[Result]) -> None:
    with transaction.atomic():
        if sent := [result for result in results if not result.failure]:
            # Whoever holds the claim by now, the page did arrive.
            Page.objects.filter(pk__in=[each.job.page.pk for each in sent], sent_at=None).update(
                state=Page.State.SENT, sent_at=max(each.ended_at for each in sent), claim=None, warn_at=None, problem=""
            )
        for result in results:
            page = result.job.page
            if result.failure:
                queued().filter(pk=page.pk, claim=page.claim).update(claim=None, **_after_failure(result))
        PageAttempt.objects.bulk_create(
            map(_finished_attempt, results),
            update_conflicts=True,
            unique_fields=["page", "number"],
            update_fields=["ended_at", "outcome", "problem"],
        )


def expire(config: Configuration) -> None:
    """Gives up on pages too old to help. One that is being sent is left to finish."""
    now = timezone.now()
    old = queued().filter(Q(claim=None) | Q(due_at__lte=now), created_at__lte=now - lifetime(config))
    if old.exists():
        with transaction.atomic():
            pages = list(old.select_for_update(skip_locked=True)[:500])
            _close_lapsed([page for page in pages if page.claim], now)
            Page.objects.filter(pk__in=[page.pk for page in pages]).update(
                state=Page.State.EXPIRED, claim=None, warn_at=now
            )


def divert_stalled() -> None:
    """When a gateway hangs, the pages behind those that it holds go by their fallback without waiting their turn."""
    now = timezone.now()
    stalled = queued().filter(tries=0, due_at__lte=now - STALLED, due_at=F("created_at")).exclude(fallback_gateway="")
    for code in set(stalled.values_list("gateway", flat=True)):
        # Only if the gateway is the cause: after an outage of the workers, every page is late.
        if queued().filter(gateway=code, claim__isnull=False, due_at__range=(now, now + LEASE - STALLED / 2)).exists():
            stalled.filter(gateway=code).update(due_at=now, **_SWAP)


_SWAP = {
    "gateway": F("fallback_gateway"),
    "address": F("fallback_address"),
    "fallback_gateway": F("gateway"),
    "fallback_address": F("address"),
    "parts_sent": 0,
}


def _after_failure(result: Result) -> dict[str, object]:
    page, failure, now = result.job.page, result.failure, result.ended_at
    assert failure
    changes: dict[str, object] = {"problem": result.problem, "parts_sent": result.parts_sent}
    if failure.permanent and page.fallback_gateway:
        return changes | _SWAP | {"fallback_gateway": "", "fallback_address": "", "due_at": now}
    if failure.permanent:
        state = Page.State.WITHHELD if result.problem == WITHHELD else Page.State.FAILED
        return changes | {"state": state, "warn_at": now}
    due_at = result.job.started_at + timedelta(seconds=PAUSES[min(page.tries, len(PAUSES)) - 1])
    slow = due_at <= now or failure.retry_after > 0
    if page.fallback_gateway and (slow or page.tries >= TRIES_BEFORE_FALLBACK):
        # From here the two gateways take turns, and the fallback's first turn comes at once.
        return changes | _SWAP | {"due_at": now if page.tries <= TRIES_BEFORE_FALLBACK else due_at}
    asked = timedelta(seconds=min(max(failure.retry_after, 0), result.job.lifetime.total_seconds()))
    return changes | {"due_at": max(due_at, now + asked)}


def _finished_attempt(result: Result) -> PageAttempt:
    page, failure = result.job.page, result.failure
    return PageAttempt(
        page=page,
        number=page.tries,
        gateway=page.gateway,
        started_at=result.job.started_at,
        ended_at=result.ended_at,
        outcome=Outcome.SENT if not failure else Outcome.REFUSED if failure.permanent else Outcome.NOT_TAKEN,
        problem=result.problem,
    )


def _close_lapsed(pages: list[Page], now: datetime) -> None:
    if pages:
        lapsed = PageAttempt.objects.filter(page__in=pages, outcome=Outcome.SENDING)
        lapsed.update(outcome=Outcome.UNKNOWN, ended_at=now, problem=CRASHED)
