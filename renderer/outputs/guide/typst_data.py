"""A guide as the JSON that `templates/guide/guide.typ` reads. No record ever becomes source.

A run of text is a string, or an object with `text` and any of `to` (the position of the
class to link to), `number`, `styles` and `lang`.
"""

import re
from collections.abc import Iterator, Sequence

from renderer.display.entry import Entry, Link, Note, Piece, Step
from renderer.language.codes import UNDETERMINED
from renderer.language.colours import USUAL_COLOUR, WHITE, ink_on, legible_on
from renderer.outputs.captions import LONG_CAPTION, opening_and_rest
from renderer.outputs.changes.table import ChangeTable
from renderer.outputs.counts import copies_phrase, titles_phrase
from renderer.outputs.filing import OTHERS
from renderer.outputs.guide.content import Guide, GuideLine, IndexHeading, Matter
from renderer.outputs.markup import in_groups, typeset
from renderer.schemes.ddc import DDC
from renderer.settings import Settings
from renderer.settings.logo import read_logo

_Data = dict[str, object]

_MOST_LINES_KEPT_TOGETHER = 9
_CHARACTERS_A_LINE = 75
# Where French sets a space beside a mark, a line must not break there.
_UNBREAKABLE = re.compile(r" (?=[:;!?»])|(?<=«) ")
_PAPERS = {"letter": "us-letter", "tabloid": "us-tabloid"}


def guide_data(guide: Guide, settings: Settings) -> _Data:
    writers = [_LanguageWriter(guide, matter) for matter in guide.editions]
    lengths = sorted(len(line.entries[0].display) for line in guide.lines)
    return {
        **look_data(settings),
        "number_characters": lengths[len(lengths) * 97 // 100],  # the longest few may overflow
        "has_contents": guide.has_contents,
        "is_short": guide.is_short,
        "editions": [writer.matter() for writer in writers],
        "sections": [
            {"titles": section.titles, "classes": [_line(line, writers) for line in section.lines]}
            for section in guide.sections
        ],
    }


def _line(line: GuideLine, writers: list["_LanguageWriter"]) -> _Data:
    first = line.entries[0]
    height = max(map(_lines_of_notes, line.entries)) * len(writers)  # each language has a column
    return {
        "id": first.position,
        "number": typeset(first.display),
        "groups": _groups(first.display, first.scheme),
        "indent": line.indent,
        "depth": line.depth,
        "rank": line.rank,
        "divided": line.is_divided,
        "leads": line.leads or first.states_path,
        "long": height > _MOST_LINES_KEPT_TOGETHER,
        "centred": first.is_centred,
        "texts": [
            writer.entry(entry, line) for writer, entry in zip(writers, line.entries, strict=True)
        ],
    }


def _groups(number: str, scheme: str) -> list[str]:
    return in_groups(typeset(number)) if scheme == DDC else [typeset(number)]


def _lines_of_notes(entry: Entry) -> int:
    """Roughly, on a page of one language."""
    return sum(1 + len(note.rows) + len(note.text) // _CHARACTERS_A_LINE for note in entry.notes)


class _LanguageWriter:
    def __init__(self, guide: Guide, matter: Matter) -> None:
        self._positions = guide.positions
        self._matter = matter
        self._is_dewey = guide.is_dewey

    def matter(self) -> _Data:
        matter = self._matter
        _ = matter.phrases
        return {
            "lang": matter.lang,
            "title": matter.title,
            "subtitle": matter.subtitle,
            "schemes": matter.schemes,
            "institution": matter.institution,
            "introduction": matter.introduction,
            "policy": matter.policy,
            "staff_only": matter.staff_only,
            "credit": matter.credit,
            "counted_on": matter.counted_on,
            "marks": matter.marks,
            "kinds": matter.kinds,
            "extent": typeset(matter.extent),
            "phrases": {
                "logo": _("The library’s logo"),
                "introduction": _("Introduction"),
                "policy": _("Classification policy"),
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
                {"heading": self._cite(link), "notes": list(map(self._note, notes))}
                for link, notes in matter.adopted
            ],
            "ancestors": list(map(self._step, matter.ancestors)),
            "invalid": dict.fromkeys(self._invalid_in_index(), True),
            "from_above": list(map(self._note, matter.from_above)),
            "index": [self._letter(letter, headings) for letter, headings in matter.index],
            "groups": dict(self._groups_in_index()),
            "changes": self._changes(matter.changes),
        }

    def entry(self, entry: Entry, line: GuideLine) -> _Data:
        notes = list(entry.grouped_notes)
        if entry.is_invalid and not notes:
            status = Piece(self._matter.phrases("This number is not in use."))
            notes.append(Note("", "status", "", [status], self._matter.lang))
        if entry.hierarchy and (entry.states_path or not entry.parent):
            path = Piece(" › ".join(entry.hierarchy))
            notes.insert(0, Note("", "path", "", [path], entry.lang))
        _ = self._matter.phrases
        if entry.held and entry.held.books:
            titles = Piece(titles_phrase(entry.held, _))
            notes.append(Note("", "titles", _("Titles"), [titles], self._matter.lang))
        return {
            **self._in_two_parts(entry),
            "copies": copies_phrase(entry.total_copies, _) if entry.total_copies else "",
            "headings": [
                (line.indent_of(heading, entry), self._text(heading.caption, heading.lang))
                for heading in entry.headings
            ],
            "caption": self._runs(entry.caption_pieces, entry.lang),
            "states_path": entry.states_path,
            "notes": list(map(self._note, notes)),
        }

    def _in_two_parts(self, entry: Entry) -> _Data:
        if len(entry.caption) <= LONG_CAPTION or len(entry.caption_pieces) > 1:
            return {}
        opening, rest = opening_and_rest(entry.caption)
        return {"opening": self._text(opening, entry.lang), "rest": self._text(rest, entry.lang)}

    def _groups_in_index(self) -> Iterator[tuple[str, list[str]]]:
        for _letter, headings in self._matter.index:
            for link in (link for heading in headings for link in heading.links):
                if len(groups := _groups(link.display, link.scheme)) > 1:
                    yield typeset(link.display), groups

    def _invalid_in_index(self) -> Iterator[int]:
        for _letter, headings in self._matter.index:
            for heading in headings:
                yield from (link.position for link in heading.links if link.is_invalid)

    def _letter(self, letter: str, headings: list[IndexHeading]) -> tuple[str, list[object]]:
        _ = self._matter.phrases
        lines: list[object] = []
        for text, lang, links in headings:
            numbers = [(typeset(link.display), link.position) for link in links]
            lines.append((self._text(text, lang), numbers))
        title = _("Other characters") if letter == OTHERS else letter.upper()
        return title, lines

    def _changes(self, table: ChangeTable) -> _Data:
        rows = []
        for row, lang in zip(table.rows, table.langs, strict=True):
            cells = [
                self._text(cell, lang) if key == "topic" else [typeset(cell)]
                for key, cell in zip(table.keys, row, strict=True)
            ]
            rows.append(cells)
        return {"keys": table.keys, "headings": table.headings, "rows": rows}

    def _note(self, note: Note) -> _Data:
        pieces = list(note.pieces)
        if note.gloss:
            pieces.append(Piece(f" ({note.gloss.caption})", lang=note.gloss.lang))
        label = self._label(note)
        return {
            "kind": note.kind,
            "label": label + self._matter.phrases(": ") if label else "",
            "runs": self._runs(pieces, note.lang),
            "item": note.list_level,
            "details": " · ".join(note.details),
            "local": note.is_local or note.is_adopted,
            "columns": self._columns(note),
            "rows": [
                (row.level, self._runs(row.number, note.lang), self._runs(row.pieces, note.lang))
                for row in note.rows
            ],
        }

    def _label(self, note: Note) -> str:
        _ = self._matter.phrases
        if not note.inherited_from:
            return note.label if note.shows_label else ""
        number = typeset(note.inherited_from.display)
        if note.explains_itself or note.continues_run:
            return _("From {number}", number=number)
        return _("{label}, from {number}", label=note.label, number=number)

    def _columns(self, note: Note) -> list[str]:
        _ = self._matter.phrases
        if not note.rows:
            return []
        if note.is_ranking:
            return [_("Order"), _("Topic"), _("Number")]
        return [_("Number"), _("Topic")]

    def _step(self, step: Step) -> list[object]:
        return self._cite(step.target) if step.target else self._text(step.caption, step.lang)

    def _cite(self, link: Link) -> list[object]:
        pieces = [Piece(link.display, "number", link), Piece(" " + link.caption)]
        return self._runs(pieces, link.lang)

    def _text(self, text: str, lang: str) -> list[object]:
        return self._runs([Piece(text)], lang)

    def _runs(self, pieces: Sequence[Piece], lang: str) -> list[object]:
        return [self._run(piece, piece.lang or lang) for piece in pieces]

    def _run(self, piece: Piece, lang: str) -> object:
        text = _UNBREAKABLE.sub("\u00a0", piece.text)
        run: _Data = {}
        if piece.kind == "number":
            text = typeset(text)
            run["number"] = True
            is_dewey = piece.target.scheme == DDC if piece.target else self._is_dewey
            if is_dewey and len(groups := in_groups(text)) > 1:
                run["groups"] = groups
            if piece.target and piece.target.position in self._positions:
                run["to"] = piece.target.position
        elif piece.kind == "address":
            run["address"] = True
        elif lang not in (self._matter.lang, UNDETERMINED):
            run["lang"] = lang
        if piece.styles:
            run["styles"] = piece.styles
        return {"text": text, **run} if run else text


def look_data(settings: Settings) -> dict[str, object]:
    """The library's look, as data for a Typst layout."""
    logo = read_logo(settings)
    return {
        "paper": _PAPERS.get(settings.paper, settings.paper),
        # Typst takes its inputs as text, so the logo is a list of its bytes.
        "logo": {"format": logo.format, "bytes": list(logo.data)} if logo else None,
        "colour": colour_data(settings.colour or USUAL_COLOUR),
    }


def colour_data(colour: str) -> dict[str, str]:
    """A colour for a surface, the ink that goes on it, and its shade for text on white paper."""
    return {"fill": colour, "ink": ink_on(colour), "text": legible_on(WHITE, colour)}
