"""Run the WSGI application on waitress, and keep it in step with its files."""

import threading
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from renderer.cli.console import Console
from renderer.problems import failure, system_cause
from renderer.system.sockets import listening_sockets
from renderer.system.watching import Watcher

_THREADS = 1  # a reply waits for nothing, so more threads would only contend
_REQUEST_BYTES = 65_536
_SECONDS_BETWEEN_LOOKS = 0.25


def listen(application: WSGIApplication, host: str, port: int, console: Console) -> None:
    import logging

    from waitress.server import create_server

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal here
    try:
        sockets = listening_sockets(host, port)
    except (OSError, ValueError) as error:
        cause = system_cause(error) if isinstance(error, OSError) else str(error)
        raise failure("serve-failed", address=f"{host}:{port}", cause=cause) from None
    server = create_server(
        application,
        sockets=sockets,
        threads=_THREADS,
        ident="scopenote",
        max_request_body_size=_REQUEST_BYTES,
        max_request_header_size=_REQUEST_BYTES,
    )
    port = sockets[0].getsockname()[1]
    if ":" in host:  # IPv6
        host = f"[{host}]"
    address = f"http://{host}:{port}/notes?q="
    console.say(console.phrases("Listening at {address} (Ctrl-C stops it)", address=address))
    server.run()


class Reloading:
    """A WSGI application that is made again when its files change, and answers meanwhile."""

    def __init__(self, paths: Sequence[str | Path], make: Callable[[], WSGIApplication]) -> None:
        self._watcher = Watcher(paths)
        self._application = make()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        return self._application(environ, start_response)

    def answer_with(self, application: WSGIApplication) -> None:
        self._application = application

    def watch(self, on_change: Callable[[], None]) -> None:
        """`on_change` is called in a thread of its own."""

        def keep_looking() -> None:
            while True:
                time.sleep(_SECONDS_BETWEEN_LOOKS)
                if self._watcher.has_settled_change():
                    on_change()

        threading.Thread(target=keep_looking, daemon=True).start()
