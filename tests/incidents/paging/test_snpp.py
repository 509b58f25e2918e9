import os
import subprocess
from pathlib import Path

import pytest

from tests.clients import load
from tests.incidents.paging.peers import AWKWARD, RawServer, connect, dispatch, outgoing, send
from tests.portal import free_port

pytestmark = pytest.mark.usefixtures("clock")


@pytest.fixture
def carrier(dispatcher):
    """Perl's Net::SNPP::Server. Call it for the next page that it took."""
    found = subprocess.run(["sh", "-c", "perl -MNet::SNPP::Server -e 1"], capture_output=True).returncode == 0
    if not found and not os.environ.get("CI"):
        pytest.skip("Perl's Net::SNPP::Server is not installed (Debian: libnet-snpp-perl)")
    port = free_port()
    command = ["perl", Path(__file__).with_name("snpp_server.pl"), str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout.readline() == "ready\n"
            connect("snpp", port, max_length=100)
            yield lambda: server.stdout.readline().rstrip("\n").split("\t")
        finally:
            server.kill()


def scripted(**replies):
    """Answers 250 to every command but those named. An empty reply hangs up."""
    heard = []

    def talk(handler):
        handler.wfile.write(replies.get("greeting", b"220 Ready") + b"\r\n")
        for line in handler.rfile:
            heard.append(line)
            if not (reply := replies.get(line[:4].decode(), b"250 OK")):
                return
            handler.wfile.write(reply + b"\r\n")

    server = RawServer(talk)
    server.heard = heard
    return server


def test_a_dispatch_reaches_the_pager_in_ascii(dispatcher, carrier):
    dispatch(dispatcher, "12½ Peña Blvd")
    assert outgoing(dispatcher)[0]["state"] == "sent"
    assert carrier() == ["9285550142", "E6 CH3 CP 12 1/2 PENA BLVD"]


def test_line_breaks_and_commands_in_a_page_stay_text(dispatcher, carrier):
    assert send(dispatcher, AWKWARD)["state"] == "sent"
    assert carrier() == ["9285550142", " ".join(AWKWARD.replace("ñ", "n").split())]


def test_a_long_page_goes_in_numbered_parts(dispatcher, carrier):
    assert send(dispatcher, "word " * 30)["state"] == "sent"
    assert [carrier()[1], carrier()[1]] == ["word " * 19 + "(1/2)", "word " * 11 + "(2/2)"]


def test_554_is_retried(dispatcher, carrier):
    page = send(dispatcher, "BUSY")
    assert page["state"] == "queued"
    assert page["problem"].startswith("The gateway answered 554")


def test_an_unknown_pager_fails_for_good(dispatcher, carrier):
    load({"recipients": [{"name": "Crew", "agency": "BAY", "gateway": "OUT", "address": "12", "units": ["E6"]}]})
    page = send(dispatcher)
    assert page["state"] == "failed"
    assert page["problem"].startswith("The gateway answered 550")


@pytest.mark.parametrize(
    ("replies", "state"),
    [
        ({}, "sent"),
        ({"LOGI": b"500 Not implemented"}, "sent"),
        ({"QUIT": b""}, "sent"),
        ({"LOGI": b"550 Wrong password"}, "failed"),
        ({"greeting": b"421 Too busy"}, "queued"),
        ({"SEND": b""}, "queued"),
    ],
)
def test_replies_with_a_sign_in(dispatcher, replies, state):
    with scripted(**replies) as server:
        connect("snpp", server.server_port, username="fire", secret="s3cr3t")
        assert send(dispatcher)["state"] == state
    assert server.heard[:1] == ([] if "greeting" in replies else [b"LOGI fire s3cr3t\r\n"])
