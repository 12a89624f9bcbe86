"""History notes (685), and how a translation departs from its source (686)."""

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache

from renderer.display.entry import Note, Piece
from renderer.display.sentence import (
    Cited,
    Context,
    Roles,
    Token,
    append,
    compose,
    fill,
    number_piece,
    our_words,
    quoted,
    sentence,
    tokens,
)
from renderer.i18n import N_, Translator
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.heading import TRACING_TAGS, parse_control, parse_heading
from renderer.schemes.notation import Number

ROLES = Roles(numbers="abx", unlinked="n", silent="def")
RESULTS = {
    "0": N_("Completely new number"),
    "1": N_("Completely vacated number"),
    "2": N_("Partially changed number"),
    "3": N_("Reused after being vacated"),
    "4": N_("Immediately reused"),
    "8": N_("Other"),
}
CHANGES = {
    "0": N_("Relocation"),
    "1": N_("Formerly"),
    "2": N_("Discontinuation"),
    "3": N_("Expansion"),
    "8": N_("Other"),
}
_BARE = {"a": N_("(now {number})"), "b": N_("(formerly {number})")}
_SOURCE_ROLES = Roles(numbers="ao", unlinked="b")
_SOURCE_KINDS = {
    "0": N_("Number from another source edition"),
    "1": N_("Expansion"),
    "2": N_("Option"),
    "3": N_("Adaptation"),
}
_SOURCE_NUMBERS = {
    "a": N_("{number} in this edition"),
    "b": N_("{number} in the source edition"),
    "o": N_("option described at {number}"),
}
_DATE = re.compile(r"(\d{4})(?:[-/. ]?(\d\d)(?:[-/. ]?(\d\d))?)?\.?", re.ASCII)


@lru_cache(4096)
def iso_date(written: str) -> str | None:
    """`19960930`, `1996-09-30`, `19960900` or `1996`, as far as it is known."""
    found = _DATE.fullmatch(written)
    if not found:
        return None
    year, month, day = (int(part or 0) for part in found.groups())
    # Six digits are yymmdd as often as yyyymm.
    if (day and not month) or (len(written) == 6 and not 1800 < year < 2200):
        return None
    try:
        full = datetime.date(year, month or 1, day or 1).isoformat()
    except ValueError:
        return None
    return full[: 10 if day else 7 if month else 4]


def history_tracings(context: Context) -> list[Number]:
    """The numbers that the record's tracings say a 685 is about."""
    numbers = (
        parse_heading(field).number
        for field in context.fields
        if field.tag in TRACING_TAGS and parse_control(field).has_history
    )
    return [number for number in numbers if number]


def _cited_numbers(found: Sequence[Token], context: Context) -> list[str]:
    return [
        context.scheme.write(value.number)
        for code, value in found
        if code in _BARE and isinstance(value, Cited)
    ]


def about(found: Sequence[Token], context: Context) -> str | None:
    """The traced number that a 685 is about, where it is not about the record's own."""
    traced = [context.scheme.write(number) for number in history_tracings(context)]
    if not traced:
        return None
    named = next((number for number in _cited_numbers(found, context) if number in traced), None)
    is_only_pair = len(traced) == 1 == sum(each.tag == "685" for each in context.fields)
    return named or (traced[0] if is_only_pair else None)


def write(note: Note, fields: list[Field], context: Context) -> None:
    field, _ = fields[0], context.phrases
    found = tokens(field.subfields, ROLES, context)
    note.about = about(found, context)
    running, bare = [], []
    for index, token in enumerate(found):
        is_introduced = index > 0 and found[index - 1].code == "i"
        if token.code in _BARE and isinstance(token.value, Cited) and not is_introduced:
            if context.scheme.write(token.value.number) != note.about:
                bare.append((token.code, token.value.number))
        else:
            running.append(token)
    note.pieces = compose(running, ROLES, context)
    for code, number in bare:
        append(note.pieces, " " if note.pieces else "")
        phrase = fill(_(_BARE[code]), {"number": [number_piece(number, context)]})
        note.pieces += our_words(phrase, context)

    words = [
        each[key] for each, key in ((RESULTS, field.ind1), (CHANGES, field.ind2)) if key in each
    ]
    details = [_(each) for each in dict.fromkeys(words)]
    if not note.pieces and details:
        note.pieces = our_words([Piece(details.pop())], context)
    if note.about:
        details.insert(0, _("About {number}", number=note.about))
    if written := plain(field.get("d")):
        note.date = iso_date(written) or written
        details.append(spelled(written, _))
    if written := plain(field.get("e")):
        note.local_date = iso_date(written) or written
        details.append(_("applied locally: {date}", date=spelled(written, _)))
    note.details = details
    add_edition(note, ", ".join(map(plain, field.all("2"))), context)
    if source := plain(field.get("f")):
        note.source = source
        note.details = [*note.details, source]


def spelled(written: str, phrases: Translator) -> str:
    """A date that cannot be read is shown as written."""
    date = iso_date(written)
    return phrases.date(date) if date else written


def add_edition(note: Note, edition: str, context: Context) -> None:
    if edition:
        note.edition = edition
        note.details = [*note.details, context.phrases("edition {edition}", edition=edition)]


def write_after_caption(note: Note, fields: list[Field], context: Context) -> None:
    """WebDewey continues a 153 with `$i[formerly$x...$i]`."""
    subfields = fields[0].subfields
    start = next((at for at, (code, _) in enumerate(subfields) if code == "i"), len(subfields))
    note.pieces = sentence(subfields[start:], Roles(silent="hjkef"), context)


def write_source(note: Note, fields: list[Field], context: Context) -> None:
    field, _ = fields[0], context.phrases
    found = tokens(field.subfields, _SOURCE_ROLES, context)
    if field.get("i"):
        note.pieces = compose(found, _SOURCE_ROLES, context)
    else:
        note.lang = _.lang
        for token in found:
            part = quoted(compose([token], _SOURCE_ROLES, context), context)
            append(note.pieces, "; " if note.pieces else "")
            note.pieces += fill(_(_SOURCE_NUMBERS.get(token.code, "{number}")), {"number": part})
    if field.ind1 in _SOURCE_KINDS:
        kind = _(_SOURCE_KINDS[field.ind1])
        note.details = [kind] if note.pieces else []
        note.pieces = note.pieces or [Piece(kind)]
    add_edition(note, ", ".join(map(plain, field.all("2"))), context)
