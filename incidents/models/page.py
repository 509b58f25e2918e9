from __future__ import annotations

import uuid

from django.db import models


class Page(models.Model):
    """One message to one recipient. The row is the work: it stays `queued` until it has an outcome."""

    class State(models.TextChoices):
        QUEUED = "queued"
        SENT = "sent"
        FAILED = "failed"
        EXPIRED = "expired"
        WITHHELD = "withheld"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    incident = models.ForeignKey("incidents.Incident", models.PROTECT, null=True, blank=True, related_name="pages")
    event = models.ForeignKey("incidents.Event", models.PROTECT, null=True, db_index=False, related_name="pages")
    resend_of = models.ForeignKey("self", models.PROTECT, null=True, db_index=False, related_name="resends")
    kind = models.CharField(max_length=40)
    text = models.TextField()
    # The pieces of a dispatch page by name, for gateways that shorten it or lay it out.
    facts = models.JSONField(default=dict, blank=True)
    patient_information = models.BooleanField(default=False)

    # Copied, not referred to: the record must outlast any change to the configuration.
    recipient = models.CharField(max_length=120)
    agency = models.CharField(max_length=60, blank=True)
    # The callsigns that this recipient answers for.
    units = models.JSONField(default=list, blank=True)
    gateway = models.CharField(max_length=60)
    address = models.CharField(max_length=200, blank=True)
    fallback_gateway = models.CharField(max_length=60, blank=True)
    fallback_address = models.CharField(max_length=200, blank=True)

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    created_at = models.DateTimeField(db_index=True)
    # When to try next. A claim moves it to the end of the lease, so a dead worker's page simply falls due again.
    due_at = models.DateTimeField()
    claim = models.UUIDField(null=True, blank=True)
    tries = models.PositiveIntegerField(default=0)
    parts_sent = models.PositiveSmallIntegerField(default=0)
    problem = models.CharField(max_length=200, blank=True)
    # When to tell the dispatchers that it has not arrived; null once it has, or they have been told.
    warn_at = models.DateTimeField(null=True, blank=True)
    sent_at = models.DateTimeField(null=True, blank=True)
    acknowledged_at = models.DateTimeField(null=True, blank=True)
    acknowledged_by = models.CharField(max_length=120, blank=True)

    class Meta:
        indexes = [
            models.Index(name="page_queue", fields=["gateway", "due_at"], condition=models.Q(state="queued")),
            models.Index(name="page_warnings", fields=["warn_at"], condition=models.Q(warn_at__isnull=False)),
            models.Index(name="page_resends", fields=["resend_of"], condition=models.Q(resend_of__isnull=False)),
        ]
        constraints = [
            models.CheckConstraint(
                name="sent_page_has_its_time",
                condition=models.Q(state="sent", sent_at__isnull=False)
                | models.Q(state__in=["queued", "failed", "expired", "withheld"], sent_at__isnull=True),
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} page to {self.recipient}"


class PageAttempt(models.Model):
    """Written before the gateway is called, so that a crash leaves a trace."""

    class Outcome(models.TextChoices):
        SENDING = "sending"
        SENT = "sent"
        NOT_TAKEN = "not_taken", "Not taken"
        REFUSED = "refused"
        UNKNOWN = "unknown"

    page = models.ForeignKey(Page, models.CASCADE, db_index=False, related_name="attempts")
    number = models.PositiveIntegerField()
    gateway = models.CharField(max_length=60)
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True, blank=True)
    outcome = models.CharField(max_length=10, choices=Outcome, default=Outcome.SENDING)
    problem = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["number"]
        indexes = [models.Index(name="attempts_by_gateway", fields=["gateway", "started_at"])]
        constraints = [models.UniqueConstraint(name="one_attempt_of_a_number", fields=["page", "number"])]

    def __str__(self) -> str:
        return f"attempt {self.number}"


class Heartbeat(models.Model):
    """When a worker last finished a sweep that came to it from the clock, through the broker."""

    worker = models.CharField(max_length=300, primary_key=True)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.worker
