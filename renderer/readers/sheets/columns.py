"""Find a table's header, and settle what each of its columns holds."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass

from renderer.note_kinds import CODINGS
from renderer.readers.sheets.header_row import Header, find_header
from renderer.readers.sheets.headings import IGNORED, UNKNOWN, Column, Headings, split_language
from renderer.readers.sheets.tables import Rows

TIER = "tier"  # one of a run of columns, one for each level
NOTES = tuple(name for name in CODINGS if name != UNKNOWN)
WORDED = ("caption", TIER, "text", *NOTES)  # the columns that are in a language
_SAMPLE_ROWS = 2000
_TITLE_ROWS = 30
_NUMBER_LIKE = re.compile(r"(?=.*\d)\S+(?: \S{1,6}){0,4}|[A-Z]{1,5}(?: \w{1,4})?")
_FOR_A_LEVEL = re.compile(r"(?<![\d.])\d(?![\d.])")


@dataclass
class Layout:
    start: int  # the first row of data
    names: list[str]
    columns: list[Column]
    has_header: bool = True

    def find(self, *meanings: str) -> list[int]:
        return [at for at, column in enumerate(self.columns) if column.meaning in meanings]

    def set(self, at: int, meaning: str) -> None:
        self.columns[at] = self.columns[at]._replace(meaning=meaning)


def layout_of(rows: Rows, headings: Headings) -> Layout | None:
    """None where the numbers, or anything to say of them, cannot be found."""
    width = max(map(len, rows), default=0)
    filled = [at for at, row in enumerate(rows[:_SAMPLE_ROWS]) if sum(map(bool, row)) > 1]

    def as_header(at: int) -> Header[Layout] | None:
        names, start = _with_languages(rows, at, width)
        layout = Layout(start, names, [headings.read(name) for name in names])
        has_numbers = any(is_number_like(name) for name in names if name[:1].isdigit())
        if has_numbers or not layout.find("number"):
            return None
        _settle(layout, rows[start : start + _SAMPLE_ROWS], headings)
        return Header(at, layout) if layout.find(*WORDED) else None

    header = find_header(filled[:_TITLE_ROWS], as_header)
    return header.columns if header else _headerless(rows, filled, width)


def is_number_like(text: str) -> bool:
    return len(text) < 30 and bool(_NUMBER_LIKE.fullmatch(text))


def first_row(rows: Rows) -> list[str]:
    """What is likely to be the header."""
    widest = max((sum(map(bool, row)) for row in rows[:_TITLE_ROWS]), default=0)
    return next(([*filter(None, row)] for row in rows if 2 * sum(map(bool, row)) > widest), [])


def suggestion(names: Sequence[str], headings: Headings) -> str:
    """A line of TOML that maps the likeliest columns."""
    lacking = [
        m for m in ("number", "caption") if all(headings.read(n).meaning != m for n in names)
    ]
    free = [name for name in names if headings.read(name).meaning in (UNKNOWN, "text", "kind")]
    pairs = zip(free, lacking, strict=False)
    written = ", ".join(
        f'{json.dumps(name, ensure_ascii=False)} = "{meaning}"' for name, meaning in pairs
    )
    return f"columns = {{ {written} }}"


def letter(at: int) -> str:
    return (letter(at // 26 - 1) if at >= 26 else "") + chr(65 + at % 26)


def _with_languages(rows: Rows, at: int, width: int) -> tuple[list[str], int]:
    """A second row may give the languages under a heading that spans two columns."""
    names, below = ([*row, *[""] * width][:width] for row in (*rows[at : at + 2], [])[:2])
    marks = [split_language(f" ({each})", ())[1] if each else None for each in below]
    if sum(map(bool, marks)) < 2 or any(
        b not in ("", n) and not m for n, b, m in zip(names, below, marks, strict=True)
    ):
        return names, at + 1
    for column, mark in enumerate(marks):
        if mark:
            name = names[column] or split_language(names[column - 1], ())[0]
            names[column] = f"{name.strip()} ({mark})"
    return names, at + 2


def _headerless(rows: Rows, filled: list[int], width: int) -> Layout | None:
    if not filled:
        return None
    first = min(next(at for at, text in enumerate(rows[each]) if text) for each in filled)
    cells = [rows[at][first] for at in filled if len(rows[at]) > first and rows[at][first]]
    numbered = sum(map(is_number_like, cells))
    is_header = not re.search(r"\d", cells[0]) and (
        len(cells[0]) > 2 or re.search(r"\d", "".join(cells[1:3]))
    )
    is_header = is_header and not "".join(cells[1:2]).startswith(cells[0])
    if is_header or not is_number_like(cells[0]) or numbered < 0.8 * len(cells):
        return None
    layout = Layout(filled[0], [""] * width, [Column(UNKNOWN)] * width, has_header=False)
    layout.set(first, "number")
    layout.set(first + 1, "caption")
    return layout


def _settle(layout: Layout, body: Rows, headings: Headings) -> None:
    def values(at: int) -> list[str]:
        return [row[at] for row in body if at < len(row) and row[at]]

    tiers = [at for at in layout.find("level") if _FOR_A_LEVEL.search(layout.names[at])]
    for at in tiers if len(tiers) > 1 else ():
        layout.set(at, TIER)
    for at in layout.find("level"):  # a reading level is no level of the tree
        if not (layout.columns[at].is_exact or all(map(str.isdigit, values(at)))):
            layout.set(at, UNKNOWN)
    for at in layout.find("kind"):
        if not any(headings.read(each).meaning in NOTES for each in set(values(at))):
            layout.set(at, UNKNOWN)
    has_kinds = bool(layout.find("kind") and layout.find("text"))
    for at in () if has_kinds else layout.find("kind", "text"):
        # A bare "Notes" may well be for staff. A description is the caption, if nothing else is.
        is_description = "descr" in layout.names[at].lower()
        has_caption = any(
            layout.columns[n].lang == layout.columns[at].lang for n in layout.find("caption", TIER)
        )
        layout.set(at, UNKNOWN if not is_description else "scope" if has_caption else "caption")
    for meaning in ("number", "parent", "level", "caption", "kind", "text", "uri"):
        taken = set()
        for at in sorted(
            layout.find(meaning), key=lambda at: (not values(at), not layout.columns[at].is_exact)
        ):
            lang = layout.columns[at].lang if meaning in ("caption", "text") else None
            if lang in taken:
                layout.set(at, IGNORED if meaning == "level" else UNKNOWN)
            taken.add(lang)
    if not layout.find("caption", TIER):
        for at in _staircase(layout, body):
            layout.set(at, TIER)


def _staircase(layout: Layout, body: Rows) -> range:
    """Columns of levels under headings that we do not know: each row extends an earlier one."""
    unknown = [at for at in layout.find(UNKNOWN) if layout.names[at]]
    start = unknown[0] if unknown else 0
    stop = next(at for at in range(start, len(layout.names) + 1) if at not in unknown)
    for end in range(min(stop, start + 12), start + 1, -1):
        paths = [tuple(row[start:end]) for row in body if any(row[start:end])]
        paths = [path[: max(at for at, text in enumerate(path) if text) + 1] for path in paths]
        deep, known = [path for path in paths if len(path) > 1], set(paths)
        is_stepped = all(sum(map(bool, path)) == 1 for path in paths)
        if deep and (is_stepped or sum(path[:-1] in known for path in deep) > 0.7 * len(deep)):
            return range(start, end)
    return range(0)
