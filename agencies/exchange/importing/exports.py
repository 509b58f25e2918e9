"""A list of the configuration as a file that imports again unchanged."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from typing import Any

from agencies.access import Actor
from agencies.current import Configuration
from agencies.errors import NotFound, unknown
from agencies.exchange.rows import show_row
from agencies.exchange.schema import Section, owner
from agencies.exchange.spreadsheets import XLSX_TYPE, Cell, write_csv, write_xlsx
from agencies.exchange.walls import sees_private

from .chirp import write_chirp


@dataclass(frozen=True, slots=True)
class Download:
    name: str
    content_type: str
    content: bytes


def formats(section: Section) -> list[str]:
    return [
        "csv",
        "xlsx",
        *(["geojson"] if "lat" in section.keys else []),
        *(["chirp"] if section.name == "channels" else []),
    ]


def export(*, actor: Actor, config: Configuration, section: Section, form: str, agency: str = "") -> Download:
    if form not in formats(section):
        raise NotFound(unknown(f"form of {section.name}", form, formats(section)))
    rows = [row for row in config.rows(section.name).values() if agency in ("", owner(section, row, config.sections))]
    if form == "chirp":
        return Download("channels-chirp.csv", "text/csv", write_chirp(rows))
    # A blank cell would clear the value on import, so a column that cannot be given whole is left out.
    hidden = set(section.secrets) | ({"boundary"} if form == "xlsx" else set())
    if not all(sees_private(actor, section, row, config.sections) for row in rows):
        hidden |= set(section.private)
    keys = [key for key in section.keys if key not in hidden]
    shown = [show_row(section, row) for row in rows]
    if form == "geojson":
        features = {"type": "FeatureCollection", "features": [_feature(row, keys) for row in shown]}
        return Download(f"{section.name}.geojson", "application/geo+json", json.dumps(features).encode())
    table: list[list[Cell]] = [[*keys], *([_cell(row[key]) for key in keys] for row in shown)]
    if form == "xlsx":
        return Download(f"{section.name}.xlsx", XLSX_TYPE, write_xlsx(table))
    return Download(f"{section.name}.csv", "text/csv", write_csv(table))


def _cell(value: Any) -> Cell:
    if isinstance(value, list) and all(
        isinstance(item, str | int) and not re.search(r"[,;|/\[]", str(item)) for item in value
    ):
        return ", ".join(map(str, value))
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value


def _feature(row: dict[str, Any], keys: list[str]) -> dict[str, Any]:
    point = None if row["lat"] is None else {"type": "Point", "coordinates": [row["lon"], row["lat"]]}
    geometry = row.get("boundary", point)
    return {
        "type": "Feature",
        "properties": {key: _cell(row[key]) for key in keys if key != "boundary"},
        "geometry": geometry,
    }
