"""Opens pages as a signed-in user, without a browser."""

import html
import re

from django.test import Client

from agencies import accounts
from agencies.access import SYSTEM
from agencies.models import User


def signed_in(role, agency=""):
    name = "-".join(filter(None, [role, agency])).lower()
    user = User.objects.filter(username=name).first()
    client = Client(headers={"Host": "localhost"})
    client.force_login(user or accounts.add_user(actor=SYSTEM, name=name, role=role, agency=agency))
    return client


def words(response, status=200):
    """What a page says, without its markup."""
    assert response.status_code == status, response.content[:2000]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.content.decode())).split())
