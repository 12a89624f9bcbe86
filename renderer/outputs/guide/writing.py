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
from renderer.display.reader import Reader, refuse_unknown_language
from renderer.outputs.environment import inputs_of, templates_for
from renderer.outputs.guide.as_html import guide_as_html
from renderer.outputs.guide.as_text import guide_as_text
from renderer.outputs.guide.assembly import Selection, assemble_guide
from renderer.outputs.guide.shelves import Shelves
from renderer.outputs.guide.typst_data import guide_data
from renderer.problems import Place, Problem, ScopenoteError, failure, not_ignored
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.ranges import classes_between
from renderer.settings import Settings, folders, languages
from renderer.settings.logo import read_logo
from renderer.system.parallel import Progress, in_own_process, quiet
from renderer.system.safe_write import replacing_file

LAYOUTS = ("guide", "signs", "poster")
_USUAL_DEPTHS = {"signs": 2}
_TEXT_OF_A_CLASS = 280  # characters; a longer one counts as more than one class


def write_guide(
    schedule: Schedule,
    out: str | os.PathLike[str],
    settings: Settings | None = None,
    *,
    first: str | None = None,
    last: str | None = None,
    local_only: bool = False,
    layout: str = "guide",
    depth: int | None = None,
    progress: Progress | None = None,
) -> list[Problem]:
    """Write a `.pdf`, `.html` or `.txt` guide, and return any warnings.

    It is for classifiers unless `settings.audience` says otherwise. `first`, `last` and `depth`
    make an extract. `local_only` keeps the library's policy alone. Two languages are set side by
    side. The layouts `signs` and `poster` are PDF, and for the public unless it is said otherwise.
    """
    if layout not in LAYOUTS:
        raise failure("setting-choice", key="layout", value=layout, choices=", ".join(LAYOUTS))
    settings = settings or Settings()
    usual_audience = "classifier" if layout == "guide" else "public"
    settings = replace(settings, audience=settings.audience or usual_audience)
    path = Path(out)
    suffix = path.suffix.lower()
    if layout != "guide" and suffix != ".pdf":
        raise failure("layout-format", Place(str(path)))
    if suffix not in (".pdf", ".html", ".htm", ".txt"):
        raise failure("guide-format", Place(str(path)))
    reader = Reader(schedule, settings)
    reader.refuse_if_all_withheld()
    settings = replace(settings, lang=",".join(_languages_to_print(reader)))
    reader = Reader(schedule, settings)
    selection = Selection(first, last, local_only, depth or _USUAL_DEPTHS.get(layout))
    nodes = _selected(reader, selection)
    with replacing_file(path, inputs_of(schedule, settings)) as scratch:
        (progress or quiet)("typeset", len(nodes), None)
        data, warnings = _printed(reader, nodes, selection, layout, suffix)
        warnings = not_ignored(warnings, settings.ignore)
        if warnings and settings.strict:
            raise ScopenoteError(*warnings)
        scratch.write_bytes(data)
    return warnings


def _printed(
    reader: Reader, nodes: Sequence[Node], selection: Selection, layout: str, suffix: str
) -> tuple[bytes, list[Problem]]:
    settings = reader.settings
    if layout != "guide":
        shelves = Shelves(reader, settings)
        data = shelves.signs(nodes) if layout == "signs" else shelves.poster(nodes)
        return _as_pdf(layout, data, reader)
    if suffix == ".pdf":
        _refuse_oversize(nodes, reader)
    guide = assemble_guide(reader.schedule, settings, nodes, selection)
    if suffix == ".pdf":
        return _as_pdf(layout, guide_data(guide, settings), reader)
    write = guide_as_text if suffix == ".txt" else guide_as_html
    return write(guide, settings).encode(), []


def _languages_to_print(reader: Reader) -> list[str]:
    """A plan in one language is printed once: in that language, if it is among those asked for."""
    asked = languages(reader.settings)
    if len(asked) == 1:
        return asked
    for lang in asked:
        refuse_unknown_language(lang, reader.schedule, reader.settings)
    held = {record.lang for node in reader.schedule.order for record in node.records}
    return [lang for lang in asked if lang in held] or asked[:1]


def _selected(reader: Reader, selection: Selection) -> Sequence[Node]:
    nodes = classes_between(reader.schedule, selection.first, selection.last)
    if not nodes:
        raise failure("range-empty", first="…", last="…")
    if selection.depth:
        top = min(node.depth for node in nodes)
        nodes = [node for node in nodes if node.depth < top + selection.depth]
    if not selection.is_local_only:
        return nodes
    notes = Notes(reader)
    with_policy = [node for node in nodes if has_policy(node, notes)]
    if not with_policy:
        raise failure("no-local")
    return with_policy


def _as_pdf(layout: str, data: dict[str, object], reader: Reader) -> tuple[bytes, list[Problem]]:
    from renderer.outputs.guide.pdf import can_show, typeset_pdf

    settings = reader.settings
    name = f"guide/{layout}.typ"
    source = templates_for(settings, reader.phrases).source(name)
    typeset = partial(typeset_pdf, name, source, folders(settings.fonts))
    text = json.dumps(data, ensure_ascii=False)
    try:
        return in_own_process(typeset, text) if settings.workers else typeset(text)
    except ScopenoteError:
        logo = read_logo(settings)
        if logo and not can_show(logo):
            raise failure("logo-no-image", Place(str(settings.logo))) from None
        raise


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
