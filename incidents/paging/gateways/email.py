"""E-mail through the consortium's own SMTP server, as plain text or in the layout that Active911 reads."""

import smtplib
import socket
import textwrap
from contextlib import suppress
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import format_datetime
from typing import Any
from urllib.parse import urlsplit

from incidents.paging.fitting import one_line, readable
from incidents.paging.gateways.base import Gateway, Message, Undelivered
from incidents.paging.gateways.cutoff import LONGEST_ANSWER, Cutoff, tls

PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
LONGEST_LINE = 900


class _Session(smtplib.SMTP):
    """smtplib on a connection that is cut off at the deadline, or after too long an answer."""

    def __init__(self, host: str, port: int, cutoff: Cutoff, *, secure: bool) -> None:
        self.cutoff, self.secure = cutoff, secure
        # Without a name of its own, smtplib asks DNS for one, with no time limit.
        super().__init__(host, port, local_hostname=socket.gethostname())

    def _get_socket(self, host: str, port: int, timeout: Any) -> socket.socket:
        connection = self.cutoff.connect(host, port)
        return tls().wrap_socket(connection, server_hostname=host) if self.secure else connection

    def getreply(self) -> tuple[int, bytes]:
        if self.file is None and self.sock:
            self.file = _Bounded(self.sock.makefile("rb"))
        return super().getreply()


class _Bounded:
    def __init__(self, file: Any) -> None:
        self.file, self.left, self.close = file, LONGEST_ANSWER, file.close

    def readline(self, size: int) -> bytes:
        line: bytes = self.file.readline(min(size, 2000))
        self.left -= len(line)
        if self.left < 0 or (line and not line.endswith(b"\n")):
            self.close()
            raise Undelivered("The gateway's answer did not end, and was cut off.")
        return line


def send(gateway: Gateway, message: Message, cutoff: Cutoff) -> None:
    url = urlsplit(gateway.url)
    try:
        session = _Session(url.hostname or "", url.port or PORTS[url.scheme], cutoff, secure=url.scheme == "smtps")
        try:
            if url.scheme == "smtp+starttls":
                session.starttls(context=tls())
            if gateway.username:
                session.login(gateway.username, gateway.secret)
            session.sendmail(gateway.sender, [message.address], _compose(gateway, message).as_bytes())
            with suppress(OSError):  # the page has gone, whatever happens now
                session.putcmd("QUIT")
        finally:
            session.close()
    except smtplib.SMTPRecipientsRefused as error:
        raise _refusal(*error.recipients[message.address]) from None
    except smtplib.SMTPResponseException as error:
        raise _refusal(error.smtp_code, error.smtp_error) from None
    except smtplib.SMTPNotSupportedError:
        raise Undelivered("The mail server does not offer STARTTLS or sign-in.", permanent=True) from None


def _refusal(code: int, words: bytes | str) -> Undelivered:
    text = words.decode("ascii", "replace") if isinstance(words, bytes) else words
    reason = f"The mail server answered {code} {text}" if code > 0 else "The mail server's answer made no sense."
    return Undelivered(reason, permanent=code // 100 == 5)


def _compose(gateway: Gateway, message: Message) -> EmailMessage:
    mail = EmailMessage(SMTP.clone(max_line_length=LONGEST_LINE))
    mail["From"], mail["To"] = gateway.sender, message.address
    # No typed text goes into a header.
    mail["Subject"] = f"{message.kind.replace('_', ' ').capitalize()} {message.incident or 'page'}"
    mail["Date"] = format_datetime(message.queued_at)
    mail["Message-ID"] = f"<{message.id}@{gateway.sender.rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    lines = _active911(gateway, message) if gateway.layout == "active911" else message.text.splitlines()
    body = "\n".join(textwrap.fill(line, LONGEST_LINE, break_on_hyphens=False) for line in lines)
    # Python's own choice of encoding would break a long line in the middle of a word.
    mail.set_content(body, cte="7bit" if body.isascii() else "base64")
    return mail


def _active911(gateway: Gateway, message: Message) -> list[str]:
    facts = message.facts
    named = {
        "CALL": facts.get("name") or message.kind.replace("_", " ").upper(),
        "PLACE": facts.get("premise"),
        "ADDR": facts.get("address") or "NONE",
        "CITY": gateway.city,
        "ID": message.incident,
        "PRI": facts.get("priority"),
        "MAP": facts.get("area"),
        "UNIT": facts.get("units"),
    }
    lines = [f"{name}: {one_line(readable(value, gateway.alphabet))}" for name, value in named.items() if value]
    # Each piece gets its label, so that no typed word can start a line and pass for one.
    return lines + [f"INFO: {piece}" for piece in textwrap.wrap(one_line(message.text), LONGEST_LINE - 10)]
