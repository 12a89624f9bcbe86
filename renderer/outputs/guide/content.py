"""What a guide holds, whatever its format."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from renderer.display.entries import policy
from renderer.display.entries.entries import Display
from renderer.display.entry import Entry, Link, Note, Step
from renderer.display.entry import Heading as Unnumbered
from renderer.display.legend import (
    KINDS,
    edition_line,
    marks,
    scheme_title,
    table_title,
    work_title,
)
from renderer.display.view import View, display_of
from renderer.language.translation import Translator
from renderer.outputs.changes.table import Table, tabulate
from renderer.outputs.filing import filed, initial
from renderer.revisions.listing import changes
from renderer.schedule.model import Node, Schedule
from renderer.settings import Settings, in_language, languages

_CONTENTS_LINES = 90
_CLASSES_A_LINE = 5  # contents longer than this would only repeat the guide
_TOO_FEW_FOR_CONTENTS, _SHORT = 40, 100  # classes
_DEEPEST_INDENT = 7


class Scope(NamedTuple):
    first: str | None
    last: str | None
    is_local_only: bool


class Line(NamedTuple):
    """A class: its entry in each language of the guide."""

    entries: list[Entry]
    level: int
    rank: int  # 1 or 2 where it is a heading of the contents, else 0
    is_divided: bool

    @property
    def indent(self) -> int:
        return min(self.level, _DEEPEST_INDENT)

    def indent_of(self, heading: Unnumbered, entry: Entry) -> int:
        return max(min(self.level - entry.level + heading.level, _DEEPEST_INDENT - 1), 0)

    @property
    def leads(self) -> bool:
        """Its notes or its first subdivision follow, so it must not end a page."""
        return self.is_divided or any(entry.notes or entry.is_invalid for entry in self.entries)


class Section(NamedTuple):
    titles: list[str]
    lines: list[Line]


class Heading(NamedTuple):
    text: str
    lang: str
    links: list[Link]


@dataclass
class Edition:
    """The matter around the schedule, in one language."""

    phrases: Translator
    title: str
    subtitle: str
    schemes: list[str]
    extent: str
    institution: str
    credit: str
    marks: list[tuple[str, str]]
    kinds: list[tuple[str, str]]
    adopted: list[tuple[Link, list[Note]]]
    ancestors: Sequence[Step]
    from_above: list[Note]
    index: list[tuple[str, list[Heading]]]
    changes: Table

    @property
    def lang(self) -> str:
        return self.phrases.lang


@dataclass
class Guide:
    editions: list[Edition]
    sections: list[Section]
    positions: Collection[int]

    @property
    def has_contents(self) -> bool:
        return len(self.positions) > _TOO_FEW_FOR_CONTENTS

    @property
    def is_short(self) -> bool:
        return len(self.positions) <= _SHORT


def assemble(schedule: Schedule, settings: Settings, nodes: list[Node], scope: Scope) -> Guide:
    views = [View(schedule, replace(settings, lang=lang)) for lang in languages(settings)]
    displays = [display_of(view) for view in views]
    listing = policy.listing if scope.is_local_only else Display.listing
    entries = [listing(display, nodes) for display in displays]
    lines = dict(zip(nodes, _lines(displays[0], nodes, entries), strict=True))
    has_several = nodes[0].scheme is not nodes[-1].scheme
    sections = []
    for (code, table), run in groupby(nodes, lambda node: (node.scheme.code, node.notation.table)):
        titles = [
            (scheme_title(each, code) + each.phrases(": ") if has_several else "")
            + table_title(table, each.phrases)
            for each in displays
        ]
        sections.append(Section(titles, [lines[node] for node in run]))
    editions = [_edition(view, nodes, own, scope) for view, own in zip(views, entries, strict=True)]
    return Guide(editions, sections, {node.index for node in nodes})


def _lines(display: Display, nodes: list[Node], entries: list[list[Entry]]) -> list[Line]:
    levels: dict[Node | None, int] = {}
    indents: dict[Node | None, int] = {}  # these count the headings that have no number
    sizes: dict[Node | None, int] = defaultdict(int)
    for node, entry in zip(nodes, entries[0], strict=True):
        levels[node] = levels.get(node.parent, -1) + 1
        above = display.outline.through(node.parent) if node.parent else ()
        indents[node] = indents.get(node.parent, -1) + 1 + max(entry.level - len(above), 0)
    for node in reversed(nodes):
        sizes[node.parent] += sizes[node] + 1
    # The contents take the top two levels if they are few, else the largest top classes.
    most = min(_CONTENTS_LINES, len(nodes) // _CLASSES_A_LINE)
    listed = [node for node in nodes if levels[node] < 2]
    if len(listed) > most:
        tops = [node for node in listed if not levels[node]]
        divided = tops if len(tops) <= most else [node for node in tops if sizes[node]]
        listed = sorted(divided, key=sizes.__getitem__, reverse=True)[: most or 1]
    headings = set(listed)
    lines = []
    for node, *own in zip(nodes, *entries, strict=True):
        for entry in own:  # index terms go to the index, unless they are all that an entry is
            entry.notes += [] if entry.display else entry.terms
        rank = levels[node] + 1 if node in headings else 0
        lines.append(Line(own, indents[node], rank, bool(sizes[node])))
    return lines


def _edition(view: View, nodes: list[Node], entries: list[Entry], scope: Scope) -> Edition:
    display, settings = display_of(view), view.settings
    _, lang = display.phrases, display.lang
    codes = list(dict.fromkeys(node.scheme.code for node in nodes))
    title = work_title(display, codes)
    named = (
        [
            name
            for name in (scheme_title(display, code), edition_line(display, code))
            if name not in ("", title)
        ]
        for code in codes
    )
    kinds = {note.kind for entry in entries for note in entry.notes}
    is_whole = not scope.is_local_only
    has_moves = is_whole and not display.is_public
    moves = changes(view, first=scope.first, last=scope.last) if has_moves else []
    subtitle = _("Shelf guide") if display.is_public else _("Classifier’s guide")
    root = nodes[0].parent if is_whole else None
    return Edition(
        _,
        title,
        subtitle=subtitle if is_whole else _("Local policy"),
        schemes=[" · ".join(parts) for parts in named if parts],
        extent=_("{first} to {last}", first=nodes[0].number, last=nodes[-1].number)
        if scope.first or scope.last
        else "",
        institution=in_language(settings.institution_name, lang) or settings.institution or "",
        credit=in_language(settings.credit, lang),
        marks=_marks(display, codes, entries),
        kinds=[(_(name), _(purpose)) for kind, (name, purpose) in KINDS.items() if kind in kinds],
        adopted=[
            (display.link(node), [note for note in entry.notes if note.is_adopted])
            for node, entry in zip(nodes, entries, strict=True)
            if node in display.adopted
        ],
        ancestors=display.outline.through(root) if root else (),
        from_above=[note for note in display.handed_down(nodes) if is_whole or note.is_local],
        index=_index(display, nodes, entries),
        changes=tabulate(moves, _, spell_dates=True),
    )


def _marks(display: Display, codes: list[str], entries: list[Entry]) -> list[tuple[str, str]]:
    _ = display.phrases
    explained = [
        (mark, f"{scheme_title(display, code)}{_(': ')}{meaning}" if len(codes) > 1 else meaning)
        for code in codes
        for mark, meaning in marks(code, _)
    ]
    if any(note.is_local or note.is_adopted for entry in entries for note in entry.notes):
        explained.append(
            (
                "|",
                _(
                    "A rule beside a note marks local policy: the library’s own note, or an "
                    "option in force."
                ),
            )
        )
    return explained


def _index(
    display: Display, nodes: list[Node], entries: list[Entry]
) -> list[tuple[str, list[Heading]]]:
    links: dict[tuple[str, str, str], list[Link]] = defaultdict(list)
    for node, entry in zip(nodes, entries, strict=True):
        for heading in filed(entry, display.phrases):
            links[heading].append(display.link(node))
    return [
        (letter, [Heading(text, lang, links[key, text, lang]) for key, text, lang in run])
        for letter, run in groupby(sorted(links), lambda each: initial(each[0]))
    ]
