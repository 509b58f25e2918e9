"""Tells a worker that pages are waiting, from a thread of its own, so that no request ever waits for the broker."""

import threading
import time
from contextlib import suppress

from celery import current_app

_wanted = threading.Event()
_started = threading.Lock()


def nudge() -> None:
    _wanted.set()
    if _started.acquire(blocking=False):
        threading.Thread(target=_publish, name="nudge", daemon=True).start()


def _publish() -> None:
    while _wanted.wait():
        _wanted.clear()
        # A lost nudge costs only time: the sweep or the watchdog finds the pages, and the watchdog reports the broker.
        with suppress(Exception):
            current_app.send_task("incidents.tasks.deliver", expires=5, retry=False, ignore_result=True)
        time.sleep(0.01)  # one message serves a burst of dispatches
