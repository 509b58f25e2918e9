"""Brings the database up to date, and puts its troubles into plain words."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

MIGRATION_LOCK = 0x44504D47


def migrate_if_needed() -> None:
    with _alone():
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def cause(error: Exception) -> str:
    """The driver's reason, without the lines after it, which may quote a row."""
    first = (str(error).strip().splitlines() or [type(error).__name__])[0]
    return " ".join(first.rpartition("failed: ")[2].replace("FATAL:", "").split()).rstrip(".")


def explain(error: Exception) -> str:
    """One sentence for whoever runs the portal."""
    database = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"The database {database['NAME']} cannot be used ({cause(error)}): check that file and its disk."
    place = f"{database['HOST'] or 'this machine'}:{database['PORT'] or 5432}"
    return (
        f"The database {database['NAME']} at {place} cannot be used ({cause(error)}): "
        "check that PostgreSQL is running and that DATABASE_URL is right."
    )


@contextmanager
def _alone() -> Iterator[None]:
    # Taken before the first connection, because SQLite does not wait for its turn to switch a new file to WAL.
    with (settings.DATA_FOLDER / "migrate.lock").open("a") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        try:
            if connection.vendor == "postgresql":
                with connection.cursor() as cursor:
                    cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
            yield
        finally:
            connection.close()  # which also gives up the advisory lock
