from django.db import models

from .fields import SecondsField, between


class MoveUpPolicy(models.Model):
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT)
    unit_type = models.ForeignKey("agencies.UnitType", models.RESTRICT)
    must_cover = models.ManyToManyField("agencies.Station", blank=True, related_name="+")
    keep_home = models.PositiveSmallIntegerField(default=0, validators=between(0, 1000))
    never_move = models.ManyToManyField("agencies.Unit", blank=True, related_name="+")
    longest_drive = SecondsField(null=True, blank=True)

    class Meta:
        verbose_name = "move-up policy"
        verbose_name_plural = "move-up policies"
        constraints = [models.UniqueConstraint(name="one_policy_for_a_type", fields=["agency", "unit_type"])]

    def __str__(self) -> str:
        return f"{self.agency} {self.unit_type}"
