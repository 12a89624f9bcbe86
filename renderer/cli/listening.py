"""Run the WSGI application on waitress."""

from wsgiref.types import WSGIApplication

from renderer.cli.console import Console
from renderer.problems import failure, system_cause
from renderer.system.sockets import listening_sockets

_THREADS = 1  # a reply waits for nothing, so more threads would only contend
_REQUEST_BYTES = 65_536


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
