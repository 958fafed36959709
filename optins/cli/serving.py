"""Running the page and the service on this computer, until Ctrl-C."""

import gc
import os
import socket
import sys
from contextlib import suppress

import joblib
import uvicorn

from optins.cli.terminal import say
from optins.cli.waiting import watching_workers
from optins.errors import InputError
from optins.web.app import create_app
from optins.web.guard import HOST

_MOST_WORKERS = 4  # each takes up to some 500 MB
_LAST_REPLIES_S = 2  # after Ctrl-C


class _Server(uvicorn.Server):
    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        with watching_workers():
            await super().startup(sockets)
        if self.started and sockets and not self.should_exit:
            say([f"optins is at http://{HOST}:{sockets[0].getsockname()[1]}/", "Ctrl-C stops it."])
            sys.stdout.flush()


def serve(port: int, jobs: int | None, *, may_download: bool) -> None:
    """Listen on 127.0.0.1, and say where once the workers are warm."""
    gc.set_threshold(700)  # Python's own: `main` raises it for commands that soon end
    if home := os.environ.get("OPTINS_HOME"):  # workers change their folder
        os.environ["OPTINS_HOME"] = os.path.abspath(os.path.expanduser(home))  # noqa: PTH100, PTH111
    try:
        listening = socket.create_server((HOST, port))
    except OSError as error:
        raise InputError(
            f"Cannot listen on port {port}: {os.strerror(error.errno or 0)}. Give another --port."
        ) from None
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or replies lag by 40 ms
    print("Starting.", file=sys.stderr)
    workers = jobs or min(joblib.cpu_count(), _MOST_WORKERS)
    config = uvicorn.Config(
        create_app(workers=workers, may_download=may_download),
        log_level="warning",
        lifespan="on",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_LAST_REPLIES_S,
    )
    with listening, suppress(KeyboardInterrupt):
        _Server(config).run([listening])
