from __future__ import annotations

from typing import ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower


class Role(models.TextChoices):
    CONSORTIUM_ADMIN = "consortium-admin", "Consortium admin"
    AGENCY_ADMIN = "agency-admin", "Agency admin"
    DISPATCHER = "dispatcher", "Dispatcher"
    RESPONDER = "responder", "Responder"
    READER = "reader", "Reader"


AGENCY_ROLES = (Role.AGENCY_ADMIN, Role.RESPONDER)
"""These see only one agency's incidents, so they must have one."""


class User(AbstractBaseUser):
    username = models.CharField(max_length=80, unique=True)
    role = models.CharField(max_length=20, choices=Role)
    agency = models.ForeignKey("agencies.Agency", models.PROTECT, to_field="code", null=True, blank=True)
    is_active = models.BooleanField(default=True)
    link_digest = models.CharField(max_length=64, blank=True, db_index=True)
    link_expires_at = models.DateTimeField(null=True, blank=True)

    objects: ClassVar[BaseUserManager[Self]] = BaseUserManager()
    USERNAME_FIELD = "username"

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("username"), name="one_user_of_a_name"),
            models.CheckConstraint(name="role_is_known", condition=models.Q(role__in=Role.values)),
            models.CheckConstraint(
                name="agency_role_has_agency",
                condition=~models.Q(role__in=[role.value for role in AGENCY_ROLES]) | models.Q(agency__isnull=False),
            ),
        ]


class Token(models.Model):
    """Only the SHA-256 of a token is kept. A token is random, so it needs no salt."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    prefix = models.CharField(max_length=12)
    purpose = models.CharField(max_length=120, blank=True)
    created_at = models.DateTimeField()
    last_used_at = models.DateTimeField(null=True, blank=True)
    """To within an hour."""

    def __str__(self) -> str:
        return self.prefix


class Receipt(models.Model):
    """The answer to a request that carried an idempotency key."""

    user = models.ForeignKey(User, models.CASCADE, db_index=False)
    key = models.CharField(max_length=255)
    fingerprint = models.CharField(max_length=64)
    answer = models.JSONField()
    created_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_receipt_for_a_key", fields=["user", "key"])]

    def __str__(self) -> str:
        return self.key
