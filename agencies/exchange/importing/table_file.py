"""One table or map, as changes to one list of the configuration."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from agencies.access import Actor
from agencies.current import Configuration
from agencies.errors import BadInput, Refusal, unknown
from agencies.exchange.draft import Draft
from agencies.exchange.faults import Fault, Faults
from agencies.exchange.schema import SECTIONS, Path, Section, target
from agencies.exchange.yaml_text import read_yaml

from . import chirp, columns, limits
from .columns import Sources
from .sheets import Sheet, read_sheet

LISTS = {name: section for name, section in SECTIONS.items() if section.identity}

Progress = Callable[[int, int], None]
"""Told how many rows are read, of how many."""


def find_list(typed: str) -> Section:
    if section := LISTS.get(typed.casefold().replace("-", "_")):
        return section
    raise BadInput("list", unknown("list", typed, LISTS))


def open_sheet(section: Section, content: bytes, config: Configuration, encoding: str = "") -> Sheet:
    limits.check_size(content)
    sheet = read_sheet(content, columns.knows(section), encoding=encoding)
    return (
        chirp.as_channels(sheet, config.rows("channels"))
        if section.name == "channels" and chirp.is_chirp(sheet)
        else sheet
    )


def suggest(section: Section, sheet: Sheet, config: Configuration, actor: Actor) -> Sources:
    """The guessed columns, and the agency when it can only be one."""
    sources = columns.guess(section, sheet)
    agencies = [actor.agency] if actor.agency and not actor.administers(None) else list(config.rows("agencies"))
    if "agency" in section.required and "agency" not in sources and len(agencies) == 1:
        sources["agency"] = agencies[0]
    return sources


class TableFile:
    """A key with no source keeps its stored value. A blank cell clears it."""

    def __init__(
        self,
        section: Section,
        sheet: Sheet,
        sources: Mapping[str, str],
        only: Mapping[str, str] | None = None,
        progress: Progress = lambda done, total: None,
    ) -> None:
        """`only` keeps the rows that have these values under these headings."""
        self.section, self.sheet, self.progress = section, sheet, progress
        for key in sources:
            if key not in section.keys:
                raise BadInput(key, unknown("key", key, section.keys))
        self.readers = {key: columns.reader(key, source, sheet.headings) for key, source in sources.items() if source}
        wanted = [(columns.column("only", h, sheet.headings), value.casefold()) for h, value in (only or {}).items()]
        self.rows = [line for line in sheet.rows if all(line[1][n].casefold() == value for n, value in wanted)]
        self.unused = [h for h in sheet.headings if h and h not in columns.used(sources, sheet.headings)]
        if missing := [key for key in section.identity if key in section.required and key not in self.readers]:
            found = ", ".join(filter(None, sheet.headings[:40]))
            raise BadInput(missing[0], f"no column gives it. Head one {missing[0]}, or say which to use of: {found}")

    def build(self, draft: Draft) -> None:
        for done, (number, cells) in enumerate(self.rows):
            if done % 250 == 0:
                self.progress(done, len(self.rows))
            try:
                raw = self._raw(draft.base, cells)
            except Refusal as refusal:
                draft.faults.append(Fault(self.section.name, None, "", (), refusal.detail, number))
            else:
                draft.put(self.section, raw, merge=True, lines=partial(_row_number, number))
        self.progress(len(self.rows), len(self.rows))

    def describe(self, fault: Fault) -> str:
        """A fault or a warning, with its row as the file numbers it."""
        noun = "feature" if self.sheet.is_map else "row"
        return re.sub(r"(^|(?<= on ))line (?=[0-9])", f"{noun} ", str(fault)).replace("the row on ", "")

    def _raw(self, config: Configuration, cells: Sequence[str]) -> dict[str, Any]:
        if len(cells) > len(self.sheet.headings):
            raise Refusal(f"{cells[-1]!r} stands under no heading; put quotes round a cell that holds a separator")
        raw: dict[str, Any] = {}
        for key, read in self.readers.items():
            text, field = read(cells), self.section.fields.get(key)
            is_list = not field or field.many_to_many or isinstance(field.get_default(), list)
            raw[key] = _written_list(key, text) if is_list and text.startswith("[") else text
            if field and field.is_relation and text:
                raw[key] = _as_stored(config, target(field), raw[key], many=bool(field.many_to_many))
        return raw


def _row_number(number: int, path: Path) -> int:
    return number


def _written_list(key: str, text: str) -> Any:
    try:
        return read_yaml(text)[0]
    except Faults:
        raise BadInput(key, f"{text[:40]!r} is no list; write it as an export does, or as A, B") from None


def _as_stored(config: Configuration, section: Section, written: Any, *, many: bool) -> Any:
    """References as they are stored. People type them in any case, by name, and in lists with spaces or slashes."""
    found = partial(config.spelled, section.name)
    if not isinstance(written, str):
        return written
    if (whole := found(written)) is not None:
        return [whole] if many else whole
    if not many:
        return written
    keys: list[Any] = []
    for item in filter(None, map(str.strip, re.split(r"[,;\n|/]", written))):
        words = [found(word) for word in item.split()]
        keys += [key] if (key := found(item)) is not None else [item] if None in words else words
    return keys
