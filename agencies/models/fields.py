"""Kinds of configuration value. `agencies.exchange.values` reads and writes each kind as people spell it."""

from __future__ import annotations

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

CODE_LENGTH = 60
NAME_LENGTH = 120


class CodeField(models.CharField[str, str]):
    """What a row is known by, in files, routes and responses."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"max_length": CODE_LENGTH, **options})


class ResponseField(models.CharField[str, str]):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"max_length": 500, **options})


class SecretField(models.CharField[str, str]):
    """Never shown again, dumped or logged."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"max_length": 500, "blank": True, **options})


class ToneField(models.CharField[str, str]):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"max_length": 8, "blank": True, **options})


class TimeZoneField(models.CharField[str, str]):
    pass


class SecondsField(models.PositiveIntegerField[Any, Any]):
    pass


class HertzField(models.PositiveBigIntegerField[Any, Any]):
    pass


class WordsField(models.JSONField[list[str], list[str]]):
    """A list of short texts, in the order entered."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"default": list, "blank": True, **options})


class DatesField(WordsField):
    pass


class TimesField(WordsField):
    """Times of day, on the 24-hour clock."""


class BoundaryField(models.JSONField[Any, Any]):
    """A GeoJSON Polygon or MultiPolygon."""


def between(least: float, most: float) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(least), MaxValueValidator(most)]


class Coded(models.Model):
    code = CodeField(unique=True)
    name = models.CharField(max_length=NAME_LENGTH)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.code


class Located(models.Model):
    lat = models.FloatField("latitude", null=True, blank=True, validators=between(-90, 90))
    lon = models.FloatField("longitude", null=True, blank=True, validators=between(-180, 180))

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                name="%(class)s_point_is_whole",
                condition=models.Q(lat__isnull=True, lon__isnull=True)
                | models.Q(lat__isnull=False, lon__isnull=False, lat__range=(-90, 90), lon__range=(-180, 180)),
            )
        ]
