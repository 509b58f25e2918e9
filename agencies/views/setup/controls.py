"""Lays out the form of any row. Each kind of model field gets its kind of control."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django.db import models
from django.utils.html import format_html, format_html_join

from agencies.current import Configuration
from agencies.exchange.schema import Field, Path, Section, target
from agencies.models import fields as f

from .choices import named, options, row_options
from .links import list_url
from .typed import Typed, as_typed
from .wording import KeyWords, wording

# A kind stands before the one that it is built on.
_KINDS: tuple[tuple[type[Field], str], ...] = (
    (models.ManyToManyField, "picker"),
    (f.ResponseField, "response"),
    (f.SecretField, "secret"),
    (f.BoundaryField, "boundary"),
    (f.TimeZoneField, "zone"),
    (models.BooleanField, "check"),
    (models.DateField, "date"),
    (models.TextField, "lines"),
)


@dataclass
class Control:
    kind: str
    name: str
    words: KeyWords
    value: Any = ""
    errors: Sequence[str] = ()
    required: bool = False
    options: str = ""
    chosen: Sequence[tuple[str, str]] = ()
    lacking: str = ""
    """Where to add a row, when there is none to choose."""
    rows: list[InnerRow] = field(default_factory=list)
    blank: InnerRow | None = None

    @property
    def hint(self) -> str:
        if self.lacking:
            return format_html('There are none yet. <a href="{}">Add one</a> first.', self.lacking)
        if self.kind == "fixed":
            return "Permanent, because records refer to it."
        example = f"Example: {self.words.example}" if self.words.example and self.kind != "date" else ""
        return f"{self.words.hint} {example}".strip()

    @property
    def attributes(self) -> str:
        """A picker's menu is not posted: the items chosen from it are."""
        given = {
            "id": f"f-{self.name}",
            "name": self.kind != "picker" and self.name,
            "aria-describedby": bool(self.hint or self.errors) and f"about-{self.name}",
            "aria-invalid": bool(self.errors) and "true",
            "data-clears": " ".join(self.words.clears),
        }
        return format_html_join(" ", '{}="{}"', ((name, value) for name, value in given.items() if value))

    @property
    def wide(self) -> bool:
        return self.kind in ("picker", "response", "boundary", "lines", "rows", "check")


@dataclass
class InnerRow:
    token: str
    controls: list[Control]


@dataclass
class Layout:
    """`agency` narrows the choices to what that agency's admin may name."""

    config: Configuration
    section: Section
    agency: str
    errors: Mapping[Path, Sequence[str]]

    def groups(self, typed: Typed, *, new: bool) -> list[dict[str, Any]]:
        section, words = self.section, wording(self.section)
        blank = as_typed(section, section.blank(), words.keys)
        groups = []
        for group in words.groups:
            keys = [key for key in group.keys if not (new and key == "retired")]
            controls = [self._control(section, key, words.keys[key], typed, (key,)) for key in keys]
            for control in controls:
                if not new and section.coded and control.name == section.identity[0]:
                    control.kind = "fixed"
            in_use = any(typed.get(key) != blank.get(key) for key in keys) or any(p[0] in keys for p in self.errors)
            groups.append({"title": group.title, "folded": group.folded, "open": in_use, "map": "lat" in keys})
            groups[-1]["controls"] = controls
        return groups

    def _control(self, section: Section, key: str, words: KeyWords, typed: Typed, path: Path) -> Control:
        name = ".".join(map(str, path))
        control = Control("text", name, words, typed.get(key), self.errors.get(path, ()), key in section.required)
        if (model_field := section.fields.get(key)) is None:
            return self._rows(next(inner for inner in section.lists if inner.name == key), control, path)
        control.kind = (
            "lines" if words.lines else next((k for kind, k in _KINDS if isinstance(model_field, kind)), "text")
        )
        if model_field.is_relation:
            self._offer_rows(control, target(model_field), path)
        elif model_field.choices or (control.kind == "check" and model_field.null):
            choices = words.choices or {"true": "Yes", "false": "No"}
            empty = {"": words.empty} if model_field.blank else {"": "Choose…"} if control.required else {}
            control.kind, control.options = "select", options((empty | dict(choices)).items(), control.value or "")
        elif control.kind == "zone":
            control.options = _zones()
        return control

    def _offer_rows(self, control: Control, listed: Section, path: Path) -> None:
        section, config = self.section, self.config
        agency = self.agency if path[0] in ("agency", *section.held_by, *section.owned) else ""
        if control.kind == "picker":
            control.chosen = [(each, named(config, listed, each)) for each in control.value or ()]
            control.options = row_options(config, listed, agency=agency)
        else:
            must = control.required or (
                agency and path == ("agency",) and not set(section.held_by) & set(section.fields)
            )
            empty = "" if must and control.value else options([("", "Choose…" if must else control.words.empty)])
            control.kind, control.options = "select", row_options(config, listed, control.value or "", agency)
            control.options = empty + control.options if empty else control.options
        if control.required and not config.rows(listed.name):
            control.lacking = list_url(listed)

    def _rows(self, inner: Section, control: Control, path: Path) -> Control:
        keys = control.words.keys
        blank = as_typed(inner, inner.blank(), keys)

        def row(token: str | int, typed: Typed) -> InnerRow:
            return InnerRow(str(token), [self._control(inner, k, keys[k], typed, (*path, token, k)) for k in keys])

        control.kind = "rows"
        control.rows = [row(index, blank | typed) for index, typed in enumerate(control.value or ())]
        control.blank = row(f"__{inner.name}__", blank)
        return control


@cache
def _zones() -> str:
    return options((zone, "") for zone in sorted(available_timezones()) if "/" in zone or zone == "UTC")
