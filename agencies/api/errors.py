"""One shape for every API error: `detail` in words, and `errors` by field when a field is at fault."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response

from agencies.errors import Refusal


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    # REST Framework's views import this module's settings, so they cannot be imported above.
    from rest_framework.views import exception_handler

    if isinstance(error, ValidationError):
        error = refusal_of(error)
    if isinstance(error, RequestDataTooBig | TooManyFieldsSent):
        return Response({"detail": "The request is too large. Send less at a time."}, 413)
    if isinstance(error, Refusal):
        # A lone surrogate, echoed from the request, could not be written as UTF-8.
        return Response(_printable({"detail": error.detail, **error.extra}), error.status)
    return exception_handler(error, context)


def refusal_of(error: ValidationError) -> Refusal:
    errors: dict[str, list[str]] = {}
    for field, problem in _flatten(error.detail, ""):
        errors.setdefault(field, []).append(problem)
    return Refusal(" ".join(f"{field}: {' '.join(problems)}" for field, problems in errors.items()), errors=errors)


def _flatten(detail: object, field: str) -> Iterator[tuple[str, str]]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from _flatten(inner, field or str(key).replace("non_field_errors", "body"))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _flatten(inner, field)
    else:
        yield field or "body", str(detail)


def _printable(value: Any) -> Any:
    if isinstance(value, dict):
        return {_printable(key): _printable(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_printable(inner) for inner in value]
    return value.encode(errors="replace").decode() if isinstance(value, str) else value
