"""Write a guide in the format that its name asks for."""

import json
import os
import shlex
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from renderer import limits
from renderer.display.entries.policy import has_policy
from renderer.display.notes.class_notes import Notes
from renderer.display.notes.visible_fields import class_weight
from renderer.display.reader import Reader
from renderer.outputs.environment import templates_for
from renderer.outputs.guide.as_html import guide_as_html
from renderer.outputs.guide.as_text import guide_as_text
from renderer.outputs.guide.assembly import Selection, assemble_guide
from renderer.outputs.guide.content import Guide
from renderer.outputs.guide.typst_data import guide_data
from renderer.outputs.inputs import inputs_of
from renderer.problems import Place, Problem, ScopenoteError, failure, not_ignored
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.ranges import classes_between
from renderer.settings import Settings, folders, languages
from renderer.system.parallel import Progress, in_own_process, quiet
from renderer.system.safe_write import replacing_file

_TEXT_OF_A_CLASS = 280  # characters; a longer one counts as more than one class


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
    path = Path(out)
    suffix = path.suffix.lower()
    if suffix not in (".pdf", ".html", ".htm", ".txt"):
        raise failure("guide-format", Place(str(path)))
    reader = Reader(schedule, settings)
    reader.refuse_if_all_withheld()
    selection = Selection(first, last, local_only)
    nodes = _selected(reader, selection)
    if suffix == ".pdf":
        _refuse_oversize(nodes, reader)
    warnings: list[Problem] = []
    with replacing_file(path, inputs_of(schedule, settings)) as scratch:
        guide = assemble_guide(schedule, settings, nodes, selection)
        (progress or quiet)("typeset", len(nodes), None)
        if suffix == ".pdf":
            data, warnings = _as_pdf(guide, settings)
        elif suffix == ".txt":
            data = guide_as_text(guide, settings).encode()
        else:
            data = guide_as_html(guide, settings).encode()
        warnings = not_ignored(warnings, settings.ignore)
        if warnings and settings.strict:
            raise ScopenoteError(*warnings)
        scratch.write_bytes(data)
    return warnings


def _selected(reader: Reader, selection: Selection) -> Sequence[Node]:
    nodes = classes_between(reader.schedule, selection.first, selection.last)
    if not nodes:
        raise failure("range-empty", first="…", last="…")
    if not selection.is_local_only:
        return nodes
    notes = Notes(reader)
    with_policy = [node for node in nodes if has_policy(node, notes)]
    if not with_policy:
        raise failure("no-local")
    return with_policy


def _as_pdf(guide: Guide, settings: Settings) -> tuple[bytes, list[Problem]]:
    from renderer.outputs.guide.pdf import LAYOUT, typeset_pdf

    layout = templates_for(settings, guide.editions[0].phrases).source(LAYOUT)
    typeset = partial(typeset_pdf, layout, folders(settings.fonts))
    text = json.dumps(guide_data(guide, settings.paper), ensure_ascii=False)
    return in_own_process(typeset, text) if settings.workers else typeset(text)


def _refuse_oversize(nodes: Sequence[Node], reader: Reader) -> None:
    """Typst holds the whole document in memory. Say where the first volume should end."""
    limit = _classes_that_fit(nodes, reader)
    if limit >= len(nodes):
        return
    end = _end_of_first_volume(nodes, limit)
    options = shlex.join(["--from", nodes[0].number, "--to", nodes[end].number])
    raise failure(
        "guide-too-large",
        count=len(nodes),
        limit=limit,
        options=options,
        next=nodes[end + 1].number,
    )


def _classes_that_fit(nodes: Sequence[Node], reader: Reader) -> int:
    columns = len(languages(reader.settings))
    total = 0.0
    for count, node in enumerate(nodes):
        total += columns * max(1, class_weight(node, reader.audience) / _TEXT_OF_A_CLASS)
        if total > limits.GUIDE_CLASSES:
            return max(count, 1)
    return len(nodes)


def _end_of_first_volume(nodes: Sequence[Node], limit: int) -> int:
    """Late in the volume, and just before as broad a class as can be found there."""
    # --to takes all that stands under its class, so it names one with nothing under it.
    leaves = [
        index
        for index in range(limit)
        if nodes[index + 1].depth <= nodes[index].depth and nodes[index].scheme is nodes[0].scheme
    ]
    last_quarter = leaves[len(leaves) * 3 // 4 :]
    return min(reversed(last_quarter), key=lambda index: nodes[index + 1].depth, default=limit - 1)
