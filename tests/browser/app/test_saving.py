"""The page follows her saves."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.app.driving import ROWS
from tests.readers.sheets.workbooks import workbook
from tests.support import saved

pytestmark = pytest.mark.slow


def test_she_keeps_her_place(start):
    rows = [["Number", "Caption"], *([f"{100 + n}", f"Subject {n}"] for n in range(300))]
    app = start(workbook({"Plan": rows}))
    app.page.locator("#pager-rows").get_by_text("Forward").click()
    grid = app.page.locator("#grid")
    expect(grid).to_contain_text("Subject 150")
    grid.evaluate("grid => { grid.scrollTop = 900; grid.focus(); }")
    rows[151][1] = "Changed"
    workbook({"Cover": [["Our plan"]], "Plan": rows})
    expect(grid).to_contain_text("Changed")
    expect(grid).to_be_focused()
    assert grid.evaluate("grid => grid.scrollTop") == 900


def test_a_bad_save_leaves_the_last_good_view(start):
    app = start(workbook({"Plan": ROWS}))
    app.wait()
    plan = Path("plan.xlsx")
    whole = plan.read_bytes()
    for spoil in (lambda: plan.write_bytes(whole[:900]), plan.unlink):
        spoil()
        expect(app.page.locator("#failed-reading")).to_contain_text("plan.xlsx")
        expect(app.page.locator("#branches")).to_contain_text("Dinghies")
        plan.write_bytes(whole)
        expect(app.page.locator("#failed-reading")).to_have_count(0)


def test_a_column_added_later_is_withheld(start):
    app = start(workbook({"Plan": ROWS}))
    app.answer("The public")
    added = ["Supplier", "SECRET", "", ""]
    workbook({"Plan": [[*row[:3], new, *row[3:]] for row, new in zip(ROWS, added, strict=True)]})
    expect(app.page.locator(".question")).to_contain_text("Supplier")
    expect(app.page.locator("td.public", has_text="SECRET")).to_have_count(0)
    expect(app.page.locator("td.public", has_text="Upstairs")).to_have_count(1)


def test_broken_settings_are_never_overwritten(start):
    app = start(workbook({"Plan": ROWS}))
    app.wait()
    settings = saved("scopenote.toml", 'title = "Ours\n')
    expect(app.page.locator("#broken-settings")).to_contain_text("Line 1")
    app.button("The public").click()
    expect(app.page.get_by_role("alert")).to_contain_text("Line 1")
    assert settings.read_text() == 'title = "Ours\n'

    saved("scopenote.toml", 'columns.Floor = "public"\n')
    expect(app.page.locator("h2.settled")).to_be_visible()
    expect(app.page.locator("#state")).to_have_text("")


def test_a_new_version_keeps_her_answers_and_the_one_before(start):
    app = start()
    app.drop_plan(Path(workbook({"Plan 2025": ROWS}, "Cotes.xlsx")))
    app.answer("The public")
    app.step(6)
    item = app.page.locator("#to-read li", has_text="Scope note")
    item.get_by_role("button").click()
    expect(item).to_have_count(0)
    expect(app.page.locator("body[data-busy]")).to_have_count(0)
    app.made("site")
    expect(app.page.locator("#outgoing")).to_contain_text("Nothing is new")

    rows = [*ROWS, ["300", "Bees", "XYZZY", "Attic", ""]]
    app.drop("Cotes (1).csv", "".join(",".join(row) + "\n" for row in rows).encode())
    app.button("Yes, it is a new version").click()
    expect(app.page.locator("#kept")).to_be_visible()
    expect(app.page.locator("td.staff", has_text="XYZZY")).to_be_visible()
    app.page.go_back()  # the question is not asked twice
    app.wait()
    app.step(6)
    expect(app.page.locator("#to-read")).to_contain_text("Attic")
    expect(app.page.locator("#to-read")).not_to_contain_text("XYZZY")

    app.step(1)
    app.page.locator("#versions summary").click()
    app.button("Go back to this version").click()
    expect(app.page.locator("#branches li")).to_have_count(3)


def test_a_long_job_can_be_cancelled_and_blocks_nothing(start):
    # So that the job cannot end before the click, however quick the machine.
    endless = "{% for _ in range(10**12) %}{% endfor %}"
    saved("ours/site/main.html", endless + '{% extends "site/base.html" %}')
    saved("scopenote.toml", 'templates = ["ours"]\nworkers = 1\n')
    rows = "".join(f"{n // 100}.{n % 100:02},Subject {n}\n" for n in range(10_000, 25_000))
    app = start(saved("plan.csv", f"Number,Caption\n{rows}"))
    app.wait()
    app.step(6)
    app.button("Make the site and its ZIP file").click()
    expect(app.page.locator("[data-progress=site]")).to_contain_text("Writing")
    app.button("Cancel", "#site").click()
    expect(app.page.locator("#site")).to_contain_text("Cancelled")
    left = sorted(path.name for path in Path("plan-scopenote").rglob("*"))
    assert left == [".results.json", ".scopenote-aside"]
