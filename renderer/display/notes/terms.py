"""Index terms (700-754), and captions in another script."""

from renderer.display.entry import Note, Piece
from renderer.display.notes.context import Context
from renderer.display.notes.sentence import append, extend, our_words, sentence, styled
from renderer.display.notes.tokens import Roles
from renderer.language.translation import N_
from renderer.marc.emphasis import END_STYLE, NON_FILING
from renderer.marc.record import Field, Subfields
from renderer.schedule.heading import parse_heading

_SUBDIVISION_CODES = "vxyz"
_REFERENCES = {"s": N_(", see also "), "u": N_(", see ")}
_PROSE_CODES = "iezy"
_PROSE_ROLES = Roles(numbers="e", unlinked="")


def write_subject_heading(note: Note, fields: list[Field], context: Context) -> None:
    """A term from a thesaurus, as in "Lighthouses—Canada—History"."""
    field = fields[0]
    is_faceted = field.tag == "754"
    text = ""
    for code, value in field.subfields:
        is_control = code.isdigit() and code != "3"
        if is_control or (is_faceted and code == "c"):  # $c names the facet
            continue
        if text:
            text += "—" if is_faceted or code in _SUBDIVISION_CODES else " "
        text += value
    if field.tag == "730" and field.ind1 in "123456789":  # the count of non-filing characters
        count = int(field.ind1)
        text = NON_FILING + text[:count] + END_STYLE + text[count:]
    note.pieces = styled(text)


def write_uncontrolled(note: Note, fields: list[Field], context: Context) -> None:
    """A term in the editors' own words (753), perhaps with a reference or a sentence."""
    subfields = fields[0].subfields
    if len(subfields) == 1 and subfields[0][0] == "a":  # most of them
        note.pieces = styled(subfields[0][1])
        return
    prose: Subfields = []
    for code, value in subfields:
        if code.isdigit():
            continue
        if code in _PROSE_CODES or (code == "c" and prose):
            prose.append((code, value))
            continue
        _add_prose(note.pieces, prose, context)
        prose = []
        _add_term(note.pieces, code, value, context)
    _add_prose(note.pieces, prose, context)


def write_caption(note: Note, fields: list[Field], context: Context) -> None:
    heading = parse_heading(fields[0])
    captions = filter(None, (*heading.captions_above, heading.caption))
    note.pieces = styled(" › ".join(captions))


def _add_prose(pieces: list[Piece], prose: Subfields, context: Context) -> None:
    if prose:
        extend(pieces, " ", sentence(prose, _PROSE_ROLES, context))


def _add_term(pieces: list[Piece], code: str, value: str, context: Context) -> None:
    if pieces and code in _REFERENCES:
        pieces += our_words([Piece(context.wording(_REFERENCES[code]))], context)
    elif pieces:
        is_punctuated = pieces[-1].text[-1] in ",;:"
        append(pieces, " " if is_punctuated else ", ")
    pieces += styled(value)
