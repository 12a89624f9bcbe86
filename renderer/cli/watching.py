"""Keep a running server in step with its files."""

import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from renderer.system.clutter import is_clutter
from renderer.system.walking import files_at

_SECONDS_BETWEEN_LOOKS = 0.25

_State = list[tuple[Path, int, int, int]]


class Reloading:
    """A WSGI application that is made again when its files change, and answers meanwhile."""

    def __init__(self, paths: Sequence[str | Path], make: Callable[[], WSGIApplication]) -> None:
        self._paths = paths
        self._loaded = _state_of(paths)  # before they are read, so that no change is missed
        self._last_seen = self._loaded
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
                if self._has_settled_change():
                    on_change()

        threading.Thread(target=keep_looking, daemon=True).start()

    def _has_settled_change(self) -> bool:
        """A file that changes from one look to the next is still being written."""
        state = _state_of(self._paths)
        is_settled = state == self._last_seen
        self._last_seen = state
        if not is_settled or state == self._loaded:
            return False
        self._loaded = state
        return True


def _state_of(paths: Sequence[str | Path]) -> _State:
    state = []
    for file in _watched(paths):
        try:
            status = file.stat()
        except OSError:  # an editor may remove a file as it saves it
            continue
        state.append((file, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return state


def _watched(paths: Sequence[str | Path]) -> Iterator[Path]:
    for path in map(Path, paths):
        for file in files_at(path):
            if file == path or not is_clutter(file.name):
                yield file
