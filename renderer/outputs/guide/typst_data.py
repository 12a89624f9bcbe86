"""A guide as the JSON that `templates/guide/guide.typ` reads. No record ever becomes source.

A run of text is a string, or an object with `text` and any of `to` (the position of the
class to link to), `number`, `styles` and `lang`.
"""

import re
from collections.abc import Sequence

from renderer.display.entry import Entry, Link, Note, Piece
from renderer.language.translation import UNDETERMINED
from renderer.outputs.filing import OTHERS
from renderer.outputs.guide.content import Edition, Guide, Line
from renderer.outputs.markup import typeset

Data = dict[str, object]

_KEPT_TOGETHER = 9  # lines
# Where French sets a space beside a mark, a line must not break there.
_UNBREAKABLE = re.compile(r" (?=[:;!?»])|(?<=«) ")


def guide_data(guide: Guide, paper: str) -> Data:
    writers = [_Writer(guide, edition) for edition in guide.editions]
    longest = sorted(len(line.entries[0].display) for part in guide.sections for line in part.lines)
    return {
        "paper": {"letter": "us-letter"}.get(paper, paper),
        "number_characters": longest[len(longest) * 97 // 100],
        "has_contents": guide.has_contents,
        "is_short": guide.is_short,
        "editions": [writer.matter() for writer in writers],
        "sections": [
            {"titles": part.titles, "classes": [_line(line, writers) for line in part.lines]}
            for part in guide.sections
        ],
    }


def _line(line: Line, writers: list["_Writer"]) -> Data:
    entry = line.entries[0]
    return {
        "id": entry.position,
        "number": typeset(entry.display),
        "indent": line.indent,
        "rank": line.rank,
        "divided": line.is_divided,
        "leads": line.leads or entry.states_path,
        "long": any(_lines_of_notes(each) * len(writers) > _KEPT_TOGETHER for each in line.entries),
        "centred": entry.is_centred,
        "texts": [
            writer.entry(each, line) for writer, each in zip(writers, line.entries, strict=True)
        ],
    }


def _lines_of_notes(entry: Entry) -> int:
    """Roughly, on a page of one language."""
    return sum(1 + len(note.rows) + len(note.text) // 75 for note in entry.notes)


class _Writer:
    def __init__(self, guide: Guide, edition: Edition) -> None:
        self._positions, self._edition = guide.positions, edition

    def matter(self) -> Data:
        edition, _ = self._edition, self._edition.phrases
        plain = ("lang", "title", "subtitle", "schemes", "institution", "credit", "marks", "kinds")
        return {name: getattr(edition, name) for name in plain} | {
            "extent": typeset(edition.extent),
            "phrases": {
                "contents": _("Contents"),
                "key": _("Key to the marks and notes"),
                "adopted": _("Options in force"),
                "above": _("Notes that apply from above"),
                "index": _("Alphabetical index"),
                "page": _("p."),
                "invalid": _("not in use"),
                "mark": _("Mark"),
                "kind": _("Kind of note"),
                "meaning": _("Meaning"),
                "changes": _("Appendix: what changed"),
            },
            "adopted": [
                {"heading": self._cite(link), "notes": [self._note(note) for note in notes]}
                for link, notes in edition.adopted
            ],
            "ancestors": [
                self._cite(step.target)
                if step.target
                else self._runs([Piece(step.caption)], step.lang)
                for step in edition.ancestors
            ],
            "invalid": {
                link.position: True
                for _letter, headings in edition.index
                for heading in headings
                for link in heading.links
                if link.is_invalid
            },
            "from_above": [self._note(note) for note in edition.from_above],
            "index": [
                (
                    _("Other characters") if letter == OTHERS else letter.upper(),
                    [
                        (
                            self._runs([Piece(text)], lang),
                            [(typeset(each.display), each.position) for each in links],
                        )
                        for text, lang, links in headings
                    ],
                )
                for letter, headings in edition.index
            ],
            "changes": {
                "keys": edition.changes.keys,
                "headings": edition.changes.headings,
                "rows": [
                    [
                        self._runs([Piece(cell)], lang) if key == "topic" else [typeset(cell)]
                        for key, cell in zip(edition.changes.keys, row, strict=True)
                    ]
                    for row, lang in zip(edition.changes.rows, edition.changes.langs, strict=True)
                ],
            },
        }

    def entry(self, entry: Entry, line: Line) -> Data:
        notes = [self._note(note) for note in entry.grouped_notes]
        if entry.is_invalid and not notes:
            status = Piece(self._edition.phrases("This number is not in use."))
            notes = [self._note(Note("", "status", "", [status], self._edition.lang))]
        if entry.hierarchy and not entry.parent:  # the levels above it have no record
            path = [Piece(" › ".join(entry.hierarchy))]
            notes.insert(0, self._note(Note("", "path", "", path, entry.lang)))
        headings = [
            (line.indent_of(each, entry), self._runs([Piece(each.caption)], each.lang))
            for each in entry.headings
        ]
        return {
            "headings": headings,
            "caption": self._runs(entry.caption_pieces, entry.lang),
            "states_path": entry.states_path,
            "notes": notes,
        }

    def _note(self, note: Note) -> Data:
        _ = self._edition.phrases
        label = note.label if note.shows_label else ""
        if note.inherited_from:
            is_brief = note.explains_itself or note.continues_run
            phrase = _("From {number}") if is_brief else _("{label}, from {number}")
            label = phrase.format(label=note.label, number=typeset(note.inherited_from.display))
        columns = (
            [_("Order"), _("Topic"), _("Number")] if note.is_ranking else [_("Number"), _("Topic")]
        )
        gloss = [Piece(f" ({note.gloss.caption})", lang=note.gloss.lang)] if note.gloss else []
        return {
            "kind": note.kind,
            "label": label + _(": ") if label else "",
            "runs": self._runs([*note.pieces, *gloss], note.lang),
            "item": note.list_level,
            "details": " · ".join(note.details),
            "local": bool(note.is_local or note.is_adopted),
            "columns": columns if note.rows else [],
            "rows": [
                (row.level, self._runs(row.number, note.lang), self._runs(row.pieces, note.lang))
                for row in note.rows
            ],
        }

    def _cite(self, link: Link) -> list[object]:
        return self._runs(
            [Piece(link.display, "number", link), Piece(" " + link.caption)], link.lang
        )

    def _runs(self, pieces: Sequence[Piece], lang: str) -> list[object]:
        runs: list[object] = []
        for piece in pieces:
            run: Data = {}
            text = _UNBREAKABLE.sub("\u00a0", piece.text)
            if piece.kind == "number":
                text, run["number"] = typeset(text), True
                if piece.target and piece.target.position in self._positions:
                    run["to"] = piece.target.position
            elif (own := piece.lang or lang) not in (self._edition.lang, UNDETERMINED):
                run["lang"] = own
            if piece.styles:
                run["styles"] = piece.styles
            runs.append({"text": text, **run} if run else text)
        return runs
