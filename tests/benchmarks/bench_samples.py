"""Each sample's greatest alarm: every level of the run card that sends the most units, for the fleet as it stands."""

from urllib.parse import urlencode

from agencies import samples


def run(bench):
    for name in samples.names():
        portal = bench.portal()
        portal.run("loadconfig", "--sample", name)
        line = bench.connect(portal)
        cards, path = [], "run-cards/?limit=500"
        while path:
            page = line.request("GET", path)
            cards, path = cards + page["results"], page["next"] and page["next"].removeprefix(portal.url)
        card = max(cards, key=units_on)
        query = urlencode({"code": card["code"], "area": card["area"], "level": card["levels"][-1]["name"]})
        title = f"{name}, {units_on(card)} units"
        bench.measure(
            title, line, lambda turn, on=line, query=query: on.timed("GET", f"recommendation/?{query}"), goal=5
        )
        portal.stop()


def units_on(card):
    return sum(len(level["units"]) for level in card["levels"])
