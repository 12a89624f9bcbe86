"""Start the app, and keep it going until it is told to quit."""

import gc
import logging
import socket
import threading
import time
import webbrowser
from collections.abc import Callable

from waitress.server import create_server

from renderer import limits
from renderer.app.files.plan_files import PlanFiles
from renderer.app.guard import Guard
from renderer.app.pages.application import application_for
from renderer.app.state import State
from renderer.problems import failure, system_cause
from renderer.system.interrupts import uninterrupted
from renderer.system.sockets import listening_sockets

_LOOPBACK = "127.0.0.1"
_THREADS = 8  # each tab in view keeps one waiting for changes
_SECONDS_BETWEEN_LOOKS = 0.05
_SECONDS_FOR_LAST_REPLY = 0.3
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000  # unlike a command, a server makes garbage


def run_app(
    files: PlanFiles | None,
    state: State,
    port: int,
    opens_browser: bool,
    announce: Callable[[str, int], None],
) -> None:
    """`announce` is given the address and its port. A port that is taken gives way to another."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    listener = _listening_socket(port)
    port = listener.getsockname()[1]
    try:
        if files:
            state.open(files)
        guard = Guard(application_for(state), f"{_LOOPBACK}:{port}")
        _serve(guard, listener)
        announce(guard.address, port)
        if opens_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=(guard.address,), daemon=True).start()
        while not state.has_quit:
            with state.turn:
                state.look_again()
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        time.sleep(_SECONDS_FOR_LAST_REPLY)
    finally:
        with uninterrupted(), state.turn:
            state.close()


def _listening_socket(port: int) -> socket.socket:
    try:
        return listening_sockets(_LOOPBACK, port)[0]
    except OSError as error:
        if port:
            return _listening_socket(0)
        raise failure("serve-failed", address=_LOOPBACK, cause=system_cause(error)) from None


def _serve(guard: Guard, listener: socket.socket) -> None:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal here
    with uninterrupted():  # so that the new threads leave signals to the main one
        server = create_server(
            guard,
            sockets=[listener],
            threads=_THREADS,
            ident="scopenote",
            max_request_body_size=limits.UPLOAD_BYTES + limits.FORM_BYTES,
        )
        threading.Thread(target=server.run, daemon=True).start()
