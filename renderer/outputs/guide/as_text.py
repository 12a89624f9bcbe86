"""A guide as plain text. Two languages stand side by side, block by block."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from renderer.outputs.changes.table import aligned
from renderer.outputs.environment import templates_for
from renderer.outputs.guide.content import Guide
from renderer.outputs.wrapping import wrap
from renderer.settings import Settings

_PAGE_WIDTH = 78
_COLUMN_WIDTH = 58


def guide_as_text(guide: Guide, settings: Settings) -> str:
    columns = [list(_blocks(guide, column, settings)) for column in range(len(guide.editions))]
    blocks = [_side_by_side(texts) for texts in zip(*columns, strict=True)]
    for matter in guide.editions:  # its tables are too wide for a column
        templates = templates_for(settings, matter.phrases)
        blocks.append(
            templates.render("guide/back.txt", edition=matter, lines=aligned(matter.changes))
        )
    return "\n".join(blocks)


def _blocks(guide: Guide, column: int, settings: Settings) -> Iterator[str]:
    """In one language: the front matter, then each section's title and classes."""
    matter = guide.editions[column]
    templates = templates_for(settings, matter.phrases)
    yield templates.render("guide/front.txt", guide=guide, edition=matter, column=column)
    for section in guide.sections:
        yield templates.render("guide/section.txt", title=section.titles[column])
        for line in section.lines:
            yield templates.render("text/listed.txt", entry=replace(line.entries[column], terms=[]))


def _side_by_side(texts: Sequence[str]) -> str:
    if len(texts) == 1:
        return wrap(texts[0], _PAGE_WIDTH)
    columns = [wrap(text, _COLUMN_WIDTH).splitlines() for text in texts]
    lines = []
    for row in zip_longest(*columns, fillvalue=""):
        line = "    ".join(cell.ljust(_COLUMN_WIDTH) for cell in row)
        lines.append(line.rstrip() + "\n")
    return "".join(lines)
