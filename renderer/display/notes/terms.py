"""Index terms (700-754), and captions in another script."""

from renderer.display.entry import Note, Piece
from renderer.display.notes.sentence import Context, Roles, append, our_words, sentence, styled
from renderer.language.translation import N_
from renderer.marc.emphasis import END_STYLE, NON_FILING
from renderer.marc.record import Field
from renderer.schedule.heading import parse_heading

_SUBDIVISIONS = "vxyz"
_TARGETS = {"s": N_(", see also "), "u": N_(", see ")}
_PROSE = Roles(numbers="e", unlinked="")


def write_heading(note: Note, fields: list[Field], context: Context) -> None:
    field = fields[0]
    is_faceted = field.tag == "754"
    text = ""
    for code, value in field.subfields:
        if (code.isdigit() and code != "3") or (is_faceted and code == "c"):
            continue
        is_subdivision = code in _SUBDIVISIONS or is_faceted
        text += ("—" if is_subdivision else " ") + value if text else value
    if field.tag == "730" and field.ind1 in "123456789":  # the count of non-filing characters
        count = int(field.ind1)
        text = NON_FILING + text[:count] + END_STYLE + text[count:]
    note.pieces = styled(text)


def write_uncontrolled(note: Note, fields: list[Field], context: Context) -> None:
    subfields = fields[0].subfields
    if len(subfields) == 1 and subfields[0][0] == "a":  # most of them
        note.pieces = styled(subfields[0][1])
        return
    subfields = [each for each in subfields if not each[0].isdigit()]
    prose: list[tuple[str, str]] = []
    pieces: list[Piece] = []
    for code, value in [*subfields, ("", "")]:
        if code in ("i", "e", "z", "y") or (code == "c" and prose):
            prose.append((code, value))
            continue
        if prose:
            append(pieces, " " if pieces else "")
            pieces += sentence(prose, _PROSE, context)
            prose = []
        if pieces and code in _TARGETS:
            pieces += our_words([Piece(context.wording(_TARGETS[code]))], context)
        elif pieces and code:
            append(pieces, " " if pieces[-1].text[-1] in ",;:" else ", ")
        pieces += styled(value)
    note.pieces = pieces


def write_caption(note: Note, fields: list[Field], context: Context) -> None:
    heading = parse_heading(fields[0])
    note.pieces = styled(" › ".join(filter(None, (*heading.captions_above, heading.caption))))
