import pytest

from agencies.runcards import Call, OnCall, UnitState, recommend, run_card, select, settle, travel_seconds
from agencies.runcards.travel import MILES_PER_DEGREE, ROAD_MILES_PER_STRAIGHT_MILE
from tests.clients import LAKESHORE
from tests.consortia import snapshot_of

SNAPSHOT = snapshot_of(LAKESHORE)
BUSY = UnitState("on_scene", "2026-000007")


def choose(response, area="TOWN", states=None, snapshot=SNAPSHOT, **options):
    call = Call("FAIR", area, point=options.pop("point", None))
    return select(snapshot, states or {}, call, settle(snapshot, call), response, **options)


def town(**keys):
    area = {"code": "TOWN", "name": "Old Town", "agency": "HILL", "lat": 45.12, "lon": -90, **keys}
    return snapshot_of(LAKESHORE, {"areas": [area]})


def test_the_quint_goes_as_the_ladder_so_that_no_distant_one_is_sent():
    picks = choose("1E 1L").picks
    assert [(pick.callsign, pick.fills) for pick in picks] == [("E5", "E"), ("Q2", "L")]


def test_a_shared_crew_takes_one_unit_and_the_other_says_why():
    chosen = choose("1E 1BR", "SHORE")
    assert chosen.callsigns == ["E6", "BR5"]
    assert {each.callsign: each.why for each in chosen.passed_over} == {"E5": "its crew takes BR5"}


def test_a_crew_that_is_out_blocks_its_other_unit_and_not_its_station():
    chosen = choose("1BR 1M", "SHORE", {"E5": BUSY})
    assert (chosen.callsigns, chosen.shortfall) == (["M5"], "1BR")
    assert chosen.passed_over[0].why == "its crew is out with E5 on incident 2026-000007"


def test_a_unit_out_of_service_leaves_its_crew_free():
    assert choose("1BR", "SHORE", {"E5": UnitState("out_of_service")}).callsigns == ["BR5"]


def test_mutual_aid_is_offered_and_never_picked():
    chosen = choose("1E")
    assert chosen.callsigns == ["Q2"]
    assert [(each.callsign, each.offered) for each in chosen.passed_over] == [("E9", True)]
    assert choose("E9").shortfall == "E9"
    assert choose("1E@VOL", approved=True).callsigns == ["E9"]
    assert choose("1E", approved=True).callsigns == ["Q2"]


def test_a_mutual_aid_agency_gets_only_its_own_units_at_home():
    assert choose("2E", snapshot=town(agency="VOL")).callsigns == ["E9"]


def test_each_pick_and_shortfall_has_its_reason():
    chosen = choose("1E 3M", states={"Q2": BUSY})
    assert chosen.picks[0].why == "Closest available Engine, 9 min 49 s from Harbor; automatic aid from BAY"
    assert {each.callsign: each.why for each in chosen.passed_over}["Q2"] == "on scene on incident 2026-000007"
    assert [(each.response, each.why[:14]) for each in chosen.shortages] == [("1M", "every unit of ")]


def test_station_order_comes_before_travel_time():
    chosen = choose("3E", snapshot=town(station_order=["B2", "H1"]))
    assert chosen.callsigns == ["E6", "E1", "Q2"]
    assert "1st station in TOWN's order" in chosen.picks[0].why


def test_travel_is_from_where_the_unit_is_to_where_the_call_is():
    assert choose("1E", point=(45.199, -90.0)).callsigns == ["E1"]
    assert choose("1M", states={"M1": UnitState("on_radio", covering="H2")}).callsigns == ["M1"]
    assert choose("1E", states={"E6": UnitState("on_radio", position=(45.121, -90.0))}).callsigns == ["E6"]


def test_a_station_without_coordinates_ranks_last():
    snapshot = snapshot_of(LAKESHORE, {"stations": [{"code": "H2", "name": "Orchard", "agency": "HILL"}]})
    chosen = choose("4E", snapshot=snapshot)
    assert chosen.callsigns[-1] == "Q2"
    assert "no coordinates" in chosen.picks[-1].why


@pytest.mark.parametrize(("response", "sent"), [("1E or 1L", "E6"), ("1L or 1E", "L6")])
def test_between_equals_the_alternative_written_first_goes(response, sent):
    assert choose(response, point=(45.0, -90.0)).callsigns == [sent]


def test_else_takes_a_distant_first_choice_before_a_close_second():
    assert choose("1L else 1E", "TOP", {"Q2": BUSY}).callsigns == ["L6"]
    fallen_back = choose("1L else 1E", "TOP", {"Q2": BUSY, "L6": BUSY})
    assert fallen_back.callsigns == ["E1"]
    assert "first choice" in fallen_back.picks[0].why


def test_a_group_counts_only_when_whole_and_ranks_as_its_last_unit():
    assert choose("1M or (1L 1C)").callsigns == ["M5"]
    assert choose("(1E 1BR)", states={"E5": BUSY}).callsigns == []


def test_a_companion_that_fills_another_slot_is_not_sent_twice():
    assert choose("1E 1M with 1E[ALS]", "TOP").callsigns == ["E1", "M1"]
    assert choose("1E 1M with 1E[ALS]", "SHORE").callsigns == ["E5", "M5", "E1"]
    assert choose("1M with 1E[ALS]", "SHORE", {"E1": BUSY}).shortfall == "1E[ALS]"


def test_a_supplier_is_preferred_to_a_closer_unit():
    chosen = choose("1M", snapshot=town(suppliers=[{"unit_type": "M", "agency": "HILL"}]))
    assert chosen.callsigns == ["M1"]
    assert [(each.callsign, each.offered) for each in chosen.passed_over] == [("M5", True)]


def test_a_balance_counts_what_is_there_by_the_same_matching():
    chosen = choose("2E 1L", states={"Q2": BUSY}, on_call=OnCall({"Q2": True}))
    assert (chosen.kept, chosen.callsigns) == (["Q2"], ["E5", "E1"])


def test_an_outside_resource_is_requested_once():
    assert choose("2HELO").requests == {"HELO": 2}
    assert choose("2HELO", on_call=OnCall(requested={"HELO": 1})).requests == {"HELO": 1}
    assert choose("1HELO or 1E").callsigns == ["Q2"]


def test_a_call_for_home_units_waits_rather_than_taking_a_neighbours():
    found = recommend(SNAPSHOT, {"E1": BUSY, "Q2": BUSY}, Call("LEAK", "TOWN"))
    assert (found.held, found.selection.callsigns) == (True, [])


def test_a_run_card_shows_what_each_level_adds():
    card = run_card(SNAPSHOT, Call("HOME", "TOWN"))
    assert [(each.level.name, each.selection.callsigns) for each in card.levels] == [
        ("Box Alarm", ["E5", "E1", "Q2", "C1"]),
        ("2nd Alarm", ["E6", "C6"]),
        ("3rd Alarm", ["L6"]),
    ]
    assert card.levels[2].selection.requests == {"HELO": 1}


def test_a_response_of_many_groups_still_gets_a_sound_answer():
    units = [{"callsign": f"X{n}", "station": ["H1", "H2", "B1", "B2"][n % 4], "types": ["E", "M"]} for n in range(30)]
    chosen = choose("25(1E 1M)", snapshot=snapshot_of(LAKESHORE, {"units": units}))
    assert len(set(chosen.callsigns)) == len(chosen.callsigns) == 36
    assert len(chosen.open_slots) == 7


@pytest.mark.parametrize(("road_miles", "minutes"), [(0.25, 1.05), (1, 2.35), (5, 9.15)])
def test_travel_time_is_the_iso_formula(road_miles, minutes):
    north = road_miles / ROAD_MILES_PER_STRAIGHT_MILE / MILES_PER_DEGREE
    assert travel_seconds((40.0, -100.0), (40.0 + north, -100.0)) == pytest.approx(minutes * 60)
