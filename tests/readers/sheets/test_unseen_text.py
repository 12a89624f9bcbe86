"""Text in the colour of its cell is hidden, in each format."""

import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt
from openpyxl.styles import Color, Font, PatternFill

from tests.readers.sheets.workbooks import Struck, as_ods, workbook
from tests.support import entries_of, texts

ROWS = [["Number", "Caption", "Scope note"], ["100", "Boats", "XYZZY"]]


def notes(path, **settings):
    return texts(entries_of(path, **settings)["100"])


@pytest.mark.parametrize(
    ("ink", "paper", "is_seen"),
    [
        (Color("FFFFFFFF"), None, False),
        (Color(theme=0), None, False),
        (Color(indexed=9), None, False),
        (Color(theme=0, tint=-0.05), None, False),
        (Color("FFFF00"), Color(indexed=13), False),
        (Color(theme=4), Color("4F81BD"), False),
        (Color(theme=1), Color("000000"), False),
        (Color(theme=0), Color(theme=4), True),
        (Color(theme=0, tint=-0.5), None, True),
        (Color(theme=1), None, True),
        (Color(indexed=64), None, True),
    ],
)
def test_xlsx(ink, paper, is_seen):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.active["C2"].font = Font(color=ink)
    if paper:
        book.active["C2"].fill = PatternFill("solid", fgColor=paper)
    book.save("plan.xlsx")
    assert notes("plan.xlsx") == ["XYZZY"] * is_seen
    assert notes("plan.xlsx", audience="classifier") == ["XYZZY"]


def test_white_words_in_a_cell_and_white_headings_of_a_table():
    def prepare(book, sheet):
        white = book.add_format({"font_color": "white"})
        columns = [{"header": heading, "header_format": white} for heading in ROWS[0]]
        sheet.add_table("A1:C2", {"columns": columns})
        sheet.write_rich_string("C2", "Afloat ", white, "XYZZY")

    assert notes(workbook({"Plan": ROWS}, prepare=prepare)) == ["Afloat"]


@pytest.mark.parametrize(
    ("style", "is_seen"),
    [
        ("font: colour white", False),
        ("font: colour red; pattern: pattern solid, fore_colour red", False),
        ("font: colour white; pattern: pattern solid, fore_colour red", True),
    ],
)
def test_xls(style, is_seen):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Plan")
    for at, row in enumerate(ROWS):
        for column, text in enumerate(row):
            sheet.write(at, column, text, xlwt.easyxf(style if text == "XYZZY" else ""))
    book.save("plan.xls")
    assert notes("plan.xls") == ["XYZZY"] * is_seen


@pytest.mark.parametrize("before", ["", "Afloat "])
@pytest.mark.parametrize(
    ("properties", "is_seen"),
    [
        ('fo:color="#ffffff"', False),
        ('style:text-line-through-type="single"', False),
        ('fo:color="#ffffff" style:use-window-font-color="true"', True),
        ('style:text-line-through-type="none"', True),
    ],
)
def test_ods(before, properties, is_seen):
    path = as_ods([ROWS[0], ["100", "Boats", Struck("XYZZY", before)]])
    with zipfile.ZipFile(path) as archive:
        content = archive.read("content.xml").decode()
    Path(path).unlink()
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        struck = 'style:text-line-through-style="solid"'
        archive.writestr("content.xml", content.replace(struck, properties))
    assert ("XYZZY" in "".join(notes(path))) == is_seen
