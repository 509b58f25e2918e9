"""A stateful property test: random shifts on each sample, in which every operation is tried, sensible or not."""

from collections import Counter
from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import Phase, given, note, settings
from hypothesis import strategies as st

from agencies import samples
from agencies.current import configuration
from incidents import models
from incidents.api.operations import OPERATIONS
from incidents.models import Assignment, Event, Incident, Page, State, Status, Timer, UnitStatus
from tests.clients import Api, committed, load

SHIFTS = 2
ROUNDS = 2
"""In a shift. A round tries each operation once, among new calls, statuses and the passing of time."""

PARTS_OF_AN_INCIDENT = (Assignment, models.ChecklistItem, models.PatientNote)
RECORDS = (Incident, *PARTS_OF_AN_INCIDENT, UnitStatus, Timer, models.Alert, models.Numbering)


class Shift:
    def __init__(self, api, random, later):
        self.api, self.random, self.later, self.config = api, random, later, configuration()
        # Calls crowd into a few areas, so that units run short and calls are held.
        self.areas = random.sample(list(self.config.rows("areas")), 3)
        self.incident = None
        self.before = records()

    def work(self):
        others = [self.log_call] * 6 + [self.set_status] * 16 + [self.wait] * 3 + [self.tend_the_room]
        for _ in range(ROUNDS):
            steps = [*OPERATIONS, *others]
            self.random.shuffle(steps)
            for step in [self.log_call, *steps]:
                if callable(step):
                    step()
                else:
                    self.operate(step)

    def log_call(self):
        call = {name: self.value(name) for name in ("code", "area", "approved_by")}
        call |= self.some_of(["units", "marks", "opened_by", "starts_at", "premise"], chance=0.12)
        self.post("incidents/", {**call, "dispatch": self.random.random() < 0.8})

    def operate(self, operation):
        incidents = list(Incident.objects.order_by("id"))
        running = [each for each in incidents if each.state == State.ACTIVE]
        waiting = [each for each in incidents if each.state != State.ACTIVE]
        likely = waiting if operation in ("dispatch", "start", "refer", "reopen") else running
        if not incidents:
            return
        self.incident = self.random.choice(likely if likely and self.random.random() < 0.8 else incidents)
        fields = OPERATIONS[operation].takes().fields
        body = {name: self.value(name) for name, field in fields.items() if field.required}
        body |= self.some_of([name for name in fields if name not in (*body, "lat", "lon")], chance=0.5)
        path = f"incidents/{self.incident.number}/{operation}/"
        if (answer := self.post(path, body)) and operation in ("dispatch", "balance"):
            assert committed(self.post(path, body) or answer) == committed(answer), "a repeat sent more units"

    def set_status(self):
        self.incident = None
        status = {"status": self.random.choice(Status.values), "reason": "Repairs", "minutes": 20}
        self.post(f"units/{self.unit()}/status/", status)

    def wait(self):
        minutes = self.random.choice([1, 10, 31])
        note(f"{minutes} minutes pass")
        self.later(minutes)
        self.check(refused=False)

    def tend_the_room(self):
        for alert in self.api.alerts()[:2]:
            self.post(f"alerts/{alert['id']}/acknowledge/", {})
        self.post("general-pages/", {"text": "Road closed"})
        if switches := [code for code, row in self.config.rows("conditions").items() if not row["per_call"]]:
            self.api.patch(f"conditions/{self.random.choice(switches)}/", {"active": self.random.random() < 0.7})

    def post(self, path, body):
        response = self.api.send("POST", path, body)
        note(f"{path} {body}: {response.status_code}")
        assert response.status_code in (200, 201, 400, 404, 409), response.content
        refused = response.status_code >= 400
        self.check(refused=refused)
        return None if refused else response.json()

    def check(self, *, refused):
        before, now = self.before, records()
        if refused:
            assert now == before, "a refusal changed something"
        else:
            check_the_board(self.config, now)
            check_the_log(before, now)
        self.before = now

    def some_of(self, names, chance):
        return {name: self.value(name) for name in names if self.random.random() < chance}

    def one_of(self, section):
        return self.random.choice(list(self.config.rows(section)) or ["UNKNOWN"])

    def unit(self):
        out = Assignment.objects.filter(cleared_at=None)
        out = list((out.filter(incident=self.incident) if self.incident else out).values_list("unit", flat=True))
        return self.random.choice(out) if out and self.random.random() < 0.6 else self.one_of("units")

    def value(self, field):
        """Something that a dispatcher might give for a field."""
        choice, snapshot = self.random.choice, self.config.snapshot
        sections = {"code": "incident_types", "agency": "agencies"}
        sections |= {name: f"{name}s" for name in ("plan", "premise", "channel", "centre")}
        if field in sections:
            return self.one_of(sections[field])
        if field in ("unit", "replaces", "opened_by"):
            return self.unit()
        values = {
            "units": lambda: [self.unit() for _ in range(choice([1, 1, 2]))],
            "but": lambda: [self.unit()],
            "area": lambda: choice(self.areas),
            "marks": lambda: [self.one_of("conditions")],
            "response": lambda: choice([f"2{self.one_of('unit_types')}", self.one_of("plans"), self.one_of("units")]),
            "level": lambda: choice([level.name for each in snapshot.ladders.values() for level in each] or ["2nd"]),
            "to": lambda: choice(list(Incident.objects.order_by("id").values_list("number", flat=True))),
            "item": lambda: choice([item.pk for item in self.incident.checklist.order_by("id")] or [1]),
            "mode": lambda: choice(["emergency", "routine"]),
            "kind": lambda: choice(["patient", "fire"]),
            "release": lambda: choice([True, False]),
            "starts_at": lambda: (timezone.now() + timedelta(minutes=15)).isoformat(),
        }
        return values[field]() if field in values else choice(["Alpha", "Bravo"])


def records():
    found = {model: list(model.objects.order_by("pk").values()) for model in RECORDS}
    return {**found, Event: Event.objects.count(), Page: Page.objects.count()}


def check_the_board(config, now):
    incidents = {row["id"]: row for row in now[Incident]}
    out = [row for row in now[Assignment] if not row["cleared_at"]]
    crews = Counter(config.snapshot.units[row["unit_id"]].crew or row["unit_id"] for row in out)
    assert max(crews.values(), default=1) == 1, "a unit or a crew is out twice"
    assert {incidents[row["incident_id"]]["state"] for row in out} <= {State.ACTIVE}, "a unit is on a call at rest"
    on_call = {row["unit_id"]: incidents[row["incident_id"]]["number"] for row in out}
    assert on_call == {row["unit_id"]: row["incident_id"] for row in now[UnitStatus] if row["incident_id"]}
    timed = {incidents[row["incident_id"]]["state"] for row in now[Timer] if row["incident_id"]}
    assert State.CLOSED not in timed, "a closed incident has a timer"


def check_the_log(before, now):
    def changed(model):
        return [row for row in now[model] if row not in before[model]]

    entries = list(Event.objects.order_by("id")[before[Event] :])
    incidents = {row["id"] for row in changed(Incident)}
    incidents |= {row["incident_id"] for model in PARTS_OF_AN_INCIDENT for row in changed(model)}
    assert incidents <= {entry.incident_id for entry in entries}, "an incident changed with no log entry"
    words = " ".join(entry.text for entry in entries)
    assert [row["unit_id"] for row in changed(UnitStatus) if row["unit_id"] not in words] == []
    for entry in entries:
        if entry.incident_id and (sent := entry.data.get("units")):
            paged = {unit for page in Page.objects.filter(event=entry, kind="dispatch") for unit in page.units}
            assert paged == set(sent), "a unit was sent and not paged"


@pytest.mark.parametrize("sample", samples.names())
def test_no_run_of_operations_breaks_the_board_or_the_log(db, later, sample):
    load(samples.content(sample))
    api = Api("dispatcher")

    @settings(max_examples=SHIFTS, phases=[Phase.generate])
    @given(st.randoms(use_true_random=True))
    def work_a_shift(random):
        with transaction.atomic():
            Shift(api, random, later).work()
            transaction.set_rollback(True)

    work_a_shift()
