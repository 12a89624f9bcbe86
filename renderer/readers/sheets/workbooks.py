"""XLSX, XLS and ODS, read with calamine."""

import datetime
import io
import re
import zlib
from collections import Counter
from typing import Any

from renderer import limits
from renderer.problems import Place, failure
from renderer.readers.sheets.tables import Table, cell

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_XLSX_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br=["\']([A-Z]{1,3})(\d{1,7})["\'][^>]*(?<!/)>')
_SHARED_STRING = re.compile(rb'\bt="s"[^>]*><(?:\w+:)?v>(\d{1,9})<')
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^>]*)>")
_REPEATED = re.compile(rb'-repeated="(\d{1,12})"')


def opens_a_workbook(head: bytes) -> bool:
    return head.startswith((_ZIP, _OLE))


def is_workbook(names: list[str]) -> bool:
    """For the members of a zip file. A text document is an ODF file too, and fails when opened."""
    return "content.xml" in names or any(name.startswith("xl/workbook.") for name in names)


def read_workbook(data: bytes, file: str) -> list[Table]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if data.startswith(_ZIP):
        _refuse_oversize(data, Place(file))
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            Table(
                _rows(book.get_sheet_by_name(sheet.name)),
                sheet.name,
                is_hidden=sheet.visible != SheetVisibleEnum.Visible,
            )
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        ]
    except KeyboardInterrupt:
        raise
    except BaseException:  # a panic in its native code is no Exception
        raise failure("office-file", Place(file)) from None


def _rows(sheet: Any) -> list[list[str]]:
    """A cell merged down a column holds for each of its rows."""
    rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        if top < len(rows) and column < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row[column] = row[column] or rows[top][column]
    return rows


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # 4.0 is 4, and 0.1 + 0.2 is 0.3
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat().removesuffix("T00:00:00")
    return cell(str(value).replace("_x000D_", "").replace("\r\n", "\n"))


def _refuse_oversize(data: bytes, place: Place) -> None:
    """calamine lays a sheet out whole, so one far cell or one repeated text can fill memory."""
    import zipfile

    allowed = min(
        max(limits.UNPACKED_ALLOWANCE, len(data) * limits.UNPACKED_RATIO), limits.PLAN_BYTES
    )
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > allowed:
            size = limits.PLAN_BYTES // 10**9
            raise failure("unpacked-too-large", place, ratio=limits.UNPACKED_RATIO, size=size)
        # zipfile stops at the size declared, and the checksum then tells if that was false.
        parts = {name: archive.read(name) for name in archive.namelist()}
    except (zipfile.BadZipFile, zlib.error, RuntimeError, ValueError, EOFError):
        raise failure("archive-damaged", place) from None
    cells, characters = (
        _ods_size(parts["content.xml"]) if "content.xml" in parts else _xlsx_size(parts)
    )
    if cells > limits.WORKBOOK_CELLS or characters > limits.PLAN_BYTES:
        raise failure("workbook-too-large", place, limit=limits.WORKBOOK_CELLS)


def _xlsx_size(parts: dict[str, bytes]) -> tuple[int, int]:
    strings = re.split(rb"<(?:\w+:)?si[\s>/]", parts.get("xl/sharedStrings.xml", b""))[1:]
    cells = characters = 0
    for part in parts.values():
        if found := _XLSX_CELL.findall(part):
            letters = max({column for column, _ in found}, key=lambda each: (len(each), each))
            width = sum((letter - 64) * 26**at for at, letter in enumerate(reversed(letters)))
            cells += width * max(int(row) for _, row in found)
            uses = Counter(map(int, _SHARED_STRING.findall(part)))
            characters += sum(len(strings[at]) * n for at, n in uses.items() if at < len(strings))
    return cells, characters


def _ods_size(content: bytes) -> tuple[int, int]:
    """Rows and cells say how often they repeat. The empty ones that end a sheet cost nothing."""
    sizes: list[list[int]] = []  # the height and width of each sheet
    characters = row = column = down = copies = start = 0
    for part in _ODS_PART.finditer(content):
        characters, copies = characters + copies * (part.start() - start), 0
        repeated = _REPEATED.search(part[2])
        count = int(repeated[1]) if repeated else 1
        if part[1] == b"table" or not sizes:
            sizes.append([0, 0])
            row = 0
        elif part[1] == b"table-row":
            row, column, down = row + count, 0, count
        else:
            column += count
            if b"value-type" in part[2]:
                sizes[-1] = [row, max(column, sizes[-1][1])]
                copies, start = count * down, part.start()
    characters += copies * (len(content) - start)
    return sum(height * width for height, width in sizes), characters
