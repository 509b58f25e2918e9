"""The link with which a crew acknowledges a page. It is short, because it may travel in a text message."""

import base64
from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.utils.crypto import constant_time_compare, salted_hmac

# The link shows its page to whoever holds it, so it does not last.
LIFE = timedelta(hours=24)


def acknowledge_url(page_id: UUID) -> str:
    return f"{settings.PUBLIC_URL}/a/{token(page_id)}/"


def token(page_id: UUID) -> str:
    signature = salted_hmac("acknowledge a page", page_id.bytes, algorithm="sha256").digest()[:11]
    return base64.urlsafe_b64encode(page_id.bytes + signature).decode()


def page_id_of(text: str) -> UUID | None:
    try:
        page_id = UUID(bytes=base64.urlsafe_b64decode(text)[:16])
    except ValueError:
        return None
    return page_id if constant_time_compare(text, token(page_id)) else None
