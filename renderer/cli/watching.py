"""Keep a running server in step with its files."""

import threading
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from renderer.system.watching import Watcher

_SECONDS_BETWEEN_LOOKS = 0.25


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
