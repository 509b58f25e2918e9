import pytest

from agencies import samples
from agencies.current import configuration
from agencies.exchange.schema import SECTIONS
from agencies.models import Change
from agencies.views.setup import links
from agencies.views.setup.wording import wording, written
from tests.clients import LAKESHORE, load
from tests.forms import Form
from tests.screens import signed_in, words

STAFF = {
    "qualifications": [{"code": "FF", "name": "Firefighter"}],
    "people": [{"code": "7", "name": "Member 7", "agency": "HILL", "qualifications": ["FF"], "telephone": "555-0101"}],
    "rotations": [{"code": "ABC", "name": "24/48", "starts": "2026-01-01", "changes": ["07:00"], "pattern": "A B C"}],
    "postings": [{"person": "7", "unit": "E1", "rotation": "ABC", "platoons": ["A"]}],
    "units": [{"callsign": "E1", "station": "H1", "types": ["E"], "seats": [{"name": "Crew", "needs": ["FF"]}]}],
    "pins": [{"address": "9 Ferry Rd #2", "area": "TOP"}],
    "consortium": {"name": "Lakeshore", "working_fire_checklist": ["Call the police, then the gas company"]},
}


@pytest.mark.parametrize("sample", ["lakeshore", *samples.names()])
def test_every_list_has_its_screens_and_an_untouched_form_changes_nothing(db, sample):
    for each in [LAKESHORE, STAFF] if sample == "lakeshore" else [samples.content(sample)]:
        load(each)
    client, config = signed_in("consortium-admin"), configuration()
    logged = Change.objects.count()
    for section in SECTIONS.values():
        assert wording(section).title in words(client.get(links.list_url(section), follow=True))
        rows = config.rows(section.name)
        for key in sorted(rows, key=lambda key: len(str(rows[key])))[-1:]:
            assert "History" in words(client.get(links.row_url(config, section, key)))
            assert "Nothing was changed" in words(Form(client, links.row_url(config, section, key, "edit/")).save())
    assert Change.objects.count() == logged


@pytest.mark.parametrize("filled", [False, True])
def test_every_page_of_the_menu_opens_for_those_who_are_offered_it(db, filled):
    if filled:
        load(LAKESHORE)
    for role, agency in [("consortium-admin", ""), ("reader", ""), *[("agency-admin", "HILL")] * filled]:
        client = signed_in(role, agency)
        for link in (link for group in links.menu(role).values() for link in group):
            assert client.get(link.url, follow=True).status_code == 200, link


def test_every_list_has_a_form_before_anything_exists(db):
    client = signed_in("consortium-admin")
    for section in filter(lambda each: each.identity, SECTIONS.values()):
        assert "Add the first" in words(client.get(links.list_url(section)))
        assert "Not saved" in words(Form(client, links.add_url(section)).save(), 400)
    assert "There are none yet. Add one first." in words(client.get("/setup/add/units/"))


def test_the_wording_names_only_keys_that_exist():
    for name, given in written()["lists"].items():
        section, words = SECTIONS[name], wording(SECTIONS[name])
        assert {*given.get("keys", ()), *words.columns, *words.filters} <= set(section.keys), name
        assert sorted(key for group in words.groups for key in group.keys) == sorted(section.keys), name


def test_a_list_without_wording_still_gets_its_screens(lakeshore, monkeypatch):
    monkeypatch.delitem(written()["lists"], "move_up_policies")
    wording.cache_clear()
    try:
        client = signed_in("consortium-admin")
        Form(client, "/setup/add/move-up-policies/").save(agency="BAY", unit_type="E", must_cover=["B2", "B1"])
        assert "Must cover" in words(client.get("/setup/move-up-policies/"))
        assert configuration().rows("move_up_policies")["BAY", "E"]["must_cover"] == ["B2", "B1"]
    finally:
        wording.cache_clear()
