"""Users, their one-time links and their API tokens."""

from __future__ import annotations

import hashlib
import re
import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.utils import timezone

from .access import CONSORTIUM_ADMINS, Actor
from .errors import BadInput, Conflict, Forbidden, NotFound, unknown
from .lock import dispatch_lock
from .models import AGENCY_ROLES, Agency, Role, Token, User

LINK_LIFE = timedelta(days=3)
_TOKEN_PREFIX = "dp_"


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def add_user(*, actor: Actor, name: str, role: str, agency: str = "", password: str | None = None) -> User:
    """Without a password, the user cannot sign in before following a `reset_link`."""
    if not re.fullmatch(r"[\w.@+-]{1,80}", name):
        raise BadInput("name", f"{name!r} cannot be a user name; use up to 80 letters, digits and . @ + - _")
    if role not in Role.values:
        raise BadInput("role", unknown("role", role, Role.values))
    if role in AGENCY_ROLES and not agency:
        raise BadInput("agency", f"the {role} role works for one agency; name it")
    _check_manages(actor, role, agency)
    hashed = make_password(password)
    with dispatch_lock():
        employer = Agency.objects.filter(code=agency).first()
        if agency and not employer:
            raise BadInput("agency", unknown("agency", agency, Agency.objects.values_list("code", flat=True)))
        if User.objects.filter(username__iexact=name).exists():
            raise Conflict(f"There is already a user named {name}. Choose another name, or reset that user's password.")
        return User.objects.create(username=name, role=role, agency=employer, password=hashed)


def managed_user(*, actor: Actor, name: str) -> User:
    user = User.objects.filter(username__iexact=name).first()
    if not user:
        raise NotFound(f"There is no user named {name!r}. Add the user first.")
    _check_manages(actor, user.role, user.agency_id or "")
    return user


def reset_link(*, actor: Actor, name: str) -> str:
    """A link that sets the password once. It ends any earlier link."""
    secret = secrets.token_urlsafe(32)
    with dispatch_lock():
        user = managed_user(actor=actor, name=name)
        user.link_digest, user.link_expires_at = digest(secret), timezone.now() + LINK_LIFE
        user.save(update_fields=["link_digest", "link_expires_at"])
    return f"{settings.PUBLIC_URL}/set-password/{secret}/"


def user_of_link(secret: str) -> User:
    user = User.objects.filter(link_digest=digest(secret), link_expires_at__gt=timezone.now(), is_active=True).first()
    if not user:
        raise NotFound("This link has been used or has expired. Ask an admin for a new one.")
    return user


def set_password(*, secret: str, password: str) -> User:
    hashed = make_password(password)
    with dispatch_lock():
        user = user_of_link(secret)
        user.password, user.link_digest, user.link_expires_at = hashed, "", None
        user.save(update_fields=["password", "link_digest", "link_expires_at"])
    return user


def new_token(*, actor: Actor, name: str) -> str:
    token = _TOKEN_PREFIX + secrets.token_urlsafe(32)
    with dispatch_lock():
        user = managed_user(actor=actor, name=name)
        Token.objects.create(user=user, digest=digest(token), prefix=token[:8], created_at=timezone.now())
    return token


def _check_manages(actor: Actor, role: str, agency: str) -> None:
    if actor.role in CONSORTIUM_ADMINS:
        return
    # A dispatcher runs every agency's incidents, so that role is not an agency's to give.
    if not actor.administers(agency) or role not in (*AGENCY_ROLES, Role.READER):
        raise Forbidden("An agency's admin manages only that agency's admins, responders and readers.")
