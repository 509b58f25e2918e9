from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import time_machine

from agencies.exchange.faults import Faults
from agencies.staffing.shifts import shift_at
from tests.clients import Api, committed, load

SEATS = [{"name": "Officer", "needs": ["OFF"]}, {"name": "Firefighter", "count": 2, "needs": ["FF"]}]
ALS = [{"capability": "ALS", "qualification": "PM"}]


def person(code, rank, agency="HILL", **keys):
    return {"code": code, "name": f"Member {code}", "agency": agency, "rank": rank, **keys}


def posted(unit, platoon, *people):
    return [{"person": code, "unit": unit, "rotation": "R", "platoons": [platoon]} for code in people]


STAFFING = {
    "qualifications": [
        {"code": "FF", "name": "Firefighter", "rank": True},
        {"code": "OFF", "name": "Officer"},
        {"code": "CAPT", "name": "Captain", "rank": True, "counts_as": ["OFF", "FF"]},
        {"code": "PM", "name": "Paramedic"},
    ],
    "units": [{"callsign": "Q2", "station": "H2", "types": ["E", "L"], "seats": SEATS, "crew_capabilities": ALS}],
    "rotations": [{"code": "R", "name": "24/24", "starts": "2027-03-01", "changes": ["07:00"], "pattern": "A B"}],
    "people": [
        person("A1", "CAPT", qualifications=["PM"]),
        *(person(code, "FF") for code in ("A2", "A3", "B1", "B2", "B3")),
    ],
    # Platoon B has its head count, but no officer.
    "postings": posted("Q2", "A", "A1", "A2", "A3") + posted("Q2", "B", "B1", "B2", "B3"),
}


@pytest.fixture
def clock(lakeshore):
    """Noon on platoon A's day."""
    load(STAFFING)
    with time_machine.travel(datetime(2027, 3, 1, 18, tzinfo=UTC), tick=False) as traveller:
        yield lambda hours: traveller.shift(timedelta(hours=hours))


def lacks(user):
    return {unit["callsign"]: unit["lacks"] for unit in user.every("roster/")}


@pytest.mark.parametrize(
    ("zone", "day", "hours"),
    [
        ("America/Chicago", date(2027, 3, 13), 23),
        ("America/Chicago", date(2027, 11, 6), 25),
        ("America/Phoenix", date(2027, 11, 6), 24),
    ],
)
def test_shifts_change_by_the_wall_clock_across_daylight_saving(zone, day, hours):
    rotation, zone = {"starts": day, "changes": ["07:00"], "pattern": "A A B B C C"}, ZoneInfo(zone)
    start = datetime(day.year, day.month, day.day, 7, tzinfo=zone).astimezone(UTC)
    shifts = list(
        dict.fromkeys(shift_at(rotation, start + timedelta(minutes=n), zone) for n in range(0, 7 * 1440 - 60, 30))
    )
    assert "".join(shift.platoon for shift in shifts) == "AABBCCA"
    assert shifts[0].ends_at - shifts[0].starts_at == timedelta(hours=hours)
    assert {shift.starts_at.astimezone(zone).hour for shift in shifts} == {7}


def test_a_pattern_runs_through_several_shifts_a_day_and_back_before_its_start():
    rotation = {"starts": date(2027, 3, 1), "changes": ["19:00", "07:00"], "pattern": "D N D -"}
    moments = [datetime(2027, 3, 1, 6, tzinfo=UTC) + timedelta(hours=12 * n) for n in range(5)]
    assert [shift_at(rotation, at, ZoneInfo("UTC")).platoon for at in moments] == ["-", "D", "N", "D", "-"]


def test_a_short_unit_is_passed_over_and_names_the_missing_grade(dispatcher, clock):
    assert dispatcher.recommended("KEYS", "TOWN") == ["Q2"]
    clock(24)
    found = dispatcher.get("recommendation/?code=KEYS&area=TOWN")
    assert (found["units"][0]["callsign"], found["passed_over"][-1]["why"]) == ("E5", "short of 1 Officer")
    assert "short of 1 Officer" in dispatcher.log("KEYS", "TOWN", units=["Q2"], expect=409)["detail"]
    assert dispatcher.get("run-cards/TOWN/KEYS/")["levels"][0]["units"] == ["Q2"]
    assert dispatcher.get("units/Q2/")["lacks"] == "1 Officer"


def test_an_agency_may_let_a_short_crew_go_flagged(dispatcher, clock):
    load({"agencies": [{"code": "HILL", "name": "Hill", "short_crews": "flagged"}]})
    clock(24)
    assert dispatcher.log("KEYS", "TOWN")["assignments"][0]["why"].endswith("goes short of 1 Officer")


def test_a_dispatcher_overrules_it_until_the_shift_ends(dispatcher, clock):
    dispatcher.post("units/Q2/overrule-staffing/", expect=409)
    clock(24)
    assert dispatcher.post("units/Q2/overrule-staffing/")["overruled_until"].startswith("2027-03-03T07:00")
    assert dispatcher.recommended("KEYS", "TOWN") == ["Q2"]
    clock(48)
    assert dispatcher.recommended("KEYS", "TOWN") == ["E5"]


def test_a_paramedic_aboard_makes_an_engine_als(dispatcher, clock):
    load(
        {
            "rules": [{"code": "KEYS", "response": "1E[ALS]"}],
            "agencies": [{"code": "HILL", "name": "Hill", "short_crews": "flagged"}],
        }
    )
    assert dispatcher.recommended("KEYS", "TOWN") == ["Q2"]
    clock(24)
    assert dispatcher.recommended("KEYS", "TOWN") == ["E1"]


def test_leave_opens_a_gap_and_cover_closes_it(clock):
    chief = Api("agency-admin", "HILL")
    leave = chief.post("roster-changes/", {"kind": "leave", "person": "A2", "ends_at": "2027-03-01T18:00"}, expect=201)
    assert lacks(chief) == {"Q2": "1 Firefighter"}
    assert [
        (gap["lacks"], gap["starts_at"][5:16], gap["ends_at"][5:16]) for gap in chief.every("roster/gaps/?days=2")
    ] == [
        ("1 Firefighter", "03-01T12:00", "03-01T18:00"),
        ("1 Officer", "03-02T07:00", "03-03T07:00"),
    ]
    chief.post("roster-changes/", {"kind": "cover", "person": "B1", "unit": "Q2", "ends_at": "2027-03-01T15:00"})
    assert lacks(chief) == {"Q2": ""}
    clock(4)
    assert lacks(chief) == {"Q2": "1 Firefighter"}
    chief.delete(f"roster-changes/{leave['id']}/")
    assert lacks(chief) == {"Q2": ""}


def test_a_shared_crew_staffs_each_of_its_units(dispatcher, clock):
    brush = {"callsign": "BR2", "station": "H2", "types": ["BR"], "crew": "ORCHARD", "seats": SEATS[1:]}
    load({"units": [brush, STAFFING["units"][0] | {"crew": "ORCHARD"}]})
    clock(24)
    assert lacks(dispatcher) == {"BR2": "", "Q2": "1 Officer"}


def test_volunteers_with_two_departments_make_one_whole_crew(dispatcher, clock):
    people = [person(f"V{n}", "FF", "VOL", also_serves=["BAY"], user=f"v{n}") for n in range(3)]
    units = [
        {"callsign": unit, "station": station, "types": ["E"], "seats": SEATS[1:]}
        for unit, station in [("E6", "B2"), ("E9", "V1")]
    ]
    load(
        {
            "people": people,
            "units": units,
            "postings": [{"person": p["code"], "unit": u} for p in people for u in ("E6", "E9")],
        }
    )
    assert lacks(dispatcher) == {"E6": "2 Firefighter", "E9": "2 Firefighter", "Q2": ""}
    volunteers = [Api("responder", "VOL", name=f"v{n}") for n in range(3)]
    for volunteer in volunteers:
        volunteer.post("availability/", {"hours": 4})
    assert lacks(dispatcher) == {"E6": "", "E9": "1 Firefighter", "Q2": ""}
    assert committed(dispatcher.log("KEYS", "SHORE", units=["E6"])) == ["E6"]
    assert volunteers[0].post("availability/", {"hours": 0}) == {"available_until": None}
    assert lacks(dispatcher)["E9"] == "2 Firefighter"


@pytest.mark.parametrize(
    ("role", "agency", "change", "status"),
    [
        ("agency-admin", "BAY", {"kind": "leave", "person": "A1"}, 403),
        ("agency-admin", "BAY", {"kind": "cover", "person": "B1", "unit": "Q2"}, 403),
        ("agency-admin", "BAY", {"kind": "cover", "person": "B1", "unit": "E5"}, 400),
        ("agency-admin", "HILL", {"kind": "overrule", "unit": "Q2"}, 403),
        ("responder", "HILL", {"kind": "available", "person": "A1"}, 403),
        ("dispatcher", "", {"kind": "cover", "person": "B1"}, 400),
        ("dispatcher", "", {"kind": "leave", "person": "A1", "ends_at": "2027-02-01T00:00"}, 400),
        ("dispatcher", "", {"kind": "leave", "person": "A1", "ends_at": None}, 400),
    ],
)
def test_a_wrong_or_forbidden_change_is_refused(clock, role, agency, change, status):
    Api(role, agency).post("roster-changes/", {"ends_at": "2027-03-05T07:00", **change}, expect=status)
    assert Api("consortium-admin").every("roster-changes/") == []


def test_leave_is_not_shown_to_other_agencies(dispatcher, clock):
    leave = dispatcher.post("roster-changes/", {"kind": "leave", "person": "A1", "ends_at": "2027-03-05T07:00"})
    outsider = Api("agency-admin", "BAY")
    assert outsider.every("roster-changes/") == []
    outsider.delete(f"roster-changes/{leave['id']}/", expect=404)
    assert dispatcher.patch(f"roster-changes/{leave['id']}/", {"note": "Training"})["ends_at"] == leave["ends_at"]


@pytest.mark.parametrize(
    ("lists", "says"),
    [
        ({"rotations": [{"code": "X", "name": "X", "starts": "2027-03-01", "pattern": "A B"}]}, "changes: is missing"),
        ({"rotations": [{**STAFFING["rotations"][0], "starts": "03/01/2027"}]}, "year first"),
        ({"rotations": [{**STAFFING["rotations"][0], "changes": ["25:00"]}]}, "no time of day"),
        ({"postings": [{"person": "A1", "unit": "Q2", "rotation": "R"}]}, "platoons: is missing"),
        ({"postings": posted("Q2", "C", "A1")}, "no platoon 'C'"),
        ({"postings": posted("E5", "A", "A1")}, "does not serve BAY"),
        ({"people": [person("X", "PM")]}, "PM is no rank"),
    ],
)
def test_an_incomplete_or_impossible_row_is_refused(clock, lists, says):
    with pytest.raises(Faults, match=says):
        load(lists)


def test_a_rostered_unit_with_no_seats_listed_needs_someone_aboard(dispatcher, clock):
    load({"postings": posted("M1", "A", "B1")})
    assert lacks(dispatcher)["M1"] == ""
    clock(24)
    assert lacks(dispatcher)["M1"] == "1 Crew member"
