"""What every API view shares."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from datetime import datetime
from functools import cached_property
from itertools import islice
from typing import Any, TypeVar, cast

from rest_framework.exceptions import ParseError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from agencies.access import Actor
from agencies.current import Configuration, configuration
from agencies.errors import BadInput
from agencies.repeats import once

from .inputs import Slice

T = TypeVar("T")


def show_time(config: Configuration, at: datetime | None) -> str | None:
    return at.astimezone(config.zone).isoformat(timespec="milliseconds") if at else None


class ApiView(APIView):
    readers: Collection[str] = ()
    writers: Collection[str] = ()

    @property
    def actor(self) -> Actor:
        return cast(Actor, self.request.user)

    @cached_property
    def config(self) -> Configuration:
        """As it stood when the request arrived."""
        return configuration(cast(str | None, self.request.auth))

    @property
    def body(self) -> Any:
        try:
            data = self.request.data
        except RecursionError:
            raise ParseError("The JSON is nested too deeply.") from None
        return data if data or isinstance(data, list) else {}

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        # PostgreSQL cannot even compare a NUL.
        for name, value in (*kwargs.items(), *request.query_params.items()):
            if isinstance(value, str) and "\0" in value:
                raise BadInput(name, "holds a NUL character; remove it")

    def listing(self, rows: Iterable[T], show: Callable[[T], Any]) -> Response:
        """One slice of a list that is held in memory."""
        asked = Slice.read(self.request.query_params)
        end = asked["offset"] + asked["limit"]
        found = list(islice(rows, asked["offset"], end + 1))
        more = len(found) > asked["limit"]
        following = replace_query_param(self.request.build_absolute_uri(), "offset", end) if more else None
        return Response({"results": [show(row) for row in found[: asked["limit"]]], "next": following})


class ActionView(ApiView):
    """Takes a POST, and honours its Idempotency-Key."""

    success = 200

    def act(self, **route: Any) -> Any:
        """Does the deed, and returns the answer as plain JSON."""
        raise NotImplementedError

    def post(self, request: Request, **route: Any) -> Response:
        if (key := request.META.get("HTTP_IDEMPOTENCY_KEY")) is None:
            return Response(self.act(**route), self.success)
        # Both of these can be slow, and `once` holds the dispatch lock.
        asked, _ = f"{request.path}\n{self.body!a}".encode(), self.config.snapshot
        return Response(once(actor=self.actor, key=key, request=asked, act=lambda: self.act(**route)), self.success)
