"""Each gateway has a lane: a thread that claims its pages, and its own connections. So none can delay another."""

import logging
import threading
import time
from queue import SimpleQueue

from django.db import Error as DatabaseError
from django.db import close_old_connections, connection
from django.utils import timezone

from agencies.current import configuration
from incidents.paging import claims
from incidents.paging.routes import gateway_of
from incidents.paging.sending import Job, Result, attempt

logger = logging.getLogger(__name__)


class Lane:
    def __init__(self, code: str) -> None:
        self.code = code
        self.unrecorded = 0
        self._results: list[Result] = []
        self._news: SimpleQueue[Result | None] = SimpleQueue()

    def turn(self) -> None:
        """Records the attempts that have ended, and starts as many as the gateway has room for."""
        while not self._news.empty():
            self._note(self._news.get())
        if self._results:
            claims.record(self._results)
            _log_failures(self.code, self._results)
            self.unrecorded -= len(self._results)
            self._results = []
        if _finishing.is_set():
            return
        config = configuration()
        row = config.rows("gateways").get(self.code)
        room = (gateway_of(row).connections if row else 100) - self.unrecorded
        for job in claims.claim(self.code, room, config):
            threading.Thread(target=self._send, args=[job], name=f"page via {self.code}", daemon=True).start()
            self.unrecorded += 1

    def wait(self) -> None:
        self._note(self._news.get())

    def wake(self) -> None:
        self._news.put(None)

    def run(self) -> None:
        while True:
            try:
                self.turn()
            except Exception as error:
                # Outcomes stay in memory until they are recorded: forgetting one would send its page twice.
                if not isinstance(error, DatabaseError):
                    logger.exception("The lane of gateway %s failed.", self.code)
                connection.close()
                time.sleep(0.25)
            else:
                self.wait()
                close_old_connections()

    def _send(self, job: Job) -> None:
        self._news.put(attempt(job))

    def _note(self, result: Result | None) -> None:
        if result:
            self._results.append(result)


_lanes: dict[str, Lane] = {}
_opening = threading.Lock()
_finishing = threading.Event()


def wake_lanes() -> None:
    """Starts on every page that is due, and returns without waiting for any gateway."""
    for code in _gateways_with_work():
        with _opening:
            if code not in _lanes:
                lane = Lane(code)
                threading.Thread(target=lane.run, name=f"lane {code}", daemon=True).start()
                _lanes[code] = lane
        _lanes[code].wake()


def deliver_now() -> None:
    """Sends every page that is due and waits for the outcomes, on the caller's own database connection."""
    while codes := _gateways_with_work():
        for lane in map(Lane, codes):
            lane.turn()
            while lane.unrecorded:
                lane.wait()
                lane.turn()


def finish() -> None:
    """Before this process ends: claims nothing more, and waits for the outcome of what is on its way."""
    _finishing.set()
    deadline = time.monotonic() + claims.ATTEMPT_SECONDS + 1
    time.sleep(0.1)  # a claim may be committing
    while any(lane.unrecorded for lane in list(_lanes.values())) and time.monotonic() < deadline:
        time.sleep(0.05)


def _gateways_with_work() -> list[str]:
    now = timezone.now()
    due = claims.queued().filter(due_at__lte=now, created_at__gt=now - claims.lifetime(configuration()))
    return list(due.values_list("gateway", flat=True).distinct())


def _log_failures(code: str, results: list[Result]) -> None:
    for result in results:
        # The reason stays out of the log: a gateway may have quoted the page in it.
        if result.failure and (result.failure.permanent or result.job.page.tries == 1):
            verb = "refused" if result.failure.permanent else "did not take"
            logger.warning("Gateway %s %s page %s.", code, verb, result.job.page.pk)
