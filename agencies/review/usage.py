"""Where each row of the configuration is used."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from agencies.current import Configuration
from agencies.exchange.schema import SECTIONS, Section
from agencies.runcards.notation import parse, terms

_LISTS = {"plan": "plans", "unit": "units", "type": "unit_types"}


class Use(NamedTuple):
    """A row that names another, under this key."""

    section: Section
    key: Any
    under: str


def uses_of(config: Configuration, section: Section, key: Any) -> list[Use]:
    return list(_index(config).get((section.name, key), ()))


@lru_cache(maxsize=1)
def _index(config: Configuration) -> dict[tuple[str, Any], dict[Use, None]]:
    index: dict[tuple[str, Any], dict[Use, None]] = defaultdict(dict)
    for section in SECTIONS.values():
        for key, row in config.rows(section.name).items():
            for path, target, named in section.references(row):
                index[target.name, named][Use(section, key, str(path[0]))] = None
            for path, response in section.responses(row):
                for found in _named_in(config, response):
                    index[found][Use(section, key, str(path[0]))] = None
    return index


def _named_in(config: Configuration, response: str) -> Iterator[tuple[str, str]]:
    vocabulary = config.snapshot.vocabulary
    for term in terms(parse(response)):
        meaning, code = vocabulary.meaning(term, response)
        yield _LISTS[meaning], code
        if term.agency:
            yield "agencies", vocabulary.agency(term, response)
