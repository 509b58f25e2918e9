"""Random move-up cases, and the best that exhaustive search can do on each. Tests and the benchmark share them."""

import random
from itertools import combinations
from statistics import fmean

from django.utils import timezone

from agencies.runcards import UnitState, travel_seconds
from incidents.coverage.planner import Planner
from incidents.coverage.situation import Situation
from tests.consortia import configuration_of


def engines_at(stations, areas):
    """One agency with an engine at each point. Each area is a point and its demand."""
    return configuration_of(
        {
            "agencies": [{"code": "FD", "name": "FD"}],
            "unit_types": [{"code": "E", "name": "Engine"}],
            "stations": [
                {"code": n, "name": n, "agency": "FD", "lat": p[0], "lon": p[1]} for n, p in enumerate(stations)
            ],
            "units": [{"callsign": f"E{n}", "station": n, "types": ["E"]} for n in range(len(stations))],
            "areas": [
                {"code": n, "name": n, "agency": "FD", "lat": point[0], "lon": point[1], "demand": demand}
                for n, (point, demand) in enumerate(areas)
            ],
        }
    )


def covered_after_planning(config, busy, **limits):
    """The numbers of the stations that have an engine after the suggested moves, and how many moves those are."""
    planner = Planner(Situation(config, timezone.now(), {f"E{n}": UnitState("on_scene", "1") for n in busy}))
    plan = planner.for_coverage(planner.start, **limits)
    return {int(station) for station in plan.layout.values()}, len(plan.moves)


def against_exhaustive_search(seed):
    """The suggestions' mean travel time, as a multiple of the least that as many moves can give; and their number."""
    dice = random.Random(seed)

    def point():
        return 40 + dice.random() / 5, -100 + dice.random() / 4

    stations, areas = [point() for _ in range(dice.randint(7, 11))], [(point(), dice.randint(1, 50)) for _ in range(30)]
    busy = sorted(range(len(stations)), key=lambda n: travel_seconds(stations[n], areas[0][0]))[: dice.randint(2, 4)]
    times = [[travel_seconds(station, at) for station in stations] for at, _ in areas]

    def mean(covered):
        return fmean((min(row[n] for n in covered) for row in times), [demand for _, demand in areas])

    covered, count = covered_after_planning(engines_at(stations, areas), busy, least_gain=30)
    free = set(range(len(stations))) - set(busy)
    best = min(
        mean(free - set(donors) | set(filled))
        for moves in range(count + 1)
        for donors in combinations(free, moves)
        for filled in combinations(busy, moves)
    )
    return mean(covered) / best, count
