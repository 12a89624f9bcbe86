"""Turn subfields into a sentence: pieces of text, topics and linked numbers, rightly spaced.

    $iClass$tlamps$iin$a355.2$i;$tbuoys$iin$a356

is "Class lamps in 355.2; buoys in 356". The record's own words are never changed.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from string import Formatter

from renderer.display.entry import Piece
from renderer.display.notes.context import Context
from renderer.display.notes.tokens import FRAGMENT, Cited, Roles, Token, tokens_of
from renderer.marc.emphasis import END_STYLE, NON_FILING, STYLE_MARK, STYLES, plain
from renderer.schemes.notation import Number

_UNFILED = STYLES[NON_FILING]
_CLOSING = ",;.:)]"
_OPENING = "(["
_ELISION = re.compile(r"(?:\b[cdjlmnst]|qu)['’]$", re.IGNORECASE)
_PIECE_KINDS = {"t": "topic", "j": "caption"}


def sentence(subfields: Sequence[tuple[str, str]], roles: Roles, context: Context) -> list[Piece]:
    if len(subfields) == 1 and subfields[0][0] == "i":  # most scope notes
        return styled(subfields[0][1])
    return compose(tokens_of(subfields, roles, context), roles, context)


def compose(tokens: Iterable[Token], roles: Roles, context: Context) -> list[Piece]:
    pieces: list[Piece] = []
    open_styles: list[str] = []  # emphasis may run over several subfields
    for code, value in tokens:
        if isinstance(value, Cited):
            if pieces and pieces[-1].text[-1] not in _OPENING:
                append(pieces, " ")
            is_linked = code != FRAGMENT and code not in roles.unlinked
            append(pieces, value.before)
            pieces.append(number_piece(value.number, context, is_linked))
            append(pieces, value.after)
            continue
        kind = _PIECE_KINDS.get(code, "text")
        text = plain(value)
        if pieces and text and _needs_space(pieces[-1].text, text):
            append(pieces, " ")
        if text != value or open_styles:
            pieces += styled(value, kind, open_styles)
        elif kind == "text":
            append(pieces, text)
        else:
            pieces.append(Piece(text, kind))
    return pieces


def number_piece(number: Number, context: Context, is_linked: bool = True) -> Piece:
    scheme = context.scheme
    written = scheme.write(number)
    if not is_linked:
        return Piece(written, "number")
    target = context.link(written) or context.link(scheme.write(scheme.canonical(number)))
    if target and not target.display:  # a class with no number goes by its caption
        return Piece(target.caption, "number", target)
    return Piece(written, "number", target)


def styled(value: str, kind: str = "text", open_styles: list[str] | None = None) -> list[Piece]:
    """Cut a value where its emphasis changes. `open_styles` is brought up to date."""
    if value.isprintable() and not open_styles:
        return [Piece(value, kind)] if value else []
    if open_styles is None:
        open_styles = []
    pieces = []
    for part in STYLE_MARK.split(value):
        if part in STYLES:
            open_styles.append(STYLES[part])
        elif part == END_STYLE:
            del open_styles[-1:]
        elif part:
            visible = [style for style in open_styles if style not in ("", _UNFILED)]
            styles = tuple(dict.fromkeys(visible))
            pieces.append(Piece(part, kind, styles=styles, is_filed=_UNFILED not in open_styles))
    return pieces


def fill(pattern: str, **values: Sequence[Piece]) -> list[Piece]:
    """Put pieces in the `{name}` places of one of our own phrases."""
    pieces: list[Piece] = []
    for literal, name in _parsed(pattern):
        append(pieces, literal)
        if name:
            pieces += values[name]
    return pieces


def quoted(pieces: list[Piece], context: Context) -> list[Piece]:
    """The record's words, inside a phrase of ours. In another language, they are a quotation."""
    _ = context.wording
    if _.lang == context.lang or all(piece.kind == "number" for piece in pieces):
        return pieces
    return fill(_("“{words}”"), words=_marked_as(context.lang, pieces))


def our_words(pieces: list[Piece], context: Context) -> list[Piece]:
    """A phrase of `context.wording`, for use inside the record's sentence."""
    lang = context.wording.lang
    return pieces if lang == context.lang else _marked_as(lang, pieces)


def append(pieces: list[Piece], text: str) -> None:
    """Add plain text, to the last piece if that is plain too."""
    if not text:
        return
    last = pieces[-1] if pieces else None
    if last and last.kind == "text" and not last.styles and not last.lang:
        pieces[-1] = Piece(last.text + text)
    else:
        pieces.append(Piece(text))


def extend(pieces: list[Piece], separator: str, more: Sequence[Piece]) -> None:
    """Add pieces, after a separator unless they are the first."""
    if pieces:
        append(pieces, separator)
    pieces += more


def separated(separator: str, items: Iterable[Sequence[Piece]]) -> list[Piece]:
    pieces: list[Piece] = []
    for item in items:
        extend(pieces, separator, item)
    return pieces


@cache
def _parsed(pattern: str) -> list[tuple[str, str | None]]:
    return [(literal, name) for literal, name, _, _ in Formatter().parse(pattern)]


def _marked_as(lang: str, pieces: list[Piece]) -> list[Piece]:
    return [
        piece if piece.kind == "number" or piece.lang else replace(piece, lang=lang)
        for piece in pieces
    ]


def _needs_space(before: str, after: str) -> bool:
    if after[0] in _CLOSING:
        return after[0] == "." and after[1:2].isalnum()  # a Cutter, or .NET
    if before[-1] in "'’":
        return not _ELISION.search(before[-8:])  # l’eau, but the birds’ nests
    return before[-1] not in _OPENING
