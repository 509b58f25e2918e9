"""Sweeps without Celery while no worker is taking tasks, so that a dead broker or clock loses no page or alert."""

import logging
import threading
import time

from django.db import Error as DatabaseError
from django.db import close_old_connections

from dispatchportal import database
from dispatchportal.celery import SWEEP_SECONDS
from incidents.paging import heartbeat
from incidents.paging.sweep import sweep

PATIENCE_SECONDS = 3

logger = logging.getLogger(__name__)


def start() -> None:
    threading.Thread(target=_watch, name="watchdog", daemon=True).start()


def _watch() -> None:
    started, said = time.monotonic(), ""
    while True:
        time.sleep(SWEEP_SECONDS)
        trouble = _look()
        # Workers that start with this process need a moment before their silence is news.
        if trouble != said and time.monotonic() - started > 15:
            logger.warning("%s", trouble or "A worker is taking tasks again.")
            said = trouble


def _look() -> str:
    try:
        close_old_connections()
        if heartbeat.workers_alive(within=PATIENCE_SECONDS):
            return ""
        sweep()
    except DatabaseError as error:
        return database.explain(error)
    except Exception:
        logger.exception("The watchdog's sweep failed.")
    return "No worker is taking tasks: check the workers, the clock and the broker. Pages are going out from here."
