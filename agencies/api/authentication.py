"""Both ways of signing an API request make `request.user` an Actor."""

from __future__ import annotations

from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.db import DatabaseError, connection
from django.utils import timezone
from rest_framework.authentication import BaseAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from agencies.access import Actor, actor_for
from agencies.accounts import digest
from agencies.models import Revision, Token, User

# One plain query gives the holder and the configuration's stamp, which is all that a run card needs from the database.
_HOLDER = f"""
    SELECT u.id, u.username, u.role, u.agency_id, t.prefix, (SELECT stamp FROM {Revision._meta.db_table}),
        t.last_used_at > %s
    FROM {Token._meta.db_table} t JOIN {User._meta.db_table} u ON u.id = t.user_id
    WHERE t.digest = %s AND u.is_active
"""
_USE_NOTED_EVERY = timedelta(hours=1)


def token_holder(token: str) -> tuple[Actor, str] | None:
    """Who holds a token, and the stamp of the configuration."""
    now, known_as = timezone.now(), digest(token)
    with connection.cursor() as cursor:
        cursor.execute(_HOLDER, [connection.ops.adapt_datetimefield_value(now - _USE_NOTED_EVERY), known_as])
        if not (row := cursor.fetchone()):
            return None
    user_id, name, role, agency, prefix, stamp, noted = row
    if not noted:
        # Run cards must still be read when the disk is full.
        with suppress(DatabaseError):
            Token.objects.filter(digest=known_as).update(last_used_at=now)
    return Actor(name, role, agency or "", user_id, token=prefix), stamp or ""


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[Any, str] | None:
        scheme, _, token = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        if scheme.casefold() != "bearer":
            return None
        if holder := token_holder(token.strip()):
            return holder
        raise AuthenticationFailed("This token is unknown or revoked. Ask an admin for a new one.")

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class SignedInAuthentication(SessionAuthentication):
    """Lets the portal's own pages call the API."""

    def authenticate(self, request: Request) -> tuple[Any, None] | None:
        signed_in = super().authenticate(request)
        return (actor_for(signed_in[0]), None) if signed_in else None
