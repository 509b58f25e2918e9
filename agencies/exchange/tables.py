"""Moves configuration rows between their file form and the database, a few queries for each list."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import models

from agencies.runcards.compiling import Row, natural_order

from .schema import SECTIONS, SINGLE, Field, Section, target

Ids = dict[str, dict[Any, int]]


@dataclass(frozen=True, slots=True)
class Edit:
    """One row added (no `before`), changed, or deleted (no `after`)."""

    section: Section
    before: Row | None
    after: Row | None

    @property
    def row(self) -> Row:
        row = self.after or self.before
        assert row
        return row


def read_all() -> tuple[dict[str, dict[Any, Row]], Ids]:
    """Every row, in the order of its code, and its primary key."""
    stored = {name: list(section.model._default_manager.values()) for name, section in SECTIONS.items()}
    codes = {
        name: {record["id"]: record[section.identity[0]] for record in stored[name]}
        for name, section in SECTIONS.items()
        if section.coded
    }
    rows: dict[str, dict[Any, Row]] = {}
    ids: Ids = {}
    for name, section in SECTIONS.items():
        found = sorted(_rows(section, stored[name], codes).items(), key=lambda each: row_order(section, each[1]))
        rows[name] = {section.key(row): row for _, row in found}
        ids[name] = {section.key(row): pk for pk, row in found}
    rows["consortium"].setdefault(SINGLE, SECTIONS["consortium"].blank())
    return rows, ids


def row_order(section: Section, row: Row) -> list[Any]:
    return [natural_order("" if row[name] is None else row[name]) for name in section.identity]


def write(edits: Sequence[Edit], known: Mapping[str, Mapping[Any, int]]) -> Ids:
    """Saves edits, and returns the primary keys of all rows, the deleted ones too."""
    ids = {name: dict(keys) for name, keys in known.items()}
    by_section = {section: [edit for edit in edits if edit.section is section] for section in SECTIONS.values()}
    saved = {section: _save(section, [e for e in found if e.after], ids) for section, found in by_section.items()}
    for section, pairs in saved.items():
        _clear_parts(section, [pk for pk, edit in pairs if edit.before])
        _add_parts(section, [(pk, edit.row) for pk, edit in pairs], ids)
    for section, found in reversed(by_section.items()):
        if gone := [known[section.name][section.key(edit.row)] for edit in found if not edit.after]:
            section.model._default_manager.filter(pk__in=gone).delete()
    return ids


def on_record(section: Section, keys: Iterable[Any]) -> set[Any]:
    """Those of these rows that incidents or users refer to, by code, and that therefore cannot be deleted."""
    wanted = set(keys)
    found: set[Any] = set()
    for relation in section.model._meta.get_fields(include_hidden=True) if wanted else ():
        if isinstance(relation, models.ManyToOneRel) and relation.on_delete is models.PROTECT:
            column = relation.field.attname
            referring = relation.field.model._default_manager.filter(**{f"{column}__in": wanted})
            found.update(referring.order_by().values_list(column, flat=True).distinct())
    return found


def _link(field: Field) -> tuple[type[models.Model], str, str]:
    """The table of a list of references, with its two columns. Its ids keep the order entered."""
    assert isinstance(field, models.ManyToManyField) and field.remote_field.through
    return field.remote_field.through, f"{field.m2m_field_name()}_id", f"{field.m2m_reverse_field_name()}_id"


def _parent_column(section: Section, inner: Section) -> str:
    relation = section.model._meta.get_field(inner.name)
    assert isinstance(relation, models.ManyToOneRel)
    return relation.field.attname


def _rows(section: Section, records: list[dict[str, Any]], codes: Mapping[str, Mapping[int, Any]]) -> dict[int, Row]:
    rows: dict[int, dict[str, Any]] = {record["id"]: {} for record in records}
    for name, field in section.fields.items() if records else ():
        if field.many_to_many:
            table, source, to = _link(field)
            linked = defaultdict(list)
            for pk, other in table._default_manager.order_by("pk").values_list(source, to):
                linked[pk].append(codes[target(field).name][other])
            for pk, row in rows.items():
                row[name] = linked[pk]
            continue
        named = codes[target(field).name] if field.is_relation else None
        for record in records:
            value = record[field.attname]
            rows[record["id"]][name] = value if named is None or value is None else named[value]
    for inner in section.lists if records else ():
        inner_records = list(inner.model._default_manager.order_by("pk").values())
        inner_rows, parent = _rows(inner, inner_records, codes), _parent_column(section, inner)
        for row in rows.values():
            row[inner.name] = []
        for record in inner_records:
            rows[record[parent]][inner.name].append(inner_rows[record["id"]])
    return dict(rows)


def _instance(section: Section, row: Row, ids: Ids, **columns: Any) -> models.Model:
    for name, field in section.fields.items():
        if not field.many_to_many:
            columns[field.attname] = ids[target(field).name].get(row[name]) if field.is_relation else row[name]
    return section.model(**columns)


def _save(section: Section, edits: list[Edit], ids: Ids) -> list[tuple[int, Edit]]:
    manager, keys = section.model._default_manager, ids[section.name]
    old = [(keys[section.key(e.before)], e) for e in edits if e.before and section.key(e.before) in keys]
    new = [edit for edit in edits if not edit.before or section.key(edit.before) not in keys]
    made = manager.bulk_create([_instance(section, edit.row, ids) for edit in new])
    added = [(instance.pk, edit) for instance, edit in zip(made, new, strict=True)]
    keys.update((section.key(edit.row), pk) for pk, edit in old + added)
    # A new row that names another new row of its own list can only now be given that row's id.
    own = [name for name, field in section.fields.items() if field.many_to_one and target(field) is section]
    again = old + [(pk, edit) for pk, edit in added if any(edit.row[name] for name in own)]
    manager.bulk_create(
        [_instance(section, edit.row, ids, id=pk) for pk, edit in again],
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=[name for name, field in section.fields.items() if not field.many_to_many],
    )
    return old + added


def _clear_parts(section: Section, pks: list[int]) -> None:
    if not pks:
        return
    for field in section.fields.values():
        if field.many_to_many:
            table, source, _ = _link(field)
            table._default_manager.filter(**{f"{source}__in": pks}).delete()
    for inner in section.lists:
        inner.model._default_manager.filter(**{f"{_parent_column(section, inner)}__in": pks}).delete()


def _add_parts(section: Section, rows: list[tuple[int, Row]], ids: Ids) -> None:
    for name, field in section.fields.items():
        if field.many_to_many:
            table, source, to = _link(field)
            keys = ids[target(field).name]
            links = [table(**{source: pk, to: keys[key]}) for pk, row in rows for key in row[name]]
            table._default_manager.bulk_create(links)
    for inner in section.lists:
        parent = _parent_column(section, inner)
        inner_rows = [(pk, inner_row) for pk, row in rows for inner_row in row[inner.name]]
        made = inner.model._default_manager.bulk_create(
            [_instance(inner, inner_row, ids, **{parent: pk}) for pk, inner_row in inner_rows]
        )
        _add_parts(inner, [(each.pk, row) for each, (_, row) in zip(made, inner_rows, strict=True)], ids)
