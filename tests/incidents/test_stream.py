"""The stream, from real web processes."""

import json
from contextlib import contextmanager

import httpx
import pytest

from tests.clients import LAKESHORE
from tests.portal import Portal, free_port, wait_for


@pytest.fixture(scope="module")
def room():
    with Portal() as portal:
        portal.load(LAKESHORE)
        portal.dispatcher, portal.bay = portal.api("dispatcher"), portal.api("responder", "BAY")
        portal.start()
        yield portal


@contextmanager
def following(url, api, **headers):
    """Yields a function that reads up to the next entry of a kind, and returns those read, or None at the end."""
    headers = {"Authorization": f"Bearer {api.token}", **headers}
    with httpx.stream("GET", f"{url}/api/v1/stream/", headers=headers, timeout=60, trust_env=False) as reply:
        assert reply.headers["Content-Type"] == "text/event-stream"
        lines = reply.iter_lines()
        assert next(lines).startswith(":")

        def until(kind):
            entries, last_id = [], None
            for count, line in enumerate(lines):
                assert count < 200, f"only pulses came, and no {kind}"
                name, _, value = line.partition(": ")
                last_id = int(value) if name == "id" else last_id
                if name == "data":
                    entries.append(json.loads(value))
                    assert entries[-1]["id"] == last_id
                    if entries[-1]["kind"] == kind:
                        return entries
            return None

        yield until


def test_a_change_in_one_web_process_reaches_a_stream_in_another(room):
    port = free_port()
    room.spawn("web", "--port", port)

    def answers():
        try:
            return httpx.get(f"http://127.0.0.1:{port}/healthz", trust_env=False)
        except httpx.TransportError:
            return None

    wait_for(answers, "the second web process")
    with following(f"http://127.0.0.1:{port}", room.dispatcher) as until:
        number = room.dispatcher.log("INFO", "TOP")["number"]
        assert [(each["kind"], each["incident"]) for each in until("closed")] == [
            ("logged", number),
            ("closed", number),
        ]


def test_a_client_resumes_from_its_last_id_with_nothing_lost_or_repeated(room):
    number = room.dispatcher.log("FAIR", "TOP", dispatch=False)["number"]
    for text in ("one", "two"):
        room.dispatcher.post(f"incidents/{number}/note/", {"text": text})
    first = room.dispatcher.every(f"incidents/{number}/events/")[0]["id"]
    with following(room.url, room.dispatcher, **{"Last-Event-ID": str(first)}) as until:
        room.dispatcher.post(f"incidents/{number}/close/")
        heard = [each["id"] for each in until("closed")]
    assert heard == [each["id"] for each in room.dispatcher.every(f"incidents/{number}/events/")[1:]]


def test_an_agency_hears_only_of_its_own_incidents_and_units_live_and_on_resuming(room):
    with following(room.url, room.bay) as until:
        room.dispatcher.log("CHEST", "TOP")
        room.dispatcher.post("units/C1/status/", {"status": "detail"})
        aided = room.dispatcher.log("FAIR", "TOP", units=["L6"])["number"]
        room.dispatcher.post("units/C6/status/", {"status": "detail"})
        live = until("status")
    assert [(each["incident"], each["unit"]) for each in live] == [(aided, None), (aided, None), (None, "C6")]
    with following(room.url, room.bay, **{"Last-Event-ID": "0"}) as until:
        assert until("status") == live


def test_it_refuses_in_the_apis_own_way(room):
    assert room.dispatcher.get("stream/", headers={"Authorization": "Bearer wrong"}, expect=401)["detail"]
    assert "reader role" in room.api("reader").get("stream/", expect=403)["detail"]
    assert "Last-Event-ID" in room.dispatcher.get("stream/", headers={"Last-Event-ID": "x"}, expect=400)["detail"]
    assert room.dispatcher.post("stream/", expect=405)["detail"]


def test_a_deactivated_user_loses_the_stream(room):
    with following(room.url, room.api("dispatcher", name="leaver")) as until:
        room.python("from agencies.models import User; User.objects.filter(username='leaver').update(is_active=False)")
        assert until("any") is None
