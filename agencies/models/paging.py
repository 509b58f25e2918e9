from django.db import models
from django.db.models.functions import Coalesce

from .fields import NAME_LENGTH, CodeField, SecretField, WordsField, between


class Gateway(models.Model):
    class Kind(models.TextChoices):
        SCREEN = "screen"
        WEBHOOK = "webhook"
        SNPP = "snpp", "SNPP"
        WCTP = "wctp", "WCTP"
        EMAIL = "email", "E-mail"
        TWILIO = "twilio", "Twilio SMS"
        APPRISE = "apprise", "Push or chat (apprise)"

    class Alphabet(models.TextChoices):
        ASCII = "ascii", "ASCII"
        UNICODE = "unicode"

    class Layout(models.TextChoices):
        PLAIN = "plain"
        ACTIVE911 = "active911"

    code = CodeField(unique=True)
    kind = models.CharField(max_length=10, choices=Kind)
    url = models.CharField(max_length=500, blank=True)
    username = models.CharField(max_length=200, blank=True)
    secret = SecretField()
    sender = models.CharField(max_length=200, blank=True)
    enabled = models.BooleanField(default=True)
    patient_information = models.BooleanField(default=False)
    max_length = models.PositiveSmallIntegerField(null=True, blank=True, validators=between(40, 10_000))
    alphabet = models.CharField(max_length=10, choices=Alphabet, blank=True)
    connections = models.PositiveSmallIntegerField(null=True, blank=True, validators=between(1, 64))
    acknowledge_link = models.BooleanField(default=False)
    layout = models.CharField(max_length=10, choices=Layout, default="plain")
    city = models.CharField(max_length=NAME_LENGTH, blank=True)

    def __str__(self) -> str:
        return self.code


class Recipient(models.Model):
    class Duty(models.TextChoices):
        ANY = "any", "On or off duty"
        ON_DUTY = "on_duty", "Only on duty"
        OFF_DUTY = "off_duty", "Only off duty"

    name = models.CharField(max_length=NAME_LENGTH)
    agency = models.ForeignKey("agencies.Agency", models.RESTRICT, null=True, blank=True)
    gateway = models.ForeignKey(Gateway, models.RESTRICT)
    address = models.CharField(max_length=200, blank=True)
    units = models.ManyToManyField("agencies.Unit", blank=True, related_name="+")
    topics = WordsField()
    stations = models.ManyToManyField("agencies.Station", blank=True, related_name="+")
    groups = WordsField()
    person = models.ForeignKey("Person", models.RESTRICT, null=True, blank=True, related_name="+")
    duty = models.CharField(max_length=10, choices=Duty, default="any")
    fallback_gateway = models.ForeignKey(Gateway, models.RESTRICT, null=True, blank=True, related_name="+")
    fallback_address = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "name", "gateway", Coalesce("agency", 0, output_field=models.BigIntegerField()), name="one_recipient"
            )
        ]

    def __str__(self) -> str:
        return self.name
