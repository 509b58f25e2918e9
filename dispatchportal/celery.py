"""The Celery app. Messages only prompt work that the database holds, so losing one loses nothing."""

import os
from typing import Any

from celery import Celery, signals
from django.apps import apps
from django.conf import settings
from django.db import close_old_connections

PAGES = "pages"
JOBS = "jobs"
# Installations that share a broker must not take each other's messages.
PREFIX = os.environ.get("DISPATCHPORTAL_QUEUE_PREFIX", "dispatchportal.")
# Twice a second, so that a timer is under a second late even after waiting for its sweep.
SWEEP_SECONDS = 0.5

# Celery's own Django fix-up would open a new database connection for every task.
app = Celery("dispatchportal", fixups=[])
app.set_default()


def _broker() -> dict[str, Any]:
    url = settings.BROKER_URL or "filesystem://localhost"
    addresses = {"broker_read_url": url, "broker_write_url": url}
    options: dict[str, Any]
    if not settings.BROKER_URL:
        addresses["broker_transport"] = "dispatchportal.broker:Transport"
        options = {"data_folder_in": str(settings.DATA_FOLDER / "broker"), "polling_interval": 0.025}
    elif url.startswith("redis"):
        options = {"socket_connect_timeout": 3, "socket_timeout": 10, "socket_keepalive": True}
    else:
        options = {"read_timeout": 10, "write_timeout": 10}
    return {**addresses, "broker_transport_options": options}


app.add_defaults(_broker)
app.conf.update(
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    task_ignore_result=True,
    task_publish_retry=False,
    # Whatever is not named here is a job, and has a process of its own, so that it never slows a page.
    task_default_queue=PREFIX + JOBS,
    task_routes={f"incidents.tasks.{name}": {"queue": PREFIX + PAGES} for name in ("deliver", "sweep")},
    worker_enable_remote_control=False,
    worker_redirect_stdouts=False,
    beat_scheduler="celery.beat:Scheduler",
    beat_max_loop_interval=SWEEP_SECONDS,
    beat_schedule={"sweep": {"task": "incidents.tasks.sweep", "schedule": SWEEP_SECONDS, "options": {"expires": 5}}},
)
app.autodiscover_tasks(lambda: [config.name for config in apps.get_app_configs()])


@signals.setup_logging.connect
def _keep_djangos_logging(**details: Any) -> None:
    """While this signal has a receiver, Celery leaves logging alone."""


@signals.task_prerun.connect
def _drop_broken_connections(task: Any, **details: Any) -> None:
    if not task.request.is_eager:
        close_old_connections()
