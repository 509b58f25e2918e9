import os

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import PASSWORD, WIDE, find_chromium, launched, sign_in
from tests.clients import LAKESHORE
from tests.portal import Portal
from tests.streets import STREETS


# For one module only: while Playwright runs, Django refuses database calls from the same thread.
@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH.")
    with launched() as chromium:
        yield chromium


@pytest.fixture
def visit(browser):
    """Opens a page in a browser of its own. A script's error or a breach of the security policy fails the test."""
    contexts, errors = [], []

    def open_page(url, user=None, viewport=WIDE):
        contexts.append(browser.new_context(viewport=viewport))
        contexts[-1].set_default_timeout(60_000)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
        page.goto(url)
        if user:
            sign_in(page, user)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture(scope="module")
def served(browser):
    """`serve` with its worker, on the tests' consortium and its streets. `office` is an admin's API."""
    with Portal() as portal:
        portal.load(LAKESHORE)
        (portal.folder / "streets.json").write_bytes(STREETS)
        portal.run("importaddresses", "streets.json")
        portal.office = portal.api("consortium-admin", password=PASSWORD)
        portal.user("dispatcher", password=PASSWORD)
        portal.user("responder", "HILL", password=PASSWORD)
        portal.start()
        yield portal


@pytest.fixture
def room(served):
    """The same portal, with no open call and no alert."""
    office = served.office
    office.call("PATCH", "consortium/", {"elapsed_time_interval": "10m", "map_tiles": ""})
    for incident in office.every("incidents/"):
        office.post(f"incidents/{incident['number']}/close/")
    for alert in office.every("alerts/"):
        office.post(f"alerts/{alert['id']}/acknowledge/")
    return served


@pytest.fixture
def open_console(room, visit):
    def opened(url=room.url):
        page = visit(f"{url}/console/", "dispatcher")
        expect(page.locator("#link")).to_have_text("Live")
        return page

    return opened
