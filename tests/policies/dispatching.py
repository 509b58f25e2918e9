"""A dispatcher, with the questions that a policy's tests ask most."""

from collections import Counter
from string import digits
from urllib.parse import quote, urlencode

from tests.clients import Api, committed


class Dispatcher(Api):
    def __init__(self):
        super().__init__("dispatcher")

    def codes(self):
        return {each["code"]: each for each in self.every("incident-types/")}

    def card(self, code, area):
        return self.get(f"run-cards/{area}/{quote(code)}/")

    def advice(self, code, area, **query):
        return self.get(f"recommendation/?{urlencode({'code': code, 'area': area, **query})}")

    def picks(self, code, area, **query):
        return [unit["callsign"] for unit in self.advice(code, area, **query)["units"]]

    def stand_down(self, *callsigns, minutes=600):
        for callsign in callsigns:
            self.status(callsign, "out_of_service", reason="Repairs", minutes=minutes)

    def switch_on(self, condition):
        self.patch(f"conditions/{condition}/", {"active": True})

    def added(self, incident, operation, **fields):
        """The units that an operation sends."""
        before = committed(self.again(incident))
        return [each for each in committed(self.do(incident, operation, **fields)) if each not in before]

    def unit_status(self, callsign):
        return self.get(f"units/{callsign}/")["status"]

    def entry(self, incident, kind):
        """The words of the latest log entry of a kind."""
        return self.events(incident, kind)[-1]["text"]

    def paged(self, incident, kind):
        """Each recipient's latest page of a kind."""
        return {page["recipient"]: page["text"] for page in self.pages(incident, kind)}

    def to_do(self, incident):
        return [item["text"] for item in self.checklist(incident)]

    def contacts(self, incident):
        return {item["contact"] for item in self.checklist(incident) if item["kind"] == "notify"}


def kinds(callsigns):
    """Counts units by the letters of their callsigns."""
    return Counter(callsign.rstrip(digits) for callsign in callsigns)


def modes(incident):
    return {each["callsign"]: each["mode"] for each in incident["assignments"] if not each["cleared_at"]}
