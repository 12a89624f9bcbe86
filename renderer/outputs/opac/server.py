"""`GET /notes?q=CALLNUMBER`, `/lookup?q=ONE&q=ANOTHER` and `/search?q=WORDS`, for WSGI."""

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
from renderer.display.entry import Match
from renderer.display.view import View, entries_behind, reader_of
from renderer.language.codes import language_code
from renderer.language.translation import Translator
from renderer.outputs.as_json import encode, item_data
from renderer.outputs.rendering import render
from renderer.schedule.model import Schedule
from renderer.settings import Settings, languages, translated_languages

_TYPES = {"html": "text/html", "json": "application/json", "text": "text/plain"}
_METHODS = "GET, HEAD, OPTIONS"
_QUERY_BYTES = 16 * limits.QUERY_CHARACTERS
_ACCEPTED = re.compile(r"([A-Za-z]{2,3})(?![A-Za-z])[\w-]*\s*(?:;\s*q=([01](?:\.\d{0,3})?))?")
_CACHED_REPLIES = 4096

_Headers = list[tuple[str, str]]
_Pairs = list[tuple[str, str]]  # the names and values of a query string


class _Reply(NamedTuple):
    status: HTTPStatus
    body: bytes
    headers: _Headers


class _Question(NamedTuple):
    queries: tuple[str, ...]
    lang: str
    format: str


class _BadRequest(Exception):
    """Its message is for whoever asked, in their language."""


def create_app(schedule: Schedule, settings: Settings | None = None) -> WSGIApplication:
    """The application, for any WSGI server. `settings` fix the audience; a request cannot."""
    return _Application(schedule, settings or Settings())


class _Application:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        known = sorted({*translated_languages(settings), *languages(settings)})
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
            status = HTTPStatus.NOT_MODIFIED
            body = b""
            headers = [(name, value) for name, value in headers if not name.startswith("Content-")]
        common = [
            ("X-Content-Type-Options", "nosniff"),
            ("Vary", "Accept-Language, Origin" if self._origins else "Accept-Language"),
        ]
        start_response(f"{status.value} {status.phrase}", [*headers, *common, *self._cors(environ)])
        return [b"" if environ["REQUEST_METHOD"] == "HEAD" else body]

    def _answer(self, environ: WSGIEnvironment) -> _Reply:
        lang = self._negotiate(environ.get("HTTP_ACCEPT_LANGUAGE", ""))
        _ = reader_of(self._views[lang]).phrases
        route = environ.get("PATH_INFO", "").rstrip("/")
        method = environ["REQUEST_METHOD"]
        if route not in ("/notes", "/lookup", "/search"):
            return _refusal(HTTPStatus.NOT_FOUND, _usage(_))
        if method == "OPTIONS":
            headers = [
                ("Allow", _METHODS),
                ("Access-Control-Allow-Methods", _METHODS),
                ("Access-Control-Allow-Headers", "If-None-Match"),
            ]
            return _Reply(HTTPStatus.NO_CONTENT, b"", headers)
        if method not in ("GET", "HEAD"):
            return _refusal(HTTPStatus.METHOD_NOT_ALLOWED, _usage(_), ("Allow", _METHODS))
        try:
            question = self._question(route, environ.get("QUERY_STRING", ""), _)
        except _BadRequest as error:
            return _refusal(HTTPStatus.BAD_REQUEST, str(error))
        if route == "/lookup":  # a page of results seldom comes twice, so it is not remembered
            return self._look_up_several(question)
        return self._reply(route, question)

    def _question(self, route: str, query_string: str, _: Translator) -> _Question:
        takes_several = route == "/lookup"
        most = limits.QUERIES_AT_ONCE if takes_several else 1
        too_long = _("A query may have at most {n} characters.", n=limits.QUERY_CHARACTERS)
        if len(query_string) > most * _QUERY_BYTES:
            raise _BadRequest(too_long)
        try:
            pairs = parse_qsl(
                query_string.encode("latin-1").decode(), keep_blank_values=True, errors="strict"
            )
        except ValueError:
            raise _BadRequest(_("The query must be in UTF-8.")) from None
        queries = _several_queries(pairs, _) if takes_several else _one_query(pairs, _)
        if max(map(len, queries)) > limits.QUERY_CHARACTERS:
            raise _BadRequest(too_long)

        asked = {name: value for name, value in pairs if value}
        lang = language_code(asked["lang"][:12]) if "lang" in asked else _.lang
        format = asked.get("format", "html").lower()
        for name, value, choices in (("lang", lang, self._views), ("format", format, _TYPES)):
            if value not in choices:
                raise _BadRequest(
                    _("{name} takes one of: {choices}.", name=name, choices=", ".join(choices))
                )
        return _Question(queries, lang, format)

    def _look_up(self, route: str, question: _Question) -> _Reply:
        (query,), lang, format = question
        view = self._views[lang]
        if route == "/search":
            status = HTTPStatus.OK
            text = render(view, view.search(query), format)
        else:
            match = view.lookup(query)
            status = HTTPStatus.OK if match.entry else HTTPStatus.NOT_FOUND
            is_json = format == "json"
            text = encode(_match_data(view, match)) if is_json else render(view, match, format)
        return self._cacheable_reply(status, text, format, lang)

    def _look_up_several(self, question: _Question) -> _Reply:
        """Always JSON. Each answer also has its display, under the name of the format."""
        queries, lang, format = question
        view = self._views[lang]
        answers = []
        for match in map(view.lookup, queries):
            answer = _match_data(view, match)
            if format != "json":
                answer[format] = render(view, match, format) if match.entry else ""
            answers.append(answer)
        return self._cacheable_reply(HTTPStatus.OK, encode(answers), "json", lang)

    def _cacheable_reply(self, status: HTTPStatus, text: str, format: str, lang: str) -> _Reply:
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
        """The language that an `Accept-Language` header likes best, among ours."""
        best = self._default
        best_weight = 0.0
        for tag, written_weight in _ACCEPTED.findall(header[:500]):
            weight = float(written_weight or 1)
            if language_code(tag) in self._views and weight > best_weight:
                best = language_code(tag)
                best_weight = weight
        return best

    def _cors(self, environ: WSGIEnvironment) -> _Headers:
        origin = "*" if "*" in self._origins else environ.get("HTTP_ORIGIN", "").lower()
        if origin not in self._origins:
            return []
        return [("Access-Control-Allow-Origin", origin), ("Access-Control-Expose-Headers", "ETag")]


def _one_query(pairs: _Pairs, _: Translator) -> tuple[str, ...]:
    queries = tuple(value.strip() for name, value in pairs if name == "q" and value)
    if len(queries) != 1 or not queries[0]:
        raise _BadRequest(_usage(_))
    return queries


def _several_queries(pairs: _Pairs, _: Translator) -> tuple[str, ...]:
    """An empty one keeps its place, so that the answers stay in step."""
    queries = tuple(value.strip() for name, value in pairs if name == "q")
    if not queries:
        raise _BadRequest(_usage(_))
    if len(queries) > limits.QUERIES_AT_ONCE:
        raise _BadRequest(
            _("Ask for at most {n} call numbers at a time.", n=limits.QUERIES_AT_ONCE)
        )
    return queries


def _match_data(view: View, match: Match) -> dict[str, object]:
    return item_data(entries_behind(view).links, match)


def _usage(_: Translator) -> str:
    return _(
        "Ask for /notes?q=CALLNUMBER, /lookup?q=ONE&q=ANOTHER or /search?q=WORDS, and add lang and "
        "format if you wish."
    )


def _refusal(status: HTTPStatus, message: str, *headers: tuple[str, str]) -> _Reply:
    body = f"{message}\n".encode()
    return _Reply(
        status, body, [*_content("text/plain", body), ("Cache-Control", "no-store"), *headers]
    )


def _content(media_type: str, body: bytes) -> _Headers:
    return [("Content-Type", f"{media_type}; charset=utf-8"), ("Content-Length", str(len(body)))]
