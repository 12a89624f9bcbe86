"""A sheet is read as its author sees it, in every format."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

import renderer
from renderer.readers.sheets.grids.workbooks import read_workbook
from tests.readers.sheets.workbooks import (
    WRITERS,
    Formatted,
    Indented,
    Struck,
    as_xlsx,
    ods_of,
    outline,
    workbook,
)
from tests.support import codes, entries_of, refusal, saved, texts

HEAD = ["Number", "Caption", "Scope note"]
PLAN = [HEAD, ["1", "Boats", "Hulls"], ["2", "Kites", "Tails"], ["3", "Maps", "Charts"]]
every_format = pytest.mark.parametrize("write", WRITERS)


def rewritten(name, part, old, new):
    with zipfile.ZipFile(name) as archive:
        parts = {path: archive.read(path) for path in archive.namelist()}
    paths = [path for path in parts if part in path]
    assert any(old in parts[path] for path in paths)
    with zipfile.ZipFile(name, "w") as archive:
        for path, data in parts.items():
            archive.writestr(path, data.replace(old, new) if path in paths else data)
    return name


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
    merged = rewritten(as_xlsx(PLAN, merges=[(1, 2, 2, 2)]), "sheet1", b"C2:C3", b"C2:XFD999999")
    assert [refusal(name).code for name in (repeated, merged)] == ["workbook-too-large"] * 2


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
