"""Finds an incident type from its code, its name or a near miss."""

from __future__ import annotations

from functools import lru_cache

from agencies.addresses.names import Match, Names
from agencies.addresses.spelling import street_key
from agencies.current import Configuration
from agencies.runcards.snapshot import IncidentType

MOST_NATURES = 8


def find_natures(config: Configuration, text: str, agency: str = "") -> list[tuple[Match, IncidentType]]:
    """The likeliest first. With `agency`, only the codes that its areas take."""
    types = config.snapshot.incident_types
    found: dict[str, Match] = {}
    # Punctuation alone can tell two codes apart.
    if text.strip() in types:
        found[text.strip()] = Match.EXACT
    named, described = _indexes(config)
    for match, key in named.names.find(text):
        for code in named.codes[key]:
            found.setdefault(code, match)
    if not found or min(found.values()) == Match.NEAR:
        found |= {code: Match.NEAR for _, key in described.names.find(text) for code in described.codes[key]}
    offered: dict[str, tuple[Match, IncidentType]] = {}
    for code, match in found.items():
        each = types[types[code].replaced_by or code]
        if not each.retired and (not agency or each.agency in ("", agency)):
            offered.setdefault(each.code, (match, each))
    return list(offered.values())[:MOST_NATURES]


def is_plain(natures: list[tuple[Match, IncidentType]], text: str) -> bool:
    """Whether the first is what was typed, and no other could be meant."""
    if not natures or natures[0][0] == Match.NEAR:
        return False
    return (
        natures[0][1].code == text.strip() or len(natures) == 1 or natures[0][0] < min(natures[1][0], Match.WHOLE_WORDS)
    )


class _Index:
    def __init__(self, pairs: list[tuple[str, str]]) -> None:
        self.codes: dict[str, list[str]] = {}
        for words, code in pairs:
            self.codes.setdefault(street_key(words), []).append(code)
        self.names = Names(self.codes)


@lru_cache(maxsize=2)
def _indexes(config: Configuration) -> tuple[_Index, _Index]:
    rows = config.rows("incident_types")
    named = [(row[key], code) for key in ("code", "name", "nature") for code, row in rows.items() if row[key]]
    described = [(f"{code} {row['name']} {row['category']} {row['guidance']}", code) for code, row in rows.items()]
    return _Index(named), _Index(described)
