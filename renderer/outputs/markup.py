"""Pieces of a sentence as safe HTML. Templates reach this as `html`.

An attribute's value is escaped by MarkupSafe. Between tags, quotation marks can stay as they are,
so `html.escape` leaves them, and French text is not filled with `&#39;`.
"""

import html as stdlib_html
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup, escape

from renderer.display.entry import Entry, Link, Note, Piece
from renderer.language.codes import UNDETERMINED
from renderer.outputs.addresses import Href, anchor
from renderer.outputs.captions import shortened

_TAGS = {"italic": "i", "bold": "b", "super": "sup", "sub": "sub"}
_DEWEY_DIGITS = re.compile(r"(?:(?<![A-Z\d])\d{3}\.|T\d[A-C]?—)(\d{4,})")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]")


class LaidOut(NamedTuple):
    """A class's words as HTML, which its page and the widget share."""

    entry: Entry
    caption: Markup
    notes: Markup


def typeset(number: str) -> str:
    """Pages and print set the two hyphens of a table number as a dash."""
    return number.replace("--", "—")


def in_groups(number: str) -> list[str]:
    """As the printed Dewey spaces its digits: `355.4092` is `355.409` and `2`."""
    cuts = [
        cut
        for digits in _DEWEY_DIGITS.finditer(number)
        for cut in range(digits.start(1) + 3, digits.end(1), 3)
    ]
    return [number[start:end] for start, end in pairwise([0, *cuts, len(number)])]


class Html:
    def __init__(self, lang: str, href: Href | None = None, is_page: bool = False) -> None:
        """A page typesets numbers and shows captions itself; a fragment leaves that to `title`."""
        self._lang = lang
        self._href = href
        self._is_page = is_page

    def text(self, pieces: Sequence[Piece], lang: str) -> Markup:
        """A sentence or a caption, marked with its language where that is not the reader's."""
        return Markup(self.written(pieces, lang))

    def lang(self, lang: str) -> Markup:
        return Markup("" if lang == self._lang else f' lang="{escape(lang)}"')

    def is_foreign(self, lang: str) -> bool:
        return lang not in (self._lang, UNDETERMINED)

    def href(self, link: Link | Entry) -> str | None:
        return self._href(link) if self._href else None

    def anchor(self, item: Entry | Link) -> Markup:
        return Markup(anchor(item))

    def number(self, item: Entry | Link) -> str:
        return typeset(item.display) if self._is_page else item.display

    def cite(self, link: Link) -> Markup:
        """A class's number, as a link."""
        return Markup(self._number(link.display or link.caption, link))

    def origin(self, phrase: str, note: Note) -> Markup:
        """Fill in the `{label}` and `{number}` of a note that applies from above."""
        assert note.inherited_from
        return escape(phrase).format(label=note.label, number=self.cite(note.inherited_from))

    def written(self, pieces: Sequence[Piece], lang: str) -> str:
        """As `text`, for joining to other HTML."""
        written = "".join(map(self._piece, pieces))
        if not written.isascii() and _RIGHT_TO_LEFT.search(written):
            return f'<span{self.lang(lang)} dir="auto">{written}</span>'
        if lang != self._lang:
            return f"<span{self.lang(lang)}>{written}</span>"
        return written

    def _piece(self, piece: Piece) -> str:
        if piece.kind == "number":
            return self._number(piece.text, piece.target)
        text = stdlib_html.escape(piece.text, quote=False)
        for style in piece.styles:
            text = f"<{_TAGS[style]}>{text}</{_TAGS[style]}>"
        if piece.kind == "address":
            return f'<a class="sn-address" href="{escape(piece.text)}">{text}</a>'
        if piece.lang:
            return f'<span class="sn-{piece.kind}" lang="{escape(piece.lang)}">{text}</span>'
        if piece.kind != "text":
            return f'<span class="sn-{piece.kind}">{text}</span>'
        return text

    def _digits(self, number: str) -> str:
        return stdlib_html.escape(number, quote=False)

    def _number(self, number: str, target: Link | None) -> str:
        text = self._digits(typeset(number) if self._is_page else number)
        if target is None:
            return f'<span class="sn-number">{text}</span>'
        caption = ""
        if target.caption:
            attribute = "data-caption" if self._is_page else "title"
            caption = f' {attribute}="{escape(target.caption)}"'
        if href := self.href(target):
            return f'<a class="sn-number" href="{escape(href)}"{caption}>{text}</a>'
        return f'<span class="sn-number"{caption}>{text}</span>'


class DeweyHtml(Html):
    """For print. Styles set the groups of digits apart, so a copied number has no space in it."""

    def number(self, item: Entry | Link) -> str:
        return Markup(self._digits(super().number(item)))

    def _digits(self, number: str) -> str:
        first, *others = (stdlib_html.escape(group, quote=False) for group in in_groups(number))
        return first + "".join(f'<span class="sn-group">{group}</span>' for group in others)


def _sentence(note: Note, html: Html) -> Markup:
    return Markup(html.written(note.pieces, note.lang))


def _in_one_line(terms: Sequence[Note], html: Html) -> Markup:
    """Index terms, each with its details."""
    written = []
    for term in terms:
        text = html.written(term.pieces, term.lang)
        if term.details:
            text = f"{text} ({escape(' · '.join(term.details))})"
        written.append(text)
    return Markup("; ".join(written))


# For what a template does for every note: Jinja calls a filter far faster than a method.
FILTERS = {"shortened": shortened, "sentence": _sentence, "in_one_line": _in_one_line}
