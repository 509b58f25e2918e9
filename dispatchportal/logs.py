"""Keeps secrets and patient information out of the log."""

import logging
import re
import traceback
from collections.abc import Iterator

from django.core.exceptions import DisallowedHost, FieldError, ImproperlyConfigured
from django.db.utils import OperationalError, ProgrammingError
from django.template import TemplateDoesNotExist, TemplateSyntaxError
from django.urls import NoReverseMatch

# Links that set a password or acknowledge a page end in a long token.
TOKEN_IN_PATH = re.compile(r"(?<=/)[\w:-]{32,}")
# The messages of these name code and files, not values.
ABOUT_CODE = (
    AttributeError,
    FieldError,
    ImportError,
    ImproperlyConfigured,
    NameError,
    NoReverseMatch,
    OperationalError,
    OSError,
    ProgrammingError,
    TemplateDoesNotExist,
    TemplateSyntaxError,
    TypeError,
)


class DiscreetFormatter(logging.Formatter):
    """Prints where an error happened and its type, but no message that may quote what a user typed."""

    def __init__(self) -> None:
        super().__init__("{asctime}Z {levelname} {name}: {message}", "%Y-%m-%dT%H:%M:%S", "{")

    def format(self, record: logging.LogRecord) -> str:
        error = record.exc_info[1] if record.exc_info else None
        line = logging.makeLogRecord({**record.__dict__, "exc_info": None, "exc_text": None})
        if isinstance(error, DisallowedHost):
            line.msg, line.args = "A request named another host. If it is this portal's, set DISPATCHPORTAL_URL.", ()
            return super().format(line)
        if error and record.name.startswith("celery.app.trace"):
            line.msg, line.args = "A task failed.", ()
        return TOKEN_IN_PATH.sub("...", super().format(line)) + "".join(_frames(error))


def is_news(record: logging.LogRecord) -> bool:
    """A 503 has a line of its own for its cause, and /healthz is asked every few seconds."""
    return getattr(record, "status_code", None) != 503


def _frames(error: BaseException | None) -> Iterator[str]:
    seen: list[BaseException] = []
    while error and error not in seen:
        seen.append(error)
        error = error.__cause__ or error.__context__
    for each in reversed(seen):
        yield "\nTraceback (most recent call last):\n"
        yield from traceback.format_tb(each.__traceback__)
        yield f"{type(each).__module__}.{type(each).__qualname__}"
        if isinstance(each, ABOUT_CODE):
            yield f": {each}"
