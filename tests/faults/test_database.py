import resource
import sqlite3
import threading
from contextlib import closing, contextmanager

import psycopg
import pytest

from tests.faults.room import CREWS
from tests.portal import wait_for

# What PostgreSQL raises on a full disk, at the last write of a dispatch.
NO_SPACE = """
CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS
  $$ BEGIN RAISE disk_full USING MESSAGE = 'could not extend file: No space left on device'; END $$;
CREATE TRIGGER no_space BEFORE INSERT ON incidents_page EXECUTE FUNCTION no_space();
"""


@contextmanager
def disk_full(room):
    if room.postgresql:
        with psycopg.connect(room.portal.env["DATABASE_URL"], autocommit=True) as connection:
            connection.execute(NO_SPACE)
            yield
            connection.execute("DROP FUNCTION no_space CASCADE")
        return
    if not hasattr(resource, "prlimit"):
        pytest.skip("this system cannot limit another process's files")
    # The kernel then refuses every write to a file: the database's, the broker's and the log's.
    pids, unlimited = room.portal.children().values(), resource.RLIM_INFINITY
    for pid in pids:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (0, unlimited))
    yield
    for pid in set(pids) & set(room.portal.children().values()):
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))


def test_a_full_disk_is_told_to_the_dispatcher_and_nothing_is_half_saved(room):
    with disk_full(room):
        refusal = room.dispatcher.log("HOME", "TOP", expect=503)
    assert "Not saved, and nobody was paged" in refusal["detail"]
    assert room.dispatcher.every("incidents/") == room.dispatcher.every("pages/") == []
    assert {unit["status"] for unit in room.dispatcher.every("units/")} == {"in_quarters"}
    incident = room.dispatch()
    assert incident["number"].endswith("-000001")
    room.delivered(incident)
    room.wait_for_health(200)


@pytest.mark.parametrize("installed", ["postgresql-redis"], indirect=True)
def test_the_database_restarted_while_pages_are_on_their_way(room):
    release = threading.Event()
    room.receiver.answer = lambda page: release.wait(60) and 204
    incident = room.dispatch()
    room.arrive()
    wait_for(lambda: len(room.receiver.requests) >= len(CREWS), "the pages to be on their way")
    processes = room.portal.children()
    room.postgresql.stop()
    release.set()
    try:
        room.wait_for_health(503)
        assert "unreachable" in room.dispatcher.log("HOME", "TOP", expect=503)["detail"]
    finally:
        room.postgresql.start()
    room.delivered(incident)
    room.wait_for_alerts(incident)
    room.wait_for_health(200)
    assert room.portal.children() == processes
    assert "Traceback" not in room.portal.log()


@pytest.mark.parametrize("installed", ["embedded"], indirect=True)
def test_the_embedded_database_locked_by_another_program(room):
    room.receiver.answer = lambda page: 503
    incident = room.dispatch()
    room.arrive()
    with closing(sqlite3.connect(room.portal.folder / "data" / "dispatchportal.sqlite3", timeout=60)) as other:
        other.execute("BEGIN IMMEDIATE")
        room.wait_for_health(503)
    room.receiver.answer = lambda page: 204
    room.delivered(incident)
    room.wait_for_alerts(incident)
