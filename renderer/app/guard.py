"""Let only the user's own browser tab in.

Any web page can send requests to 127.0.0.1, and so can any other user of the machine.
"""

import secrets
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Request, Response

from renderer.app.state import browser_language
from renderer.language.translation import translator

_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
)
HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Referrer-Policy": "same-origin",  # the key is in the address
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    def __init__(self, application: WSGIApplication, host: str) -> None:
        self._application = application
        self._host = host
        self._origin = f"http://{host}"
        self._key = secrets.token_urlsafe(16)

    @property
    def address(self) -> str:
        return f"{self._origin}/{self._key}/"

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        key, _slash, path = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        is_ours = (
            secrets.compare_digest(key.encode(), self._key.encode())
            and environ.get("HTTP_HOST") == self._host
            and environ.get("HTTP_ORIGIN", self._origin) == self._origin
        )
        if not is_ours:
            return _refusal(Request(environ))(environ, start_response)
        inner = {**environ, "SCRIPT_NAME": f"/{key}", "PATH_INFO": f"/{path}"}
        return self._application(inner, start_response)


def _refusal(request: Request) -> Response:
    _ = translator(browser_language(request))
    text = _("This address is incomplete or out of date. Use the one that Scopenote opened.")
    return Response(text, status=403, headers=HEADERS, mimetype="text/plain")
