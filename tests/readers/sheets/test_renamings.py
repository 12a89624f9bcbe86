"""A line written by hand, or by release 1.2, once the file has moved on."""

import pytest

from tests.readers.sheets.test_guards import published
from tests.readers.sheets.test_marks import warnings
from tests.readers.sheets.workbooks import as_xlsx, workbook
from tests.support import saved

FICTION = [["Number", "Caption", "Examples"], ["R", "Novels", "Emma"]]


def rows(*headings):
    return [["Number", "Caption", *headings], ["100", "Boats", *["XYZZY"] * len(headings)]]


@pytest.mark.parametrize("heading", ["Definition (EN)", "Definition 2026", "Scope note"])
def test_a_line_that_withholds_follows_a_heading_like_its_own(heading):
    path = workbook({"Plan": rows(heading), "Fiction": FICTION})
    stated = {"columns": {"Definition": "staff"}}
    shown = published(path, **stated)
    assert ("XYZZY" in shown, "Emma" in shown) == (False, True)
    assert warnings(path, **stated) == ["column-not-known", "setting-unused"]


def test_a_line_that_has_its_column_follows_no_other():
    saved("ours.csv", "Number,Definition\n100,Ask Marie\n")
    stated = {"columns": {"Definition": "staff"}, "local": ["ours.csv"], "strict": True}
    assert "XYZZY" in published(workbook({"Plan": rows("Scope note")}), **stated)


@pytest.mark.parametrize("entry", ["plan.xlsx/Plan 2025", "old.xlsx/Plan", "Shelves", "old.xlsx"])
def test_an_entry_that_withholds_a_column_follows_its_sheet(entry):
    path = workbook({"Plan": rows("Description"), "Fiction": FICTION})
    readings = {entry: {"columns": {"Description": "staff"}}}
    shown = published(path, readings=readings, columns={"Description": "scope"})
    assert ("XYZZY" in shown, "Emma" in shown) == (False, True)


def test_an_entry_that_withholds_rows_follows_its_sheet():
    table = [["Number", "Caption", "Ready"], ["100", "Boats", "yes"], ["200", "XYZZY", "no"]]
    readings = {"plan.xlsx/Old": {"columns": {"Ready": "publish"}}}
    assert "XYZZY" not in published(workbook({"Plan": table}), readings=readings)


@pytest.mark.parametrize(("name", "spares_fiction"), [("Annex 2026", True), ("Cellar", False)])
def test_an_entry_that_withholds_a_sheet_follows_it(name, spares_fiction):
    annex = [["Number", "Caption"], ["200", "XYZZY"]]
    path = workbook({"Plan": rows(), "Fiction": FICTION, name: annex})
    shown = published(path, readings={"plan.xlsx/Annex 2025": {"use": "staff"}})
    assert ("Boats" in shown, "XYZZY" in shown, "Emma" in shown) == (True, False, spares_fiction)


def test_an_entry_about_another_file_of_the_folder_follows_nothing():
    saved("other.csv", "Number,Caption\n1,A\n")
    readings = {"other.csv": {"use": "staff", "columns": {"Examples": "staff"}}}
    assert "Emma" in published(workbook({"Plan": rows(), "Fiction": FICTION}), readings=readings)


@pytest.mark.parametrize(
    ("headings", "columns"),
    [
        (["Notes", "Notes"], {"Notes": "public"}),
        (["Notes", "Notes"], {"Notes": "public", "Notes#9": "public"}),
        (["Staff note"], {"#C": "public"}),
        (["Staff note"], {"#C/3": "scope"}),
    ],
)
def test_a_line_that_may_mean_another_column_publishes_nothing(headings, columns):
    path = workbook({"Plan": rows(*headings)})
    assert "XYZZY" not in published(path, columns=columns)
    assert "column-not-known" in warnings(path, columns=columns)


def test_every_other_line_keeps_its_meaning():
    assert "XYZZY" in published(as_xlsx(rows("Floor")), columns={"#C": "public"}, strict=True)
    assert "XYZZY" in published(as_xlsx(rows("Staff note")), columns={"Staff note": "public"})
    assert "XYZZY" in published(as_xlsx(rows("Examples"), hidden_columns=[2]), hidden="public")
    twins = as_xlsx(rows("Notes", "Notes"))
    assert "XYZZY" in published(twins, columns={"Notes": "public", "Notes#2": "staff"}, strict=True)
