from django.db import models

from .fields import BoundaryField, Coded, Located, SecondsField, WordsField, between


class Area(Coded, Located):
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT)
    channel = models.ForeignKey("agencies.Channel", models.RESTRICT, null=True, blank=True)
    centre = models.ForeignKey("agencies.Centre", models.RESTRICT, null=True, blank=True)
    station_order = models.ManyToManyField("agencies.Station", blank=True, related_name="+")
    tags = WordsField()
    travel_target = SecondsField(null=True, blank=True)
    demand = models.PositiveIntegerField(null=True, blank=True, validators=between(0, 10_000_000))
    outlying = models.BooleanField(default=False)
    adjacent = models.ManyToManyField("self", blank=True, symmetrical=False, related_name="+")
    boundary = BoundaryField(null=True, blank=True)
    retired = models.BooleanField(default=False)

    class Meta(Located.Meta):
        pass


class Supplier(models.Model):
    area = models.ForeignKey(Area, models.CASCADE, related_name="suppliers")
    unit_type = models.ForeignKey("agencies.UnitType", models.RESTRICT)
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_supplier_of_a_type", fields=["area", "unit_type"])]

    def __str__(self) -> str:
        return f"{self.unit_type} from {self.agency}"


class Approach(models.Model):
    area = models.ForeignKey(Area, models.CASCADE, related_name="approaches")
    name = models.CharField(max_length=60)
    stations = models.ManyToManyField("agencies.Station", related_name="+")

    class Meta:
        verbose_name_plural = "approaches"
        constraints = [models.UniqueConstraint(name="one_approach_of_a_name", fields=["area", "name"])]

    def __str__(self) -> str:
        return self.name


class Premise(Coded, Located):
    area = models.ForeignKey(Area, models.RESTRICT)
    address = models.CharField(max_length=200, blank=True)
    notes = models.TextField(max_length=2000, blank=True)

    class Meta(Located.Meta):
        pass
