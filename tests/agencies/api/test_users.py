from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from tests.clients import Api


@pytest.fixture
def chief(lakeshore):
    return Api("agency-admin", "HILL")


def test_a_token_is_shown_once_and_ends_when_revoked(chief):
    invited = chief.post("users/", {"name": "display", "role": "reader", "agency": "hill"}, expect=201)
    assert "/set-password/" in invited["link"]
    made = chief.post("users/display/tokens/", {"purpose": "Wall"})
    bearer = f"Bearer {made['token']}"
    chief.get("units/", Authorization=bearer)
    assert made["token"] not in str([chief.every("users/display/tokens/"), chief.every("changes/")])
    chief.delete(f"users/display/tokens/{made['id']}/")
    chief.get("units/", Authorization=bearer, expect=401)


def test_a_tokens_use_is_noted_once_an_hour(admin, reader, django_assert_num_queries):
    def last_used():
        return admin.every("users/reader/tokens/")[0]["last_used_at"]

    assert last_used() is None
    reader.get("plans/")
    first = last_used()
    with django_assert_num_queries(1):
        reader.get("plans/")
    with time_machine.travel(timezone.now() + timedelta(minutes=61)):
        reader.get("plans/")
    assert first and last_used() != first


def test_an_agencys_admin_manages_nobody_above_or_beside_it(chief):
    Api("dispatcher", "HILL"), Api("responder", "BAY"), Api("responder", "HILL")
    assert [row["name"] for row in chief.every("users/")] == ["agency-admin-hill", "responder-hill"]
    for post in (
        {"role": "consortium-admin"},
        {"role": "dispatcher"},
        {"agency": "BAY"},
        {"role": "reader", "agency": ""},
    ):
        chief.post("users/", {"name": "new", "role": "responder", "agency": "HILL", **post}, expect=403)
        chief.patch("users/responder-hill/", post, expect=403)
    for name in ("dispatcher-hill", "responder-bay"):
        chief.post(f"users/{name}/tokens/", expect=403)
        chief.post(f"users/{name}/password-link/", expect=403)
        chief.delete(f"users/{name}/", expect=403)
    assert {row["row"] for row in chief.every("changes/?list=users")} == {"agency-admin-hill", "responder-hill"}


def test_a_promotion_ends_the_token_and_link_that_a_lesser_admin_made(chief, admin, client):
    link = chief.post("users/", {"name": "dana", "role": "responder", "agency": "HILL"})["link"]
    token = chief.post("users/dana/tokens/")["token"]
    admin.patch("users/dana/", {"role": "dispatcher"})
    chief.get("units/", Authorization=f"Bearer {token}", expect=401)
    assert client.get(link[link.index("/set-password") :], headers={"Host": "localhost"}).status_code == 404


def test_a_deactivated_user_is_out_and_nobody_locks_themselves_out(admin, reader):
    admin.delete("users/reader/")
    reader.get("units/", expect=401)
    admin.post("users/reader/tokens/", expect=409)
    admin.delete("users/consortium-admin/", expect=409)
