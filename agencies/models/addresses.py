"""Imported addresses and streets. They are too many to be configuration, so each import is a set of its own."""

from django.db import models

from .fields import NAME_LENGTH, CodeField


class AddressSet(models.Model):
    """One imported file. It is written in batches while switched off, and replaces the set of its name at once."""

    name = models.CharField(max_length=NAME_LENGTH)
    active = models.BooleanField(default=False)
    source = models.CharField(max_length=200)
    imported_at = models.DateTimeField()
    imported_by = models.CharField(max_length=NAME_LENGTH)
    address_count = models.PositiveIntegerField(default=0)
    segment_count = models.PositiveIntegerField(default=0)
    street_names = models.JSONField(default=dict, help_text="Each street's name as written, by its key.")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_active_set_of_a_name", fields=["name"], condition=models.Q(active=True))
        ]

    def __str__(self) -> str:
        return self.name


class AddressPoint(models.Model):
    address_set = models.ForeignKey(AddressSet, models.CASCADE, related_name="points")
    street = models.CharField(max_length=NAME_LENGTH, help_text="Its key, in standard spelling.")
    number = models.PositiveIntegerField()
    town = models.CharField(max_length=NAME_LENGTH, blank=True)
    area = models.CharField(max_length=NAME_LENGTH, blank=True, help_text="As the file gave it.")
    lat = models.FloatField()
    lon = models.FloatField()

    class Meta:
        indexes = [models.Index(name="address_by_street", fields=["street", "number", "address_set"])]

    def __str__(self) -> str:
        return f"{self.number} {self.street}"


class StreetSegment(models.Model):
    """A stretch of centre line. A side without addresses has the range 0 to 0."""

    address_set = models.ForeignKey(AddressSet, models.CASCADE, related_name="segments")
    street = models.CharField(max_length=NAME_LENGTH, blank=True, help_text="Its key, in standard spelling.")
    town = models.CharField(max_length=NAME_LENGTH, blank=True)
    left_from = models.PositiveIntegerField()
    left_to = models.PositiveIntegerField()
    right_from = models.PositiveIntegerField()
    right_to = models.PositiveIntegerField()
    line = models.JSONField(help_text="Pairs of latitude and longitude.")

    class Meta:
        indexes = [models.Index(name="segment_by_street", fields=["street", "address_set"])]

    def __str__(self) -> str:
        return self.street


class Pin(models.Model):
    """An address that belongs to an area, whatever the boundaries and the imports say."""

    address = CodeField(unique=True)
    area = models.ForeignKey("agencies.Area", models.RESTRICT)

    def __str__(self) -> str:
        return self.address
