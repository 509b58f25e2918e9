"""What must hold for gateways, their recipients' addresses and the page template."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from agencies import page_template as template
from agencies.gateway_kinds import KINDS, Kind, mailbox, telephone
from agencies.runcards.compiling import Row, Rows

Findings = Iterator[tuple[str, str]]


def page_template(row: Row) -> Findings:
    return (("page_template", problem) for problem in template.problems(row["page_template"]))


def gateway(row: Row) -> Findings:
    if not (kind := KINDS.get(row["kind"])):
        return
    yield from _url(row, kind)
    for key in kind.required:
        if not row[key]:
            yield key, f"is missing; a gateway of kind {row['kind']} needs it"
    for key, check in (("sender", _sender), ("secret", _secret)):
        try:
            if row[key]:
                check(row)
        except ValueError as error:
            yield key, str(error)
    if row["kind"] == "twilio" and (row["max_length"] or 0) > 1600:
        yield "max_length", f"{row['max_length']} is more than Twilio takes; use 1600 or less"
    if row["layout"] == "active911":
        yield from _active911(row)


def recipient(row: Row) -> Findings:
    if row["duty"] != "any" and not row["person"]:
        yield "person", f"is missing; {row['duty']} goes by the roster, so name the person"
    if row["fallback_address"] and not row["fallback_gateway"]:
        yield "fallback_gateway", "is missing; name the gateway for the fallback_address"


def lacks_secret(row: Row) -> bool:
    kind = KINDS.get(row["kind"])
    signs_in = row["kind"] == "email" and row["username"]
    return bool(kind and (kind.needs_secret or signs_in) and not row["secret"])


def wrong_addresses(rows: Rows, stored: Rows) -> Iterator[tuple[str, Any, tuple[str], str]]:
    """A stored pair of recipient and gateway is not checked again, so that it cannot block some other change."""
    for key, row in rows["recipients"].items():
        for way, address in (("gateway", "address"), ("fallback_gateway", "fallback_address")):
            through = rows["gateways"].get(row[way])
            if not through or through["kind"] not in KINDS:
                continue
            changed = (row, through) != (stored["recipients"].get(key), stored["gateways"].get(row[way]))
            if changed and (problem := _address_problem(through, row[address])):
                yield "recipients", key, (address,), problem


def _address_problem(through: Row, address: str) -> str:
    if through["kind"] == "apprise" and "{address}" in through["secret"] and not address:
        return f"is missing; gateway {through['code']} needs a topic, channel or user key"
    try:
        KINDS[through["kind"]].address(address, through["sender"])
    except ValueError as error:
        return str(error)
    return ""


def _url(row: Row, kind: Kind) -> Findings:
    if not kind.schemes:
        if row["url"] and row["kind"] == "apprise":
            yield "url", "an apprise URL holds credentials; give it as the secret"
        return
    try:
        url = urlsplit(row["url"])
        host = (url.hostname or "").encode("idna")
        sound = url.scheme in kind.schemes and bool(host) and url.port != 0 and " " not in row["url"]
    except ValueError:
        sound = False
    if not sound:
        yield "url", f"{row['url']!r} is no address for this kind of gateway; write it like {kind.example}"
    elif url.password:
        yield "url", "holds a password, which would be printed with the configuration; use username and secret"
    elif url.scheme == "smtp" and row["username"] and url.hostname not in ("127.0.0.1", "::1", "localhost"):
        yield "url", "smtp:// would send the password in the clear; use smtp+starttls:// or smtps://"


def _sender(row: Row) -> None:
    if row["kind"] == "email":
        mailbox(row["sender"])
    elif row["kind"] == "twilio" and not re.fullmatch(r"[0-9]{5,6}", row["sender"]):  # a short code
        telephone(row["sender"], "")


def _secret(row: Row) -> None:
    """No message here may quote the secret."""
    secret = row["secret"]
    if row["kind"] == "webhook" and not _is_base64(secret.removeprefix("whsec_")):
        raise ValueError("a webhook's secret is whsec_ followed by base64")
    if row["kind"] == "email" and not (secret + row["username"]).isascii():
        raise ValueError("a mail server's username and password must be ASCII")
    if row["kind"] == "apprise":
        import apprise

        if re.match(r"[^/]*//([^/]*@)?[^/@]*\{address\}[^/@]*(/|$)", secret):
            raise ValueError("{address} may not stand for the host; write it like ntfys://ntfy.example.org/{address}")
        if not apprise.Apprise().add(secret.replace("{address}", "address")):
            raise ValueError("apprise does not understand this URL; write it like ntfys://ntfy.example.org/{address}")


def _is_base64(text: str) -> bool:
    try:
        return bool(base64.b64decode(text, validate=True))
    except ValueError:
        return False


def _active911(row: Row) -> Findings:
    if row["kind"] != "email":
        yield "layout", "active911 is a layout for e-mail; remove it, or use kind: email"
    if not row["city"]:
        yield "city", "is missing; Active911 needs a city to map the address"
    if row["max_length"]:
        yield "max_length", "Active911 takes a whole page at once; remove it"
