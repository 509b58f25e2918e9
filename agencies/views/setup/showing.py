"""Puts the configuration's values into words and links."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.text import capfirst

from agencies.current import Configuration
from agencies.exchange import values
from agencies.exchange.schema import Section, target
from agencies.models.fields import HertzField, ResponseField
from agencies.runcards.compiling import Row

from .links import row_url
from .wording import KeyWords, wording

_MOST_IN_A_CELL = 8


def title(section: Section, row: Row) -> str:
    """A row as a heading or a choice names it."""
    if not section.identity:
        return wording(section).title
    label, name = section.label(row), row.get("name", "")
    if not section.coded:
        return str(capfirst(label))
    return f"{label} · {name}" if name and name.casefold() != label.casefold() else label


def row_link(config: Configuration, section: Section, key: Any, *, short: bool = False) -> str:
    row = config.rows(section.name)[key]
    return format_html('<a href="{}">{}</a>', row_url(config, section, key), key if short else title(section, row))


def value_html(config: Configuration, section: Section, key: str, value: Any, words: KeyWords, short: bool) -> str:
    """A stored value, with links to the rows that it names. `short` is for a cell of a list."""
    field = section.fields.get(key)
    if value in (None, "", []):
        return ""
    if field is None:
        return ", ".join(plain(next(iter(row.values())), None) for row in value)
    if field.is_relation:
        named = value if field.many_to_many else [value]
        shown = named[:_MOST_IN_A_CELL] if short else named
        links = format_html_join(", ", "{}", ([row_link(config, target(field), each, short=short)] for each in shown))
        return links if shown == named else format_html("{} and {} more", links, len(named) - len(shown))
    if isinstance(field, ResponseField):
        return format_html('<span class="mono">{}</span>', value)
    if isinstance(field, HertzField):
        return megahertz(value)
    return plain(values.show(field, value), words)


def megahertz(hertz: int) -> str:
    return f"{hertz / 1e6:.6f}".removesuffix("0").removesuffix("0")


def plain(value: Any, words: KeyWords | None) -> str:
    """A value as the file gives it, in words."""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, Mapping):
        return _boundary(value) if "coordinates" in value else _inner_row(value, words.keys if words else {})
    if isinstance(value, list | tuple):
        long = (words and words.lines) or any(isinstance(each, Mapping) for each in value)
        return ("\n" if long else ", ").join(plain(each, words) for each in value)
    text = "" if value is None else str(value)
    return words.choices.get(text, text) if words else text


def _inner_row(row: Mapping[str, Any], keys: Mapping[str, KeyWords]) -> str:
    said = ((keys.get(key), key, value) for key, value in row.items() if value not in (None, "", [], False))
    return "; ".join(f"{words.label if words else key}: {plain(value, words)}" for words, key, value in said)


def _boundary(boundary: Mapping[str, Any]) -> str:
    from agencies.review import boundaries

    polygons = boundary["coordinates"] if boundary["type"] == "MultiPolygon" else [boundary["coordinates"]]
    corners = sum(len(ring) - 1 for polygon in polygons for ring in polygon)
    return f"{boundaries.acres(boundaries.outline(boundary).ground):,.0f} acres, {corners:,} corners"
