"""Push and chat services, through the apprise library.

apprise cannot be interrupted and reads answers of any size, so it runs in helper processes that can be killed.
"""

import json
import socket
import subprocess
import sys
from pathlib import Path
from queue import Empty, LifoQueue
from urllib.parse import quote

from incidents.paging.gateways.base import Gateway, Message, Undelivered
from incidents.paging.gateways.cutoff import Cutoff

# Wrong credentials, or a topic or channel that is not there.
PERMANENT = (400, 401, 403, 404, 410)


class _Helper:
    def __init__(self) -> None:
        self.line, theirs = socket.socketpair()
        with theirs:
            program = Path(__file__).with_name("apprise_helper.py")
            self.process = subprocess.Popen(
                [sys.executable, "-P", program],
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # Ctrl-C must not cut a page short
            )

    def ask(self, request: dict[str, str | float], cutoff: Cutoff) -> dict[str, int]:
        cutoff.watch(self.line)
        self.line.sendall(json.dumps(request).encode() + b"\n")
        if not (reply := self.line.recv(1000)):
            raise Undelivered("The service's answer did not end, and was cut off.")
        cutoff.release()
        return dict(json.loads(reply))

    def end(self) -> None:
        self.line.close()
        self.process.kill()
        self.process.wait()


_idle: LifoQueue[_Helper] = LifoQueue()


def send(gateway: Gateway, message: Message, cutoff: Cutoff) -> None:
    url = gateway.secret.replace("{address}", quote(message.address, safe=""))
    helper = _take_helper()
    try:
        result = helper.ask({"url": url, "text": message.text, "seconds": cutoff.seconds_left()}, cutoff)
    except BaseException:
        helper.end()
        raise
    _idle.put(helper)
    if not result["understood"]:
        raise Undelivered("apprise does not understand this gateway's URL with this address.", permanent=True)
    if not result["sent"]:
        status = result["status"]
        reason = f"The service answered HTTP {status}." if status else "The service could not be reached."
        raise Undelivered(reason, permanent=status in PERMANENT)


def _take_helper() -> _Helper:
    try:
        while (helper := _idle.get_nowait()).process.poll() is not None:
            helper.end()
    except Empty:
        return _Helper()
    return helper
