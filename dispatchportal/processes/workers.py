import warnings

from celery.exceptions import SecurityWarning
from django.core.management import CommandError

from dispatchportal.celery import PREFIX, app
from incidents.paging import heartbeat


def work(queue: str, *, threads: int, prefetch: int) -> None:
    """Runs a Celery worker on one queue until it is stopped."""
    warnings.simplefilter("ignore", SecurityWarning)  # about root and pickle; messages here are JSON
    worker = app.Worker(
        hostname=heartbeat.worker_name(),
        queues=[PREFIX + queue],
        pool_cls="threads",
        concurrency=threads,
        prefetch_multiplier=prefetch,
        quiet=True,
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    )
    worker.start()
    if worker.exitcode:
        raise CommandError("The worker stopped on the error above.")
