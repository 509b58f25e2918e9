from django.db import models

from .fields import CODE_LENGTH


class Revision(models.Model):
    """The one row that says which configuration is current.

    Caches and ETags go by `stamp`, because a restored backup can repeat a `version`.
    """

    version = models.PositiveBigIntegerField()
    stamp = models.CharField(max_length=32)
    list_stamps = models.JSONField(default=dict, help_text="The stamp at which each list last changed.")
    roster_stamp = models.CharField(max_length=32, blank=True, default="")

    class Meta:
        constraints = [models.CheckConstraint(name="one_revision", condition=models.Q(id=1))]

    def __str__(self) -> str:
        return str(self.version)


class Change(models.Model):
    """One row of configuration added (no `before`), changed or deleted (no `after`). It holds no secret."""

    version = models.PositiveBigIntegerField(db_index=True)
    at = models.DateTimeField()
    actor = models.CharField(max_length=200)
    source = models.CharField(max_length=200)
    section = models.CharField(max_length=40)
    row_id = models.BigIntegerField()
    label = models.TextField()
    agency = models.CharField(max_length=CODE_LENGTH, blank=True)
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        indexes = [models.Index(fields=["section", "row_id"])]

    def __str__(self) -> str:
        return f"{self.section} {self.label}"
