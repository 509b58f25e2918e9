"""The options of a menu. One can hold hundreds of rows, so its markup is kept until the configuration changes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from agencies.current import Configuration
from agencies.exchange.schema import Section, owner

from .showing import title


def options(pairs: Iterable[tuple[Any, str]], chosen: str = "") -> SafeString:
    return _choosing(_markup(pairs), chosen)


def row_options(config: Configuration, section: Section, chosen: str = "", agency: str = "") -> SafeString:
    """The rows in service; with `agency`, only its own and the shared ones. The chosen one is always there."""
    markup = _rows(config, section, agency)
    if chosen and _opening(chosen) not in markup:
        markup = _markup([(chosen, named(config, section, chosen))]) + markup
    return _choosing(markup, chosen)


def named(config: Configuration, section: Section, typed: str) -> str:
    rows = config.rows(section.name)
    row = rows.get(typed) or next((row for key, row in rows.items() if str(key) == typed), None)
    return title(section, row) if row else typed


@lru_cache(maxsize=32)
def _rows(config: Configuration, section: Section, agency: str) -> str:
    return _markup(
        (key, title(section, row))
        for key, row in config.rows(section.name).items()
        if not row.get("retired") and (not agency or owner(section, row, config.sections) in (None, agency))
    )


def _opening(value: Any) -> str:
    return f'<option value="{escape(value)}"'


def _markup(pairs: Iterable[tuple[Any, str]]) -> str:
    return "".join(f"{_opening(value)}>{escape(label)}</option>" for value, label in pairs)


def _choosing(markup: str, chosen: str) -> SafeString:
    return mark_safe(markup.replace(_opening(chosen), f"{_opening(chosen)} selected", 1))
