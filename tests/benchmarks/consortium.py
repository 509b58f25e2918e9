"""A generated consortium. At scale 1 it has 20 agencies, 200 units, 500 areas and 200 codes."""

import random

TYPES = {"E": "Engine", "T": "Truck", "R": "Rescue", "BR": "Brush engine", "BC": "Battalion chief"}
QUARTERS = [["E", "R", "BC"], ["E", "T", "R"], ["E", "BR"], ["Q", "R"]]
RESPONSES = ["EMS", "EMS", "1E", "1E or 1T", "1E 1T", "1E[ALS] 1R", "2E 1BR", "1T else 1E", "FIRST", "1E or 1T MEDIC"]


def consortium(scale=1):
    dice = random.Random(1)
    agencies = [f"A{n}" for n in range(20 * scale)]
    side = round(len(agencies) ** 0.5)

    def near(agency):
        row, column = divmod(int(agency[1:]), side)
        return {"lat": round(40 + (row + dice.random()) / 10, 5), "lon": round(-100 + (column + dice.random()) / 8, 5)}

    stations = [
        {"code": f"{number}{n}", "name": f"Station {number}{n}", "agency": agency, **near(agency)}
        for number, agency in enumerate(agencies, 1)
        for n in range(len(QUARTERS))
    ]
    units = [
        {
            "callsign": f"{kind}{station['code']}",
            "station": station["code"],
            "types": ["E", "T"] if kind == "Q" else [kind],
            "capabilities": ["ALS"] if dice.random() < 0.4 else [],
            "crew": station["code"] if "BR" in kinds else "",
        }
        for station in stations
        for kinds in [QUARTERS[int(station["code"][-1])]]
        for kind in kinds
    ]
    areas = [
        {
            "code": f"{agency}-{n}",
            "name": f"Box {n} of {agency}",
            "agency": agency,
            "channel": 2 + number % 6,
            "tags": ["brush"] if n % 5 == 0 else [],
            "station_order": [f"{number}{k}" for k in dice.sample(range(4), 2)] if n % 3 == 0 else [],
            **near(agency),
        }
        for number, agency in enumerate(agencies, 1)
        for n in range(25)
    ]
    codes = [
        {"code": f"C{n}", "name": f"Nature {n}", "priority": 1 + n % 7, "response": RESPONSES[n % len(RESPONSES)]}
        for n in range(200)
    ]
    return {
        "consortium": {"name": "Generated Consortium", "time_zone": "America/Chicago"},
        "unit_types": [{"code": code, "name": name} for code, name in TYPES.items()],
        "channels": [{"number": n, "name": f"Channel {n}"} for n in range(1, 8)],
        "agencies": [
            {"code": code, "name": f"District {code}", "aid": "mutual" if n % 10 == 9 else "automatic"}
            for n, code in enumerate(agencies)
        ],
        "stations": stations,
        "units": units,
        "areas": areas,
        "plans": [
            {"code": "EMS", "name": "EMS", "response": "1E 1R"},
            {"code": "MEDIC", "name": "Paramedic care", "response": "1R[ALS] or 1R with 1E[ALS]"},
            {"code": "FIRST", "name": "1st Alarm", "response": "3E 1T 1R 1BC", "announce": True},
        ],
        "ladders": [
            {"code": "FIRE", "levels": [{"name": "2nd", "total": "5E 2T 2BC"}, {"name": "3rd", "add": "3E 1T"}]}
        ],
        "conditions": [{"code": "RED_FLAG", "name": "Red Flag"}],
        "incident_types": [row | {"ladder": "FIRE"} if row["response"] == "FIRST" else row for row in codes],
        "rules": [{"code": f"C{n}", "tag": "brush", "plus": "1BR"} for n in range(6, 200, 10)]
        + [{"code": f"C{n}", "condition": "RED_FLAG", "becomes": "C6"} for n in range(2, 200, 40)]
        + [{"code": f"C{n}", "agency": agency, "response": "1E 1R"} for agency in agencies for n in (2, 13, 24)],
        "gateways": [{"code": "SCREEN", "kind": "screen"}],
        "recipients": [
            {
                "name": station["name"],
                "agency": station["agency"],
                "gateway": "SCREEN",
                "units": [unit["callsign"] for unit in units if unit["station"] == station["code"]],
            }
            for station in stations
        ],
    }
