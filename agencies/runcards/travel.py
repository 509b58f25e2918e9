"""Travel time from straight-line distance, by the ISO formula."""

from math import cos, hypot, radians, sqrt

Point = tuple[float, float]
"""Latitude, then longitude."""

MILES_PER_DEGREE = 69.09
ROAD_MILES_PER_STRAIGHT_MILE = 1.3


def straight_miles(start: Point, end: Point) -> float:
    # Flat-earth distance is within 0.1% over any consortium, and several times cheaper than a great circle.
    east = (end[1] - start[1] + 180) % 360 - 180
    return MILES_PER_DEGREE * hypot(end[0] - start[0], east * cos(radians((start[0] + end[0]) / 2)))


def travel_seconds(start: Point, end: Point) -> float:
    miles = ROAD_MILES_PER_STRAIGHT_MILE * straight_miles(start, end)
    # Under 0.38 mile the apparatus never reaches cruising speed.
    return 60 * (2.10 * sqrt(miles) if miles < 0.38 else 0.65 + 1.7 * miles)
