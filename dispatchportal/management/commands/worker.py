import os
import warnings
from argparse import ArgumentParser
from typing import Any

from celery.exceptions import SecurityWarning
from django.core.management import BaseCommand, CommandError

from dispatchportal.celery import JOBS, PAGES, PREFIX, app
from dispatchportal.processes import watchdog
from dispatchportal.processes.supervisor import follow_supervisor
from incidents.paging import delivery, heartbeat, sending


class Command(BaseCommand):
    help = "Runs one Celery worker, for an installation on several machines."

    def add_arguments(self, parser: ArgumentParser) -> None:
        meaning = "pages and timers, or slow jobs (default: %(default)s)"
        parser.add_argument("--queue", choices=[PAGES, JOBS], default=PAGES, help=meaning)

    def handle(self, *args: Any, queue: str, **options: Any) -> None:
        follow_supervisor()
        warnings.simplefilter("ignore", SecurityWarning)  # about root and pickle; messages here are JSON
        if queue == JOBS:
            os.nice(10)
            self._work(queue, concurrency=1, prefetch_multiplier=1)
            return
        sending.warm_up()
        watchdog.start()
        try:
            # With a limit on prefetching, the thread pool can sit idle for seconds while messages wait.
            self._work(queue, concurrency=4, prefetch_multiplier=0)
        finally:
            delivery.finish()
            heartbeat.retire()

    def _work(self, queue: str, **tuning: int) -> None:
        worker = app.Worker(
            hostname=heartbeat.worker_name(),
            queues=[PREFIX + queue],
            pool_cls="threads",
            quiet=True,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
            **tuning,
        )
        worker.start()
        if worker.exitcode:
            raise CommandError("The worker stopped on the error above.")
