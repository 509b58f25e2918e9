"""Whether any worker is taking tasks. A process that is up but deaf does not count."""

import os
import socket
from contextlib import suppress
from datetime import timedelta

from django.db import Error as DatabaseError
from django.utils import timezone

from incidents.models.page import Heartbeat

STALE_SECONDS = 6
# Long enough for an admin to see that a worker has stopped.
REMEMBERED = timedelta(minutes=10)


def worker_name() -> str:
    return f"{os.getpid()}@{socket.gethostname()}"


def workers_alive(within: float = STALE_SECONDS) -> bool:
    now, margin = timezone.now(), timedelta(seconds=within)
    # The upper bound keeps a dead worker from looking alive after the clock is set back.
    return Heartbeat.objects.filter(at__range=(now - margin, now + margin)).exists()


def beat() -> None:
    now = timezone.now()
    if not Heartbeat.objects.filter(worker=worker_name()).update(at=now):
        Heartbeat.objects.filter(at__lt=now - REMEMBERED).delete()
        Heartbeat.objects.create(worker=worker_name(), at=now)


def retire() -> None:
    with suppress(DatabaseError):
        Heartbeat.objects.filter(worker=worker_name()).delete()
