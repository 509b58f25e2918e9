import os
import signal
import threading

import httpx
import pytest

from tests.faults.room import CREWS, outcomes
from tests.portal import wait_for


def test_a_worker_killed_before_a_send(room):
    dead = room.kill("worker")
    incident = room.dispatch()
    assert [outcomes(page) for page in room.delivered(incident)] == [["sent"]] * len(CREWS)
    wait_for(lambda: room.pid("worker") != dead, "a new worker")
    room.wait_for_health(200)


@pytest.mark.parametrize("moment", ["during", "after"])
def test_a_worker_killed_during_or_after_a_send(room, moment):
    """The two differ only at the gateway, which the portal cannot know. So it sends again, with the same id."""
    killed = threading.Event()

    def answer(page):
        if killed.is_set():
            return 204
        killed.wait(60)
        return 204 if moment == "after" else 500

    room.receiver.answer = answer
    # On a busy machine the web server's watchdog may be the one that is sending.
    senders = [room.pid("worker"), room.pid("web")]
    incident = room.dispatch()
    wait_for(lambda: len(room.receiver.requests) >= len(CREWS), "the pages to be on their way")
    for pid in senders:
        os.kill(pid, signal.SIGKILL)
    killed.set()
    wait_for(lambda: len(room.receiver.requests) >= 2 * len(CREWS), "the claims to lapse")
    assert [outcomes(page) for page in room.delivered(incident)] == [["unknown", "sent"]] * len(CREWS)
    assert len(room.receiver.of(incident)) == len(CREWS) * (2 if moment == "after" else 1)


def test_the_clock_killed(room):
    incident = room.dispatch()
    room.arrive()
    room.wait_for_alerts(incident, 1)
    dead = room.kill("clock")
    room.wait_for_alerts(incident)
    wait_for(lambda: room.pid("clock") != dead, "a new clock")
    room.wait_for_health(200)


@pytest.mark.sabotaged
def test_the_web_process_killed_just_after_commit(room):
    with pytest.raises(httpx.TransportError):
        room.dispatch(headers={"Die-After-Commit": "yes"})
    [incident] = room.dispatcher.every("incidents/")
    assert [outcomes(page) for page in room.delivered(incident)] == [["sent"]] * len(CREWS)


def test_everything_killed_at_once(room):
    room.receiver.answer = lambda page: 503
    incident = room.dispatch()
    room.arrive()
    wait_for(lambda: room.receiver.requests, "a first attempt")
    room.portal.kill(room.portal.server)
    room.receiver.answer = lambda page: 204
    room.portal.start()
    room.delivered(incident)
    room.wait_for_alerts(incident)


def test_a_stop_lets_pages_on_their_way_finish(room):
    release = threading.Event()
    room.receiver.answer = lambda page: release.wait(60) and 204
    incident = room.dispatch()
    wait_for(lambda: len(room.receiver.requests) >= len(CREWS), "the pages to be on their way")
    room.portal.server.terminate()
    wait_for(lambda: "clock" not in room.portal.children(), "the stop to begin")
    release.set()
    assert room.portal.server.wait(60) == 0
    room.portal.start()
    assert [outcomes(page) for page in room.delivered(incident)] == [["sent"]] * len(CREWS)
