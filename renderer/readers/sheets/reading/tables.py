"""Find the tables of a sheet: each one's header, the title above it and the rows below."""

import re
from collections import Counter
from dataclasses import replace

from renderer.column_meanings import NUMBERS
from renderer.readers.sheets.grids.grid import GridRow, column_letter
from renderer.readers.sheets.header_row import Header, find_header
from renderer.readers.sheets.reading.cell_patterns import (
    is_number_like,
    number_and_caption,
    opens_with_number,
)
from renderer.readers.sheets.reading.column_marks import read_column_marks
from renderer.readers.sheets.reading.column_pins import Pins
from renderer.readers.sheets.reading.decisions import Column, Sheet, Table
from renderer.readers.sheets.reading.headings import Fit, Heading, comparable
from renderer.readers.statements import Stated
from renderer.readers.thresholds import (
    HALF,
    NEARLY_ALL,
    SAMPLE_ROWS,
    TITLE_ROWS,
    share,
)

_PROPERTY = re.compile(r"\^?(?:skos|skosxl|xkos|dct|dcterms|rdfs?):\w")


def find_tables(sheet: Sheet) -> list[Table]:
    tables = _one_below_another(sheet)
    for table in tables:
        table.columns = columns_under(table.header, table.body, sheet)
        read_column_marks(table)
    return [part for table in tables for part in _side_by_side(table)]


def _one_below_another(sheet: Sheet) -> list[Table]:
    rows = sheet.grid.rows
    stated_row = sheet.stated.get("header")
    if stated_row == 0:
        return [_table(sheet, [], rows, above=[])]
    if stated_row:
        start = next((at for at, row in enumerate(rows) if row.position == stated_row), None)
    else:
        start = _first_header(rows, sheet.stated)
    if start is None:
        return _without_header(sheet)

    tables: list[Table] = []
    above = rows[:start]
    while start < len(rows):
        header = _header_at(start, rows, above, sheet.stated)
        above = [row for row in above if row is not header[0]]
        first = start + 1
        has_second_header_row = header[-1] is not rows[start]
        if has_second_header_row:
            first += 1
        if first < len(rows) and _names_properties(rows[first], sheet.stated):
            first += 1
        end = _next_header(first, rows, _number_column(header, sheet.stated), sheet.stated)
        above_next = _title_rows(rows[first:end]) if end < len(rows) else []
        table = _table(sheet, header, rows[first : end - len(above_next)], above)
        if tables and _has_same_header(table, tables[-1]):  # repeated for each printed page
            tables[-1].body += above + table.body
        else:
            tables.append(table)
        start = end
        above = above_next
    return tables


def merit_as_header(row: GridRow, stated: Stated) -> int:
    """How many of its cells are known headings; 0 if it cannot be a header."""
    if not may_be_header(row, stated):
        return 0
    said = [_said(row, column, stated) for column in row.cells]
    if not (any(map(_may_head_numbers, said)) or _heads_a_tree_of_captions(said)):
        return 0
    known = sum(heading.is_sure or heading.is_for_staff for heading in said)
    if len(row.cells) == 1 and not known:
        return 0
    return 1 + known


def may_be_header(row: GridRow, stated: Stated) -> bool:
    """Not if it has a number in it, unless that is a heading, as "2017 NAICS Code" is."""
    texts = [cell.any_text for cell in row.cells.values()]
    numbers = [text for text in texts if text[:1].isdigit() and is_number_like(text)]
    return all(stated.headings.read(text).is_sure for text in numbers)


def _may_head_numbers(heading: Heading) -> bool:
    if heading.meaning in NUMBERS:
        return True
    return heading.is_sure and heading.meaning in ("tier", "uri", "level")


def _heads_a_tree_of_captions(said: list[Heading]) -> bool:
    return {"caption", "parent"} <= {heading.meaning for heading in said if heading.is_sure}


def likely_headings(rows: list[GridRow]) -> GridRow | None:
    """Where no header is known: the first row that is about as full as any."""
    fullest = max((len(row.cells) for row in rows[:TITLE_ROWS]), default=0)
    return next((row for row in rows if 2 * len(row.cells) > fullest), None)


def _said(row: GridRow, column: int, stated: Stated) -> Heading:
    text = row.text(column)
    if not text:
        return stated.headings.read(text)
    if meaning := stated.meaning(text):
        return Heading(meaning.name, Fit.EXACT)
    if meaning := stated.meaning_by_letter(column_letter(column)):
        return Heading(meaning.name, Fit.LOOSE)
    return stated.headings.read(text)


def _first_header(rows: list[GridRow], stated: Stated) -> int | None:
    top = rows[:TITLE_ROWS]
    merits = [merit_as_header(row, stated) for row in top]
    widest = max((len(row.cells) for row in top), default=0)

    def as_header(index: int) -> Header[None] | None:
        is_title = len(top[index].cells) == 1 and widest > 1
        if is_title or merits[index] < _merit_needed(top, index):
            return None
        return Header(index, None, (merits[index],))

    def is_data(index: int) -> bool:
        return _looks_like_data(top[index]) and any(map(as_header, range(index)))

    header = find_header(range(len(top)), as_header, is_data)
    if header is None:
        return None
    index = header.position
    if index > 0 and _is_second_row(rows[index], rows[index - 1], stated):
        return index - 1
    return index


def _merit_needed(rows: list[GridRow], index: int) -> int:
    """Under rows of data, a caption such as "Highway code" is no header."""
    if sum(map(_looks_like_data, rows[:index])) > 1:
        return 3
    if _looks_like_data(rows[index]):
        return 2
    return 1


def _looks_like_data(row: GridRow) -> bool:
    text = row.text(min(row.cells))
    has_digit = any(map(str.isdigit, text[:4])) and len(text.split()) < 3
    return has_digit and opens_with_number(row)


def _header_at(
    index: int, rows: list[GridRow], above: list[GridRow], stated: Stated
) -> list[GridRow]:
    """A header's row, with the row of groups above it or the second row below it."""
    row = rows[index]
    if index + 1 < len(rows) and _is_second_row(rows[index + 1], row, stated):
        return [row, rows[index + 1]]
    if above and above[-1].position == row.position - 1:
        upper = above[-1]
        is_title = len(upper.cells) == 1 and min(upper.cells) <= _number_column([row], stated)
        if not is_title:
            return [upper, row]
    return [row]


def _is_second_row(lower: GridRow, upper: GridRow, stated: Stated) -> bool:
    """It leaves the heading of the numbers to the row above, and has headings of its own.

    Number  Caption
            English  French
    100     Boats    Bateaux
    """
    if lower.position != upper.position + 1 or not merit_as_header(upper, stated):
        return False
    number = _number_column([upper], stated)
    if lower.text(number) not in ("", upper.text(number)):
        return False
    own = [column for column in lower.cells if lower.text(column) != upper.text(column)]
    said = [_said(lower, column, stated) for column in own]
    known = [one for one in said if one.is_sure or (one.lang and one.is_harmless)]
    is_merged_down = bool(lower.text(number))
    if is_merged_down:
        return bool(own)
    return len(own) >= 2 and len(known) >= HALF * len(own)


def _names_properties(row: GridRow, stated: Stated) -> bool:
    """A sheet that is made to become SKOS has a row such as `URI, skos:prefLabel` as well."""
    texts = [cell.any_text for cell in row.cells.values()]
    others = [text for text in texts if not _PROPERTY.match(text)]
    return len(others) < len(texts) and all(stated.headings.read(text).is_exact for text in others)


def _number_column(header: list[GridRow], stated: Stated) -> int:
    for row in header:
        for column in sorted(row.cells):
            if _said(row, column, stated).meaning in NUMBERS:
                return column
    return min(header[-1].cells)


def _next_header(start: int, rows: list[GridRow], number: int, stated: Stated) -> int:
    """Two known headings make one anywhere. One will do after a gap or a title.

    200   Birds

    Code  Kind of novel    a header
    SF    Space travel
    """
    for index in range(start, len(rows)):
        row = rows[index]
        text = row.text(number)
        if len(row.cells) < 2 or any(map(str.isdigit, text)):
            continue
        known = [said for column in row.cells if (said := _said(row, column, stated)).is_sure]
        if len(known) > 1 and any(said.meaning in NUMBERS for said in known):
            return index
        follows_gap = rows[index - 1].position < row.position - 1 or len(rows[index - 1].cells) == 1
        if follows_gap and not text.isupper() and _said(row, number, stated).is_exact:
            return index
    return len(rows)


def _title_rows(body: list[GridRow]) -> list[GridRow]:
    """The rows at the end of a table that introduce the next: they stand after a gap."""
    for count in (1, 2):
        last = body[-count:]
        if len(body) <= count or _looks_like_data(last[0]):
            break
        if body[-count - 1].position < last[0].position - 1:
            return last
    is_alone = body and len(body[-1].cells) == 1 and not is_number_like(body[-1].texts()[-1])
    return body[-1:] if is_alone else []


def _side_by_side(table: Table) -> list[Table]:
    """An empty column, and then a heading for numbers again, starts another table.

    Number  Caption      Number  Caption
    100     Boats        200     Birds
    """
    parts: list[list[Column]] = [[]]
    for column in table.columns:
        if _starts_a_table(column, after=parts[-1]):
            parts.append([])
        parts[-1].append(column)
    if len(parts) == 1:
        return [table]
    return [replace(table, columns=columns, lines=[], marked=[], problems=[]) for columns in parts]


def _starts_a_table(column: Column, after: list[Column]) -> bool:
    if column.parsed_heading.meaning not in NUMBERS or len(after) < 2:
        return False
    is_set_apart = column.index > after[-1].index + 1
    return is_set_apart and any(other.parsed_heading.meaning in NUMBERS for other in after)


def _has_same_header(table: Table, other: Table) -> bool:
    def names(of: Table) -> list[tuple[int, str, str]]:
        columns = [_column(index, of.header, of.sheet) for index in of.sheet.grid.filled_columns]
        headed = [column for column in columns if column.heading]
        return [(column.index, column.heading, column.group) for column in headed]

    is_for_staff = table.sheet.stated.marks.of_heading(table.preamble)
    return names(table) == names(other) and not is_for_staff


def _without_header(sheet: Sheet) -> list[Table]:
    """Rows that open with a number need no header. Those before the first are a title."""
    rows = sheet.grid.rows
    is_one_column = share(rows[:SAMPLE_ROWS], lambda row: len(row.cells) == 1) > NEARLY_ALL
    filled = [row for row in rows[:SAMPLE_ROWS] if is_one_column or len(row.cells) > 1]
    is_numbered = number_and_caption if is_one_column else is_number_like
    texts = [row.text(min(row.cells)) for row in filled]
    first = next((at for at, text in enumerate(texts) if is_numbered(text)), None)
    if first is None or share(texts[first:], is_numbered) < NEARLY_ALL:
        return []
    if not is_one_column and (first > 0 or _is_unknown_heading(texts)):
        return []
    start = rows.index(filled[first])
    return [_table(sheet, [], rows[start:], above=rows[:start])]


def _is_unknown_heading(texts: list[str]) -> bool:
    """`ID` over 1, 2 and 3 is a heading. `A` over A1, or over B, is a class."""
    first, *others = texts
    if any(map(str.isdigit, first)) or "".join(others[:1]).startswith(first):
        return False
    return len(first) > 2 or any(map(str.isdigit, "".join(others[:2])))


def _table(sheet: Sheet, header: list[GridRow], body: list[GridRow], above: list[GridRow]) -> Table:
    title = " ".join(above[0].text(min(above[0].cells)).split()) if above else ""
    table = Table(sheet, header, body, title=title)
    table.preamble = " ".join(cell.any_text for row in above for cell in row.cells.values())
    return table


def columns_under(header: list[GridRow], body: list[GridRow], sheet: Sheet) -> list[Column]:
    """Every column that is filled anywhere in the sheet."""
    indexes = sheet.grid.filled_columns
    columns = [_column(index, header, sheet) for index in indexes]
    totals = Counter(comparable(column.heading) for column in columns)
    seen: Counter[str] = Counter()
    all_pins: list[Pins] = []
    for column in columns:
        column.texts = [text for row in body if (text := row.text(column.index))]
        places = [f"#{column.letter}", f"#{column.letter}/{indexes[-1] + 1}"]
        if column.heading:
            name = comparable(column.heading)
            seen[name] += 1
            among_twins = f"{column.heading}#{seen[name]}"
            places += [among_twins, f"{among_twins}/{totals[name]}"]
            is_overruled = sheet.stated.headings.read(column.group).is_for_staff
            column.is_named_by_heading = totals[name] == 1 and not is_overruled
        column.pins = Pins(column.heading, column.texts, tuple(places), all_pins)
        all_pins.append(column.pins)
    return columns


def _column(index: int, header: list[GridRow], sheet: Sheet) -> Column:
    headings = sheet.stated.headings
    heading = header[-1].text(index) if header else ""
    group = ""
    if len(header) == 2:
        upper = header[0].text(index)
        if heading in ("", upper):
            heading = upper
        else:
            group = _spanning(index, header[0])
    said = headings.read(heading)
    if group and said.is_only_a_language:  # "FR" under "Caption"
        heading = f"{headings.without_language(group)[0].strip()} ({said.lang})"
        group = ""
    heading = " ".join(heading.split())
    is_struck = any(row.cell(index).struck and not row.cell(index).text for row in header)
    is_hidden = is_struck or index in sheet.grid.hidden_columns
    return Column(index, heading, " ".join(group.split()), headings.read(heading), is_hidden)


def _spanning(index: int, row: GridRow) -> str:
    """The group over a column. A text file cannot merge, so a group runs on to the next."""
    start = max((column for column in row.cells if column <= index), default=None)
    if start is None:
        return ""
    cell = row.cell(start)
    is_past_merge = cell.width > 1 and index >= start + cell.width
    return "" if is_past_merge else cell.any_text
