import logging
from collections.abc import Callable

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponseBase

from dispatchportal import database
from dispatchportal.views import trouble

View = Callable[[HttpRequest], HttpResponseBase]

logger = logging.getLogger(__name__)


def content_security_policy(get_response: View) -> View:
    policy = settings.CONTENT_SECURITY_POLICY

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", policy)
        return response

    return middleware


class DatabaseTrouble:
    """Tells the dispatcher when the disk is full or the database is away."""

    def __init__(self, get_response: View) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponseBase | None:
        if not isinstance(error, OperationalError | InterfaceError):
            return None
        logger.error("%s", database.explain(error))
        detail = (
            "Not saved, and nobody was paged: the database is unreachable or its disk is full. "
            "Dispatch by radio, tell your administrator, then try again."
        )
        if request.method in ("GET", "HEAD"):
            detail = "The database is unreachable or its disk is full. Tell your administrator, then try again."
        return trouble(request, 503, "The database is not answering", detail)
