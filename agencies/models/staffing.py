from django.db import models

from .fields import NAME_LENGTH, Coded, TimesField, WordsField, between


class Qualification(Coded):
    rank = models.BooleanField(default=False)
    counts_as = models.ManyToManyField("self", blank=True, symmetrical=False, related_name="+")


class Seat(models.Model):
    unit = models.ForeignKey("agencies.Unit", models.CASCADE, related_name="seats")
    name = models.CharField(max_length=60)
    count = models.PositiveSmallIntegerField(default=1, validators=between(1, 30))
    needs = models.ManyToManyField(Qualification, blank=True, related_name="+")
    optional = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_seat_of_a_name", fields=["unit", "name"])]

    def __str__(self) -> str:
        return self.name


class CrewCapability(models.Model):
    unit = models.ForeignKey("agencies.Unit", models.CASCADE, related_name="crew_capabilities")
    capability = models.CharField(max_length=60)
    qualification = models.ForeignKey(Qualification, models.RESTRICT)

    class Meta:
        verbose_name_plural = "crew capabilities"

    def __str__(self) -> str:
        return self.capability


class Person(Coded):
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT)
    also_serves = models.ManyToManyField("agencies.Agency", blank=True, related_name="+")
    rank = models.ForeignKey(Qualification, models.RESTRICT, null=True, blank=True)
    qualifications = models.ManyToManyField(Qualification, blank=True, related_name="+")
    telephone = models.CharField(max_length=60, blank=True)
    user = models.CharField(max_length=80, blank=True)
    retired = models.BooleanField(default=False)

    class Meta:
        verbose_name_plural = "people"


class Rotation(Coded):
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT, null=True, blank=True)
    starts = models.DateField()
    changes = TimesField(blank=False)
    pattern = models.CharField(max_length=1000)


class Posting(models.Model):
    """Where a person rides: by a rotation's platoon, or with no rotation as a volunteer."""

    person = models.ForeignKey(Person, models.RESTRICT)
    unit = models.ForeignKey("agencies.Unit", models.RESTRICT)
    rotation = models.ForeignKey(Rotation, models.RESTRICT, null=True, blank=True)
    platoons = WordsField()

    class Meta:
        constraints = [models.UniqueConstraint(name="one_posting_to_a_unit", fields=["person", "unit"])]

    def __str__(self) -> str:
        return f"{self.person} on {self.unit}"


class RosterChange(models.Model):
    """A one-off change. These come too often to be configuration, and are withdrawn rather than deleted."""

    class Kind(models.TextChoices):
        LEAVE = "leave"
        COVER = "cover"
        AVAILABLE = "available"
        OVERRULE = "overrule"

    kind = models.CharField(max_length=10, choices=Kind)
    person = models.ForeignKey(Person, models.PROTECT, to_field="code", null=True)
    unit = models.ForeignKey("agencies.Unit", models.PROTECT, to_field="callsign", null=True)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField(db_index=True)
    note = models.CharField(max_length=200, blank=True)
    entered_by = models.CharField(max_length=NAME_LENGTH)
    entered_at = models.DateTimeField()
    withdrawn_by = models.CharField(max_length=NAME_LENGTH, blank=True)
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(name="change_ends_later", condition=models.Q(ends_at__gt=models.F("starts_at"))),
            models.CheckConstraint(
                name="change_names_its_subjects",
                condition=models.Q(kind__in=["leave", "available"], person__isnull=False, unit__isnull=True)
                | models.Q(kind="cover", person__isnull=False, unit__isnull=False)
                | models.Q(kind="overrule", person__isnull=True, unit__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.person_id or self.unit_id}"
