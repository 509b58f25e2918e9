import pytest

from tests.clients import Api, load

HOOK = {"code": "HOOK", "kind": "webhook", "url": "http://127.0.0.1:9/x", "secret": "whsec_b2xkb2xk"}


def last(api, query=""):
    return api.get(f"changes/?limit=1&{query}")["results"][0]


def revert(api, change, expect=200):
    return api.post(f"changes/{change['id']}/revert/", expect=expect)


def test_a_revert_puts_back_only_what_that_change_altered(admin):
    admin.patch("units/E1/", {"station": "H2", "capabilities": []})
    moved = last(admin)
    assert (moved["before"], moved["actor"]) == ({"station": "H1", "capabilities": ["ALS"]}, "consortium-admin")
    admin.patch("units/E1/", {"spoken": "Big Red"})
    revert(admin, moved)
    assert [admin.get("units/E1/")[key] for key in ("station", "capabilities", "spoken")] == ["H1", ["ALS"], "Big Red"]
    assert last(admin)["source"] == f"revert of change {moved['id']}"
    assert "already as it was" in revert(admin, moved, 409)["detail"]


def test_a_revert_never_undoes_a_later_change(admin):
    admin.patch("units/E1/", {"spoken": "One"})
    first = last(admin)
    admin.patch("units/E1/", {"spoken": "Two"})
    assert "spoken changed again" in revert(admin, first, 409)["detail"]


def test_an_addition_and_a_deletion_are_reverted(admin):
    ladder = admin.get("ladders/FIRE/") | {"code": "COPY"}
    admin.post("ladders/", ladder)
    revert(admin, last(admin))
    admin.get("ladders/COPY/", expect=404)
    revert(admin, last(admin))
    assert admin.get("ladders/COPY/") == ladder


def test_an_agencys_admin_reverts_only_its_own(admin):
    chief = Api("agency-admin", "HILL")
    for path, body in [
        ("units/E5/", {"spoken": "Theirs"}),
        ("units/E6/", {"station": "H1"}),
        ("plans/EMS/", {"name": "X"}),
    ]:
        admin.patch(path, body)
        revert(chief, last(chief), 403)


def test_a_secret_shows_as_changed_and_contact_details_stay_private(admin):
    chief = Api("agency-admin", "HILL")
    load({"gateways": [HOOK]})
    admin.patch("gateways/HOOK/", {"secret": "whsec_bmV3bmV3"})
    assert (last(admin)["before"], last(admin)["after"]) == ({"secret": "(set)"}, {"secret": "(changed)"})
    assert "keeps no secrets" in revert(admin, last(admin), 409)["detail"]
    everything = str(chief.every("changes/"))
    assert "summit" in everything
    assert not any(private in everything for private in ("whsec", "127.0.0.1", "715-555", "bay-chief"))


@pytest.mark.parametrize("method", ["PATCH", "DELETE"])
def test_a_stale_version_is_refused(admin, method):
    read = admin.send("GET", "units/C1/")["ETag"]
    written = admin.send("PATCH", "units/C1/", {"spoken": "First"}, If_Match=read)["ETag"]
    admin.call(method, "units/C1/", {"spoken": "Second"}, expect=412, If_Match=read)
    assert admin.send("GET", "units/C1/")["ETag"] == written
    admin.patch("units/C1/", {"spoken": "Second"}, If_Match=f"W/{written}")
