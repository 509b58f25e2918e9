import os
from typing import Any

from django.core.management import BaseCommand

from dispatchportal.celery import JOBS
from dispatchportal.processes.supervisor import follow_supervisor
from dispatchportal.processes.workers import work


class Command(BaseCommand):
    help = "Runs one Celery worker for slow jobs such as imports, for an installation on several machines."

    def handle(self, *args: Any, **options: Any) -> None:
        follow_supervisor()
        os.nice(10)
        work(JOBS, threads=1, prefetch=1)
