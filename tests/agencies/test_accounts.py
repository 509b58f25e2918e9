from datetime import timedelta

import pytest
import time_machine
from django.core.management import call_command
from django.test import Client
from django.utils import timezone

from agencies import accounts
from agencies.access import Actor
from agencies.errors import Forbidden, NotFound, Refusal
from agencies.models import Token, User


@pytest.fixture
def run(lakeshore, capsys):
    def run(*words):
        call_command(*words)
        return capsys.readouterr().out.strip()

    return run


def secret_of(link):
    return link.rstrip("/").rpartition("/")[2]


def test_a_token_works_and_is_stored_hashed(run):
    run("adduser", "cad", "--role", "reader")
    token = run("token", "cad")
    client = Client(headers={"Authorization": f"Bearer {token}"})
    assert client.get("/api/v1/run-cards/").status_code == 200
    assert token not in str(list(Token.objects.values()))
    User.objects.update(is_active=False)
    assert client.get("/api/v1/run-cards/").status_code == 401


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer wrong", "Basic abc", "Bearer é"])
def test_no_token_or_a_wrong_one_gets_401(db, header):
    response = Client(headers={"Authorization": header}).get("/api/v1/run-cards/")
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
    assert response.json()["detail"]


def test_a_link_works_once_and_a_new_one_ends_the_old(run):
    first = secret_of(run("adduser", "night", "--role", "responder", "--agency", "BAY"))
    second = secret_of(run("resetlink", "night"))
    with pytest.raises(NotFound):
        accounts.user_of_link(first)
    with time_machine.travel(timezone.now() + accounts.LINK_LIFE + timedelta(seconds=1)), pytest.raises(NotFound):
        accounts.user_of_link(second)
    assert accounts.set_password(secret=second, password="hose and ladder").check_password("hose and ladder")
    with pytest.raises(NotFound):
        accounts.set_password(secret=second, password="another one")


@pytest.mark.parametrize(
    ("words", "says"),
    [
        (["adduser", "x", "--role", "dispacher"], "did you mean dispatcher"),
        (["adduser", "x", "--role", "responder"], "works for one agency"),
        (["adduser", "x", "--role", "responder", "--agency", "HIL"], "did you mean HILL"),
        (["adduser", "a b", "--role", "reader"], "cannot be a user name"),
        (["adduser", "TAKEN", "--role", "reader"], "already a user"),
        (["token", "nobody"], "no user named 'nobody'"),
    ],
)
def test_a_wrong_command_says_why_and_adds_nobody(run, words, says):
    run("adduser", "taken", "--role", "reader")
    with pytest.raises(Refusal, match=says):
        run(*words)
    assert User.objects.count() == 1


@pytest.mark.parametrize(
    ("role", "agency"), [("dispatcher", "HILL"), ("consortium-admin", "HILL"), ("responder", "BAY")]
)
def test_an_agencys_admin_gives_no_role_beyond_its_agency(lakeshore, role, agency):
    with pytest.raises(Forbidden):
        accounts.add_user(actor=Actor("chief", "agency-admin", "HILL"), name="x", role=role, agency=agency)
