"""From two editions and an export to a worklist, and the choices for print."""

import openpyxl
import pypdf
import pytest
from playwright.sync_api import expect

from tests.support import saved

pytestmark = pytest.mark.slow

PLAN = "Number,Caption\n100,Boats\n110,Punts\n200,Birds\n230,Gulls\n"


def test_from_two_editions_and_an_export_to_a_worklist(start, violations):
    app = start()
    page = app.page
    app.drop_plan(saved("plan.csv", PLAN))
    app.step(3)
    app.drop("copies.csv", b"Call number,Barcode\n210 ABC,b1\n110 DEF,b2\n")
    expect(page.locator("#audit-counts *").first).to_be_visible()
    app.step(1)
    page.get_by_role("link", name="See what changed").click()
    expect(page.locator("#earlier")).to_be_visible()
    for number in ("220", "210"):  # the wrong file first
        app.drop("old.csv", PLAN.replace("230", number).encode())
        expect(page.locator("#changes td").first).to_have_text(number)
    assert violations(page) == []
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the copies to reclassify").click()
    download.value.save_as("worklist.xlsx")
    (_headings, row) = openpyxl.load_workbook("worklist.xlsx").active.values
    assert {"210 ABC", "230", "b1"} <= set(row)


def test_strips_are_printed_as_she_has_just_chosen(start, violations):
    app = start()
    page = app.page
    app.drop_plan(saved("plan.csv", PLAN))
    app.step(6)
    strips = page.locator("#strips")
    strips.get_by_text("Paper and classes").click()
    strips.get_by_label("Height").select_option("100")
    strips.get_by_label("From the class").fill("110")
    _name, path = app.made("strips")
    sheets = [sheet.extract_text() for sheet in pypdf.PdfReader(path).pages]
    assert len(sheets) == 2 and "Boats" not in sheets[0]
    assert violations(page) == []
