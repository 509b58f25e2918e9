"""How a route names a row: by its code, or by its id when it has none."""

from __future__ import annotations

from typing import Any

from agencies.current import Configuration
from agencies.errors import BadInput, NotFound

from .schema import SINGLE, Section


def row_key(config: Configuration, section: Section, typed: str) -> Any:
    if not section.identity:
        return SINGLE
    if section.coded:
        try:
            return config.find(section.name, typed, section.identity[0])
        except BadInput as error:
            raise NotFound(error.detail) from None
    for key, pk in config.ids[section.name].items():
        if str(pk) == typed:
            return key
    raise NotFound(f"There is no {section.noun} with the id {typed!r}.")


def route_key(config: Configuration, section: Section, key: Any) -> str:
    return str(key if section.coded else config.ids[section.name][key])
