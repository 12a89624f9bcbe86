"""`GET /notes?q=CALLNUMBER` and `GET /search?q=WORDS`, as a WSGI application."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import parse_qsl
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from renderer import limits
from renderer.display.view import View, display_of
from renderer.language.translation import available_languages, language_code
from renderer.outputs.as_json import encode, item_data
from renderer.outputs.rendering import render
from renderer.schedule.model import Schedule
from renderer.settings import Settings, folders, languages

_TYPES = {"html": "text/html", "json": "application/json", "text": "text/plain"}
_METHODS = "GET, HEAD, OPTIONS"
_QUERY_BYTES = 16 * limits.QUERY_CHARACTERS
_ACCEPTED = re.compile(r"([A-Za-z]{2,3})(?![A-Za-z])[\w-]*\s*(?:;\s*q=([01](?:\.\d{0,3})?))?")
_CACHED_REPLIES = 4096

Headers = list[tuple[str, str]]


class _Reply(NamedTuple):
    status: HTTPStatus
    body: bytes
    headers: Headers


def create_app(schedule: Schedule, settings: Settings | None = None) -> WSGIApplication:
    """The application, for any WSGI server. `settings` fix the audience; a request cannot."""
    return _Application(schedule, settings or Settings())


class _Application:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        known = available_languages(folders(settings.locales))
        self._views = {lang: View(schedule, replace(settings, lang=lang)) for lang in known}
        self._default = languages(settings)[0]
        self._origins = {origin.rstrip("/").lower() for origin in settings.cors}
        scope = "private" if settings.audience == "classifier" else "public"
        self._caching = f"{scope}, max-age={settings.cache_seconds}"
        self._reply = lru_cache(_CACHED_REPLIES)(self._look_up)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        status, body, headers = self._answer(environ)
        held = environ.get("HTTP_IF_NONE_MATCH", "")
        if status == HTTPStatus.OK and (dict(headers)["ETag"] in held or held == "*"):
            status, body = HTTPStatus.NOT_MODIFIED, b""
            headers = [each for each in headers if not each[0].startswith("Content-")]
        common = [
            ("X-Content-Type-Options", "nosniff"),
            ("Vary", "Accept-Language, Origin" if self._origins else "Accept-Language"),
        ]
        start_response(f"{status.value} {status.phrase}", [*headers, *common, *self._cors(environ)])
        return [b"" if environ["REQUEST_METHOD"] == "HEAD" else body]

    def _answer(self, environ: WSGIEnvironment) -> _Reply:
        lang = self._negotiate(environ.get("HTTP_ACCEPT_LANGUAGE", ""))
        _ = display_of(self._views[lang]).phrases
        usage = _(
            "Ask for /notes?q=CALLNUMBER or /search?q=WORDS, and add lang and format if you wish."
        )
        route = environ.get("PATH_INFO", "").rstrip("/")
        if route not in ("/notes", "/search"):
            return _refusal(HTTPStatus.NOT_FOUND, usage)
        if environ["REQUEST_METHOD"] == "OPTIONS":
            allowed = [("Allow", _METHODS), ("Access-Control-Allow-Methods", _METHODS)]
            return _Reply(
                HTTPStatus.NO_CONTENT,
                b"",
                [*allowed, ("Access-Control-Allow-Headers", "If-None-Match")],
            )
        if environ["REQUEST_METHOD"] not in ("GET", "HEAD"):
            return _refusal(HTTPStatus.METHOD_NOT_ALLOWED, usage, ("Allow", _METHODS))

        too_long = _("A query may have at most {n} characters.", n=limits.QUERY_CHARACTERS)
        written = environ.get("QUERY_STRING", "")
        if len(written) > _QUERY_BYTES:
            return _refusal(HTTPStatus.BAD_REQUEST, too_long)
        try:
            pairs = parse_qsl(written.encode("latin-1").decode(), errors="strict")
        except ValueError:
            return _refusal(HTTPStatus.BAD_REQUEST, _("The query must be in UTF-8."))
        asked = dict(pairs)
        query, format = asked.get("q", "").strip(), asked.get("format", "html").lower()
        lang = language_code(asked["lang"][:12]) if "lang" in asked else lang
        if not query or sum(name == "q" for name, _value in pairs) > 1:
            return _refusal(HTTPStatus.BAD_REQUEST, usage)
        if len(query) > limits.QUERY_CHARACTERS:
            return _refusal(HTTPStatus.BAD_REQUEST, too_long)
        for name, value, choices in (("lang", lang, self._views), ("format", format, _TYPES)):
            if value not in choices:
                message = _(
                    "{name} takes one of: {choices}.", name=name, choices=", ".join(choices)
                )
                return _refusal(HTTPStatus.BAD_REQUEST, message)
        return self._reply(route, query, lang, format)

    def _look_up(self, route: str, query: str, lang: str, format: str) -> _Reply:
        view = self._views[lang]
        if route == "/search":
            status, text = HTTPStatus.OK, render(view, view.search(query), format)
        else:
            match = view.lookup(query)
            status = HTTPStatus.OK if match.entry else HTTPStatus.NOT_FOUND
            text = encode(item_data(match)) if format == "json" else render(view, match, format)
        body = text.encode()
        tag = hashlib.blake2b(lang.encode() + body, digest_size=12).hexdigest()
        headers = [
            *_content(_TYPES[format], body),
            ("Content-Language", lang),
            ("Cache-Control", self._caching),
            ("ETag", f'"{tag}"'),
        ]
        return _Reply(status, body, headers)

    def _negotiate(self, header: str) -> str:
        offers = [(language_code(tag), float(q or 1)) for tag, q in _ACCEPTED.findall(header[:500])]
        usable = [(lang, weight) for lang, weight in offers if lang in self._views and weight]
        return max(usable, key=lambda offer: offer[1])[0] if usable else self._default

    def _cors(self, environ: WSGIEnvironment) -> Headers:
        origin = "*" if "*" in self._origins else environ.get("HTTP_ORIGIN", "").lower()
        if origin not in self._origins:
            return []
        return [("Access-Control-Allow-Origin", origin), ("Access-Control-Expose-Headers", "ETag")]


def _refusal(status: HTTPStatus, message: str, *headers: tuple[str, str]) -> _Reply:
    body = f"{message}\n".encode()
    return _Reply(
        status, body, [*_content("text/plain", body), ("Cache-Control", "no-store"), *headers]
    )


def _content(media_type: str, body: bytes) -> Headers:
    return [("Content-Type", f"{media_type}; charset=utf-8"), ("Content-Length", str(len(body)))]
