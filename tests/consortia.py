"""Snapshots for engine tests, built from configuration text with no database."""

import json

from agencies.current import Configuration
from agencies.exchange.config_file import ConfigFile
from agencies.exchange.draft import Draft
from agencies.exchange.schema import SECTIONS, SINGLE


def snapshot_of(*configs):
    return configuration_of(*configs).snapshot


def configuration_of(*configs):
    """Each is YAML text or a dict of lists, and is loaded over those before it."""
    sections = {name: {} for name in SECTIONS} | {"consortium": {SINGLE: SECTIONS["consortium"].blank()}}
    config = Configuration("", sections, {name: {} for name in SECTIONS})
    for each in configs:
        draft = Draft(config)
        ConfigFile((each if isinstance(each, str) else json.dumps(each)).encode()).build(draft)
        config = draft.review().result
    return config


def box(west, south, east, north):
    """A boundary, in hundredths of a degree from where the tests' consortium starts."""
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return {"type": "Polygon", "coordinates": [[[-90 + x / 100, 45 + y / 100] for x, y in corners]]}
