"""The main job, on the generated consortium with ten calls running."""

import random
import time
from urllib.parse import urlencode

from tests.benchmarks.consortium import consortium

STATUSES = ["enroute", "on_scene", "in_quarters"]


class Room:
    def __init__(self, config, line):
        self.config, self.line, self.dice = config, line, random.Random(2)
        self.changes = self._status_changes()

    def any_call(self):
        area = self.dice.choice(self.config["areas"])
        point = {name: area[name] + self.dice.uniform(-0.005, 0.005) for name in ("lat", "lon")}
        return {"code": self.dice.choice(self.config["incident_types"])["code"], "area": area["code"], **point}

    def dispatch(self):
        incident = self.line.request(
            "POST", "incidents/", {**self.any_call(), "address": "1 Main St", "dispatch": True}
        )
        # The floor that follows must not be slowed by the worker sending this call's pages.
        time.sleep(0.08)
        return incident

    def close(self, incident):
        self.line.request("POST", f"incidents/{incident['number']}/close/", {})
        time.sleep(0.08)

    def run_card(self, turn):
        return self.line.timed("GET", "run-cards/{area}/{code}/".format(**self.any_call()))

    def recommendation(self, turn):
        return self.line.timed("GET", f"recommendation/?{urlencode(self.any_call())}")

    def whole_dispatch(self, turn):
        incident, seconds = self.dispatch(), self.line.seconds
        self.close(incident)
        return seconds

    def _status_changes(self):
        while True:
            incident = self.dispatch()
            for status in STATUSES:
                for each in incident["assignments"]:
                    yield self.line.timed("POST", f"units/{each['callsign']}/status/", {"status": status})
            self.close(incident)


def run(bench):
    config, portal = consortium(), bench.portal()
    portal.load(config)
    line = bench.connect(portal)
    room = Room(config, line)
    for _ in range(10):
        room.dispatch()
    bench.measure("A run card, a different one each time", line, room.run_card, goal=1.5)
    bench.measure("A recommendation", line, room.recommendation, goal=3)
    bench.measure("A status change", line, lambda turn: next(room.changes), goal=2.5, floor="write")
    bench.measure("Log, recommend and dispatch", line, room.whole_dispatch, goal=5, floor="write")
    bench.measure("List 50 incidents", line, lambda turn: line.timed("GET", "incidents/"), goal=3)
