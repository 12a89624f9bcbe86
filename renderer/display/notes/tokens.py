"""Read a note's subfields as words and whole numbers.

A number may take several subfields: `$z2$a41$c49` is the one span T2--41-49.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from renderer.display.notes.context import Context
from renderer.marc.emphasis import plain
from renderer.schemes.notation import Number

_CONTROL_CODES = "0125689"
FRAGMENT = "-"  # the code given to a notation of an add table that the note does not name
_MOST_PUNCTUATION = 8  # characters around one number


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


def tokens_of(subfields: Sequence[tuple[str, str]], roles: Roles, context: Context) -> list[Token]:
    """Join each number to its $z, $c and $y, and leave the control subfields out."""
    tokens: list[Token] = []
    number_codes = roles.numbers + roles.unlinked + "c"
    table = ""  # a $z that waits for its number
    add_table = ""  # likewise, the sequence number in a $y
    for code, value in subfields:
        if code in _CONTROL_CODES or code in roles.silent:
            continue
        if code == "y" and value.isalnum():
            add_table = value
        elif code in number_codes:
            if code in roles.added:
                add_table = ""
            _add_number(tokens, code, value, table, add_table, context)
            table = add_table = ""
        else:
            if table:
                tokens.append(_lone_table(table, context))
            if code == "z":
                table = plain(value)
            else:
                table = ""
                tokens.append(Token(code, value))
    if table:
        tokens.append(_lone_table(table, context))
    return tokens


def cited_numbers(tokens: Iterable[Token], codes: str, context: Context) -> list[Number]:
    """The numbers with any of these codes, as a class's own number would be written."""
    return [
        context.scheme.canonical(value.number)
        for code, value in tokens
        if code in codes and isinstance(value, Cited)
    ]


def _add_number(
    tokens: list[Token], code: str, value: str, table: str, add_table: str, context: Context
) -> None:
    """Append a number, unless it extends the last token: as the end of its span, or as its row."""
    last = tokens[-1].value if tokens else None
    if isinstance(last, Cited) and not last.after and (code == "c" or add_table):
        if code == "c":
            cited = _cite(value, last.number.through, context)
        else:
            cited = _cite(value, partial(last.number.in_add_table, add_table), context)
        tokens[-1] = Token(tokens[-1].code, cited._replace(before=last.before))
    else:
        cited = _cite(value, partial(Number, table=table), context)
        tokens.append(Token(FRAGMENT if add_table else code, cited))


def _lone_table(table: str, context: Context) -> Token:
    return Token("i", context.wording("Table {table}", table=table))


def _cite(value: str, number_of: Callable[[str], Number], context: Context) -> Cited:
    """Take the sentence's punctuation off a number. Brackets may be its own, as in `94(44)`."""
    value = plain(value)
    if value[:1].isalnum() and value[-1].isalnum():
        return Cited(number_of(value))
    start = 0
    end = len(value)
    while end - start > 1 and start + len(value) - end <= _MOST_PUNCTUATION:
        core = value[start:end]
        if context.link(context.scheme.write(number_of(core))):
            break
        unclosed = sum(map(core.count, "([")) - sum(map(core.count, ")]"))
        if core[-1] in ",;:.+!? \u00a0" or (core[-1] in ")]" and unclosed < 0):
            end -= 1
        elif core[0] in "([" and (unclosed > 0 or core[-1] in ")]"):
            start += 1
        else:
            break
    return Cited(number_of(value[start:end]), before=value[:start], after=value[end:])
