"""A limit on a whole exchange. A socket's own time-out starts again with every byte, so it cannot end a trickle."""

import socket
import ssl
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

import certifi

from incidents.paging.gateways.base import Undelivered

CONNECT_SECONDS = 4
LONGEST_ANSWER = 1_000_000


class Cutoff:
    def __init__(self, deadline: float) -> None:
        self.deadline = deadline
        self._sockets: list[socket.socket] = []
        self._lock = threading.Lock()

    def seconds_left(self) -> float:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise TimeoutError
        return left

    def connect(self, host: str, port: int) -> socket.socket:
        connection = socket.create_connection((host, port), min(CONNECT_SECONDS, self.seconds_left()))
        try:
            self.watch(connection)
            connection.settimeout(self.seconds_left())
        except OSError:
            connection.close()
            raise
        return connection

    def watch(self, connection: socket.socket) -> None:
        with self._lock:
            self.seconds_left()  # a slow name look-up may have used up the time
            self._sockets.append(connection.dup())  # a copy, because TLS takes the original over

    def cut(self) -> None:
        with self._lock:
            for connection in self._sockets:
                with suppress(OSError):
                    connection.shutdown(socket.SHUT_RDWR)

    def release(self) -> None:
        with self._lock:
            while self._sockets:
                self._sockets.pop().close()


@contextmanager
def cutoff_at(deadline: float) -> Iterator[Cutoff]:
    """Cuts every watched connection at that monotonic time, and turns network errors into `Undelivered`."""
    cutoff = Cutoff(deadline)
    timer = threading.Timer(deadline - time.monotonic(), cutoff.cut)
    timer.daemon = True
    timer.start()
    try:
        yield cutoff
    except (OSError, Undelivered) as error:
        # Half an answer, ended by the cut, proves nothing.
        if time.monotonic() >= deadline:
            raise Undelivered("The gateway was too slow, and was cut off.") from None
        raise (error if isinstance(error, Undelivered) else network_failure(error)) from None
    finally:
        timer.cancel()
        cutoff.release()


def network_failure(error: BaseException) -> Undelivered:
    """In our own words: a library's message may repeat the gateway's address, and a token in it."""
    causes: list[BaseException] = [error]
    while (cause := causes[-1].__cause__ or causes[-1].__context__) and cause not in causes:
        causes.append(cause)
    for kind, reason in (
        (ssl.SSLCertVerificationError, "The gateway's certificate is not trusted."),
        (ssl.SSLError, "A secure connection to the gateway could not be made."),
        (socket.gaierror, "The gateway's host name was not found."),
        (ConnectionRefusedError, "The gateway refused the connection."),
        (TimeoutError, "The gateway did not answer in time."),
    ):
        if any(isinstance(cause, kind) for cause in causes):
            return Undelivered(reason)
    return Undelivered("The connection to the gateway broke, or its answer made no sense.")


@cache
def tls() -> ssl.SSLContext:
    """Loading the certificates takes longer than sending a page, so it is done once."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())  # some systems give Python no roots of their own
    return context
