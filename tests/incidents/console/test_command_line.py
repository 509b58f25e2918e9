import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from incidents.api.operations import OPERATIONS
from incidents.console.verbs import VERBS
from tests.clients import committed, load
from tests.streets import STREETS, import_file


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("e1 er", "E1 en route."),
        ("E1,Q2 on scene", "E1 on scene. Q2 on scene."),
        ("OS E1 Q2", "E1 on scene. Q2 on scene."),
        ("E1 ST north", "E1 staged north."),
        ("M5 OOS flat tire 1h", "M5 out of service (flat tire)"),
        ("M5 OOS mech 30", "M5 out of service (Mechanical)"),
        ("SC 1E 1M by=Chief 1", "Special call for 1E 1M, by Chief 1: E6, M1 sent."),
        ("D E9 ok=Point chief", "Mutual aid from VOL approved by Point chief"),
        ("BAL woods", "Balance to WOODS"),
        ("BAL EMS", "Balance to Medical assignment"),
        ("NA 3rd alarm", "2nd Alarm and 3rd Alarm"),
        ("working fire", "Working fire."),
        ("HOLD E1 Q2 found=food on the stove", "Hold E1, Q2. Found: food on the stove. E5, C1 released."),
        ("E5 RECALL", "E5 released."),
        ("C1 CMD", "C1 has command."),
        ("MODE code 1 E5", "E5 respond Code 1."),
        ("TASK Q2 roof ventilation", "Q2: Assigned to roof ventilation"),
        ("N key is under the mat, E1 ER", "key is under the mat, E1 ER"),
        ("FRI: propane in the shed", "Fire information: propane in the shed"),
        ("CH 3", "All units go to channel 3"),
        ("TICK 1", "Done: Notify Lakeshore Electric"),
        ("PAGE the bridge is closed", "General page: the bridge is closed"),
        ("COND high fire danger on", "High fire danger is switched on."),
        ("CLOSE false alarm", "Closed: false alarm."),
    ],
)
def test_a_command_does_what_it_says(console, fire, line, said):
    assert said in console.command(line)


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("E1 ERR", "Did not understand 'ERR' as a status or command. Did you mean ER?"),
        ("E11 ER", "Did not understand 'E11' as a command or unit. Did you mean E1?"),
        ("E1 ER fast", "Did not understand 'fast' after ER"),
        ("WF now", "Did not understand 'now' after WF"),
        ("ER", "Name the unit before ER"),
        ("E1 OOS tire", "Say why and for how many minutes"),
        ("SC 1X", "response:"),
        ("BAL HOMES", "did you mean HOME?"),
        ("CH two", "channel:"),
        ("TICK 9", "there is no checklist item '9'"),
    ],
)
def test_a_mistyped_command_says_what_it_did_not_understand(console, dispatcher, fire, line, problem):
    assert problem in console.command(line, expect=400)
    assert dispatcher.again(fire) == fire


def test_several_statuses_are_all_set_or_none(console, dispatcher, fire):
    assert "M5 is on no incident" in console.command("E1 M5 ER", expect=409)
    assert dispatcher.get("units/E1/")["status"] == "dispatched"


def test_a_number_or_a_unit_names_another_incident_than_the_selected_one(console, dispatcher, fire):
    other = dispatcher.log("CHEST", "SHORE")
    assert console.command("#2 N at the back").startswith("#2 ")
    assert console.command("HOLD M5").startswith("#2 Hold M5")
    assert console.command("M5")["incident"] == other["number"]
    assert "different incidents" in console.command("E1 M5 WF", expect=400)
    assert "There is no incident #7" in console.command("#7 WF", expect=404)
    assert committed(dispatcher.again(fire)) == ["E1", "E5", "Q2", "C1"]
    assert "duplicate of" in console.command("#2 DUP 1")


def test_names_with_spaces_need_no_quotes(console, dispatcher):
    load({"format": 1, "units": [{"callsign": "Medic 7", "station": "H1", "types": ["M"]}]})
    console.selected = dispatcher.log("FAIR", "TOP", dispatch=False)["number"]
    assert "Medic 7, E1 sent" in console.command("D medic 7 e1")
    assert console.command("medic 7 E1 ER") == "Medic 7 en route. E1 en route."


def test_a_new_location_is_looked_up(console, fire):
    import_file(STREETS)
    assert "to 5 st marys ln, area SHORE. Channel 3" in console.command("LOC 5 st marys ln")


def test_a_verb_without_its_fields_asks_for_its_form(console, fire):
    assert console.command("HOLD")["verb"] == "HOLD"
    assert "Units that stay E1 E5 Q2 C1" in console.page("verbs/HOLD/")


def test_the_same_key_strikes_one_alarm(console, dispatcher, fire):
    assert console.command("NA", key="click") == console.command("NA", key="click")
    assert dispatcher.again(fire)["alarm_level"] == 1


def test_a_stale_unit_is_explained_and_the_next_one_offered(console, dispatcher):
    console.selected = dispatcher.log("KEYS", "TOP", dispatch=False)["number"]
    taken_by = dispatcher.log("CHEST", "TOP")["number"]
    assert console.command("D E1", expect=409) == f"E1 cannot go: dispatched on incident {taken_by}. Next to send: Q2."


def test_every_operation_has_a_word_a_line_of_help_and_a_form(console, fire):
    assert {verb.slug for verb in VERBS.values()} >= set(OPERATIONS)
    sheet = console.page("help/")
    for word, verb in VERBS.items():
        assert f"{verb.label} {word}" in sheet
        assert verb.label in console.page(f"verbs/{word}/")


@pytest.mark.parametrize(
    ("begun", "line"),
    [
        ("q", "Q2 "),
        ("E1 ", "E1 ER "),
        ("work", "WF "),
        ("HOLD E1 c", "HOLD E1 C1 "),
        ("BAL dwell", "BAL HOME "),
        ("NA 3rd A", "NA 3rd Alarm "),
        ("#", "#1 "),
    ],
)
def test_completion_offers_the_rest_of_the_line(console, fire, begun, line):
    assert console.post("completion", {"text": begun})["offers"][0]["value"] == line


def test_a_responder_sets_its_own_statuses_and_nothing_more(responder, fire):
    assert responder.post("do", {"deed": "status", "units": "E1", "status": "enroute"})["said"] == "E1 en route."
    responder.selected = fire["number"]
    for order in (
        {"deed": "status", "units": "E5", "status": "enroute"},
        {"deed": "close"},
        {"deed": "call", "code": "CHEST", "area": "TOP"},
        {"deed": "condition", "condition": "DRY", "active": "on"},
    ):
        assert responder.post("do", order, expect=403)["detail"]
    assert "may not" in responder.command("E1 OS", expect=403)


PIECES = [*VERBS, "E1", "Q2", "ER", "OOS", "#1", "#", "by=", "=", ",", "9" * 30, "²", "1E", "<b>", "on", "2026-1"]


def test_no_line_makes_the_portal_fail(console, fire):
    @settings(max_examples=150)
    @given(st.lists(st.sampled_from(PIECES), max_size=4).map(" ".join))
    def any_line(line):
        for route in ("command", "completion"):
            fields = {"line": line, "text": line, "incident": fire["number"]}
            headers = {"HX-Request": "true", "Idempotency-Key": ascii(line)}
            assert console.client.post(f"/console/{route}/", fields, headers=headers).status_code < 500

    any_line()
