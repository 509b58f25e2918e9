"""Who is acting, and what each role may do."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from .errors import Forbidden
from .models import Role, User

EVERYONE = frozenset(Role.values)
CONSORTIUM_ADMINS = frozenset({Role.CONSORTIUM_ADMIN.value})
ADMINS = CONSORTIUM_ADMINS | {Role.AGENCY_ADMIN.value}
DISPATCHERS = CONSORTIUM_ADMINS | {Role.DISPATCHER.value}
STATUS_SETTERS = DISPATCHERS | {Role.RESPONDER.value}
INCIDENT_READERS = EVERYONE - {Role.READER.value}


@dataclass(frozen=True, slots=True)
class Actor:
    """A signed-in user, a token's holder or the portal itself. `name` is what the logs record."""

    name: str
    role: str
    agency: str = ""
    user_id: int | None = None
    token: str = ""
    """The first characters of the token that was used, if any."""

    is_authenticated = True

    def require(self, roles: Collection[str], deed: str = "do this") -> None:
        if self.role not in roles:
            raise Forbidden(f"The {self.role} role may not {deed}. That takes: {', '.join(sorted(roles))}.")

    def administers(self, agency: str | None) -> bool:
        """Whether this actor may change what belongs to an agency, or with None what is shared."""
        return self.role in CONSORTIUM_ADMINS or (self.role in ADMINS and agency == self.agency)


SYSTEM = Actor("system", Role.CONSORTIUM_ADMIN.value)
COMMAND_LINE = Actor("command line", Role.CONSORTIUM_ADMIN.value)


def actor_for(user: User) -> Actor:
    return Actor(user.username, user.role, user.agency_id or "", user.pk)
