import csv
import io

import pytest
from openpyxl import load_workbook

from tests.clients import Api, load
from tests.consortia import box
from tests.forms import Form
from tests.screens import signed_in, words


@pytest.fixture
def chief(lakeshore):
    return signed_in("agency-admin", "HILL")


def test_a_card_of_the_grid_is_overridden_and_says_where_it_comes_from(chief):
    assert "1E or 1L E1 1E or 1L Q2" in words(chief.get("/setup/grid/?q=lockout"))
    form = Form(chief, chief.get("/setup/override/?code=KEYS&area=TOP&then=grid&with=q%3Dlockout").url)
    assert form.fields["response"] == ["1E or 1L"]
    assert "1M M1 Override: in area TOP 1E or 1L Q2" in words(form.confirm(response="1M"))
    assert "/edit/" in chief.get("/setup/override/?code=KEYS&area=TOP").url


def test_an_override_starts_without_what_another_rule_adds(chief):
    load({"rules": [{"code": "KEYS", "agency": "HILL", "plus": "1C"}]})
    assert Form(chief, chief.get("/setup/override/?code=KEYS&area=TOP").url).fields["response"] == ["1E or 1L"]


def test_a_response_is_checked_and_said_back(chief):
    def said(response, **form):
        return words(chief.post("/setup/response/", {"response": response, **form}))

    assert said("2e") == "Sends 2 Engines. In Hilltop: E1 Q2"
    assert said("1M", area="SHORE") == "Sends 1 Medic. In Shore: M5"
    assert said("1E 1BRR").startswith("BRR is no unit type, plan or callsign; did you mean BR?")


def test_the_book_holds_the_cards_that_the_api_gives(chief):
    load({"conditions": [{"code": "DRY", "name": "High fire danger", "active": True}]})
    rows = list(csv.DictReader(io.StringIO(chief.get("/setup/book/?agency=HILL&as=csv").content.decode("utf-8-sig"))))
    load({"conditions": [{"code": "DRY", "name": "High fire danger", "active": False}]})
    usual = {(r["Area"], r["Code"], r["Level"]): r["Units"] for r in rows if not r["When"] and not r["Premise"]}
    assert usual == {
        (card["area"], card["code"], level["name"]): ", ".join(level["units"])
        for card in Api("reader").every("run-cards/?agency=HILL")
        for level in card["levels"]
    }
    assert {(r["Code"], r["Treated as"]) for r in rows if r["When"] == "during High fire danger"} == {
        ("GRASS", "WOODS")
    }
    assert [r["Response"] for r in rows if r["Premise"] == "Orchard School"] == ["BOX"]
    sheet = load_workbook(io.BytesIO(chief.get("/setup/book/?agency=HILL&as=xlsx").content)).active
    assert sheet.max_row == len(rows) + 1


def test_a_stations_book_has_the_cards_that_its_units_are_on(chief):
    book = words(chief.get("/setup/book/?station=B2"))
    assert "Shore" in book and "Hilltop" in book and "Change of quarters: 1M to station H2" in book
    assert "Chest Pain" not in book


def test_the_ics_205_gives_each_side_as_a_portable_sees_it(chief):
    form = words(chief.get("/setup/radio-plan/ics-205/?incident=Mill+Fire"))
    assert "1. Incident name Mill Fire" in form
    assert "1 Dispatch Dispatch 155.1000 N 103.5 158.9100 N 103.5 A" in form
    assert "Hill fireground Hilltop, Old Town" in form and "153.8300 N CSQ 153.8300 N A" in form


def test_the_map_points_out_an_overlap_and_tries_a_point(chief):
    areas = {"TOP": box(0, 10, 5, 20), "TOWN": box(0, 8, 2, 12)}
    load(
        {"areas": [{"code": code, "name": code.title(), "agency": "HILL", "boundary": b} for code, b in areas.items()]}
    )
    page = words(chief.get("/setup/map/?at=45.11,-89.99"))
    assert "Town , Hill Fire District. It is also inside TOP" in page
    assert "Calls there go to Town, the smaller" in page
    assert "Boundaries have 1 overlap" in words(chief.get("/setup/"))


def test_an_agencys_home_names_what_needs_attention(chief):
    assert "Nothing needs attention" in words(chief.get("/setup/"))
    load({"units": [{"callsign": "E2", "station": "H2", "types": ["E"], "seats": [{"name": "Crew"}]}]})
    assert "Units that page nobody: E2" in words(chief.get("/setup/"))
    assert "nobody posted: E2" in words(chief.get("/setup/"))
    assert "page nobody" not in words(signed_in("agency-admin", "BAY").get("/setup/"))
