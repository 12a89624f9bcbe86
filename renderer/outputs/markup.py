"""Pieces of a sentence as safe HTML. Templates reach this as `html`."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from renderer.display.entry import Entry, Link, Note, Piece
from renderer.language.translation import UNDETERMINED
from renderer.settings import Settings

Href = Callable[[Link | Entry], str]

_TAGS = {"italic": "i", "bold": "b", "super": "sup", "sub": "sub"}
_UNSAFE = re.compile(r"[^A-Za-z0-9.-]")
_UNSAFE_IN_CODE = re.compile(r"[^a-z0-9]")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]")
# As `Markup`, for a plain string.
trusted: Callable[[str], Markup] = partial(str.__new__, Markup)


class LaidOut(NamedTuple):
    """A class's words as HTML, which its page and the widget share."""

    entry: Entry
    caption: Markup
    notes: Markup


def anchor(item: Entry | Link) -> str:
    """An id that is safe in a URL, and different for any two numbers."""
    return _anchor_opening(item.scheme) + _UNSAFE.sub(_in_hex, item.number)


@lru_cache(64)
def _anchor_opening(scheme: str) -> str:
    return _UNSAFE_IN_CODE.sub(_in_hex, scheme) + "-"


def typeset(number: str) -> str:
    """Pages and print set the two hyphens of a table number as a dash."""
    return number.replace("--", "—")


def to_anchor(link: Link | Entry) -> str:
    return "#" + anchor(link)


def to_site(settings: Settings, lang: str) -> Href | None:
    """Stable links into the library's schedule pages, if it says where they are."""
    if not settings.site_url:
        return None
    return partial(
        stable_link, f"{settings.site_url.removesuffix('index.html').rstrip('/')}/{lang}/"
    )


def stable_link(folder: str, link: Link | Entry) -> str:
    """Some hosts drop the query when they redirect `index.html` to its folder."""
    return f"{folder}?n={quote(link.number, '')}&s={quote(link.scheme, '')}"


class Html:
    def __init__(self, lang: str, href: Href | None, is_page: bool = False) -> None:
        """A page typesets numbers and shows captions itself; a fragment leaves that to `title`."""
        self._lang, self._href, self._is_page = lang, href, is_page

    def text(self, pieces: Sequence[Piece], lang: str) -> Markup:
        """A sentence or a caption, marked with its language where that is not the reader's."""
        return trusted(self.written(pieces, lang))

    def lang(self, lang: str) -> Markup:
        return trusted("" if lang == self._lang else f' lang="{escape(lang)}"')

    def is_foreign(self, lang: str) -> bool:
        return lang not in (self._lang, UNDETERMINED)

    def href(self, link: Link | Entry) -> str | None:
        return self._href(link) if self._href else None

    def anchor(self, item: Entry | Link) -> Markup:
        return trusted(anchor(item))

    def number(self, item: Entry | Link) -> str:
        return typeset(item.display) if self._is_page else item.display

    def cite(self, link: Link) -> Markup:
        """A class's number, as a link."""
        return trusted(self._number(escape_text(link.display or link.caption), link))

    def origin(self, phrase: str, note: Note) -> Markup:
        """Fill in the `{label}` and `{number}` of a note that applies from above."""
        assert note.inherited_from
        values = {"label": escape(note.label), "number": self.cite(note.inherited_from)}
        return trusted(str.format_map(escape(phrase), values))

    def written(self, pieces: Sequence[Piece], lang: str) -> str:
        """As `text`, for joining to other HTML."""
        written = self._piece(pieces[0]) if len(pieces) == 1 else "".join(map(self._piece, pieces))
        if not written.isascii() and _RIGHT_TO_LEFT.search(written):
            return f'<span{self.lang(lang)} dir="auto">{written}</span>'
        return written if lang == self._lang else f"<span{self.lang(lang)}>{written}</span>"

    def _piece(self, piece: Piece) -> str:
        text = escape_text(piece.text)
        if piece.kind == "number":
            return self._number(text, piece.target)
        for style in piece.styles:
            text = f"<{_TAGS[style]}>{text}</{_TAGS[style]}>"
        if piece.kind == "text" and not piece.lang:
            return text
        lang = f' lang="{escape(piece.lang)}"' if piece.lang else ""
        return f'<span class="sn-{piece.kind}"{lang}>{text}</span>'

    def _number(self, text: str, target: Link | None) -> str:
        text = typeset(text) if self._is_page else text
        if target is None:
            return f'<span class="sn-number">{text}</span>'
        name = "data-caption" if self._is_page else "title"
        caption = f' {name}="{escape(target.caption)}"' if target.caption else ""
        if href := self.href(target):
            return f'<a class="sn-number" href="{escape(href)}"{caption}>{text}</a>'
        return f'<span class="sn-number"{caption}>{text}</span>'


def sentence(note: Note, html: Html) -> Markup:
    return trusted(html.written(note.pieces, note.lang))


def in_one_line(terms: Sequence[Note], html: Html) -> Markup:
    """Index terms, each with its details."""
    written = [
        html.written(term.pieces, term.lang)
        + (f" ({escape(' · '.join(term.details))})" if term.details else "")
        for term in terms
    ]
    return trusted("; ".join(written))


# For what a template does for every note: Jinja calls a filter far faster than a method.
FILTERS = {"sentence": sentence, "in_one_line": in_one_line}


def escape(value: object) -> str:
    """As `markupsafe.escape`, without making a `Markup` that would only be joined."""
    if type(value) is Markup:
        return value
    text = value if type(value) is str else str(value)
    if "&" in text or "<" in text or ">" in text or "'" in text or '"' in text:
        return str(Markup.escape(text))
    return text


def escape_text(text: str) -> str:
    """Outside an attribute, quotation marks may stay as they are."""
    if "&" in text or "<" in text or ">" in text:
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text


def _in_hex(character: re.Match[str]) -> str:
    return "".join(f"_{byte:02x}" for byte in character[0].encode())
