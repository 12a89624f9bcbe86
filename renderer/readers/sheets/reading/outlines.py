"""The headings with no number that stand above a class: tiers, bands and collections."""

from collections.abc import Mapping

from renderer.readers import prose
from renderer.readers.sheets.reading.decisions import Line, Table
from renderer.readers.sheets.reading.sheet_parts import heading_part


def set_headings(table: Table, tree: Mapping[str, str]) -> None:
    lines = table.classes
    for line in lines:
        for lang, path in line.paths.items():
            line.headings[lang] = [
                caption
                for depth, caption in enumerate(path[:-1], 1)
                if line.withheld or path[:depth] not in table.withheld_paths
            ]
    if any(line.band or line.prefix for line in lines):
        _end_bands(lines, tree)
        _set_bands(lines, tree)
    if answers := table.sheet.stated.statements.parts:
        for line in lines:
            line.headings = {
                lang: [text for text in texts if answers.audience(heading_part(text)) != "staff"]
                for lang, texts in line.headings.items()
            }


def _end_bands(lines: list[Line], tree: Mapping[str, str]) -> None:
    """A band inside a class ends with that class: "Home", under 600, does not head 700.

    600  Technology
         Home           a band
    640  Housekeeping
    700  Arts
    """
    band: dict[str, str] = {}
    inside: set[str] = set()  # the class that holds the band, and those met under it
    has_ended = False
    for line in lines:
        if line.band != band:
            band = line.band
            inside = {tree[line.number]}
            has_ended = False
        is_bounded = "" not in inside
        if is_bounded and tree[line.number] not in inside:
            has_ended = True
        inside.add(line.number)
        if has_ended:
            line.band = {}


def _set_bands(lines: list[Line], tree: Mapping[str, str]) -> None:
    done: dict[str, Line] = {}
    for line in lines:
        parent = done.get(tree[line.number])
        if parent is None and tree[line.number]:
            continue  # its parent is in another table, or further down
        for lang in line.captions.keys() - line.paths.keys():
            headings = _through(parent, lang) if parent else []
            if line.prefix and not parent:
                headings.append(line.collection)
            if line.band and not (parent and parent.band == line.band):
                headings.append(line.band.get(lang) or next(iter(line.band.values())))
            line.headings[lang] = headings
        done.setdefault(line.number, line)


def _through(parent: Line, lang: str) -> list[str]:
    above = list(parent.headings.get(lang, ()))
    if parent.withheld or lang not in parent.captions:
        return above
    return [*above, prose.caption_and_notes(parent.captions[lang])[0]]
