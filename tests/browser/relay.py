"""A network between the browser and the portal, which a test can cut."""

import select
import socket
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer


class Relay(ThreadingTCPServer):
    """While `cut`, it swallows everything and closes nothing, as a pulled cable does."""

    daemon_threads = True
    request_queue_size = 64

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), _Line)
        self.port, self.cut, self.url = port, False, f"http://127.0.0.1:{self.server_address[1]}"
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()


class _Line(BaseRequestHandler):
    def handle(self):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.server.port)) as portal:
            other, lost = {portal: self.request, self.request: portal}, False
            while self.server.cut or not lost:
                for end in select.select(list(other), [], [], 0.1)[0]:
                    if not (data := end.recv(65536)):
                        return
                    if not (lost := lost or self.server.cut):
                        other[end].sendall(data)
