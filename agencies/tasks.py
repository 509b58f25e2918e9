from uuid import UUID

from celery import shared_task

from agencies.exchange.importing import uploads
from agencies.views.imports import effect_markup


@shared_task
def work_on_upload(upload: str) -> None:
    uploads.work_on(UUID(upload), effect_markup)
