"""Where the web server listens."""

import argparse
import errno
import socket

from django.core.management import CommandError

EVERY_INTERFACE = ("0.0.0.0", "::", "")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--port", default=8000, type=_port, help="the port to listen on (default: %(default)s)")


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, TypeError, UnicodeError) as error:
        problem = {
            errno.EADDRINUSE: f"Port {port} on {host} is in use: stop the program that has it, or choose another",
            errno.EACCES: f"Port {port} needs root: choose one above 1023",
        }.get(getattr(error, "errno", 0))
        raise CommandError(
            f"{problem} with --port." if problem else f"{host!r} is not an address of this machine: check --host."
        ) from error


def url(host: str, port: int) -> str:
    name = socket.gethostname() if host in EVERY_INTERFACE else host
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"


def _port(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) < 65536):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port: give a number from 1 to 65535")
    return int(text)
