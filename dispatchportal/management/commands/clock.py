from typing import Any

from django.core.management import BaseCommand

from dispatchportal.celery import app
from dispatchportal.processes.supervisor import follow_supervisor


class Command(BaseCommand):
    help = "Runs Celery beat, which prompts the workers' sweep, for an installation on several machines."

    def handle(self, *args: Any, **options: Any) -> None:
        follow_supervisor()
        app.Beat(quiet=True, socket_timeout=10).run()
