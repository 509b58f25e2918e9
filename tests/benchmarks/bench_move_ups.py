"""How good move-up suggestions are, and how quickly they come."""

import csv
import json
import os
import random
import re
from collections import defaultdict
from statistics import fmean

import django
import numpy as np

from tests.benchmarks.consortium import consortium

CASES, FIRES, BUSY, MOVES = 500, 400, 6, 2


def run(bench):
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from tests.coverage_cases import against_exhaustive_search

    worst = max(against_exhaustive_search(seed)[0] for seed in range(CASES))
    bench.report(f"Worst of {CASES} random cases", f"{worst - 1:7.2%} above exhaustive search", "2%")
    if bench.san_francisco:
        ours, nearest = won_back(bench.san_francisco)
        figure = f"{ours:7.0%} won back, {ours / nearest:.2f} times the nearest donors' {nearest:.0%}"
        bench.report("San Francisco, two moves", figure, "1.2 times")
    speed(bench)


def speed(bench):
    config, portal = consortium(), bench.portal()
    config["move_up_policies"] = [
        {"agency": row["agency"], "unit_type": unit_type, "must_cover": [row["code"]], "keep_home": 1}
        for row in config["stations"][::4]
        for unit_type in ("E", "R")
    ]
    portal.load(config)
    line, dice = bench.connect(portal), random.Random(3)
    for area in dice.sample(config["areas"], 8):
        line.request("POST", "incidents/", {"code": "C0", "area": area["code"], "dispatch": True})
    fire = line.request("POST", "incidents/", {"code": "C8", "area": "A6-1", "dispatch": True})
    for operation in ("working-fire", "next-alarm", "next-alarm"):
        line.request("POST", f"incidents/{fire['number']}/{operation}/", {})
    count = len(line.request("GET", "move-ups/suggestions/")["moves"])
    bench.measure(
        f"Suggestions ({count} moves)", line, lambda turn: line.timed("GET", "move-ups/suggestions/"), goal=20
    )


def won_back(folder):
    """The share of the lost mean travel time that two moves win back: ours, and the nearest donors'."""
    from agencies.runcards import travel_seconds
    from tests.coverage_cases import covered_after_planning, engines_at

    features = json.loads((folder / "stations.geojson").read_text(encoding="utf-8"))["features"]
    stations = [tuple(each["geometry"]["coordinates"][1::-1]) for each in features]
    calls, boxes = read_calls(folder / "calls.csv")
    config = engines_at(stations, [(tuple(np.mean(points, axis=0).tolist()), len(points)) for points in boxes])
    times = np.array([[travel_seconds(station, call) for call in calls] for station in stations])
    workload, everyone = np.bincount(times.argmin(axis=0), minlength=len(stations)), set(range(len(stations)))

    def mean(covered):
        return times[sorted(covered)].min(axis=0).mean()

    results = []
    for fire in random.Random(4).sample(range(len(calls)), FIRES):
        busy = times[:, fire].argsort()[:BUSY].tolist()
        free = everyone - set(busy)
        usual = set(free)
        for empty in sorted(busy, key=lambda n: -workload[n])[:MOVES]:
            usual ^= {empty, min(usual & free, key=lambda n, to=stations[empty]: travel_seconds(stations[n], to))}
        ours, _ = covered_after_planning(config, busy, least_gain=0, most=MOVES)
        results.append((mean(free), mean(ours), mean(usual)))
    left, ours, usual = map(fmean, zip(*results, strict=True))
    return (left - ours) / (left - mean(everyone)), (left - usual) / (left - mean(everyone))


def read_calls(path):
    """Each call's point, and the same points by fire box."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = {row["Call Number"]: row for row in csv.DictReader(file)}
    boxes = defaultdict(list)
    for row in rows.values():
        if len(point := re.findall(r"-?\d+\.\d+", row["Location"])) == 2:
            boxes[row["Box"]].append(tuple(map(float, point)))
    return [point for points in boxes.values() for point in points], list(boxes.values())
