"""JSON schemas, from the short shapes of `routes.yaml` and from the configuration's lists."""

from __future__ import annotations

from functools import cache
from importlib.resources import files
from typing import Any

import yaml
from django.db import models

from agencies.exchange.schema import SECTIONS, Field, Section, target
from agencies.models import fields as f

Schema = dict[str, Any]

_PLAIN: dict[str, Schema] = {
    "text": {"type": "string"},
    "time": {"type": "string", "format": "date-time"},
    "int": {"type": "integer"},
    "number": {"type": "number"},
    "bool": {"type": "boolean"},
    "any": {},
}
# A kind stands before the one that it is built on.
_KINDS: tuple[tuple[type[Field], Any], ...] = (
    (f.WordsField, ["text"]),
    (f.BoundaryField, "any"),
    (f.SecondsField, "text"),
    (f.HertzField, "number"),
    (models.BooleanField, "bool"),
    (models.IntegerField, "int"),
    (models.FloatField, "number"),
    (models.Field, "text"),
)


@cache
def described() -> dict[str, Any]:
    found: dict[str, Any] = yaml.safe_load((files(__package__) / "routes.yaml").read_text(encoding="utf-8"))
    return found


def schema_of(shape: Any) -> Schema:
    if isinstance(shape, list):
        return {"type": "array", "items": schema_of(shape[0])}
    if isinstance(shape, dict) and "*" in shape:
        return {"type": "object", "additionalProperties": schema_of(shape["*"])}
    if isinstance(shape, dict):
        return _object(
            {key.rstrip("?"): schema_of(inner) for key, inner in shape.items()}, [k for k in shape if k[-1] != "?"]
        )
    if shape.endswith("?"):
        return _or_null(schema_of(shape[:-1]))
    return _PLAIN.get(shape, {"$ref": f"#/components/schemas/{shape}"})


def row_name(section: Section) -> str:
    return section.model.__name__


def written_row(section: Section, *, whole: bool) -> Schema:
    """What a POST (`whole`) or a PATCH takes."""
    properties = {name: _value(field) for name, field in section.fields.items()}
    properties |= {inner.name: {"type": "array", "items": written_row(inner, whole=True)} for inner in section.lists}
    return _object(properties, section.required if whole else [])


def components() -> dict[str, Schema]:
    rows = {row_name(section): _given_row(section) for section in SECTIONS.values()}
    return {name: schema_of(shape) for name, shape in described()["shapes"].items()} | rows


def _given_row(section: Section) -> Schema:
    written = written_row(section, whole=False)["properties"]
    more = {"warnings?": ["text"], **({"id": "int"} if len(section.identity) > 1 else {})}
    extra = schema_of(more | described()["worked_out"].get(section.name, {}))
    properties = {name: schema for name, schema in written.items() if name not in section.secrets}
    always = [name for name in properties if name not in section.private]
    return _object(properties | extra["properties"], always + extra.get("required", []))


def _value(field: Field) -> Schema:
    named = target(field).fields[target(field).identity[0]] if field.is_relation else field
    schema = schema_of(next(shape for kind, shape in _KINDS if isinstance(named, kind)))
    if field.choices:
        schema = {**schema, "enum": [str(value) for value, _ in field.flatchoices] + ([""] if field.blank else [])}
    if field.many_to_many:
        return {"type": "array", "items": schema}
    return _or_null(schema) if field.null else schema


def _object(properties: dict[str, Schema], required: list[str]) -> Schema:
    return {"type": "object", "properties": properties, **({"required": required} if required else {})}


def _or_null(schema: Schema) -> Schema:
    return {**schema, "type": [schema["type"], "null"]} if "type" in schema else schema
