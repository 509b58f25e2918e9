import uuid

import pytest

from tests.screens import signed_in, words


class Console:
    """The requests that the console's scripts make."""

    def __init__(self, role="dispatcher", agency=""):
        self.client, self.selected = signed_in(role, agency), ""

    def post(self, route, fields, expect=200, key=None):
        headers = {"HX-Request": "true", "Idempotency-Key": key or uuid.uuid4().hex}
        response = self.client.post(f"/console/{route}/", {"incident": self.selected, **fields}, headers=headers)
        assert response.status_code == expect, response.content
        return response.json()

    def command(self, line, **options):
        answer = self.post("command", {"line": line}, **options)
        return answer.get("said") or answer.get("detail") or answer

    def page(self, route="board/", **query):
        return words(self.client.get(f"/console/{route}", {"incident": self.selected, **query}))


@pytest.fixture
def console(dispatcher):
    return Console()


@pytest.fixture
def responder(lakeshore):
    return Console("responder", "HILL")


@pytest.fixture
def fire(dispatcher, console):
    """A box alarm with E1, E5, Q2 and C1, selected on the console."""
    incident = dispatcher.log("HOME", "TOP")
    console.selected = incident["number"]
    return incident
