"""Turn subfields into a sentence."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from string import Formatter
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from renderer.display.entry import Link, Piece
from renderer.language.translation import Translator, translator_if_any
from renderer.marc.emphasis import END_STYLE, NON_FILING, STYLE_MARK, STYLES, plain
from renderer.marc.record import Field
from renderer.schedule.model import Node
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

if TYPE_CHECKING:
    from renderer.display.notes.moves import Account

Subfields = Sequence[tuple[str, str]]

_UNFILED = STYLES[NON_FILING]
_CONTROL = "0125689"
_FRAGMENT = "-"  # the code given to a notation of an add table that the note does not name
_CLOSING, _OPENING = ",;.:)]", "(["
_ELISION = re.compile(r"(?:\b[cdjlmnst]|qu)['’]$", re.IGNORECASE)


class Context(NamedTuple):
    """What the fields of one record are read in."""

    node: Node
    link: Callable[[str], Link | None]
    link_table: Callable[[str], Link | None]
    phrases: Translator  # the reader's, for labels and details
    lang: str  # of the record
    fields: Sequence[Field] = ()  # those of its notes and tracings that the audience may see
    accounts: "Mapping[Field, Account]" = MappingProxyType({})  # of its history notes

    @property
    def scheme(self) -> Scheme:
        return self.node.scheme

    @property
    def wording(self) -> Translator:
        """For our words in the record's sentence: its own language, if we have that catalogue."""
        return translator_if_any(self.lang, self.phrases.folders) or self.phrases


class Roles(NamedTuple):
    """What subfield codes mean in a field. Any code not named is text."""

    numbers: str = "aex"
    unlinked: str = "nf"  # fragments, and examples of what is wrong
    silent: str = ""
    added: str = ""  # digits that follow $y without being part of its address


class Cited(NamedTuple):
    """A number in a note, and the punctuation that the record put around it."""

    number: Number
    before: str = ""
    after: str = ""


class Token(NamedTuple):
    code: str
    value: str | Cited


def tokens(subfields: Subfields, roles: Roles, context: Context) -> list[Token]:
    """Join each number to its $z, $c and $y, and leave the control subfields out."""
    found: list[Token] = []
    number_codes = roles.numbers + roles.unlinked + "c"
    table = sequence = ""
    opened: Cited | None = None  # the last token, if it is a number that $c or $y may extend
    for code, value in subfields:
        if code in _CONTROL or code in roles.silent:
            continue
        if code == "y" and value.isalnum():
            sequence = value
        elif code not in number_codes:
            if table:
                found.append(_lone_table(table, context))
            table = plain(value) if code == "z" else ""
            if code != "z":
                found.append(Token(code, value))
                opened = None
        else:
            sequence = "" if code in roles.added else sequence
            if opened and (code == "c" or sequence):
                base = opened.number
                extend = base.through if code == "c" else partial(base.in_add_table, sequence)
                cited = _cite(value, extend, context)._replace(before=opened.before)
                code = found.pop().code
            else:
                cited = _cite(value, partial(Number, table=table), context)
                code = _FRAGMENT if sequence else code
            found.append(Token(code, cited))
            opened = None if cited.after else cited
            table = sequence = ""
    return [*found, _lone_table(table, context)] if table else found


def compose(found: Iterable[Token], roles: Roles, context: Context) -> list[Piece]:
    pieces: list[Piece] = []
    styles: list[str] = []
    for code, value in found:
        if isinstance(value, Cited):
            if pieces and pieces[-1].text[-1] not in _OPENING:
                append(pieces, " ")
            append(pieces, value.before)
            pieces.append(
                number_piece(value.number, context, code not in roles.unlinked + _FRAGMENT)
            )
            append(pieces, value.after)
            continue
        kind = "topic" if code == "t" else "caption" if code == "j" else "text"
        text = plain(value)
        if pieces and text and _needs_space(pieces[-1].text, text):
            append(pieces, " ")
        if text is not value or styles:
            pieces += styled(value, kind, styles)
        elif kind == "text":
            append(pieces, text)
        else:
            pieces.append(Piece(text, kind))
    return pieces


def sentence(subfields: Subfields, roles: Roles, context: Context) -> list[Piece]:
    if len(subfields) == 1 and subfields[0][0] == "i":  # most scope notes
        return styled(subfields[0][1])
    return compose(tokens(subfields, roles, context), roles, context)


def number_piece(number: Number, context: Context, is_linked: bool = True) -> Piece:
    scheme = context.scheme
    written = scheme.write(number)
    target = None
    if is_linked:
        target = context.link(written) or context.link(scheme.write(scheme.canonical(number)))
    return Piece(target.caption if target and not target.display else written, "number", target)


def styled(value: str, kind: str = "text", styles: list[str] | None = None) -> list[Piece]:
    """Cut a value where its emphasis changes. `styles` carries those still open."""
    if value.isprintable() and not styles:
        return [Piece(value, kind)] if value else []
    styles = [] if styles is None else styles
    pieces = []
    for part in STYLE_MARK.split(value):
        if part in STYLES:
            styles.append(STYLES[part])
        elif part == END_STYLE:
            del styles[-1:]
        elif part:
            shown = dict.fromkeys(each for each in styles if each not in ("", _UNFILED))
            pieces.append(Piece(part, kind, styles=tuple(shown), is_filed=_UNFILED not in styles))
    return pieces


def fill(pattern: str, values: Mapping[str, Sequence[Piece]]) -> list[Piece]:
    """Put pieces in the `{name}` places of one of our own phrases."""
    pieces: list[Piece] = []
    for literal, name in _parsed(pattern):
        append(pieces, literal)
        pieces += values[name] if name else ()
    return pieces


def quoted(pieces: list[Piece], context: Context) -> list[Piece]:
    """The record's words, inside a phrase of ours. In another language, they are a quotation."""
    _ = context.wording
    if _.lang == context.lang or all(piece.kind == "number" for piece in pieces):
        return pieces
    return fill(_("“{words}”"), {"words": _marked(pieces, context.lang)})


def our_words(pieces: list[Piece], context: Context) -> list[Piece]:
    """A phrase of `context.wording`, for use inside the record's sentence."""
    lang = context.wording.lang
    return _marked(pieces, lang) if lang != context.lang else pieces


def append(pieces: list[Piece], text: str) -> None:
    if not text:
        return
    last = pieces[-1] if pieces else None
    if last and last.kind == "text" and not last.styles and not last.lang:
        pieces[-1] = Piece(last.text + text)
    else:
        pieces.append(Piece(text))


@cache
def _parsed(pattern: str) -> list[tuple[str, str | None]]:
    return [(literal, name) for literal, name, _, _ in Formatter().parse(pattern)]


def _marked(pieces: list[Piece], lang: str) -> list[Piece]:
    return [p if p.kind == "number" or p.lang else replace(p, lang=lang) for p in pieces]


def _lone_table(table: str, context: Context) -> Token:
    return Token("i", context.wording("Table {table}", table=table))


def _needs_space(before: str, after: str) -> bool:
    if after[0] in _CLOSING:
        return after[0] == "." and after[1:2].isalnum()  # a Cutter, or .NET
    return before[-1] not in _OPENING and not (before[-1] in "'’" and _ELISION.search(before[-8:]))


def _cite(value: str, number_of: Callable[[str], Number], context: Context) -> Cited:
    """Take the sentence's punctuation off a number. Brackets may be the number's own."""
    value = plain(value)
    if value[-1:].isalnum() and value[0].isalnum():
        return Cited(number_of(value))
    start, end = 0, len(value)
    while end - start > 1 and not context.link(context.scheme.write(number_of(value[start:end]))):
        core = value[start:end]
        balance = sum(map(core.count, "([")) - sum(map(core.count, ")]"))
        if core[-1] in ",;:.+!? \u00a0" or (core[-1] in ")]" and balance < 0):
            end -= 1
        elif core[0] in _OPENING and (balance > 0 or core[-1] in ")]"):
            start += 1
        else:
            break
        if start + len(value) - end > 8:
            break
    return Cited(number_of(value[start:end]), value[:start], value[end:])
