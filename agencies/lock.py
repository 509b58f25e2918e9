"""The consortium's dispatch lock, which every write takes."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_POSTGRESQL_LOCK = int.from_bytes(b"dispatch")
_in_this_process = threading.RLock()


@contextmanager
def dispatch_lock() -> Iterator[None]:
    """One transaction, alone in the consortium. Inside another it is a savepoint. Do nothing slow here."""
    # SQLite's waiters poll with growing sleeps, so threads queue here and only processes meet in the database.
    with _in_this_process, transaction.atomic():
        # On SQLite the transaction's BEGIN IMMEDIATE is the lock.
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_POSTGRESQL_LOCK])
        yield
