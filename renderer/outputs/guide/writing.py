"""Write a guide in the format that its name asks for."""

import json
import os
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from renderer.display.entries.policy import has_policy
from renderer.display.notes.class_notes import Notes
from renderer.display.reader import Reader, refuse_unknown_language
from renderer.outputs.environment import inputs_of, templates_for
from renderer.outputs.guide.as_html import guide_as_html
from renderer.outputs.guide.as_text import guide_as_text
from renderer.outputs.guide.assembly import Selection, assemble_guide
from renderer.outputs.guide.shelves import Shelves
from renderer.outputs.guide.typst_data import guide_data
from renderer.outputs.guide.volumes import in_volumes, refuse_oversize
from renderer.problems import Place, Problem, ScopenoteError, failure, not_ignored
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.ranges import classes_between
from renderer.settings import Settings, choices_for, folders, languages
from renderer.settings.layouts import LAYOUTS, USUAL_STRIP_HEIGHT, strip_height
from renderer.settings.logo import read_logo
from renderer.system.parallel import Progress, in_own_process, quiet
from renderer.system.safe_write import replacing_file

_Printed = tuple[bytes, list[Problem]]  # a file, and any warnings
_USUAL_DEPTHS = {"signs": 2, "strips": 2}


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
    height: int | None = None,
    progress: Progress | None = None,
) -> list[Problem]:
    """Write a `.pdf`, `.html` or `.txt` guide, or a `.zip` of PDF volumes. Returns any warnings.

    It is for classifiers unless `settings.audience` says otherwise. `first`, `last` and `depth`
    make an extract. `local_only` keeps the library's policy alone. Two languages are set side by
    side. The layouts `signs`, `strips` and `poster` are PDF, and for the public unless it is said
    otherwise. `height` is that of a strip, in millimetres. What is not given here is taken from
    `settings.layouts`.
    """
    if layout not in LAYOUTS:
        raise failure("setting-choice", key="layout", value=layout, choices=", ".join(LAYOUTS))
    path = Path(out)
    suffix = path.suffix.lower()
    if layout != "guide" and suffix != ".pdf":
        raise failure("layout-format", Place(str(path)))
    if suffix not in (".pdf", ".html", ".htm", ".txt", ".zip"):
        raise failure("guide-format", Place(str(path)))
    settings = settings or Settings()
    stored = choices_for(layout, settings)
    if not (first or last):
        first, last = stored.get("from"), stored.get("to")
    depth = depth or stored.get("depth") or _USUAL_DEPTHS.get(layout)
    if height is None:
        height = stored.get("height", USUAL_STRIP_HEIGHT)
    height = strip_height("height", height)
    selection = Selection(first, last, local_only, depth)

    reader = _reader_for(layout, schedule, settings)
    nodes = _selected(reader, selection)
    progress = progress or quiet
    with replacing_file(path, inputs_of(schedule, settings)) as scratch:
        progress("typeset", len(nodes), None)
        if layout != "guide":
            data, warnings = _for_shelves(reader, nodes, layout, height)
        elif suffix == ".zip":
            data, warnings = _as_volumes(reader, nodes, selection, path.stem, progress)
        else:
            data, warnings = _as_guide(reader, nodes, selection, suffix)
        warnings = not_ignored(warnings, settings.ignore)
        if warnings and settings.strict:
            raise ScopenoteError(*warnings)
        scratch.write_bytes(data)
    return warnings


def _reader_for(layout: str, schedule: Schedule, settings: Settings) -> Reader:
    usual_audience = "classifier" if layout == "guide" else "public"
    paper = choices_for(layout, settings).get("paper", settings.paper)
    settings = replace(settings, audience=settings.audience or usual_audience, paper=paper)
    reader = Reader(schedule, settings)
    reader.refuse_if_all_withheld()
    return Reader(schedule, replace(settings, lang=",".join(_languages_to_print(reader))))


def _for_shelves(reader: Reader, nodes: Sequence[Node], layout: str, height: int) -> _Printed:
    shelves = Shelves(reader, reader.settings)
    if layout == "strips":
        return _as_pdf(layout, shelves.strips(nodes, height), reader)
    data = shelves.signs(nodes) if layout == "signs" else shelves.poster(nodes)
    return _as_pdf(layout, data, reader)


def _as_guide(reader: Reader, nodes: Sequence[Node], selection: Selection, suffix: str) -> _Printed:
    settings = reader.settings
    if suffix == ".pdf":
        refuse_oversize(nodes, reader)
    guide = assemble_guide(reader.schedule, settings, nodes, selection)
    if suffix == ".pdf":
        return _as_pdf("guide", guide_data(guide, settings), reader)
    write = guide_as_text if suffix == ".txt" else guide_as_html
    return write(guide, settings).encode(), []


def _as_volumes(
    reader: Reader, nodes: Sequence[Node], selection: Selection, stem: str, progress: Progress
) -> _Printed:
    """Each kind of warning is given once."""
    volumes = in_volumes(nodes, reader)
    digits = len(str(len(volumes)))  # so that the files sort in order
    warnings: dict[str, Problem] = {}
    content = BytesIO()
    with ZipFile(content, "w") as archive:
        for number, volume in enumerate(volumes, 1):
            progress("typeset", number, len(volumes))
            of_volume = selection._replace(volume=number, volumes=len(volumes))
            pdf, its_warnings = _as_guide(reader, volume, of_volume, ".pdf")
            archive.writestr(f"{stem}-{number:0{digits}}.pdf", pdf)
            for warning in its_warnings:
                warnings.setdefault(warning.code, warning)
    return content.getvalue(), list(warnings.values())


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


def _as_pdf(layout: str, data: dict[str, object], reader: Reader) -> _Printed:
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
