"""The Simple Network Paging Protocol, RFC 1861."""

import re
from contextlib import suppress
from io import BufferedRWPair
from urllib.parse import urlsplit

from incidents.paging.fitting import one_line
from incidents.paging.gateways.base import Gateway, Message, Undelivered, garbled
from incidents.paging.gateways.cutoff import Cutoff

PORT = 444
REPLY = re.compile(rb"(\d{3})(?: (.*?))?\r?\n")
# Unlike SMTP's, this protocol's 554 is a passing failure.
PERMANENT = 550
NOT_IMPLEMENTED = 500


def send(gateway: Gateway, message: Message, cutoff: Cutoff) -> None:
    url = urlsplit(gateway.url)
    with cutoff.connect(url.hostname or "", url.port or PORT) as connection, connection.makefile("rwb") as line:
        _expect(line, 220)
        if gateway.username:
            # A server that needs no sign-in may not know the command.
            _say(line, f"LOGI {gateway.username} {gateway.secret}", 250, NOT_IMPLEMENTED)
        _say(line, f"PAGE {message.address}", 250)
        # Every server has MESS, and pagers show no line breaks, so DATA would add nothing.
        _say(line, f"MESS {message.text}", 250)
        _say(line, "SEND", 250)
        with suppress(OSError):  # the page has gone, whatever happens now
            connection.sendall(b"QUIT\r\n")


def _say(line: BufferedRWPair, command: str, *accepted: int) -> None:
    line.write(one_line(command).encode() + b"\r\n")
    line.flush()
    _expect(line, *accepted)


def _expect(line: BufferedRWPair, *accepted: int) -> None:
    raw = line.readline(1000)
    if not raw:
        raise Undelivered("The gateway hung up.")
    if not (reply := REPLY.fullmatch(raw)):
        raise garbled()
    if (code := int(reply[1])) not in accepted:
        words = (reply[2] or b"").decode("ascii", "replace")
        raise Undelivered(f"The gateway answered {code} {words}", permanent=code == PERMANENT)
