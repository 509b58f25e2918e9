"""Snapshots for engine tests, built from configuration text with no database."""

import json

from agencies.current import Configuration
from agencies.exchange.config_file import ConfigFile
from agencies.exchange.draft import Draft
from agencies.exchange.schema import SECTIONS, SINGLE


def snapshot_of(*configs):
    """Each is YAML text or a dict of lists, and is loaded over those before it."""
    sections = {name: {} for name in SECTIONS} | {"consortium": {SINGLE: SECTIONS["consortium"].blank()}}
    config = Configuration("", sections, {name: {} for name in SECTIONS})
    for each in configs:
        draft = Draft(config)
        ConfigFile((each if isinstance(each, str) else json.dumps(each)).encode()).build(draft)
        config = draft.review().result
    return config.snapshot
