from __future__ import annotations

from typing import TYPE_CHECKING

from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from agencies.access import Actor
from agencies.errors import Forbidden

if TYPE_CHECKING:
    from rest_framework.views import APIView


class DeclaredRoles(BasePermission):
    """A view names its `readers` and `writers`. One that names nobody is refused."""

    def has_permission(self, request: Request, view: APIView) -> bool:
        actor: object = request.user
        if not isinstance(actor, Actor):
            return False
        if hasattr(view, (request.method or "").lower()):
            reading = request.method in SAFE_METHODS
            if not (roles := getattr(view, "readers" if reading else "writers", ())):
                raise Forbidden("No role may do this.")
            actor.require(roles, "read this" if reading else "do this")
        return True
