"""An uploaded address file, as the jobs worker imports it."""

from __future__ import annotations

from django.utils import timezone

from agencies.access import actor_for
from agencies.models import Upload

from .files import read_addresses
from .sets import import_addresses

SECTION = "addresses"


def run(upload: Upload) -> None:
    """`sources` holds the columns that the admin named, and `only` the import's options."""

    def progress(done: int, total: int) -> None:
        Upload.objects.filter(pk=upload.pk).update(done=done, total=total, touched_at=timezone.now())

    file = read_addresses(bytes(upload.content), upload.sources or {}, upload.encoding)
    upload.outcome["summary"] = import_addresses(
        actor=actor_for(upload.user), file=file, source=upload.name, progress=progress, **upload.only
    )
    upload.state = Upload.State.APPLIED
