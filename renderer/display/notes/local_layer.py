"""How the library's own layer lies over the publisher's notes and captions."""

from collections.abc import Sequence

from renderer.display.entry import Note, Piece
from renderer.display.notes.fields import Rank
from renderer.language.translation import Translator
from renderer.marc.emphasis import plain
from renderer.schedule.heading import parse_marks
from renderer.schedule.model import Node, caption_of


def mark_as_own(notes: Sequence[Note], _: Translator) -> None:
    for note in notes:
        if not note.is_local and note.kind != "index":
            note.details = [*note.details, _("The library’s note")]
        note.is_local = True


def under_own_caption(notes: list[Note], node: Node, is_public: bool, _: Translator) -> list[Note]:
    """Where the library gives a caption, the publisher's "do not use" is for classifiers only."""
    own, published = caption_of(node, _.lang), caption_of(node, _.lang, is_published=True)
    if not (own.origin.is_local and own.caption):
        return notes
    marks = parse_marks(published.marc.value("008"))
    was_invalid = bool(marks and marks.first_invalid) and not published.origin.is_local
    kept = []
    for note in notes:
        sends_away = (
            note.rank == Rank.DO_NOT_USE
            or note.tag == "453"
            or (was_invalid and note.kind == "see")
        )
        if sends_away and not note.is_local and not node.is_invalid:
            if is_public:
                continue
            note.details, note.rank = (
                [*note.details, _("Set aside by the library")],
                Rank.DO_NOT_USE,
            )
        kept.append(note)
    if not is_public and published is not own and published.caption != own.caption:
        details = [_("not in use")] if was_invalid else []
        pieces, label = [Piece(plain(published.caption))], _("Publisher’s caption")
        kept.append(
            Note(
                "153", "history", label, pieces, published.lang, details=details, rank=Rank.HISTORY
            )
        )
    return kept


def captions_above(node: Node, lang: str) -> list[str]:
    """A class's $h, with the library's captions in place of the publisher's."""
    captions = (
        caption_of(node, lang).captions_above
        or caption_of(node, lang, is_published=True).captions_above
    )
    renamed = {
        plain(caption_of(each, lang, is_published=True).caption): plain(
            caption_of(each, lang).caption
        )
        for each in node.ancestors()
    }
    return [renamed.get(caption, caption) for caption in captions]
