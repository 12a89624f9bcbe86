"""A sheet is read as its author sees it, in every format."""

import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

import renderer
from renderer.readers.sheets.grids.workbooks import read_workbook
from tests.readers.sheets.workbooks import (
    WRITERS,
    Formatted,
    Indented,
    Struck,
    as_ods,
    as_xlsx,
    ods_of,
    outline,
    rewritten,
    workbook,
)
from tests.support import codes, entries_of, refusal, saved, texts

HEAD = ["Number", "Caption", "Scope note"]
PLAN = [HEAD, ["1", "Boats", "Hulls"], ["2", "Kites", "Tails"], ["3", "Maps", "Charts"]]
every_format = pytest.mark.parametrize("write", WRITERS)


@every_format
def test_what_is_hidden_is_for_classifiers_and_is_counted_once(write):
    path = write(PLAN, hidden_rows=[2], hidden_columns=[2])
    assert {n: texts(e) for n, e in entries_of(path).items()} == {"1": [], "3": []}
    assert texts(entries_of(path, audience="classifier")["2"]) == [
        "Only classifiers see this class.",
        "Tails",
    ]
    (warning,) = renderer.load(path).problems
    assert "rows: 1; columns: 1" in warning.message()
    assert texts(entries_of(path, hidden="public")["2"]) == ["Tails"]


@every_format
def test_what_is_struck_out_is_for_classifiers(write):
    rows = [
        HEAD,
        ["1", "Boats", Struck("and rafts", after="Hulls ")],
        [Struck("2"), Struck("Kites"), "Tails"],
        ["3", Struck("Maps"), "Charts"],
    ]
    path = write(rows)
    assert {n: texts(e) for n, e in entries_of(path, hidden="public").items()} == {"1": ["Hulls"]}
    staff = entries_of(path, audience="classifier")
    assert [(n.label, n.text) for n in staff["1"].notes][1] == ("Struck out", "and rafts")
    assert (staff["2"].caption, staff["3"].caption) == ("Kites", "Maps")


@every_format
def test_a_folded_outline_hides_nothing_and_gives_the_tree(write):
    path = write(
        [HEAD[:2], ["Z", "Sea"], ["K", "Boats"], ["F", "Fish"], ["A", "Air"]], folded=[2, 3]
    )
    assert outline(path, strict=True) == [
        ("Z", "Sea", None),
        ("K", "Boats", "Z"),
        ("F", "Fish", "Z"),
        ("A", "Air", None),
    ]


def test_one_hidden_row_in_an_open_group_is_hidden_on_purpose():
    def group(book, sheet):
        sheet.set_row(2, None, None, {"level": 1, "hidden": True})
        sheet.set_row(3, None, None, {"level": 1})

    assert list(entries_of(workbook({"Plan": PLAN}, prepare=group))) == ["1", "3"]


@pytest.mark.parametrize(
    ("criterion", "shown"), [("x == Boats", "123"), ("x > a", "123"), ("", "13")]
)
def test_a_filter_in_use_hides_nothing_but_its_arrows_are_no_excuse(criterion, shown):
    def add_filter(book, sheet):
        sheet.autofilter(0, 0, 3, 2)
        if criterion:
            sheet.filter_column(1, criterion)
        sheet.set_row(2, options={"hidden": True})

    assert "".join(entries_of(workbook({"Plan": PLAN}, prepare=add_filter))) == shown


@every_format
def test_a_number_is_what_its_cell_shows_and_loses_no_digit(write):
    numbers = [
        Formatted(1, "0", "1"),
        Formatted(1.1, "0.0", "1.1"),
        Formatted(1.1, "0.00", "1.10"),
        Formatted(7, "00", "07"),
        Formatted(2.25, "0.0", "2.3"),
    ]
    path = write([HEAD[:2], *([number, f"Topic {number.shown}"] for number in numbers)])
    assert sorted(entries_of(path)) == ["07", "1", "1.1", "1.10", "2.25"]


@every_format
def test_a_column_of_two_decimals_adds_no_zeros_to_dewey(write):
    rows = [[Formatted(value, "0.00", f"{value:.2f}"), "Topic"] for value in (500, 780.1, 944.08)]
    assert list(entries_of(write([HEAD[:2], *rows]))) == ["500", "780.1", "944.08"]


@every_format
def test_indentation_gives_the_tree(write):
    rows = [["V", "Life"], ["K", Indented("Food", 1)], ["B", Indented("Buns", 2)], ["A", "Play"]]
    assert [(n, p) for n, _, p in outline(write([HEAD[:2], *rows]), strict=True)] == [
        ("V", None),
        ("K", "V"),
        ("B", "K"),
        ("A", None),
    ]


@every_format
def test_a_merged_cell_holds_for_its_rows(write):
    path = write([HEAD, ["1", "Boats", "Both"], ["2", "Kites", ""], PLAN[3]], merges=[(1, 2, 2, 2)])
    assert [texts(entry) for entry in entries_of(path).values()] == [["Both"], ["Both"], ["Charts"]]


def test_a_far_stray_cell_costs_nothing(monkeypatch):
    made = []
    make = openpyxl.cell.Cell.__init__
    monkeypatch.setattr(
        openpyxl.cell.Cell, "__init__", lambda *a, **k: made.append(1) or make(*a, **k)
    )
    far = workbook({"Plan": PLAN}, prepare=lambda book, sheet: sheet.write(1_000_000, 16_000, "x"))
    (grid,) = read_workbook(Path(far).read_bytes(), far)
    assert (len(made), grid.rows[-1].position) == (13, 1_000_001)
    assert texts(entries_of(far, audience="classifier")["3"]) == ["Charts"]


def test_a_workbook_that_would_fill_memory_is_refused():
    repeated = ods_of(
        '<table:table-row table:number-rows-repeated="999999"><table:table-cell '
        'table:number-columns-repeated="999"><text:p>x</text:p></table:table-cell></table:table-row>'
    )
    assert refusal(repeated).code == "workbook-too-large"


STYLED_ROWS = b"".join(
    b'<row r="%d" s="0" customFormat="1"><c r="A%d" s="0"/></row>' % (n, n) for n in range(9, 999)
)
LINKS = b'<hyperlinks><hyperlink ref="D1:XFD9" location="A1"/></hyperlinks><pageMargins'


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"C2:C3", b"C2:XFD3"),
        (b'"C2:C3"/>', b'"C2:C3"/><mergeCell ref="E1:XFD1048576"/>'),
        (b'"C2:C3"/>', b'"C2:C3"/><mergeCell ref="E:E"/>'),
        (b"</sheetData>", STYLED_ROWS + b"</sheetData>"),
        (b"<pageMargins", LINKS),
    ],
    ids=["whole rows", "the whole sheet", "a column", "styled rows", "a link"],
)
def test_the_cost_follows_the_text_and_not_the_area(monkeypatch, old, new):
    made = []
    make = openpyxl.styles.styleable.StyleableObject.__init__
    path = rewritten(as_xlsx(PLAN, merges=[(1, 2, 2, 2)]), "sheet1", old, new)
    monkeypatch.setattr(
        openpyxl.styles.styleable.StyleableObject,
        "__init__",
        lambda *a, **k: made.append(1) or make(*a, **k),
    )
    assert [texts(entry) for entry in entries_of(path).values()] == [
        ["Hulls"],
        ["Hulls"],
        ["Charts"],
    ]
    assert 12 <= len(made) < 30


@every_format
def test_a_text_that_a_merged_cell_covers_is_not_read(write):
    path = write([HEAD, ["1", "Boats", "SECRET"], PLAN[2]], merges=[(1, 1, 1, 2)])
    assert [texts(entry) for entry in entries_of(path).values()] == [[], ["Tails"]]


def test_the_escapes_of_excel_are_read():
    path = as_xlsx([HEAD, ["1", "BoatsTAB", "HullsBREAKSails"]])
    rewritten(path, "sharedStrings", b"BREAK", b"_x000B_Oars_x000D__x000A__x0001_")
    rewritten(path, "sharedStrings", b"TAB", b"_x0009_caf_x00E9_")
    (entry,) = entries_of(path).values()
    assert (entry.caption, texts(entry)) == ("Boats café", ["Hulls", "Oars", "Sails"])


@every_format
def test_a_format_that_aligns_decimals(write):
    numbers = [Formatted(4, "000.???", "004.   "), Formatted(4.6, "000.???", "004.6  ")]
    path = write([HEAD[:2], *([number, "Topic"] for number in numbers)])
    assert list(entries_of(path)) == ["004", "004.6"]


def test_a_strict_workbook_keeps_its_dates_and_the_filter_of_its_table():
    with xlsxwriter.Workbook("plan.xlsx", {"date_1904": True}) as book:
        sheet = book.add_worksheet()
        sheet.add_table(0, 0, 3, 2, {"data": PLAN[1:], "columns": [{"header": h} for h in HEAD]})
        sheet.write(1, 2, datetime.date(2020, 1, 2), book.add_format({"num_format": "yyyy-mm-dd"}))
        sheet.set_row(2, options={"hidden": True})
    in_use = b'"><filterColumn colId="1"><filters><filter val="x"/></filters></filterColumn></autoFilter><tableC'
    rewritten("plan.xlsx", "tables/", b'"/><tableColumns', in_use + b"olumns")
    usual = b"schemas.openxmlformats.org/spreadsheetml/2006"
    rewritten("plan.xlsx", "xl/", usual, b"purl.oclc.org/ooxml/spreadsheetml")
    notes = [texts(entry) for entry in entries_of("plan.xlsx", strict=True).values()]
    assert notes == [["2020-01-02"], ["Tails"], ["Charts"]]


def test_a_web_page_named_as_a_workbook_is_read_with_what_it_hides():
    page = """<html><style>.xl65 {text-decoration: line-through;}</style><table>
        <col span=3><col style="display:none">
        <tr><th>Number<th>Caption<th>Scope note<th>Examples
        <tr><td>1<td>Boats<td rowspan=2>Hulls <s>SECRET</s><td>SECRET
        <tr><td>2<td>Kites<td>SECRET
        <tr style="display: none"><td>3<td>SECRET
        <tr><td>4<td>Maps<td class=xl65>SECRET
        </table>"""
    path = saved("plan.xls", page)
    notes = {number: texts(entry) for number, entry in entries_of(path).items()}
    assert notes == {"1": ["Hulls"], "2": ["Hulls"], "4": []}
    assert entries_of(path, audience="classifier")["3"].caption == "SECRET"


def test_flat_ods_is_read():
    with zipfile.ZipFile(as_ods(PLAN, hidden_rows=[2])) as archive:
        content = archive.read("content.xml").decode().replace("document-content", "document")
    kind = ' office:mimetype="application/vnd.oasis.opendocument.spreadsheet">'
    assert list(entries_of(saved("plan.fods", content.replace(">", kind, 1)))) == ["1", "3"]


def test_other_workbooks_are_to_be_saved_as_xlsx():
    with zipfile.ZipFile("plan.numbers", "w") as archive:
        archive.writestr("Index/Document.iwa", b"\0\1")
    old = '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>'
    for path in ("plan.numbers", saved("plan.xml", old)):
        assert "export it as XLSX" in refusal(path).message()


@pytest.mark.parametrize("write", [as_xlsx, as_ods])
def test_a_workbook_that_is_cut_short_is_not_to_be_unpacked(write):
    path = Path(write(PLAN))
    path.write_bytes(path.read_bytes()[:-200])
    assert refusal(path).code == "workbook-damaged"


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("styles", b'<fill><patternFill patternType="none"/></fill>', b"<fill/>"),
        ("styles", b'<family val="2"/>', b'<family val="34"/>'),
        (
            "xl/",
            b"schemas.openxmlformats.org/spreadsheetml/2006",
            b"purl.oclc.org/ooxml/spreadsheetml",
        ),
    ],
    ids=["empty fill", "odd font", "strict"],
)
def test_a_workbook_that_openpyxl_refuses_is_read_with_its_formatting(part, old, new):
    rows = [HEAD, ["1", "Boats", Struck("SECRET", after="Hulls ")], PLAN[2], [Struck("3"), "Maps"]]
    path = rewritten(as_xlsx(rows, hidden_rows=[2]), part, old, new)
    assert {n: texts(e) for n, e in entries_of(path).items()} == {"1": ["Hulls"]}


def test_a_formula_with_no_value_is_reported_and_joins_no_other_class():
    book = openpyxl.Workbook()
    for row in (
        HEAD,
        PLAN[1],
        ['=A2&".1"', "Rafts", "Logs"],
        ["", "", "Ropes"],
        ["2", "Kites", "=C2"],
    ):
        book.active.append(row)
    book.save("plan.xlsx")
    assert {n: texts(e) for n, e in entries_of("plan.xlsx").items()} == {"1": ["Hulls"], "2": []}
    assert [(each.code, each.record) for each in renderer.load("plan.xlsx").problems] == [
        ("number-failed", 3),
        ("row-skipped", 4),
        ("cell-failed", 5),
    ]


@pytest.mark.parametrize(
    "text", ['{"codes": [{"Code": "A", "Title": "a, b"}]}', '[["1", "a"],\n["2", "b"]]']
)
def test_json_is_never_a_csv(text):
    assert refusal(saved("plan.csv", text)).code == "json-foreign"


def test_a_number_in_brackets_is_no_json():
    assert codes(renderer.load(saved("plan.csv", "[921];Lives\n920;Biography\n")).problems) == []
