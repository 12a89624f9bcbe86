"""How the library's own layer lies over the publisher's notes and captions."""

from renderer.display.entry import Note, Piece
from renderer.display.reader import Reader
from renderer.language.translation import Translator
from renderer.marc.emphasis import plain
from renderer.note_kinds import Rank
from renderer.schedule.heading import parse_marks
from renderer.schedule.languages import caption_of
from renderer.schedule.node import ClassRecord, Node
from renderer.schemes.notation import NO_MARKS


def mark_as_own(note: Note, _: Translator) -> None:
    if not note.is_local and note.kind != "index":
        note.add_detail(_("The library’s note"))
    note.is_local = True


def under_own_caption(notes: list[Note], node: Node, reader: Reader) -> list[Note]:
    """Where the library gives a caption, the publisher's "do not use" is for classifiers only."""
    _ = reader.phrases
    local = caption_of(node, reader.lang)
    if not (local.origin.is_local and local.caption) or local.is_withheld:
        return notes
    published = caption_of(node, reader.lang, is_published=True)
    marks = parse_marks(published.marc.value("008")) or NO_MARKS
    was_invalid = marks.first_invalid and not published.origin.is_local

    kept = []
    for note in notes:
        is_set_aside = _sends_away(note, was_invalid) and not note.is_local and not node.is_invalid
        if is_set_aside and reader.is_public:
            continue
        if is_set_aside:
            note.add_detail(_("Set aside by the library"))
            note.rank = Rank.DO_NOT_USE
        kept.append(note)
    if not reader.is_public and published.caption != local.caption:
        kept.append(_publishers_caption(published, was_invalid, _))
    return kept


def layered_captions_above(node: Node, lang: str) -> list[str]:
    """A class's $h, with the library's captions in place of the publisher's."""
    captions = caption_of(node, lang).captions_above
    if not captions:
        captions = caption_of(node, lang, is_published=True).captions_above
    renamed = {}
    for ancestor in node.ancestors():
        published = plain(caption_of(ancestor, lang, is_published=True).caption)
        renamed[published] = plain(caption_of(ancestor, lang).caption)
    return [renamed.get(caption, caption) for caption in captions]


def _sends_away(note: Note, was_invalid: bool) -> bool:
    if note.rank == Rank.DO_NOT_USE or note.tag == "453":
        return True
    return was_invalid and note.kind == "see"


def _publishers_caption(published: ClassRecord, was_invalid: bool, _: Translator) -> Note:
    pieces = [Piece(plain(published.caption))]
    note = Note(
        "153", "history", _("Publisher’s caption"), pieces, published.lang, rank=Rank.HISTORY
    )
    if was_invalid:
        note.add_detail(_("not in use"))
    return note
