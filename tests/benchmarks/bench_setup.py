"""The admins' screens, on the generated consortium with a minimum on every code."""

import re
from urllib.parse import urlencode

from tests.benchmarks.bench import Line
from tests.benchmarks.consortium import consortium

SIGN_IN = """
from django.test import Client
from agencies.models import User
client = Client()
client.force_login(User.objects.get())
print(client.cookies["sessionid"].value)
"""
PAGES = {
    "A list of units": "units/",
    "A list of areas, searched": "areas/?q=box+1",
    "The grid of cards": "grid/",
    "A code's form": "incident-types/C8/edit/",
    "An override's form": "add/rules/?code=C8&area=A1-1",
}
PREVIEWS = {
    "Preview: an override in one agency": ("add/rules/", {"code": "C8", "agency": "A3", "response": "2E 1T"}),
    "Preview: a shared code, under its minimum": ("incident-types/C8/edit/", {"response": "2E 1T"}),
    "Preview: a plan on 20,000 cards": ("plans/EMS/edit/", {"response": "2E 1R"}),
    "Preview: a unit moved": ("units/E11/edit/", {"station": "52"}),
    "Preview: a station moved": ("stations/71/edit/", {"lat": "40.2"}),
}


def run(bench):
    config, portal = consortium(), bench.portal()
    portal.load(config | {"incident_types": [row | {"minimum": row["response"]} for row in config["incident_types"]]})
    line, token = bench.connect(portal, "consortium-admin"), "x" * 32
    cookies = {"Cookie": f"sessionid={portal.python(SIGN_IN)}; csrftoken={token}", "X-CSRFToken": token}
    pages = Line(portal, **cookies)
    forms = Line(portal, **cookies, **{"Content-Type": "application/x-www-form-urlencoded", "HX-Request": "true"})
    for name, path in PAGES.items():
        bench.measure(name, line, lambda turn, path=path: pages.timed("GET", f"/setup/{path}"), goal=15, turns=60)
    for name, (path, typed) in PREVIEWS.items():
        seen = re.search(r'name="seen" value="(.*?)"', pages.request("GET", f"/setup/{path}").decode())[1]
        request = "POST", f"/setup/{path}", urlencode({"seen": seen, **typed}).encode()
        assert b"would change" in forms.request(*request)
        bench.measure(name, line, lambda turn, request=request: forms.timed(*request), goal=200, turns=15)
