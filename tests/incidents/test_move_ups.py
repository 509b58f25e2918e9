from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from incidents.models import Event
from tests.clients import Api, committed, load
from tests.coverage_cases import against_exhaustive_search

HILL = {"agency": "HILL", "unit_type": "E", "must_cover": ["H1"]}


@pytest.fixture
def clock():
    with time_machine.travel(datetime(2027, 6, 1, 12, tzinfo=UTC), tick=False) as traveller:
        yield lambda minutes: traveller.shift(timedelta(minutes=minutes))


def advice(dispatcher):
    return dispatcher.get("move-ups/suggestions/")


def moves(dispatcher):
    return [(move["unit"], move["to_station"]) for move in advice(dispatcher)["moves"]]


def kinds(dispatcher):
    return [trigger["kind"] for trigger in advice(dispatcher)["triggers"]]


def policies(*rows):
    load({"move_up_policies": list(rows)})


def empty_the_hill(dispatcher):
    return dispatcher.log("FAIR", "TOP", units=["E1", "Q2"])


def test_a_quiet_day_suggests_nothing(dispatcher):
    assert advice(dispatcher) == {"triggers": [], "moves": [], "notes": [], "returns": []}


def test_a_move_is_suggested_accepted_used_and_ended(dispatcher):
    fire = empty_the_hill(dispatcher)
    [move] = advice(dispatcher)["moves"]
    assert (move["unit"], move["to_station"], move["mode"]) == ("E6", "H1", "routine")
    assert move["why"].startswith("Summit must be covered, and has no Engine.")
    assert move["after"]["mean_seconds"] < move["before"]["mean_seconds"]

    body = {"unit": "E6", "to_station": "H1", "suggestion": move["id"]}
    made = dispatcher.post("move-ups/", body, expect=201)
    assert dispatcher.post("move-ups/", body) == made
    assert [page["text"] for page in dispatcher.every("pages/") if page["kind"] == "move_up"] == [
        "E6 MOVE UP TO SUMMIT - CODE 1"
    ]
    assert (moves(dispatcher), advice(dispatcher)["returns"]) == ([], [])

    call = dispatcher.log("KEYS", "TOP")
    assert committed(call) == ["E6"] and "Engine 6 out of Summit" in call["radio_script"]
    for incident in (call, fire):
        dispatcher.do(incident, "close")
    assert [move["unit"] for move in advice(dispatcher)["returns"]] == ["E6"]
    dispatcher.post("move-ups/send-home/", {"unit": "E6"})
    assert dispatcher.get("recommendation/?code=KEYS&lat=45&lon=-90")["units"][0]["callsign"] == "E6"
    assert list(Event.objects.filter(unit="E6", incident=None).values_list("kind", flat=True)) == [
        "move_up",
        "sent_home",
    ]


def test_a_unit_that_was_just_sent_home_is_left_alone(dispatcher, clock):
    empty_the_hill(dispatcher)
    dispatcher.post("move-ups/", {"unit": "E6", "to_station": "H1"})
    dispatcher.post("move-ups/send-home/", {"unit": "E6"})
    assert moves(dispatcher) == [("E5", "H1")]
    clock(31)
    assert moves(dispatcher) == [("E6", "H1")]


def test_a_unit_moves_once_and_a_station_is_covered_once(dispatcher):
    empty_the_hill(dispatcher)
    dispatcher.post("move-ups/", {"unit": "E6", "to_station": "H1"})
    assert (
        "Send it home first" in dispatcher.post("move-ups/", {"unit": "E6", "to_station": "H2"}, expect=409)["detail"]
    )
    assert "already covers" in dispatcher.post("move-ups/", {"unit": "E5", "to_station": "H1"}, expect=409)["detail"]


@pytest.mark.parametrize("change", ["unit is taken", "station is covered again"])
def test_a_stale_suggestion_gets_409_and_a_fresh_one(dispatcher, change):
    empty_the_hill(dispatcher)
    [move] = advice(dispatcher)["moves"]
    if change == "unit is taken":
        dispatcher.log("FAIR", "SHORE", units=["E6"])
    else:
        dispatcher.status("E1", "in_quarters")
    refusal = dispatcher.post("move-ups/", {"unit": "E6", "to_station": "H1", "suggestion": move["id"]}, expect=409)
    assert refusal["suggestions"] == advice(dispatcher)
    assert dispatcher.every("move-ups/") == []


@pytest.mark.parametrize(
    ("policy", "says"),
    [
        ({"never_move": ["E5", "E6"]}, "BAY never moves E5"),
        ({"keep_home": 2}, "BAY keeps 2 Engine at home"),
        ({"longest_drive": "10m"}, "at most 10m away"),
        ({"must_cover": ["B1", "B2"]}, "E5 must cover its own station"),
    ],
)
def test_a_policy_that_cannot_be_met_is_explained(dispatcher, policy, says):
    policies({"agency": "BAY", "unit_type": "E", **policy})
    empty_the_hill(dispatcher)
    found = advice(dispatcher)
    assert found["moves"] == []
    assert says in found["notes"][0] and "E9 could go if VOL approves" in found["notes"][0]


def test_a_policy_gives_way_only_to_a_named_officer(dispatcher):
    body = {"unit": "Q2", "to_station": "B1"}
    assert "never moves Q2" in dispatcher.post("move-ups/", body, expect=409)["detail"]
    assert dispatcher.post("move-ups/", body | {"approved_by": "Hill 1"})["approved_by"] == "Hill 1"


def test_the_only_donor_in_reach_of_one_station_is_kept_for_it(dispatcher):
    # E5 alone can reach Summit, so Orchard, which is filled first, must take E6.
    policies(HILL | {"must_cover": ["H2", "H1"]}, {"agency": "BAY", "unit_type": "E", "longest_drive": "23m"})
    empty_the_hill(dispatcher)
    assert sorted(moves(dispatcher)) == [("E5", "H1"), ("E6", "H2")]


def test_a_moved_unit_takes_its_shared_crew(dispatcher):
    dispatcher.post("move-ups/", {"unit": "E5", "to_station": "H2"})
    found = dispatcher.get("recommendation/?code=GRASS&area=SHORE")
    assert found["shortfall"] == "1BR"
    assert {unit["callsign"]: unit["why"] for unit in found["passed_over"]}["BR5"] == "its crew covers Orchard with E5"


def test_no_donor_is_emptied_for_too_little(dispatcher):
    policies(HILL | {"must_cover": []})
    fire = dispatcher.log("FAIR", "TOWN", units=["Q2"])
    dispatcher.do(fire, "working-fire")
    area = {"code": "TOWN", "name": "Old Town", "agency": "HILL", "lat": 45.14, "lon": -90}
    others = [
        {"code": c, "name": c, "agency": "BAY", "lat": lat, "lon": -90, "demand": 100}
        for c, lat in [("SHORE", 45), ("TOP", 45.2)]
    ]
    for demand, expected in ((1, []), (100, [("E9", "H2")])):
        load({"areas": [area | {"demand": demand}, *others], "agencies": [{"code": "VOL", "name": "Point"}]})
        assert moves(dispatcher) == expected


def test_a_critical_gap_is_driven_in_emergency_mode(dispatcher):
    dispatcher.log("FAIR", "TOP", units=["E1", "Q2", "E9"])
    assert advice(dispatcher)["moves"][0]["mode"] == "emergency"
    assert dispatcher.post("move-ups/", {"unit": "E6", "to_station": "H1"})["mode"] == "emergency"


def test_a_declined_move_stays_away_for_half_an_hour(dispatcher, clock):
    empty_the_hill(dispatcher)
    dispatcher.post("move-ups/decline/", {"to_station": "H1", "unit": "E6"})
    assert moves(dispatcher) == [("E5", "H1"), ("E6", "B1")]
    dispatcher.post("move-ups/decline/", {"to_station": "H1"})
    assert "H1" not in dict(moves(dispatcher)).values()
    clock(31)
    assert moves(dispatcher) == [("E6", "H1")]


@pytest.mark.parametrize("approved", [True, False])
def test_an_agency_can_have_its_duty_officer_asked(dispatcher, approved):
    officer = {"name": "Bay duty chief", "agency": "BAY", "gateway": "WALL", "topics": ["move_ups"]}
    load({"agencies": [{"code": "BAY", "name": "Bay", "ask_duty_officer": True}], "recipients": [officer]})
    empty_the_hill(dispatcher)
    assert dispatcher.post("move-ups/", {"unit": "E6", "to_station": "H1"})["state"] == "asked"
    assert "MAY E6 MOVE UP TO SUMMIT? ANSWER DISPATCH" in [page["text"] for page in dispatcher.every("pages/")]
    assert (moves(dispatcher), dispatcher.recommended("KEYS", "TOP")) == ([], ["E5"])
    Api("agency-admin", "HILL").post("move-ups/answer/", {"unit": "E6", "approved": True}, expect=403)
    Api("agency-admin", "BAY").post("move-ups/answer/", {"unit": "E6", "approved": approved})
    assert dispatcher.recommended("KEYS", "TOP") == ["E6" if approved else "E5"]


def test_a_run_cards_change_of_quarters_comes_first_and_once(dispatcher):
    fire = dispatcher.do(dispatcher.log("HOME", "TOWN"), "next-alarm", level="3rd Alarm")
    first = advice(dispatcher)["moves"][0]
    assert (first["unit_type"], first["to_station"]) == ("M", "H2") and "3rd Alarm on incident" in first["why"]
    dispatcher.post("move-ups/", {"unit": first["unit"], "to_station": "H2"})
    assert moves(dispatcher) == []
    assert dispatcher.events(fire, "move_up")


def test_faults_in_the_policies_are_explained_and_move_nobody(dispatcher):
    load({"stations": [{"code": "B2", "name": "Dunes", "agency": "BAY"}]})
    policies({"agency": "HILL", "unit_type": "M", "must_cover": ["H2"]})
    found = advice(dispatcher)
    assert found["moves"] == []
    assert [note[:22] for note in found["notes"]] == ["Dunes has no coordinat", "Orchard must have one "]


def test_with_no_unit_at_all_it_says_so(dispatcher):
    for unit in dispatcher.every("units/"):
        dispatcher.status(unit["callsign"], "out_of_service", reason="Flood", minutes=600)
    assert advice(dispatcher)["notes"] == [
        "No unit at all is available, so nothing can be moved. Ask your neighbours for cover."
    ]


def test_an_empty_consortium_has_nothing_to_say(db):
    dispatcher = Api("dispatcher")
    assert (advice(dispatcher)["moves"], dispatcher.every("coverage/")) == ([], [])


def test_coverage_lists_what_is_uncovered_and_since_when(dispatcher, clock):
    dispatcher.log("FAIR", "TOP", units=["E1"])
    clock(5)
    [engines] = dispatcher.every("coverage/?unit_type=E")
    [gap] = engines["uncovered"]
    assert (gap["area"], gap["seconds"], gap["target"], gap["since"][11:16]) == ("TOP", 497, 240, "07:00")
    assert engines["none_left"] == []


def test_an_agency_with_no_unit_of_a_type_left_is_an_alert_until_it_has_one(dispatcher):
    empty_the_hill(dispatcher)
    assert [alert["text"] for alert in dispatcher.alerts("none_left")] == ["Hill Fire District has no Engine left."]
    dispatcher.post("move-ups/", {"unit": "E6", "to_station": "H1"})
    assert dispatcher.alerts("none_left") == []


def test_each_trigger_can_be_switched_off(dispatcher, clock):
    policies(HILL | {"must_cover": []})
    load(
        {
            "areas": [
                {
                    "code": "TOP",
                    "name": "Hilltop",
                    "agency": "HILL",
                    "lat": 45.19,
                    "lon": -90,
                    "outlying": True,
                    "adjacent": ["TOWN"],
                }
            ]
        }
    )
    fire = dispatcher.log("HOME", "TOP")
    dispatcher.log("FAIR", "TOP", units=["E9"])
    for operation in ("working-fire", "next-alarm"):
        dispatcher.do(fire, operation)
    clock(31)
    assert kinds(dispatcher) == [
        "working_fire",
        "greater_alarm",
        "outlying_incident",
        "simultaneous_incidents",
        "coverage",
        "adjacent_areas",
    ]
    off = dict.fromkeys(
        (f"move_up_on_{name}" for name in ("working_fire", "greater_alarm", "units", "incidents", "delay", "minutes")),
        0,
    )
    load({"agencies": [{"code": code, "name": code, **off} for code in ("HILL", "BAY")]})
    assert kinds(dispatcher) == []


def test_suggestions_come_within_two_percent_of_exhaustive_search():
    cases = [against_exhaustive_search(seed) for seed in range(40)]
    assert max(ratio for ratio, _ in cases) <= 1.02
    assert sum(count > 1 for _, count in cases) >= 5
