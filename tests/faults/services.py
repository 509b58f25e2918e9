"""A PostgreSQL server and a Redis server of the tests' own, which they are free to stop."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

import psycopg
import pytest

from tests.portal import free_port, wait_for


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is needed")
    pytest.skip(f"{what} is not here")


def accepts(host, port):
    with suppress(OSError), socket.create_connection((host, port), 1):
        return True
    return False


class Service:
    stop_signal = signal.SIGKILL
    user = None

    def __enter__(self):
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="dispatchportal-service-")), free_port()
        self.prepare()
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()
        shutil.rmtree(self.folder)

    def prepare(self):
        pass

    def start(self):
        self.process = subprocess.Popen(
            self.command(), cwd=self.folder, user=self.user, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        wait_for(self.ready, f"{type(self).__name__} to start")

    def stop(self):
        self.process.send_signal(self.stop_signal)
        self.process.wait()

    def ready(self):
        return accepts("127.0.0.1", self.port)


class Redis(Service):
    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def command(self):
        program = shutil.which("redis-server") or missing("redis-server")
        return [program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]


class PostgreSQL(Service):
    # An immediate shutdown, after which it recovers as from a crash.
    stop_signal = signal.SIGQUIT
    # It refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None

    @property
    def url(self):
        return f"postgresql://portal@127.0.0.1:{self.port}/postgres"

    def prepare(self):
        found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), *filter(None, [shutil.which("initdb")])]
        self.programs = Path(found[-1] if found else missing("PostgreSQL's initdb")).parent
        if self.user:
            shutil.chown(self.folder, self.user)
        command = [self.programs / "initdb", "-D", ".", "-U", "portal", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(command, cwd=self.folder, user=self.user, check=True, capture_output=True)

    def command(self):
        return [self.programs / "postgres", "-D", ".", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]

    def ready(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url):
            return True
