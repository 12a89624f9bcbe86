"""Each doubt is settled by clicks, and the commands then agree."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

import renderer
from tests.browser.app.driving import ROWS
from tests.readers.sheets.workbooks import workbook
from tests.support import entries_of, saved, texts

pytestmark = pytest.mark.slow


def doubts_in(path):
    settings_file = path.with_name("scopenote.toml")
    settings = renderer.Settings.from_file(settings_file) if settings_file.exists() else None
    return [fault.code for fault in renderer.check(path, settings=settings) if fault.line]


def test_every_doubt_of_the_shared_workbooks(start, plans, shared):
    app = start()
    answered = 0
    for path in sorted((shared / "records/workbooks").iterdir()):
        app.drop_plan(path)
        questions = app.page.locator(".question")
        assert questions.count() == len(doubts_in(path)), path.name
        while questions.count():
            is_collection = questions.first.locator(".prefix").count()
            app.answer("Use these letters" if is_collection else "Staff only")
            answered += 1
        assert "SECRET" not in app.page.locator("#branches").inner_text()
        (copy,) = plans.glob(f"*/{path.name}")
        assert doubts_in(copy) == [] and copy.read_bytes() == path.read_bytes()
    assert answered >= 7


def test_a_column_changes_audience_in_one_click_and_comments_stay(start):
    typed = '# Ask Lou before changing this.\ntitle = "Ours"  # not the long one\n'
    saved("scopenote.toml", typed)
    app = start(workbook({"Plan": ROWS}))
    group = app.page.get_by_role("group", name="Who sees the column “Scope note”")
    group.get_by_role("button", name="Staff").click()
    expect(app.page.locator("td.staff", has_text="Small boats")).to_be_visible()
    assert Path("scopenote.toml").read_text("utf-8").startswith(typed)
    stored = vars(renderer.Settings.from_file("scopenote.toml"))
    assert entries_of("plan.xlsx", **stored)["110"].notes == []

    app.wait()
    app.page.locator("#answers summary").click()
    app.button("Forget").click()
    expect(app.page.locator("td.public", has_text="Small boats")).to_be_visible()
    assert Path("scopenote.toml").read_text("utf-8").strip() == typed.strip()


def test_a_double_click_answers_one_question(start):
    app = start(workbook({"Plan": [["Number", "Caption", "Floor", "Buyer"], ["1", "A", "B", "C"]]}))
    expect(app.page.locator(".question")).to_have_count(2)
    app.answer("The public")
    app.button("The public").dispatch_event("click", {"detail": 2})
    app.step(6)
    stored = vars(renderer.Settings.from_file("scopenote.toml"))
    assert texts(entries_of("plan.xlsx", **stored)["1"]) == ["B"]


def test_columns_that_nothing_names_are_named_above_the_grid(start):
    rows = [["Alpha", "Beta", "Gamma"], ["red", "Boats", "blue"], ["green", "Birds", "pink"]]
    app = start(workbook({"Plan": rows}))
    expect(app.page.locator(".first-classes li")).to_have_text(["red Boats", "green Birds"])
    app.page.get_by_label("What the column “Gamma” holds").select_option(label="Class number")
    expect(app.page.locator("#answers")).to_contain_text("Gamma")
    app.wait()
    menu = app.page.get_by_label("What the column “Beta” holds")
    menu.select_option(label="Caption of the class")
    expect(app.page.locator("#branches li")).to_have_text(["blue Boats", "pink Birds"])
    stored = vars(renderer.Settings.from_file("scopenote.toml"))
    assert list(entries_of("plan.xlsx", **stored)) == ["blue", "pink"]


def test_a_finding_leads_to_its_row_on_a_later_page(start):
    rows = [[f"{100 + n}", f"Subject {n}", ""] for n in range(450)]
    rows[333][2] = "999"
    app = start(workbook({"Plan": [["Number", "Caption", "See also"], *rows]}))
    expect(app.page.locator("#grid tbody tr")).to_have_count(100)
    app.page.locator(".findings a").click()
    expect(app.page.locator("#marked-row")).to_contain_text("Subject 333")
    expect(app.page.locator("#marked-row")).to_be_in_viewport()
    expect(app.page.locator("#pager-rows")).to_contain_text("Page 4 of 5")

    expect(app.page.locator("#branches")).not_to_contain_text("Subject 333")
    app.page.get_by_label("Show the classes under 430").click()
    expect(app.page.locator("#branches")).to_contain_text("Subject 333")
