"""Write a guide in the format that its name asks for."""

import json
import os
import shlex
from dataclasses import replace
from functools import partial
from itertools import accumulate, takewhile, zip_longest
from pathlib import Path

from markupsafe import Markup

from renderer import limits
from renderer.display.entries.entries import Display
from renderer.display.entries.policy import has_policy
from renderer.display.entry import Entry, Link
from renderer.outputs.changes.table import aligned
from renderer.outputs.environment import templates_for
from renderer.outputs.guide.content import Guide, Scope, assemble
from renderer.outputs.guide.typst_data import guide_data
from renderer.outputs.inputs import inputs_of
from renderer.outputs.markup import Html, to_anchor
from renderer.outputs.wrapping import wrap
from renderer.problems import Place, Problem, ScopenoteError, failure, not_ignored
from renderer.schedule.model import Node, Schedule
from renderer.schedule.ranges import classes_between
from renderer.settings import Settings, folders, languages
from renderer.system.parallel import Progress, in_own_process, quiet
from renderer.system.safe_write import replacing_file

_TEXT_OF_A_CLASS = 280  # characters; a longer one counts as more than one class
_TEXT_WIDTH, _COLUMN_WIDTH = 78, 58


def write_guide(
    schedule: Schedule,
    out: str | os.PathLike[str],
    settings: Settings | None = None,
    *,
    first: str | None = None,
    last: str | None = None,
    local_only: bool = False,
    progress: Progress | None = None,
) -> list[Problem]:
    """Write a `.pdf`, `.html` or `.txt` guide, and return any warnings.

    It is for classifiers unless `settings.audience` says otherwise. `first` and `last` make
    an extract. `local_only` keeps the library's policy alone. Two languages are set side by side.
    """
    settings = settings or Settings()
    settings = replace(settings, audience=settings.audience or "classifier")
    path, suffix = Path(out), Path(out).suffix.lower()
    if suffix not in (".pdf", ".html", ".htm", ".txt"):
        raise failure("guide-format", Place(str(path)))
    display = Display(schedule, settings)
    schedule = display.schedule
    nodes = classes_between(schedule, first, last)
    if not nodes:
        raise failure("range-empty", first="…", last="…")
    if local_only and not (nodes := [node for node in nodes if has_policy(display, node)]):
        raise failure("no-local")
    if suffix == ".pdf":
        _refuse_oversize(nodes, display)
    warnings: list[Problem] = []
    with replacing_file(path, inputs_of(schedule, settings)) as scratch:
        guide = assemble(schedule, settings, nodes, Scope(first, last, local_only))
        (progress or quiet)("typeset", len(nodes), None)
        if suffix == ".pdf":
            from renderer.outputs.guide.pdf import LAYOUT, typeset_pdf

            layout = templates_for(settings, guide.editions[0].phrases).source(LAYOUT)
            typeset = partial(typeset_pdf, layout, folders(settings.fonts))
            text = json.dumps(guide_data(guide, settings.paper), ensure_ascii=False)
            data, warnings = in_own_process(typeset, text) if settings.workers else typeset(text)
        else:
            data = (_text if suffix == ".txt" else _html)(guide, settings).encode()
        warnings = not_ignored(warnings, settings.ignore)
        if warnings and settings.strict:
            raise ScopenoteError(*warnings)
        scratch.write_bytes(data)
    return warnings


def _refuse_oversize(nodes: list[Node], display: Display) -> None:
    """Typst holds the whole document in memory. Say where the first volume should end."""
    columns = len(languages(display.settings))
    weights = (columns * max(1, display.weight(node) / _TEXT_OF_A_CLASS) for node in nodes)
    limit = max(
        len(list(takewhile(lambda total: total <= limits.GUIDE_CLASSES, accumulate(weights)))), 1
    )
    if limit >= len(nodes):
        return
    # --to takes all that stands under its class, so it names one with nothing under it.
    ends = [
        at
        for at in range(limit)
        if nodes[at + 1].depth <= nodes[at].depth and nodes[at].scheme is nodes[0].scheme
    ]
    end = min(ends[len(ends) * 3 // 4 :][::-1] or [limit - 1], key=lambda at: nodes[at + 1].depth)
    options = shlex.join(["--from", nodes[0].number, "--to", nodes[end].number])
    raise failure(
        "guide-too-large",
        count=len(nodes),
        limit=limit,
        options=options,
        next=nodes[end + 1].number,
    )


def _html(guide: Guide, settings: Settings) -> str:
    def href(link: Link | Entry) -> str:
        return to_anchor(link) if link.position in guide.positions else ""

    columns = [
        (
            templates_for(settings, edition.phrases),
            {
                "guide": guide,
                "edition": edition,
                "column": column,
                "html": Html(edition.lang, href, is_page=True),
            },
        )
        for column, edition in enumerate(guide.editions)
    ]

    def each_language(name: str) -> list[Markup]:
        return [Markup(own.render(name, **values)) for own, values in columns]

    lines = [line for section in guide.sections for line in section.lines]
    cells = [
        own.render_each("guide/class.html", "line", lines, **values) for own, values in columns
    ]
    templates = templates_for(settings, guide.editions[0].phrases)
    return templates.render(
        "guide/guide.html",
        guide=guide,
        html=Html(guide.editions[0].lang, href, is_page=True),
        paper=settings.paper,
        style=Markup(templates.source("guide/guide.css")),
        fronts=each_language("guide/front.html"),
        backs=each_language("guide/back.html"),
        cells={line.entries[0].position: row for line, *row in zip(lines, *cells, strict=True)},
    )


def _text(guide: Guide, settings: Settings) -> str:
    templates = [templates_for(settings, edition.phrases) for edition in guide.editions]
    editions = list(zip(templates, guide.editions, strict=True))
    blocks = [
        [
            own.render("guide/front.txt", guide=guide, edition=each, column=column)
            for column, (own, each) in enumerate(editions)
        ]
    ]
    for section in guide.sections:
        blocks.append(
            [
                own.render("guide/section.txt", title=title)
                for own, title in zip(templates, section.titles, strict=True)
            ]
        )
        for line in section.lines:
            entries = [replace(entry, terms=[]) for entry in line.entries]
            blocks.append(
                [
                    own.render("text/listed.txt", entry=entry)
                    for own, entry in zip(templates, entries, strict=True)
                ]
            )
    backs = [
        own.render("guide/back.txt", edition=each, lines=aligned(each.changes))
        for own, each in editions
    ]
    return "\n".join([*map(_side_by_side, blocks), *backs])


def _side_by_side(texts: list[str]) -> str:
    if len(texts) == 1:
        return wrap(texts[0], _TEXT_WIDTH)
    columns = [wrap(text, _COLUMN_WIDTH).splitlines() for text in texts]
    rows = zip_longest(*columns, fillvalue="")
    return "".join(
        "    ".join(cell.ljust(_COLUMN_WIDTH) for cell in row).rstrip() + "\n" for row in rows
    )
