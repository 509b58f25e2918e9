import pytest

from agencies.current import configuration
from agencies.models import Change
from tests.clients import load
from tests.forms import Form
from tests.screens import signed_in, words


@pytest.fixture
def boss(lakeshore):
    return signed_in("consortium-admin")


@pytest.fixture
def chief(lakeshore):
    return signed_in("agency-admin", "HILL")


def stored(name, key):
    return configuration().rows(name).get(key)


def test_a_change_to_run_cards_is_saved_only_once_its_effect_was_shown(chief):
    form = Form(chief, "/setup/units/M1/edit/")
    shown = form.save(retired="true")
    assert "Hilltop · CHEST Before E1 M1 After E1 M5" in words(shown)
    assert not stored("units", "M1")["retired"]
    assert "Not saved yet" in words(form.after(shown).save(station="H2"))
    assert "Saved M1" in words(form.after(shown).save())
    assert (stored("units", "M1")["retired"], Change.objects.last().source) == (True, "form")


def test_a_preview_saves_nothing_and_lets_one_press_save(chief):
    form = Form(chief, "/setup/areas/TOP/edit/")
    shown = form.preview(channel="4")
    assert "Channel: 2 → 4" in words(shown)
    assert stored("areas", "TOP")["channel"] == 2
    form.save(channel="4", reviewed=form.after(shown).fields["reviewed"])
    assert stored("areas", "TOP")["channel"] == 4


def test_inner_rows_keep_the_order_of_the_page(boss):
    added = {"levels.new1.name": "Working", "levels.new1.add": "1M", "levels.new1.notify": ["POWER", "AIR"]}
    Form(boss, "/setup/ladders/FIRE/edit/").confirm(levels=["", "new1", "1"], **added)
    first, second = stored("ladders", "FIRE")["levels"]
    assert (first["name"], first["notify"]) == ("Working", ["POWER", "AIR"])
    assert second["change_of_quarters"] == [{"response": "1M", "station": "H2"}]


def test_a_fault_stands_beside_its_field_and_nothing_typed_is_lost(boss):
    form = Form(boss, "/setup/ladders/FIRE/edit/")
    refused = form.save(name='<b>"Big"</b>', **{"levels.1.change_of_quarters.0.response": "1X"})
    assert "Move required X is no unit type" in words(refused, 400)
    assert form.after(refused).fields["name"] == ['<b>"Big"</b>']
    assert b"<b>" not in refused.content


def test_two_admins_never_overwrite_each_other_silently(boss, chief):
    mine, theirs = Form(chief, "/setup/stations/H1/edit/"), Form(boss, "/setup/stations/H1/edit/")
    theirs.save(name="Peak", address="1 High St")
    stopped = mine.save(name="Crest")
    assert "Name is now Peak . You changed it too" in words(stopped, 409)
    assert stored("stations", "H1")["name"] == "Peak"
    mine.after(stopped).save()
    assert (stored("stations", "H1")["name"], stored("stations", "H1")["address"]) == ("Crest", "1 High St")


def test_a_secret_is_kept_and_never_comes_back(boss):
    secret = "whsec_c2VjcmV0"
    form = Form(boss, "/setup/add/gateways/")
    refused = form.save(code="HOOK", kind="webhook", url="nowhere", secret=secret)
    assert "Type it again" in words(refused, 400)
    saved = form.save(code="HOOK", kind="webhook", url="http://127.0.0.1:9/x", secret=secret)
    Form(boss, "/setup/gateways/HOOK/edit/").save(max_length="200")
    assert stored("gateways", "HOOK")["secret"] == secret
    pages = [refused, saved, *(boss.get(f"/setup/{page}") for page in ("gateways/HOOK/edit/", "gateways/", "changes/"))]
    assert not any(secret[6:].encode() in page.content for page in pages)


def test_deleting_says_what_uses_a_row_and_offers_to_retire_it(boss):
    assert "Codes (response) CHEST Keep it" in words(boss.get("/setup/plans/EMS/delete/"))
    assert "Units (station) Q2" in words(boss.get("/setup/stations/H2/delete/"))
    assert "Retired H2" in words(Form(boss, "/setup/stations/H2/delete/").save())
    form = Form(boss, "/setup/incident-types/FAIR/delete/")
    load({"incident_types": [{"code": "FAIR", "name": "Renamed"}]})
    assert "Someone else changed" in words(form.save(), 409)
    assert "Deleted FAIR" in words(Form(boss, form.url).save())
    assert not stored("incident_types", "FAIR")


def test_an_agencys_admin_is_offered_and_allowed_only_its_own(chief):
    for page in ("units/E5/edit/", "units/E5/delete/", "add/gateways/", "consortium/all/edit/", "file/", "start/"):
        assert chief.get(f"/setup/{page}").status_code == chief.post(f"/setup/{page}").status_code == 403
    assert "Harbor" not in words(chief.get("/setup/add/units/"))
    assert "admins of BAY" in words(Form(chief, "/setup/add/units/").save(callsign="E7", station="B1", types="E"), 403)


def test_a_list_searches_and_filters_without_giving_away_contact_details(chief):
    def listed(query):
        return words(chief.get(f"/setup/{query}")).partition("Export")[0]

    assert "E1" in listed("units/") and "E5" not in listed("units/")
    assert "L6" in listed("units/?whose=&types=L") and "E6" not in listed("units/?whose=&types=L")
    assert "BR5" in listed("units/?whose=BAY&q=harbor")
    assert "hill-chief" in listed("recipients/?whose=") and "bay-chief" not in listed("recipients/?whose=")
    assert "Nothing matches" in listed("contacts/?q=715")


def test_a_change_is_reverted_from_its_page(chief):
    Form(chief, "/setup/units/M1/edit/").confirm(retired="true")
    page = f"/setup/changes/{Change.objects.last().pk}/"
    assert "Retired No Yes If you revert it" in words(chief.get(page))
    Form(chief, page).save()
    assert not stored("units", "M1")["retired"]
    assert "cannot be reverted now" in words(chief.get(page))


@pytest.mark.parametrize(
    "page",
    [
        "nothing/",
        "units/E0/",
        "rules/x/edit/",
        "grid/?agency=X",
        "grid/?page=x&across=99",
        "override/",
        "changes/99999999999999999999/",
        "changes/?row=²&page=0",
        "book/?agency=HILL&as=pdf",
        "map/?at=99.0,999.0",
        "consortium/all/delete/",
        "units/?station=<x>",
    ],
)
def test_a_wrong_address_is_no_crash(boss, page):
    assert boss.get(f"/setup/{page}").status_code in (200, 400, 404, 409)
