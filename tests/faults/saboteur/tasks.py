import time
from pathlib import Path

from celery import shared_task


@shared_task
def slow_job(flag):
    """Runs for as long as the file that it makes exists."""
    Path(flag).touch()
    while Path(flag).exists():
        time.sleep(0.05)
