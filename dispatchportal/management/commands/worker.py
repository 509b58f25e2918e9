from typing import Any

from django.core.management import BaseCommand

from dispatchportal.celery import PAGES
from dispatchportal.processes import watchdog
from dispatchportal.processes.supervisor import follow_supervisor
from dispatchportal.processes.workers import work
from incidents.paging import delivery, heartbeat, sending


class Command(BaseCommand):
    help = "Runs one Celery worker for pages and timers, for an installation on several machines."

    def handle(self, *args: Any, **options: Any) -> None:
        follow_supervisor()
        sending.warm_up()
        watchdog.start()
        try:
            # With a limit on prefetching, the thread pool can sit idle for seconds while messages wait.
            work(PAGES, threads=4, prefetch=0)
        finally:
            delivery.finish()
            heartbeat.retire()
