"""Run as a program by the apprise gateway. Sends one message for each line on the socket that is its input."""

import json
import math
import os
import signal
import socket
from typing import Any

import apprise
import requests

LONGEST_ANSWER = 1_000_000


def main() -> None:
    statuses = _watch_requests()
    line = socket.socket(fileno=0)
    for request in map(json.loads, line.makefile("rb")):
        signal.alarm(math.ceil(request["seconds"]) + 1)  # ends a stuck helper whose worker has died
        statuses.clear()
        service = apprise.Apprise(asset=apprise.AppriseAsset(async_mode=False))
        understood = service.add(request["url"])
        sent = understood and service.notify(request["text"], body_format="text", interpret_escapes=False)
        signal.alarm(0)
        status = statuses[-1] if statuses else 0
        line.sendall(json.dumps({"understood": bool(understood), "sent": bool(sent), "status": status}).encode())


def _watch_requests() -> list[int]:
    """apprise reports only success or failure, so the HTTP status is read, and the body bounded, beneath it."""
    statuses: list[int] = []
    send = requests.adapters.HTTPAdapter.send

    def watched(*args: Any, **options: Any) -> requests.Response:
        response = send(*args, **options)
        body = response.raw.read(LONGEST_ANSWER + 1, decode_content=True)
        if len(body) > LONGEST_ANSWER:
            os._exit(1)
        response._content = body
        statuses.append(response.status_code)
        return response

    requests.adapters.HTTPAdapter.send = watched  # type: ignore[method-assign]
    return statuses


if __name__ == "__main__":
    main()
