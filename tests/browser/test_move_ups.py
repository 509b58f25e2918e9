from playwright.sync_api import expect

from agencies import samples
from tests.browser.chromium import PASSWORD
from tests.clients import committed
from tests.portal import Portal


def command(page, line):
    page.locator("#line").fill(line)
    page.keyboard.press("Enter")


def test_a_working_fire_brings_a_move_up_that_takes_the_next_call_and_goes_home(visit):
    with Portal() as portal:
        portal.load(samples.content("white-mountain").decode())
        office = portal.api("consortium-admin", password=PASSWORD)
        portal.start()
        fire = office.log("F1HSE", "LAKESIDE")
        page = visit(f"{portal.url}/console/?incident={fire['number']}", "consortium-admin")
        coverage = page.locator("#coverage")

        command(page, "WF")
        expect(coverage).to_contain_text("A working fire on incident")
        move = next(each for each in office.get("move-ups/suggestions/")["moves"] if each["to_station"] == "211")
        coverage.locator("article", has_text="to Station 211").get_by_role("button", name="Accept").click()
        expect(coverage).to_contain_text(f"{move['unit']} covers Station 211")
        expect(page.locator("#pager")).to_contain_text(f"{move['unit']} MOVE UP TO STATION 211")

        call = office.log("F1DMP", "LAKESIDE")
        assert committed(call) == [move["unit"]]
        for incident in (call, fire):
            office.post(f"incidents/{incident['number']}/close/")
        expect(coverage).to_contain_text("No longer needed")
        coverage.get_by_role("button", name="Send home").click()
        expect(coverage).to_contain_text("Every area is covered as usual")

        page.goto(f"{portal.url}/setup/move-up-policies/{office.every('move-up-policies/?agency=LSFD')[0]['id']}/edit/")
        page.locator("#trial-map .pin.unit", has_text="E211").locator("span").click()
        expect(page.locator("#trial-result")).to_contain_text("Station 211 must be covered")
        assert office.every("move-ups/") == []
