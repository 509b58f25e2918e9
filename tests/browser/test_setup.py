"""The setup screens in a browser, from an empty installation to a dispatched call."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import PASSWORD, PHONE, WIDE, keys, serious_faults
from tests.consortia import box
from tests.portal import Portal, wait_for

UNITS = b"Apparatus list\r\nCallsign;Station;Types\r\nE2;N1;E\r\nE3;S1;E\r\nE4;S1;E\r\n"
PAGES = (
    "",
    "start/",
    "grid/",
    "units/",
    "units/E1/",
    "units/E1/delete/",
    "ladders/FIRE/edit/",
    "areas/TOP/edit/",
    "add/rules/",
    "map/?at=45.1,-90.0",
    "book/?agency=HILL",
    "radio-plan/ics-205/",
    "users/",
    "changes/",
)


def fill(page, **fields):
    for name, value in fields.items():
        field = page.locator(f"[id='f-{name}']")
        field.select_option(value) if field.evaluate("field => field.tagName") == "SELECT" else field.fill(value)


def save(page):
    """Waits, as a chief would, until the effect of everything typed is shown."""
    with page.expect_response(lambda reply: reply.url == page.url.partition("#")[0]):
        page.locator("#row-form").dispatch_event("input")
    expect(page.locator("#effect:not(.htmx-request) [name=reviewed]")).to_be_attached()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("main > .success")).to_contain_text("Saved")


def follow(page, name):
    with page.expect_navigation():
        page.get_by_role("link", name=name).first.click()


def step(page, title, **fields):
    follow(page, f": {title}")
    fill(page, **fields)
    save(page)


def add(page, menu, **fields):
    with page.expect_navigation():
        page.get_by_role("navigation", name="Setup").get_by_role("link", name=menu, exact=True).click()
    follow(page, re.compile("^Add "))
    fill(page, **fields)
    save(page)


def staff(page):
    """Both of the north's engines need a firefighter, and the first has only a volunteer who is not available."""
    add(page, "Ranks and qualifications", code="FF", name="Firefighter")
    add(page, "People", code="7", name="Member 7", agency="NOR", qualifications="FF")
    add(page, "Shift rotations", code="ALL", name="Every day", starts="2020-01-01", changes="07:00", pattern="A")
    for callsign in ("E1", "E2"):
        page.goto(re.sub("/setup/.*", f"/setup/units/{callsign}/edit/", page.url))
        page.get_by_role("button", name="Add a seat").click()
        fill(page, **{"seats.new1.name": "Driver", "seats.new1.needs": "FF"})
        save(page)
    add(page, "Postings", person="7", unit="E2", rotation="ALL", platoons="A")
    add(page, "Postings", person="7", unit="E1")


def test_a_chief_builds_a_consortium_and_a_call_obeys_it(visit):
    with Portal() as portal:
        portal.start()
        page = visit(wait_for(lambda: re.search(r"http\S+/first-admin/\S+", portal.log()), "the link")[0])
        page.get_by_label("User name").focus()
        keys(page, "chief", "Tab", PASSWORD, "Tab", PASSWORD, "Enter")
        follow(page, "Begin the guided start")
        step(page, "Name the consortium", name="Two Rivers", time_zone="America/Denver")
        for code, name in (("NOR", "North Fire"), ("SOU", "South Fire")):
            step(page, "Add an agency", code=code, name=name)
        follow(page, ": Add a station")
        expect(page.get_by_text("Nothing is on the map yet")).to_be_visible()
        fill(page, lat="40.1", lon="-105", code="N1", name="North", agency="NOR")
        expect(page.locator("#placing").get_by_text("Here")).to_be_visible()
        save(page)
        step(page, "Add a station", code="S1", name="South", agency="SOU", lat="40.0", lon="-105")
        step(page, "Add a unit type", code="E", name="Engine")
        follow(page, re.compile(": Add a unit$"))
        fill(page, callsign="E1", station="N1", types="E")
        save(page)
        step(page, "Add a radio channel", number="7", name="North fireground", rx="154.235")
        step(page, "Add an area", code="HILLS", name="Hills", agency="NOR", channel="7", lat="40.09", lon="-105")
        step(page, "Add a code", code="CAR", name="Car Fire", response="1E")
        step(page, "Add a paging gateway", code="WALL", kind="screen")
        step(page, "Add a paging recipient", name="North crew", gateway="WALL", stations="N1")
        expect(page.locator("main")).to_contain_text("You are ready to dispatch")

        follow(page, "imported from a spreadsheet")
        page.locator("#file").set_input_files({"name": "units.csv", "mimeType": "text/csv", "buffer": UNITS})
        page.get_by_role("button", name="Preview").click()
        page.get_by_role("button", name="Import", exact=True).click()
        follow(page, "See the units")
        staff(page)

        follow(page, "Grid of cards")
        follow(page, "1E")
        fill(page, response="2E")
        expect(page.locator(".said").first).to_contain_text("Sends 2 Engines. In Hills: E1 E2", use_inner_text=True)
        expect(page.locator("#effect")).to_contain_text("1 run card in 1 area would change")
        save(page)
        expect(page.locator("td.special")).to_contain_text("Override: in area HILLS")

        follow(page, "Console")
        expect(page.locator("#link")).to_have_text("Live")
        page.focus("#address")
        keys(page, "40.09, -105.0", "Tab", "car")
        expect(page.locator("#preview")).to_contain_text("Not E1 Short of 1 Driver")
        page.keyboard.press("Enter")
        expect(page.locator("#pager")).to_contain_text("E2, E3 CH7 CAR")


def test_a_boundary_is_drawn_trimmed_corrected_and_tried(served, visit):
    served.office.call("PATCH", "areas/SHORE/", {"boundary": box(-20, -5, 20, 8)})
    page = visit(f"{served.url}/setup/areas/TOWN/edit/?then=map", "consortium-admin")
    expect(page.locator("#placing .pin.incident")).to_be_attached()
    for _ in range(2):
        page.get_by_role("button", name="Zoom out").click()
    page.get_by_role("button", name="Draw a boundary").click()
    page.locator("#placing").scroll_into_view_if_needed()
    frame = page.locator("#placing").bounding_box()
    x, y = frame["x"] + frame["width"] / 2, frame["y"] + frame["height"] / 2
    for count, (east, south) in enumerate([(-90, -60), (90, -60), (90, 150), (-90, 150)], 1):
        # Leaflet.draw ignores a click that comes straight after another.
        wait_for(lambda e=east, s=south, n=count: corner(page, x + e, y + s) >= n, "a corner")
    page.locator(".leaflet-editing-icon").first.click()
    expect(page.locator("#effect")).to_contain_text("SHORE and TOWN overlap")
    page.get_by_role("button", name="Trim to its neighbours").click()
    expect(page.locator("#effect")).not_to_contain_text("overlap")
    trimmed = page.locator("[name=boundary]").input_value()
    page.locator("#placing").scroll_into_view_if_needed()
    frame = page.locator("#placing").bounding_box()
    x, y = frame["x"] + frame["width"] / 2, frame["y"] + frame["height"] / 2
    page.mouse.move(x - 90, y - 60)
    page.mouse.down()
    page.mouse.move(x - 140, y - 100, steps=4)
    page.mouse.up()
    expect(page.locator("[name=boundary]")).not_to_have_value(trimmed)
    save(page)
    expect(page.locator("main")).to_contain_text("The boundaries meet cleanly")
    for at, area in (("45.081, -90.0", "Old Town"), ("45.079, -90.0", "Shore")):
        page.locator("#at").fill(at)
        page.keyboard.press("Enter")
        expect(page.locator("#tried strong")).to_have_text(area)


def corner(page, x, y):
    page.mouse.move(x, y, steps=2)
    page.mouse.click(x, y)
    return page.locator(".leaflet-editing-icon").count()


def test_a_station_order_is_rearranged(served, visit):
    page = visit(f"{served.url}/setup/areas/TOP/edit/", "consortium-admin")
    for station in ("H1", "B2", "H2"):
        fill(page, station_order=station)
    page.locator(".picker li", has_text="B2").get_by_label("Move up").click()
    page.locator(".picker li", has_text="H2").get_by_label("Remove").click()
    save(page)
    assert served.office.get("areas/TOP/")["station_order"] == ["B2", "H1"]


@pytest.mark.parametrize("viewport", [WIDE, PHONE])
def test_no_screen_has_a_serious_fault(served, visit, viewport):
    page, faults = visit(f"{served.url}/setup/", "consortium-admin", viewport), {}
    for path in PAGES:
        page.goto(f"{served.url}/setup/{path}")
        faults[path] = serious_faults(page)
    assert not {screen: found for screen, found in faults.items() if found}
