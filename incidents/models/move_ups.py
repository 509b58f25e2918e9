from datetime import timedelta

from django.db import models

from agencies.models import Mode, Station, Unit
from agencies.models.fields import CODE_LENGTH, NAME_LENGTH

from .incident import Incident


class CoverOrder(models.Model):
    """A change of quarters that a run card ordered for an incident."""

    incident = models.ForeignKey(Incident, models.CASCADE, related_name="cover_orders")
    response = models.TextField()
    station = models.CharField(max_length=CODE_LENGTH)
    source = models.CharField(max_length=NAME_LENGTH, help_text="The alarm that ordered it.")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.response} to {self.station}"


class MoveUp(models.Model):
    """A unit covering another station, or a move that was asked for or declined."""

    # For this long a question stands, a refusal holds, and a unit that was sent home is left alone.
    RESPITE = timedelta(minutes=30)

    class State(models.TextChoices):
        ASKED = "asked"
        COVERING = "covering"
        ENDED = "ended"
        DECLINED = "declined"

    state = models.CharField(max_length=10, choices=State)
    unit = models.ForeignKey(Unit, models.PROTECT, to_field="callsign", null=True, help_text="None: any unit.")
    station = models.ForeignKey(Station, models.PROTECT, to_field="code")
    order = models.ForeignKey(CoverOrder, models.SET_NULL, null=True, related_name="moves")
    mode = models.CharField(max_length=10, choices=Mode, default=Mode.ROUTINE)
    why = models.TextField(blank=True)
    approved_by = models.CharField(max_length=NAME_LENGTH, blank=True)
    created_at = models.DateTimeField()
    changed_at = models.DateTimeField(db_index=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                name="unit_covers_one_station", fields=["unit"], condition=models.Q(state="covering")
            )
        ]

    def __str__(self) -> str:
        return f"{self.unit_id} to {self.station_id}"
