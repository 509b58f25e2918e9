import os
import signal

from incidents.paging import outbox


def die_after_commit(get_response):
    """On request, the web process is killed between its commit and its nudge."""

    def middleware(request):
        if "Die-After-Commit" in request.headers:
            outbox.nudge = lambda: os.kill(os.getpid(), signal.SIGKILL)
        return get_response(request)

    return middleware
