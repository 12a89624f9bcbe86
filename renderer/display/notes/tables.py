"""Notes that name a table (762, 766) or are one (763, 768)."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from renderer.arithmetic import lcc
from renderer.display.entry import Note, Piece, Row
from renderer.display.notes.sentence import (
    Cited,
    Context,
    Roles,
    Subfields,
    append,
    fill,
    our_words,
    quoted,
    sentence,
    styled,
    tokens,
)
from renderer.display.notes.synthesis import link_number
from renderer.language.translation import N_, Translator
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.model import Node
from renderer.schemes.notation import INVALID, NO_MARKS, Marks

PREFERENCE = Roles(numbers="ae", unlinked="n")
_ROW = Roles(numbers="bdenxs", unlinked="arf", silent="hkp")
_ROW_MARKS = {"2": INVALID, "3": Marks(optional=True), "4": Marks(True, True, True), "5": INVALID}
_APPLIED = {"2": N_("applied second"), "3": N_("applied third"), "4": N_("applied fourth")}
_SECONDARY = {"a": N_("A secondary table applies"), "n": N_("No secondary table applies")}


def write_identification(note: Note, fields: list[Field], context: Context) -> None:
    note.pieces = sentence(fields[0].subfields, Roles(), context)
    table = plain(fields[0].get("z"))
    if table and (first := context.link_table(table)) and table in note.pieces[0].text:
        before, _, after = note.pieces[0].text.partition(table)
        linked = [Piece(before), Piece(table, "number", first), Piece(after)]
        note.pieces[:1] = [piece for piece in linked if piece.text]
    if fields[0].ind1 in _APPLIED:
        note.details = [context.phrases(_APPLIED[fields[0].ind1])]


def worked_out(rows: Sequence[lcc.Row], node: Node, _: Translator, rank: int) -> Note:
    """A class's table, with the full number of each row."""
    lines: list[Row] = []
    shown: list[str] = []
    for row in rows:
        lines += _open_levels(row.above, shown)
        shown[len(row.above) :] = [row.caption]
        number = [Piece(node.scheme.write(row.number), "number")]
        lines.append(Row(len(row.above), number, styled(row.caption, "caption")))
    return Note("762", "table", _("Numbers from the table"), [], rows[0].lang, lines, rank=rank)


def write_secondary(note: Note, fields: list[Field], context: Context) -> None:
    field = fields[0]
    _ = context.wording if field.has("y") else context.phrases
    code = field.get("a")
    note.lang, note.explains_itself = _.lang, code in _SECONDARY
    append(note.pieces, _(_SECONDARY[code]) if code in _SECONDARY else code)
    if divisions := "; ".join(field.all("y")):
        append(note.pieces, _(": ") if note.pieces else "")
        note.pieces += quoted(styled(divisions), context)


def continues_internal(begun: list[Field], field: Field) -> bool:
    return link_number(begun[0]) == link_number(field)


def write_internal(note: Note, fields: list[Field], context: Context) -> None:
    rows: list[Row] = []
    shown: list[str] = []  # the captions that stand above the next row
    level = -1
    for field in fields:
        above = [value for code, value in field.subfields if code in "hk"]
        rows += _open_levels(above, shown)
        number, rest = _row_number(field, context)
        pieces = _row_text(rest, context)
        if field.ind1 != "0" or field.get("j"):
            level = len(above)
            shown[level:] = field.all("j")[-1:]
            rows.append(Row(level, number, pieces))
        elif pieces:  # a note belongs to the number row before it
            rows.append(Row(max(level + 1, len(above)), [], pieces))
    note.rows = [row for row in rows if row.number or row.pieces]


def continues_preference(begun: list[Field], field: Field) -> bool:
    return not field.get("i") or bool(field.get("j"))


def write_preference(note: Note, fields: list[Field], context: Context) -> None:
    """Row order is the meaning, so rows are never sorted by number."""
    rows = []
    for field in fields:
        if field.get("j") or not field.get("i"):
            caption = list(takewhile(lambda each: each[0] not in "az", field.subfields))
            number = sentence(field.subfields[len(caption) :], PREFERENCE, context)
            rows.append(Row(0, number, sentence(caption, PREFERENCE, context)))
        else:
            note.pieces = sentence(field.subfields, PREFERENCE, context)
    note.rows = [row for row in rows if row.number or row.pieces]


def _open_levels(above: Sequence[str], shown: list[str]) -> Iterator[Row]:
    """A line for each level that has no row of its own. `shown` is brought up to date."""
    for depth, caption in enumerate(above):
        if shown[depth : depth + 1] != [caption]:
            shown[depth:] = [caption]
            yield Row(depth, [], styled(caption, "caption"))


def _row_number(field: Field, context: Context) -> tuple[list[Piece], Subfields]:
    """A row's own notation, with its marks, and the subfields that remain."""
    subfields = [each for each in field.subfields if not each[0].isdigit() and each[0] not in "hk"]
    lead = list(takewhile(lambda each: each[0] in "acz", subfields))
    lead = lead[:-1] if lead and lead[-1][0] == "z" else lead
    found = tokens(lead, _ROW, context)
    if field.ind1 == "0" and not field.get("j"):
        return [], subfields
    if len(found) != 1 or not isinstance(cited := found[0].value, Cited):
        return [], subfields
    written = context.scheme.write(cited.number, _ROW_MARKS.get(field.ind1, NO_MARKS))
    return [Piece(cited.before + written + cited.after, "number")], subfields[len(lead) :]


def _row_text(subfields: Subfields, context: Context) -> list[Piece]:
    """Here $y is a type of division, and a $s that nothing introduces is a see reference."""
    _ = context.wording
    prose: list[tuple[str, str]] = []
    see: list[tuple[str, str]] = []
    for code, value in subfields:
        last = next((each for each, _value in reversed(prose) if each != "z"), "")
        if see or (code == "s" and last != "i"):
            see += [prose.pop()] if not see and prose and prose[-1][0] == "z" else []
            see.append((code, value))
        elif code == "y" and not value.isdigit():
            prose.append(("i", f"({value})" if prose else value))
        else:
            prose += [("i", "—")] if last == "j" and code in "jim" and value[0].isalnum() else []
            prose.append((code, value))
    pieces = sentence(prose, _ROW, context)
    if see:
        phrase = _(", see {number}") if pieces else _("See {number}")
        reference = fill(phrase, {"number": sentence(see, _ROW, context)})
        pieces += our_words(reference, context)
    return pieces
