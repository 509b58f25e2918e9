"""Channel lists as the CHIRP radio programmer reads and writes them."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping
from decimal import Decimal, InvalidOperation
from typing import Any

from agencies.errors import Refusal
from agencies.exchange.spreadsheets import guarded
from agencies.runcards.compiling import Row

from .sheets import Sheet

HEADINGS = [
    "Location",
    "Name",
    "Frequency",
    "Duplex",
    "Offset",
    "Tone",
    "rToneFreq",
    "cToneFreq",
    "DtcsCode",
    "DtcsPolarity",
    "RxDtcsCode",
    "CrossMode",
    "Mode",
    "TStep",
    "Skip",
    "Comment",
]
_KEYS = ["number", "name", "rx", "rx_tone", "tx", "tx_tone", "modulation", "receive_only", "remarks"]
_MODES = {"narrow": "NFM", "wide": "FM", "am": "AM", "digital": "P25"}
_MODULATIONS = {"": "", "NFM": "narrow", "FM": "wide", "WFM": "wide", "AM": "am", "NAM": "am"}


def is_chirp(sheet: Sheet) -> bool:
    return {"location", "frequency", "duplex"} <= {heading.casefold() for heading in sheet.headings}


def as_channels(sheet: Sheet, stored: Mapping[Any, Row]) -> Sheet:
    """The same rows under our own keys. `stored` supplies what a CHIRP file has no way to say."""
    rows = []
    for number, cells in sheet.rows:
        memory = dict(zip(map(str.casefold, sheet.headings), cells, strict=False))
        known = stored.get(int(memory["location"])) if memory["location"].isdecimal() else None
        try:
            channel = _channel(memory, known or {})
        except (InvalidOperation, KeyError, ValueError):
            said = ", ".join(f"{name} {memory.get(name.casefold(), '')!r}" for name in HEADINGS[2:6])
            raise Refusal(f"Row {number} is not a channel as CHIRP writes one ({said}). Export it again.") from None
        rows.append((number, [channel[key] for key in _KEYS] + cells[len(sheet.headings) :]))
    return Sheet(_KEYS, rows)


def write_chirp(channels: Iterable[Row]) -> bytes:
    """Talkgroups, which have no frequency, are left out."""
    text = io.StringIO()
    writer = csv.DictWriter(text, HEADINGS)
    writer.writeheader()
    writer.writerows(_memory(channel) for channel in channels if channel["rx"])
    return text.getvalue().encode()


def _channel(memory: Mapping[str, str], known: Row) -> dict[str, str]:
    rx, offset = (Decimal((memory.get(name) or "0").replace(",", ".")) for name in ("frequency", "offset"))
    duplex = memory["duplex"].casefold()
    tx = {"+": rx + offset, "-": rx - offset, "split": offset, "off": None, "": None}[duplex]
    if not duplex and known.get("tx") and known["tx"] == known["rx"]:
        tx = rx
    tones = dict(zip(("tx_tone", "rx_tone"), _tones(memory), strict=True))
    return {
        "number": memory["location"],
        "name": memory.get("name") or f"{rx.normalize():f}",
        "rx": str(rx),
        "tx": "" if tx is None else str(tx),
        **{key: tone or (known[key] if known.get(key, "").startswith("$") else "") for key, tone in tones.items()},
        "modulation": _MODULATIONS.get(memory.get("mode", "").upper(), "digital"),
        "receive_only": str(duplex == "off"),
        "remarks": memory.get("comment", ""),
    }


def _tones(memory: Mapping[str, str]) -> tuple[str, str]:
    """Transmit, then receive."""
    mode = memory.get("tone", "").casefold()
    cross = {
        "": "->",
        "tone": "tone->",
        "tsql": "tsql->tone",
        "dtcs": "dtcs->same",
        "cross": memory.get("crossmode", ""),
    }
    sending, hearing = cross[mode].casefold().split("->")
    polarity = (memory.get("dtcspolarity") or "NN").upper().replace("R", "I").ljust(2, "N")
    code, heard = memory.get("dtcscode", ""), memory.get("rxdtcscode") or memory.get("dtcscode", "")
    transmit = {
        "": "",
        "tone": memory.get("rtonefreq", ""),
        "tsql": memory.get("ctonefreq", ""),
        "dtcs": f"D{code:0>3}{polarity[0]}",
    }
    receive = {
        "": "",
        "tone": memory.get("ctonefreq", ""),
        "same": f"D{code:0>3}{polarity[1]}",
        "dtcs": f"D{heard:0>3}{polarity[1]}",
    }
    return transmit[sending], receive[hearing]


def _memory(channel: Row) -> dict[str, Any]:
    rx, tx = channel["rx"], channel["tx"] or channel["rx"]
    duplex = "off" if channel["receive_only"] else "" if tx == rx else "split"
    return {
        "Location": channel["number"],
        "Name": guarded(channel["name"]),
        "Frequency": f"{rx / 1e6:.6f}",
        "Duplex": duplex,
        "Offset": f"{tx / 1e6 if duplex == 'split' else 0:.6f}",
        **_tone_cells(*("" if channel[key].startswith("$") else channel[key] for key in ("tx_tone", "rx_tone"))),
        "Mode": _MODES[channel["modulation"]],
        "TStep": "2.50",
        "Comment": guarded(channel["remarks"]),
    }


def _tone_cells(transmit: str, receive: str) -> dict[str, str]:
    """CHIRP drops a row with a blank tone cell, so unused ones hold its defaults."""
    kinds = tuple("DTCS" if tone.startswith("D") else "Tone" if tone else "" for tone in (transmit, receive))
    mode = {("", ""): "", ("Tone", ""): "Tone"}.get((kinds[0], kinds[1]), "Cross")
    if transmit and transmit == receive:
        mode = "TSQL" if kinds[0] == "Tone" else "DTCS"
    codes = [tone if kind == "DTCS" else "D023N" for tone, kind in zip((transmit, receive), kinds, strict=True)]
    return {
        "Tone": mode,
        "rToneFreq": transmit if kinds[0] == "Tone" else "88.5",
        "cToneFreq": receive if kinds[1] == "Tone" else "88.5",
        "DtcsCode": codes[0][1:4],
        "RxDtcsCode": codes[1][1:4],
        "DtcsPolarity": (codes[0][4] + codes[1][4]).replace("I", "R"),
        "CrossMode": "->".join(kinds) if mode == "Cross" else "Tone->Tone",
    }
