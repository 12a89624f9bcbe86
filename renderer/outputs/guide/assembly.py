"""Gather what a guide holds."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from renderer.display.entries.outline import Outline
from renderer.display.entries.policy import policy_listing
from renderer.display.entry import Entry, Link, Note
from renderer.display.legend import (
    credit_line,
    edition_line,
    explained_kinds,
    explained_marks,
    policy_of,
    scheme_title,
    table_title,
    work_title,
)
from renderer.display.links import Links
from renderer.display.reader import Reader
from renderer.display.view import View, entries_behind, reader_of
from renderer.outputs.changes.table import tabulate
from renderer.outputs.counts import counted_on
from renderer.outputs.filing import Filed, IndexContext, by_context, filed, initial
from renderer.outputs.guide.content import Guide, GuideLine, GuideSection, IndexHeading, Matter
from renderer.revisions.recorded import recorded_changes
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.ranges import Range
from renderer.schedule.store import Section
from renderer.settings import Settings, in_language, languages, paragraphs

_MOST_CONTENTS_LINES = 90
_CLASSES_A_CONTENTS_LINE = 5  # longer contents would only repeat the guide


class Selection(NamedTuple):
    """Which classes were asked for."""

    first: str | None = None
    last: str | None = None
    is_local_only: bool = False
    depth: int | None = None  # how many levels
    volume: int = 1
    volumes: int = 1


def assemble_guide(
    schedule: Schedule, settings: Settings, nodes: Sequence[Node], selection: Selection
) -> Guide:
    views = [View(schedule, replace(settings, lang=lang)) for lang in languages(settings)]
    listings = [_listing(view, nodes, selection) for view in views]
    lines = _lines(nodes, listings, entries_behind(views[0]).outline)

    has_several_schemes = nodes[0].scheme is not nodes[-1].scheme
    sections = []
    for section, its_nodes in groupby(nodes, lambda node: node.section):
        titles = [_section_title(reader_of(view), section, has_several_schemes) for view in views]
        sections.append(GuideSection(titles, [lines[node] for node in its_nodes]))
    editions = [
        _matter(view, nodes, listing, selection)
        for view, listing in zip(views, listings, strict=True)
    ]
    return Guide(editions, sections, {node.index for node in nodes})


def _listing(view: View, nodes: Sequence[Node], selection: Selection) -> list[Entry]:
    entries = entries_behind(view)
    listing = policy_listing(entries, nodes) if selection.is_local_only else entries.listing(nodes)
    for entry in listing:
        if not entry.display:  # index terms go to the index, unless they are all that an entry is
            entry.notes += entry.terms
    return listing


def _section_title(reader: Reader, section: Section, names_scheme: bool) -> str:
    code, table = section
    title = table_title(table, reader.phrases)
    if names_scheme:
        return scheme_title(reader, code) + reader.phrases(": ") + title
    return title


def _lines(
    nodes: Sequence[Node], listings: list[list[Entry]], outline: Outline
) -> dict[Node, GuideLine]:
    levels: dict[Node | None, int] = {}  # within the guide
    indents: dict[Node | None, int] = {}  # these also count the headings that have no number
    for node, entry in zip(nodes, listings[0], strict=True):
        unnumbered = max(entry.level - len(outline.through_parent(node)), 0)
        levels[node] = levels.get(node.parent, -1) + 1
        indents[node] = indents.get(node.parent, -1) + 1 + unnumbered
    sizes: Counter[Node | None] = Counter()  # of all that stands under each class
    for node in reversed(nodes):
        sizes[node.parent] += sizes[node] + 1

    in_contents = set(_contents(nodes, levels, sizes))
    lines = {}
    for node, *entries in zip(nodes, *listings, strict=True):
        rank = levels[node] + 1 if node in in_contents else 0
        lines[node] = GuideLine(entries, indents[node], rank, sizes[node] > 0, levels[node])
    return lines


def _contents(
    nodes: Sequence[Node], levels: Mapping[Node | None, int], sizes: Mapping[Node | None, int]
) -> list[Node]:
    """The top two levels if they are few; else the largest of the top classes."""
    most = min(_MOST_CONTENTS_LINES, len(nodes) // _CLASSES_A_CONTENTS_LINE)
    two_levels = [node for node in nodes if levels[node] < 2]
    if len(two_levels) <= most:
        return two_levels
    tops = [node for node in nodes if levels[node] == 0]
    if len(tops) > most:
        tops = [node for node in tops if sizes[node]]
    return sorted(tops, key=lambda node: sizes[node], reverse=True)[: max(most, 1)]


def _matter(
    view: View, nodes: Sequence[Node], listing: list[Entry], selection: Selection
) -> Matter:
    entries = entries_behind(view)
    reader = entries.reader
    settings = reader.settings
    _ = reader.phrases
    codes = list(dict.fromkeys(node.scheme.code for node in nodes))
    title = work_title(reader, codes)
    notes = [note for entry in listing for note in entry.notes]

    extent = ""
    if selection.first or selection.last or selection.volumes > 1:
        extent = _("{first} to {last}", first=nodes[0].number, last=nodes[-1].number)
    if selection.volumes > 1:
        volume = _("Volume {number} of {count}", number=selection.volume, count=selection.volumes)
        extent = volume + _(": ") + extent
    from_above = entries.inheritance.above_listing(nodes)
    ancestors = entries.outline.through_parent(nodes[0])
    moves = []
    if selection.is_local_only:
        subtitle = _("Local policy")
        from_above = [note for note in from_above if note.is_local]
        ancestors = ()
    elif reader.is_public:
        subtitle = _("Shelf guide")
    else:
        subtitle = _("Classifier’s guide")
        if selection.volume == selection.volumes:
            whole = Range(view.schedule, selection.first, selection.last)
            moves = recorded_changes(entries.notes, whole)

    return Matter(
        _,
        title,
        subtitle,
        schemes=_scheme_lines(reader, codes, title),
        extent=extent,
        institution=in_language(settings.institution_name, _.lang) or settings.institution or "",
        introduction=paragraphs(settings.introduction, _.lang),
        policy=policy_of(reader),
        staff_only="" if reader.is_public else _("Staff only"),
        credit=credit_line(reader),
        counted_on=counted_on(reader.stock.date, _) if reader.stock else "",
        marks=_marks(reader, codes, nodes, notes),
        kinds=list(explained_kinds(notes, codes, _).values()),
        adopted=[
            (entries.links.to(node), [note for note in entry.notes if note.is_adopted])
            for node, entry in zip(nodes, listing, strict=True)
            if node in reader.adopted
        ],
        ancestors=ancestors,
        from_above=from_above,
        index=_index(entries.links, nodes, listing),
        changes=tabulate(moves, _, spell_dates=True),
    )


def _scheme_lines(reader: Reader, codes: list[str], title: str) -> list[str]:
    """Each scheme's name and edition, less what the title has said."""
    lines = []
    for code in codes:
        parts = (scheme_title(reader, code), edition_line(reader, code))
        if line := " · ".join(part for part in parts if part not in ("", title)):
            lines.append(line)
    return lines


def _marks(
    reader: Reader, codes: list[str], nodes: Sequence[Node], notes: list[Note]
) -> list[tuple[str, str]]:
    _ = reader.phrases
    marks = []
    for code in codes:
        scheme = scheme_title(reader, code) + _(": ") if len(codes) > 1 else ""
        marks += [(mark, scheme + meaning) for mark, meaning in explained_marks(code, nodes, _)]
    if any(note.is_local or note.is_adopted for note in notes):
        meaning = _(
            "A rule beside a note marks local policy: the library’s own note, or an option in "
            "force."
        )
        marks.append(("|", meaning))
    return marks


def _index(
    links: Links, nodes: Sequence[Node], listing: list[Entry]
) -> list[tuple[str, list[IndexHeading]]]:
    classes: dict[Filed, list[tuple[IndexContext, Link]]] = defaultdict(list)
    for node, entry in zip(nodes, listing, strict=True):
        for heading, context in filed(entry, links.reader.phrases):
            classes[heading].append((context, links.to(node)))
    by_initial: dict[str, list[IndexHeading]] = defaultdict(list)
    for heading in sorted(classes):
        for words, its_links in by_context(classes[heading]):
            text = f"{heading.text} — {words}" if words else heading.text
            by_initial[initial(heading.key)].append(IndexHeading(text, heading.lang, its_links))
    return list(by_initial.items())
