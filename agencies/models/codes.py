from django.db import models
from django.db.models.functions import Coalesce

from .fields import (
    CODE_LENGTH,
    NAME_LENGTH,
    Coded,
    CodeField,
    DatesField,
    ResponseField,
    SecondsField,
    WordsField,
    between,
)


class Mode(models.TextChoices):
    EMERGENCY = "emergency"
    ROUTINE = "routine"


class Plan(Coded):
    response = ResponseField()
    announce = models.BooleanField(default=False)
    all_call = models.BooleanField(default=False)


class Ladder(models.Model):
    code = CodeField(unique=True)
    name = models.CharField(max_length=NAME_LENGTH, blank=True)

    def __str__(self) -> str:
        return self.code


class Level(models.Model):
    ladder = models.ForeignKey(Ladder, models.CASCADE, related_name="levels")
    name = models.CharField(max_length=NAME_LENGTH)
    add = ResponseField(blank=True)
    total = ResponseField(blank=True)
    notify = models.ManyToManyField("agencies.Contact", blank=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_level_of_a_name", fields=["ladder", "name"]),
            models.CheckConstraint(name="level_adds_or_totals", condition=models.Q(add="") ^ models.Q(total="")),
        ]

    def __str__(self) -> str:
        return self.name


class ChangeOfQuarters(models.Model):
    level = models.ForeignKey(Level, models.CASCADE, related_name="change_of_quarters")
    response = ResponseField()
    station = models.ForeignKey("agencies.Station", models.RESTRICT)

    class Meta:
        verbose_name_plural = "changes of quarters"

    def __str__(self) -> str:
        return f"{self.response} to {self.station}"


class Condition(Coded):
    active = models.BooleanField(default=False)
    dates = DatesField()
    per_call = models.BooleanField(default=False)


class Settings(models.Model):
    """What an incident type sets and a rule overrides. An empty one is not set."""

    class HomeUnits(models.TextChoices):
        ANY = "any"
        FIRST = "first"
        ONLY = "only"

    priority = models.PositiveSmallIntegerField(null=True, blank=True, validators=between(1, 99))
    response = ResponseField(blank=True)
    mode = models.CharField(max_length=10, choices=Mode, blank=True)
    ladder = models.ForeignKey(Ladder, models.RESTRICT, null=True, blank=True)
    home_units = models.CharField(max_length=5, choices=HomeUnits, blank=True)
    hold_for = SecondsField(null=True, blank=True)
    aid_type = models.ForeignKey("agencies.UnitType", models.RESTRICT, null=True, blank=True, related_name="+")
    channel = models.ForeignKey("agencies.Channel", models.RESTRICT, null=True, blank=True)
    page_text = models.CharField(max_length=NAME_LENGTH, blank=True)
    nature = models.CharField(max_length=NAME_LENGTH, blank=True)
    working_fire = ResponseField(blank=True)
    working_fire_cover = ResponseField(blank=True)
    each_way = models.ForeignKey("agencies.UnitType", models.RESTRICT, null=True, blank=True, related_name="+")
    cancellable = models.BooleanField(null=True, blank=True)
    ask = models.CharField(max_length=300, blank=True)
    ask_enroute = models.CharField(max_length=300, blank=True)
    ask_on_scene = models.CharField(max_length=300, blank=True)
    notify = models.ManyToManyField("agencies.Contact", blank=True, related_name="+")
    topics = WordsField()

    class Meta:
        abstract = True


class IncidentType(Coded, Settings):
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT, null=True, blank=True)
    category = models.CharField(max_length=NAME_LENGTH, blank=True)
    groups = WordsField()
    minimum = ResponseField(blank=True)
    guidance = models.TextField(max_length=2000, blank=True)
    use_instead = models.ManyToManyField("self", blank=True, symmetrical=False, related_name="+")
    replaced_by = models.ForeignKey("self", models.RESTRICT, null=True, blank=True)
    retired = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.code


class Question(models.Model):
    incident_type = models.ForeignKey(IncidentType, models.CASCADE, related_name="questions")
    ask = models.CharField(max_length=300)
    if_yes = models.ForeignKey(IncidentType, models.RESTRICT, null=True, blank=True, related_name="+")
    if_no = models.ForeignKey(IncidentType, models.RESTRICT, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return self.ask


class Rule(Settings):
    code = models.ForeignKey(IncidentType, models.RESTRICT, null=True, blank=True, related_name="+")
    group = models.CharField(max_length=NAME_LENGTH, blank=True)
    plan = models.ForeignKey(Plan, models.RESTRICT, null=True, blank=True)
    unit = models.ForeignKey("agencies.Unit", models.RESTRICT, null=True, blank=True)
    premise = models.ForeignKey("agencies.Premise", models.RESTRICT, null=True, blank=True)
    area = models.ForeignKey("agencies.Area", models.RESTRICT, null=True, blank=True)
    tag = models.CharField(max_length=CODE_LENGTH, blank=True)
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT, null=True, blank=True)
    condition = models.ForeignKey(Condition, models.RESTRICT, null=True, blank=True, related_name="+")
    unless = models.ForeignKey(Condition, models.RESTRICT, null=True, blank=True, related_name="+")
    becomes = models.ForeignKey(IncidentType, models.RESTRICT, null=True, blank=True, related_name="+")
    plus = ResponseField(blank=True)
    types = models.ManyToManyField("agencies.UnitType", blank=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "group",
                "tag",
                *(
                    Coalesce(key, 0, output_field=models.BigIntegerField())
                    for key in ("code", "plan", "unit", "premise", "area", "agency", "condition", "unless")
                ),
                name="one_rule_for_a_case",
            )
        ]

    def __str__(self) -> str:
        return f"rule {self.pk}"
