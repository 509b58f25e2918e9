from __future__ import annotations

from functools import cache
from typing import Any

from rest_framework.request import Request
from rest_framework.response import Response

from agencies.access import EVERYONE
from agencies.api.base import ApiView
from agencies.views.base import PageView


@cache
def openapi_schema() -> dict[str, Any]:
    from drf_spectacular.generators import SchemaGenerator

    schema: dict[str, Any] = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    return schema


class SchemaView(ApiView):
    readers = EVERYONE
    schema = None

    def get(self, request: Request) -> Response:
        return Response(openapi_schema())


class ApiBrowser(PageView):
    readers = EVERYONE
    template_name = "api_browser.html"
