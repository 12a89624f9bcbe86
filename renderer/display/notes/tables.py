"""Notes that name a table (762, 766) or are one (763, 768)."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from renderer.arithmetic.lcc import LccRow
from renderer.display.entry import Note, Piece, Row
from renderer.display.notes.context import Context
from renderer.display.notes.sentence import (
    append,
    extend,
    fill,
    our_words,
    quoted,
    sentence,
    styled,
)
from renderer.display.notes.tokens import Cited, Roles, tokens_of
from renderer.language.translation import N_, Translator
from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Subfields
from renderer.note_kinds import NOTE_KINDS
from renderer.schedule.node import Node
from renderer.schemes.notation import INVALID, NO_MARKS, Marks

PREFERENCE_ROLES = Roles(numbers="ae", unlinked="n")
_ROW_ROLES = Roles(numbers="bdenxs", unlinked="arf", silent="hkp")
# By a 763's first indicator.
_ROW_MARKS = {
    "2": INVALID,
    "3": Marks(optional=True),
    "4": INVALID._replace(optional=True),
    "5": INVALID,
}
_APPLIED = {"2": N_("applied second"), "3": N_("applied third"), "4": N_("applied fourth")}
_SECONDARY = {"a": N_("A secondary table applies"), "n": N_("No secondary table applies")}


def write_identification(note: Note, fields: list[Field], context: Context) -> None:
    """A 762 names the table that subarranges its class."""
    field = fields[0]
    note.pieces = sentence(field.subfields, Roles(), context)
    table = plain(field.get("z"))
    link = context.links.to_table(context.scheme.code, table) if table else None
    if link and table in note.pieces[0].text:
        before, _, after = note.pieces[0].text.partition(table)
        linked = [Piece(before), Piece(table, "number", link), Piece(after)]
        note.pieces[:1] = [piece for piece in linked if piece.text]
    if field.ind1 in _APPLIED:
        note.add_detail(context.phrases(_APPLIED[field.ind1]))


def worked_out_table(rows: Sequence[LccRow], node: Node, _: Translator) -> Note:
    """A class's table, with the full number of each row."""
    lines: list[Row] = []
    shown: list[str] = []
    for row in rows:
        level = len(row.above)
        lines += _open_levels(row.above, shown)
        shown[level:] = [row.caption]
        number = [Piece(node.scheme.write(row.number), "number")]
        lines.append(Row(level, number, styled(row.caption, "caption")))
    kind = NOTE_KINDS["table"]
    label = _("Numbers from the table")
    return Note("762", kind.name, label, [], rows[0].lang, rows=lines, rank=kind.rank)


def write_secondary(note: Note, fields: list[Field], context: Context) -> None:
    """A 766 says whether a further table applies to a row, and for what divisions ($y)."""
    field = fields[0]
    _ = context.wording if field.has("y") else context.phrases
    code = field.get("a")
    note.lang = _.lang
    note.explains_itself = code in _SECONDARY
    append(note.pieces, _(_SECONDARY[code]) if code in _SECONDARY else code)
    if divisions := "; ".join(field.all("y")):
        extend(note.pieces, _(": "), quoted(styled(divisions), context))


def write_internal(note: Note, fields: list[Field], context: Context) -> None:
    """Each 763 is a row of the table, or a note on the row before it."""
    rows: list[Row] = []
    shown: list[str] = []  # the captions that stand above the next row
    level = -1
    for field in fields:
        above = field.all("hk")
        rows += _open_levels(above, shown)
        subfields = [(code, value) for code, value in field.subfields if code not in "hk0123456789"]
        if field.ind1 != "0" or field.get("j"):
            level = len(above)
            shown[level:] = field.all("j")[-1:]
            number, rest = _row_number(subfields, _ROW_MARKS.get(field.ind1, NO_MARKS), context)
            rows.append(Row(level, number, _row_text(rest, context)))
        else:
            rows.append(Row(max(level + 1, len(above)), [], _row_text(subfields, context)))
    note.rows = [row for row in rows if row.number or row.pieces]


def write_preference(note: Note, fields: list[Field], context: Context) -> None:
    """Row order is the meaning, so rows are never sorted by number."""
    rows = []
    for field in fields:
        if field.get("i") and not field.get("j"):
            note.pieces = sentence(field.subfields, PREFERENCE_ROLES, context)
            continue
        before_number = list(takewhile(lambda subfield: subfield[0] not in "az", field.subfields))
        caption = sentence(before_number, PREFERENCE_ROLES, context)
        number = sentence(field.subfields[len(before_number) :], PREFERENCE_ROLES, context)
        rows.append(Row(0, number, caption))
    note.rows = [row for row in rows if row.number or row.pieces]


def _open_levels(above: Sequence[str], shown: list[str]) -> Iterator[Row]:
    """A line for each level that has no row of its own. `shown` is brought up to date."""
    for depth, caption in enumerate(above):
        if shown[depth : depth + 1] != [caption]:
            shown[depth:] = [caption]
            yield Row(depth, [], styled(caption, "caption"))


def _row_number(
    subfields: Subfields, marks: Marks, context: Context
) -> tuple[list[Piece], Subfields]:
    """The notation that a row opens with, if any, and the subfields that remain."""
    opening = list(takewhile(lambda subfield: subfield[0] in "acz", subfields))
    if opening and opening[-1][0] == "z":  # it is the table of a later number
        opening.pop()
    tokens = tokens_of(opening, _ROW_ROLES, context)
    if len(tokens) != 1 or not isinstance(cited := tokens[0].value, Cited):
        return [], subfields
    written = context.scheme.write(cited.number, marks)
    return [Piece(cited.before + written + cited.after, "number")], subfields[len(opening) :]


def _row_text(subfields: Subfields, context: Context) -> list[Piece]:
    _ = context.wording
    start = _start_of_reference(subfields)
    pieces = sentence(_as_prose(subfields[:start]), _ROW_ROLES, context)
    if reference := subfields[start:]:
        phrase = _(", see {number}") if pieces else _("See {number}")
        number = sentence(reference, _ROW_ROLES, context)
        pieces += our_words(fill(phrase, number=number), context)
    return pieces


def _start_of_reference(subfields: Subfields) -> int:
    """A $s that no words introduce is a see reference. It starts at its $z, if it has one."""
    is_introduced = False
    for index, (code, value) in enumerate(subfields):
        if code == "s" and not is_introduced:
            has_table = index > 0 and subfields[index - 1][0] == "z"
            return index - 1 if has_table else index
        if code != "z":
            is_introduced = code == "i" or _is_division(code, value)
    return len(subfields)


def _as_prose(subfields: Subfields) -> Subfields:
    """A type of division goes in brackets, and a dash parts a caption from the words after it."""
    prose: Subfields = []
    follows_caption = False
    for code, value in subfields:
        if _is_division(code, value):
            prose.append(("i", f"({value})" if prose else value))
        elif follows_caption and code in "jim" and value[0].isalnum():
            prose += [("i", "—"), (code, value)]
        else:
            prose.append((code, value))
        if code != "z":
            follows_caption = code == "j"
    return prose


def _is_division(code: str, value: str) -> bool:
    """Here a $y may be words, such as "4 number countries", and no sequence number."""
    return code == "y" and not value.isdigit()
