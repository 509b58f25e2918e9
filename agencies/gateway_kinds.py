"""What each kind of gateway needs, and what its recipients' addresses look like."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.core.validators import validate_email


def telephone(text: str, sender: str) -> str:
    """In E.164. A number without a country code is taken to be in the sender's country."""
    import phonenumbers

    try:
        home = phonenumbers.region_code_for_number(phonenumbers.parse(sender)) if sender.startswith("+") else None
    except phonenumbers.NumberParseException:
        home = None
    try:
        number = phonenumbers.parse(text, home)
        # The library would read letters as a keypad does, and so hide a slip such as O for 0.
        if phonenumbers.is_valid_number(number) and not number.extension and not re.search(r"[^\W\d]", text):
            return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    except phonenumbers.NumberParseException:
        pass
    raise ValueError(f"{text!r} is not a telephone number; write it in full, like +1 928 555 0142")


def mailbox(text: str, sender: str = "") -> str:
    try:
        validate_email(text)
        name, _, domain = text.rpartition("@")
        if '"' not in name and "=?" not in name:
            return f"{name.encode('ascii').decode()}@{domain.lower().encode('idna').decode()}"
    except (ValidationError, UnicodeError):
        pass
    raise ValueError(f"{text!r} is not an e-mail address; write one, like station1@example.org")


def _pager_id(text: str, sender: str) -> str:
    if re.fullmatch(r"[\d ()-]+", text):
        text = re.sub(r"\D", "", text)
    if not re.fullmatch(r"[\w.@+-]+", text, re.ASCII):
        raise ValueError(f"{text!r} is not a pager's id; write the number that the carrier gave, like 9285550142")
    return text


def _topic(text: str, sender: str) -> str:
    # An agency's admin sets addresses, and must not be able to steer the gateway's URL elsewhere with one.
    if text and not re.fullmatch(r"[#@]?\w[\w.-]*", text):
        raise ValueError(f"{text!r} is not a topic, channel or user key; use letters, digits and . - _")
    return text


@dataclass(frozen=True)
class Kind:
    schemes: tuple[str, ...] = ()
    example: str = ""
    required: tuple[str, ...] = ()
    needs_secret: bool = False
    address: Callable[[str, str], str] = lambda text, sender: text
    """The address as the gateway takes it. Raises ValueError with the fix."""
    max_length: int | None = None
    alphabet: str = "unicode"
    connections: int = 32


_WEB = ("https", "http")
_MAIL = ("smtp+starttls", "smtps", "smtp")

KINDS = {
    "screen": Kind(),
    "webhook": Kind(_WEB, "https://pager.example.org/pages", needs_secret=True),
    "snpp": Kind(("snpp",), "snpp://snpp.example.net:444", (), False, _pager_id, 240, "ascii", 4),
    "wctp": Kind(_WEB, "https://wctp.example.net/wctp", ("username",), False, _pager_id, 240, "ascii", 16),
    "email": Kind(_MAIL, "smtp+starttls://mail.example.org:587", ("sender",), False, mailbox, None, "ascii", 8),
    "twilio": Kind(_WEB, "https://api.twilio.com", ("username", "sender"), True, telephone, 1600, "ascii", 16),
    "apprise": Kind(needs_secret=True, address=_topic, max_length=1000, connections=4),
}
