"""Reads each kind of value as people write it, and writes it back the same way."""

from __future__ import annotations

import json
import math
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django.core.exceptions import ValidationError
from django.db import models

from agencies.errors import unknown
from agencies.models import fields as f
from agencies.runcards.conditions import read_span

from .schema import Field, default, target

MOST_LIST_ITEMS = 2000
MOST_BOUNDARY_POINTS = 100_000
LONGEST_DURATION = 366 * 86400

_UNITS_OF_TIME = {"d": 86400, "h": 3600, "m": 60, "s": 1}
_YES, _NO = ("true", "yes", "on", "y", "1"), ("false", "no", "off", "n", "0")


def read(field: Field, raw: object) -> Any:
    """The stored form of a value from a file, a table or JSON. Raises ValueError with the fix."""
    if raw is None or (isinstance(raw, str) and not raw.strip()):
        return default(field)
    if field.many_to_many:
        key_field = target(field).fields[target(field).identity[0]]
        return _list(raw, lambda item: _scalar(key_field, _text(item)))
    if field.is_relation:
        return _scalar(target(field).fields[target(field).identity[0]], _text(raw))
    if isinstance(field, f.WordsField):
        return _list(raw, next(reader for kind, reader in _ITEM_READERS if isinstance(field, kind)))
    if isinstance(field, f.BoundaryField):
        return _boundary(raw)
    if isinstance(field, f.SecretField):
        return _secret(field, raw)
    if isinstance(raw, bool) and isinstance(field, models.BooleanField):
        return raw
    return _scalar(field, _text(raw))


def show(field: Field, value: Any) -> Any:
    """A stored value as the file and the API give it."""
    if value is None:
        return None
    if isinstance(field, f.SecondsField):
        return write_duration(value)
    if isinstance(field, f.HertzField):
        return value / 1_000_000
    if isinstance(field, models.DateField):
        return value.isoformat()
    return value


def write_duration(seconds: int) -> str:
    parts = []
    for letter, size in _UNITS_OF_TIME.items():
        count, seconds = divmod(seconds, size)
        parts += [f"{count}{letter}"] if count else []
    return "".join(parts) or "0s"


def read_duration(text: str) -> int:
    compact = text.casefold().replace(" ", "")
    if not re.fullmatch(r"([0-9]{1,9}[dhms])+", compact):
        raise ValueError(f"{text!r} is not a length of time; write it as 30s, 10m or 1h30m")
    seconds = sum(int(count) * _UNITS_OF_TIME[letter] for count, letter in re.findall(r"([0-9]+)(.)", compact))
    if not 0 < seconds <= LONGEST_DURATION:
        raise ValueError(f"{text!r} is out of range; use from 1s to 366d")
    return seconds


def _text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        kind = "a list" if isinstance(raw, list) else "a set of keys" if isinstance(raw, dict) else json.dumps(raw)
        raise ValueError(f"expected one value, found {kind}; put text that holds [ ] or {{ }} in quotes")
    text = unicodedata.normalize("NFC", str(raw)).strip()
    if found := re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]", text):
        raise ValueError(f"holds the unprintable character U+{ord(found[0]):04X}; remove it")
    return text


def _line(text: str) -> str:
    return re.sub(r"\s*[^\S ]\s*", " ", text)


def _fitting(text: str, most: int | None) -> str:
    if most and len(text) > most:
        raise ValueError(f"{text[:30]!r}… has {len(text)} characters; shorten it to {most}")
    return text


def _secret(field: Field, raw: object) -> str:
    # The usual messages quote the value.
    if not isinstance(raw, str) or not raw.strip().isprintable() or len(raw) > (field.max_length or 0):
        raise ValueError(f"a secret is one line of text, of at most {field.max_length} characters")
    return raw.strip()


def _list(raw: object, read_item: Callable[[object], Any]) -> list[Any]:
    items = re.split(r"[,;\n]", raw) if isinstance(raw, str) else raw if isinstance(raw, list) else [raw]
    if len(items) > MOST_LIST_ITEMS:
        raise ValueError(f"holds {len(items)} items; the most is {MOST_LIST_ITEMS}")
    found = [read_item(item) for item in items if item is not None and str(item).strip()]
    seen = set()
    for item in found:
        if item in seen:
            raise ValueError(f"{item!r} is listed twice; remove one")
        seen.add(item)
    return found


def _scalar(field: Field, text: str) -> Any:
    if field.choices:
        choices = [str(choice) for choice, _ in field.flatchoices]
        word = re.sub(r"[ -]", "_", text.casefold())
        if word not in choices:
            raise ValueError(f"{text!r} is not allowed here; use one of {', '.join(choices)}")
        return word
    value = next(reader for kind, reader in _READERS if isinstance(field, kind))(text)
    if isinstance(value, str):
        _fitting(value, field.max_length)
    try:
        field.run_validators(value)
    except ValidationError as error:
        raise ValueError(f"{text!r} is not allowed. {error.messages[0]}") from None
    return value


def _code(text: str) -> str:
    if re.search(r'[/"]', text) or not text.strip("."):
        raise ValueError(f"{text!r} cannot be a code; a code holds no slash or double quote, and more than dots")
    return _line(text)


def _flag(text: str) -> bool:
    if text.casefold() not in _YES + _NO:
        raise ValueError(f"{text!r} is neither true nor false; write one of those")
    return text.casefold() in _YES


def _whole(text: str) -> int:
    if not re.fullmatch(r"[+-]?[0-9]{1,18}(\.0*)?", text):
        raise ValueError(f"{text!r} is not a whole number; write digits only, such as 2")
    return int(text.partition(".")[0])


def _decimal(text: str) -> Decimal:
    plain = text.replace(",", ".").replace("\N{MINUS SIGN}", "-")
    if not re.fullmatch(r"[+-]?([0-9]{1,20}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE][+-]?[0-9]{1,2})?", plain):
        raise ValueError(f"{text!r} is not a number; write it like 154.235")
    return Decimal(plain)


def _hertz(text: str) -> int:
    megahertz = _decimal(re.sub(r"(?i)\s*mhz$", "", text))
    if not 1 <= megahertz <= 10_000:
        raise ValueError(f"{text!r} is no radio frequency; give it in megahertz, such as 154.235")
    return round(megahertz * 1_000_000)


def _tone(text: str) -> str:
    tone = text.upper()
    if tone in ("N/A", "CSQ", "NONE"):
        return ""
    if re.fullmatch(r"D[0-7]{3}[NI]|\$[0-9A-F]{3}", tone):
        return tone
    if re.fullmatch(r"[0-9]{2,3}([.,][0-9]0*)?", tone) and 60 <= _decimal(tone) <= 260:
        return f"{_decimal(tone):.1f}"
    raise ValueError(f"{text!r} is no tone; write a CTCSS tone (141.3), a DCS code (D023N), a NAC ($293) or CSQ")


@cache
def _zones() -> dict[str, str]:
    return {zone.casefold(): zone for zone in sorted(available_timezones() - {"localtime"})}


def _time_zone(text: str) -> str:
    if text.casefold() not in _zones():
        raise ValueError(unknown("time zone", text, _zones().values()))
    return _zones()[text.casefold()]


def _span(raw: object) -> str:
    try:
        return "..".join(dict.fromkeys(read_span(_text(raw))))
    except ValueError:
        raise ValueError(f"{raw!r} is no date; write 07-04, 2027-03-01 or a range such as 11-01..03-31") from None


def read_day(text: str) -> date:
    # Month and day are never guessed at: 01/02 is two different days.
    written = re.fullmatch(r"([12][0-9]{3})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})([ T]00:00(:00)?)?", text)
    with suppress(ValueError):
        if written:
            return date(int(written[1]), int(written[2]), int(written[3]))
    raise ValueError(f"{text!r} is no date; write the year first, as 2027-03-01")


def _time_of_day(raw: object) -> str:
    if written := re.fullmatch(r"(?i)([0-9]{1,2}):?([0-5][0-9])(:00)? ?([ap]m)?", text := _text(raw)):
        hour, half = int(written[1]), (written[4] or "").casefold()
        if 1 <= hour <= 12 if half else hour < 24:
            return f"{hour % 12 + 12 * (half == 'pm') if half else hour:02}:{written[2]}"
    raise ValueError(f"{text!r} is no time of day; write it as 07:00 or 19:00")


def _boundary(raw: object) -> dict[str, Any]:
    try:
        geometry: Any = json.loads(raw) if isinstance(raw, str) else raw
        kind, written = geometry["type"], geometry["coordinates"]
        polygons = [
            [[[float(point[0]), float(point[1])] for point in ring] for ring in polygon]
            for polygon in {"Polygon": [written], "MultiPolygon": written}[kind]
        ]
    except (ValueError, TypeError, LookupError, RecursionError, OverflowError):
        raise ValueError("a boundary is a GeoJSON Polygon or MultiPolygon, with its type and coordinates") from None
    rings = [ring for polygon in polygons for ring in polygon]
    if not polygons or not all(polygons) or any(len(ring) < 4 or ring[0] != ring[-1] for ring in rings):
        raise ValueError("each ring of a boundary has at least three corners, and ends on its first")
    if sum(map(len, rings)) > MOST_BOUNDARY_POINTS:
        raise ValueError(f"a boundary has at most {MOST_BOUNDARY_POINTS} points; simplify it")
    for lon, lat in (point for ring in rings for point in ring):
        if not (math.fabs(lon) <= 180 and math.fabs(lat) <= 90):
            raise ValueError(f"[{lon}, {lat}] is not a longitude and then a latitude, in degrees")
    return {"type": kind, "coordinates": polygons[0] if kind == "Polygon" else polygons}


# A kind stands before the one that it is built on.
_ITEM_READERS: tuple[tuple[type[Field], Callable[[object], str]], ...] = (
    (f.DatesField, _span),
    (f.TimesField, _time_of_day),
    (f.WordsField, lambda item: _fitting(_line(_text(item)), 200)),
)
_READERS: tuple[tuple[type[Field], Callable[[str], Any]], ...] = (
    (f.CodeField, _code),
    (f.ToneField, _tone),
    (f.TimeZoneField, _time_zone),
    (f.SecondsField, read_duration),
    (f.HertzField, _hertz),
    (models.BooleanField, _flag),
    (models.DateField, read_day),
    (models.IntegerField, _whole),
    (models.FloatField, lambda text: float(_decimal(text))),
    (models.TextField, lambda text: text.replace("\r\n", "\n")),
    (models.CharField, _line),
)
