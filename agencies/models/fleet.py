from django.db import models

from .fields import CODE_LENGTH, Coded, CodeField, Located, WordsField


class UnitType(Coded):
    spoken = models.CharField(max_length=60, blank=True)
    command = models.BooleanField(default=False)
    request_from = models.ForeignKey("agencies.Contact", models.RESTRICT, null=True, blank=True)


class Station(Coded, Located):
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT)
    address = models.CharField(max_length=200, blank=True)
    retired = models.BooleanField(default=False)

    class Meta(Located.Meta):
        pass


class Unit(models.Model):
    callsign = CodeField(unique=True)
    station = models.ForeignKey(Station, models.RESTRICT)
    types = models.ManyToManyField(UnitType, related_name="+")
    capabilities = WordsField()
    crew = models.CharField(max_length=CODE_LENGTH, blank=True)
    spoken = models.CharField(max_length=60, blank=True)
    retired = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.callsign


class OutOfServiceReason(Coded):
    pass
