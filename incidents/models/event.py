from django.db import models

from agencies.models.fields import CODE_LENGTH, NAME_LENGTH

from .incident import Incident


class Event(models.Model):
    """One entry in the log. The database refuses to change or delete it, and ids commit in order."""

    incident = models.ForeignKey(Incident, models.PROTECT, null=True, related_name="events")
    unit = models.CharField(max_length=CODE_LENGTH, blank=True)
    kind = models.CharField(max_length=40)
    at = models.DateTimeField()
    actor = models.CharField(max_length=NAME_LENGTH)
    token = models.CharField(max_length=12, blank=True, help_text="The start of the API token that the actor used.")
    text = models.TextField()
    data = models.JSONField(default=dict)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text


class Alert(models.Model):
    """Something that a dispatcher must see. It stands until acknowledged, or until its cause is gone."""

    event = models.ForeignKey(Event, models.PROTECT, related_name="+")
    incident = models.ForeignKey(Incident, models.CASCADE, null=True, related_name="alerts")
    unit = models.CharField(max_length=CODE_LENGTH, blank=True)
    kind = models.CharField(max_length=40)
    text = models.TextField()
    raised_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)
    acknowledged_by = models.CharField(max_length=NAME_LENGTH, blank=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(name="standing_alerts", fields=["kind"], condition=models.Q(ended_at=None))]

    def __str__(self) -> str:
        return self.text


class Timer(models.Model):
    """Something that must happen at a time. It is a row, so that it survives a restart."""

    kind = models.CharField(max_length=40)
    due_at = models.DateTimeField(db_index=True)
    incident = models.ForeignKey(Incident, models.CASCADE, null=True, related_name="timers")
    unit = models.CharField(max_length=CODE_LENGTH, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_timer_of_a_kind", fields=["incident", "kind", "unit"])]

    def __str__(self) -> str:
        return f"{self.kind} at {self.due_at}"
