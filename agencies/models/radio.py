from django.db import models

from .fields import NAME_LENGTH, HertzField, ToneField, between


class Channel(models.Model):
    class Use(models.TextChoices):
        DISPATCH = "dispatch"
        TACTICAL = "tactical"
        COMMAND = "command"
        STAGING = "staging"
        MUTUAL_AID = "mutual_aid"
        OTHER = "other"

    class Modulation(models.TextChoices):
        NARROW = "narrow"
        WIDE = "wide"
        AM = "am"
        DIGITAL = "digital"

    number = models.PositiveIntegerField(unique=True, validators=between(0, 99_999))
    name = models.CharField(max_length=NAME_LENGTH)
    use = models.CharField(max_length=10, choices=Use, default="tactical")
    rx = HertzField("receive frequency", null=True, blank=True)
    rx_tone = ToneField("receive tone")
    tx = HertzField("transmit frequency", null=True, blank=True)
    tx_tone = ToneField("transmit tone")
    modulation = models.CharField(max_length=10, choices=Modulation, default="narrow")
    receive_only = models.BooleanField(default=False)
    remarks = models.CharField(max_length=200, blank=True)
    owner = models.CharField(max_length=NAME_LENGTH, blank=True)
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT, null=True, blank=True)

    def __str__(self) -> str:
        return str(self.number)
