"""Streets and addresses for the tests' consortium."""

import json

from agencies.access import SYSTEM
from agencies.addresses.files import read_addresses
from agencies.addresses.sets import import_addresses


def street(name, start, end, left=(0, 0), right=(0, 0)):
    """From one latitude and longitude to another."""
    return {
        "type": "Feature",
        "properties": {"name": name, "lf": left[0], "lt": left[1], "rf": right[0], "rt": right[1]},
        "geometry": {"type": "LineString", "coordinates": [start[::-1], end[::-1]]},
    }


def collection(*features):
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


STREETS = collection(
    street("Summit Avenue", (45.19, -90.01), (45.19, -90.0), (101, 199), (100, 198)),
    street("Summit Avenue", (45.19, -90.0), (45.19, -89.99), (201, 299), (200, 298)),
    street("N 03RD ST", (45.185, -90.0), (45.195, -90.0), (1, 99), (2, 98)),
    street("Orchard Rd", (45.12, -90.01), (45.12, -89.99), (1, 499), (2, 498)),
    street("Saint Marys Ln", (45.04, -90.01), (45.04, -90.0), (1, 99), (2, 98)),
)
POINTS = b"""Address,City,Latitude,Longitude,Box
7 Mill St,Hilltop,45.191,-90.003,
7 Mill St,Shoreside,45.041,-90.003,
40 Harbor Blvd,Shoreside,45.05,-90.0,
40 Harbor Blvd Apt 2,Shoreside,45.05,-90.0,
90 Harbor Blvd,Shoreside,45.051,-90.0,TOWN
"""


def import_file(content, columns=None, **options):
    return import_addresses(actor=SYSTEM, file=read_addresses(content, columns or {}), source="test", **options)
