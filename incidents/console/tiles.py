"""A unit as the board draws it. Few change between two boards, so their markup is kept instead of rendered again."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from incidents.models import Status

from .words import STATUS_WORDS, short

LOOKS: Mapping[str, tuple[str, str]] = {
    Status.IN_QUARTERS: ("Quarters", "ready"),
    Status.ON_RADIO: ("On radio", "good"),
    Status.DETAIL: ("Detail", "good"),
    Status.AVAILABLE_ON_SCENE: ("Avail. scene", "good"),
    Status.DISPATCHED: ("Dispatched", "warn"),
    Status.ENROUTE: ("En route", "info"),
    Status.STAGED: ("Staged", "special"),
    Status.ON_SCENE: ("On scene", "bad"),
    Status.TRANSPORTING: ("Transport", "special"),
    Status.AT_HOSPITAL: ("Hospital", "special"),
    Status.OUT_OF_SERVICE: ("Out of svc", "plain"),
}
"""A status's word where room is short, and its tone."""


class Tile(NamedTuple):
    callsign: str
    status: str
    word: str
    tone: str
    incident: str
    detail: str
    """Why it cannot take a call, if it cannot."""
    lacks: str


@lru_cache(maxsize=2048)
def station_row(code: str, name: str, tiles: tuple[Tile, ...]) -> SafeString:
    buttons = format_html_join(
        "",
        '<button type="button" class="tile {}" data-unit="{}" title="{}"><b>{}</b> <small>{}</small></button>',
        ((each.tone, each.callsign, _title(each), each.callsign, each.word) for each in tiles),
    )
    return format_html('<div class="station"><span title="{}">{}</span><div>{}</div></div>', name, code, buttons)


@lru_cache(maxsize=2048)
def chips(tiles: tuple[Tile, ...]) -> SafeString:
    """A call's units, each with its status as the command line spells it."""
    return format_html_join(
        "",
        '<span class="badge {}" title="{}">{} <small>{}</small></span>',
        ((each.tone, each.word, each.callsign, STATUS_WORDS[Status(each.status)][0]) for each in tiles),
    )


def _title(tile: Tile) -> str:
    detail = tile.detail.replace(f"incident {tile.incident}", short(tile.incident)) if tile.incident else tile.detail
    detail = detail or (tile.lacks and f"short of {tile.lacks}")
    return detail[:1].upper() + detail[1:]
