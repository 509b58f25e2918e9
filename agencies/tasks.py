from uuid import UUID

from celery import shared_task

from agencies.exchange.importing import uploads


@shared_task
def work_on_upload(upload: str) -> None:
    uploads.work_on(UUID(upload))
