"""Makes docs/console.png from the demo: `make screenshot`."""

import re

import yaml
from playwright.sync_api import expect

from agencies import samples
from tests.browser.chromium import WIDE, keys, launched, sign_in
from tests.portal import ROOT, Portal, wait_for


def work_the_call(page):
    call = yaml.safe_load(samples.demo_file(f"{samples.default()}.yaml"))["try"]
    keys(page, call["address"], "Tab", call["nature"], "Enter")
    expect(page.locator("#runs")).to_be_visible()
    first, *others = page.locator("#runs [data-unit]").all_inner_texts()
    for line in (f"{first} {' '.join(others[:-2])} ER", f"{first} OS", f"{first} CMD", "SU Smoke from the attic", "WF"):
        keys(page, line, "Enter")
    keys(page, "TICK 1", "Enter")
    expect(page.locator(".timeline")).to_contain_text("Done:")
    expect(page.locator("#pager")).to_contain_text("WORKING FIRE")
    if (alerts := page.locator("#alerts .alert").count()) > 1:
        page.keyboard.press("F8")
        expect(page.locator("#alerts .alert")).to_have_count(alerts - 1)
    expect(page.locator("#link")).to_have_text("Live")


with Portal() as portal, launched() as browser:
    portal.start("demo")
    password = wait_for(lambda: re.search(r"^ +dispatcher +(\S+)", portal.log(), re.MULTILINE), "the sign-ins")[1]
    page = browser.new_page(viewport=WIDE)
    page.goto(portal.url)
    sign_in(page, "dispatcher", password)
    work_the_call(page)
    page.screenshot(path=ROOT / "docs/console.png")
