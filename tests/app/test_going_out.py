"""She sees what goes out, Check shows what is published, and nothing stale passes for current."""

import os
from pathlib import Path

import pytest

from tests.readers.sheets.workbooks import as_xlsx, workbook
from tests.support import saved

HEAD = ["Number", "Caption", "Scope note"]
ROWS = [[f"{n}00", f"Subject {n}", f"About {n}"] for n in range(1, 8)]
RESULTS = Path("plan-scopenote")


def save(app, *rows, **sheets):
    workbook({"Plan": rows, **sheets})
    app.notice_save()


def results():
    return sorted(path.name for path in RESULTS.iterdir() if not path.name.startswith("."))


@pytest.fixture
def opened(app):
    app.open(workbook({"Plan": [HEAD, *ROWS]}))
    return app


ITEMS = {
    "title": ([["XYZZY plan"], HEAD, *ROWS], {}),
    "heading": ([HEAD, ["XYZZY shelves"], *ROWS], {}),
    "level": ([["Level 1", "Level 2", "Number"], *(["XYZZY", row[1], row[0]] for row in ROWS)], {}),
    "column": ([[*HEAD, "Examples"], *([*row, "XYZZY"] for row in ROWS)], {}),
    "sheet": ([HEAD, *ROWS], {"More": [HEAD[:2], ["800", "XYZZY"]]}),
    "table": ([HEAD, *ROWS, [], ["Code", "Heading"], ["800", "XYZZY"]], {}),
    "a question": ([HEAD, *ROWS[:2], ["250", "Owls", "XYZZY, Marie?"], *ROWS[2:]], {}),
    "a word for staff": ([HEAD, *ROWS[:2], ["250", "Owls", "Tell the team XYZZY"], *ROWS[2:]], {}),
    "a long text": ([HEAD, *ROWS[:2], ["250", "Owls", "XYZZY " * 20], *ROWS[2:]], {}),
    "another number": ([HEAD, *ROWS[:2], ["MD", "XYZZY"], *ROWS[2:]], {}),
    "a second line": ([HEAD, *ROWS[:2], ["250", "Owls\nXYZZY"], *ROWS[2:]], {}),
    "a second row": ([HEAD, *ROWS[:2], ["", "", "XYZZY"], *ROWS[2:]], {}),
}


def keep_first(app, near):
    (button, *_) = app.page("publish").xpath(
        f"//*[@id='to-read']//li[contains(., '{near}')]/button"
    )
    app.post("answer", edits=button.get("value"))


@pytest.mark.parametrize("item", ITEMS)
@pytest.mark.parametrize("is_first", [True, False])
def test_each_item_is_shown_and_is_kept_for_staff_in_one_click(opened, item, is_first):
    if not is_first:
        opened.published()
    rows, sheets = ITEMS[item]
    save(opened, *rows, **sheets)
    keep_first(opened, "XYZZY")
    assert "XYZZY" not in opened.text("publish", "outgoing")
    assert opened.state.plan.reading.survey.questions == []
    site = opened.published()
    assert ("xyzzy" in site.lower(), "Subject 4" in site) == (False, True)

    opened.click("check", "Forget")
    assert "XYZZY" in opened.text("publish", "to-read")
    assert opened.stored == {"lang": "en"}


def test_a_title_that_is_the_files_name_is_kept_too(app):
    app.open(workbook({"Plan": [HEAD, *ROWS]}, "XYZZY.xlsx"))
    app.click("publish", "Keep for staff", near="The title")
    assert "XYZZY" not in app.published()


def test_after_a_site_only_what_is_new_is_shown_with_its_place(opened):
    opened.published()
    assert "Nothing is new" in opened.text("publish", "outgoing")
    opened.post("/sample")
    workbook({"Now": [HEAD, ["050", "Owls"], *ROWS[:-1], [*ROWS[-1][:2], "Reworded"]]})
    opened.open("plan.xlsx")
    assert opened.text("publish", "to-read") == (
        "050 Now, row 2, Caption Owls Keep the row for staff "
        "700 Now, row 9, Scope note Reworded Keep for staff"
    )


def test_a_changed_record_is_shown(app):
    app.open(saved("ddc.txt", "084 0#$addc\n153 ##$a100$jBoats\n683 0#$iXYZZY\n"))
    app.published()
    saved("ddc.txt", "084 0#$addc\n153 ##$a100$jBoats\n680 0#$iAfloat\n683 0#$iXYZZY 2\n")
    app.notice_save()
    assert app.text("publish", "to-read") == "100 Boats · Afloat"


def test_what_she_hides_later_is_not_covered_by_her_answer(app):
    app.open(as_xlsx([[*HEAD, "Examples"], *ROWS], hidden_rows=[1], hidden_columns=[2]))
    assert "Subject 1" in app.text("check", "questions")
    app.click("check", "The public")
    assert app.state.plan.reading.survey.questions == []
    rows = [[*HEAD, "Examples"], [*ROWS[0], "XYZZY"], ["150", "XYZZY"], *ROWS[1:]]
    as_xlsx(rows, hidden_rows=[1, 2], hidden_columns=[2, 3])
    app.notice_save()
    site = app.published()
    assert ("Subject 1" in site, "About 2" in site, "XYZZY" in site) == (True, True, False)


def test_an_answer_is_not_forgotten_before_she_is_asked_about_its_text(app):
    saved("scopenote.toml", 'readings."plan.xlsx/2025".columns."Scope note" = "staff"\n')
    app.open(workbook({"2026": [HEAD, *ROWS]}))
    assert "forgotten" not in app.text("check", "questions")
    app.click("check", "Staff only")
    app.click("check", "Yes, forget it")
    assert "About 1" not in app.published()


def test_the_tree_has_the_headings_that_the_site_has(app):
    app.open(workbook({"Plan": [HEAD, ["500 – SCIENCES"], ["510", "Sums"], ["Leisure"], ROWS[6]]}))
    lines = app.page("check").xpath("//*[@id='branches']//li")
    assert [(line.get("aria-level"), " ".join(line.text_content().split())) for line in lines] == [
        ("1", "500 – SCIENCES"),
        ("2", "510 Sums"),
        ("1", "Leisure"),
        ("2", "700 Subject 7"),
    ]
    assert "2 classes" in app.text("publish", "disclosure")


def test_the_sentence_is_true_of_the_languages(opened):
    opened.published()
    save(opened, ["Number", "Caption (EN)", "Caption (FR)"], ["100", "Boats", "Bateaux"])
    sentence = opened.text("publish", "disclosure")
    assert ("Caption (FR)" in sentence, "text in French" in sentence) == (False, True)
    opened.click("publish", "Publish it in French too")
    assert "Caption (FR)" in opened.text("publish", "disclosure")
    assert "Bateaux" in opened.published()


# Nothing stale


@pytest.mark.parametrize("looks_before_save", [0, 1])
def test_a_site_that_a_save_overtakes_is_not_offered(opened, looks_before_save):
    opened.post("make/site", waits=bool(looks_before_save))
    workbook({"Plan": [HEAD, *ROWS[1:]]})
    assert opened.get("download/site").status_code == 404
    opened.notice_save()
    assert opened.page("publish").xpath("//*[@id='download-site']") == []
    assert "Make it again" in opened.text("publish", "site")
    assert "public-site.zip" not in results()


def test_old_results_are_marked_until_they_are_made_again(opened):
    opened.published()
    opened.post("address", address="example.org")
    opened.post("/sample")
    opened.open("plan.xlsx")
    assert results() == ["public-site", "public-site.zip"]

    opened.post("/sample")
    workbook({"Plan": [HEAD, *ROWS[1:]]})
    opened.open("plan.xlsx")
    marked = ["public-site-OUT-OF-DATE.txt", "public-site-OUT-OF-DATE.zip"]
    assert results() == ["public-site", *marked]
    opened.post("/language", lang="fr")
    opened.published()
    assert results() == ["public-site", "site-public.zip"]
    opened.post("/language", lang="en")
    opened.published()
    assert results() == ["public-site", "public-site.zip"]


@pytest.mark.parametrize(("age", "name"), [(0, "poster.pdf"), (60, "poster-OUT-OF-DATE.pdf")])
def test_a_result_of_release_1_2_goes_by_its_date(app, age, name):
    plan = Path(workbook({"Plan": [HEAD, *ROWS]}))
    made = plan.stat().st_mtime + 1 - age
    os.utime(saved(RESULTS / "poster.pdf", "%PDF-"), (made, made))
    app.open(plan)
    assert results() == [name]


def test_a_cancelled_preview_answers_no_more(opened):
    opened.get("preview")
    assert opened.get("sites/public-preview/widget.js").status_code == 200
    save(opened, HEAD, *ROWS[1:])
    opened.client.get(opened.address("preview"))
    opened.post("cancel/public-preview")
    assert opened.page("preview").xpath("//iframe | //*[@data-trial]") == []
    assert opened.get("sites/public-preview/widget.js").status_code == 404
    opened.click("preview", "Make the preview again")
    assert len(opened.page("preview").xpath("//iframe")) == 2


def test_nor_does_one_whose_reading_was_cancelled(opened):
    opened.get("preview")
    opened.post("answer", waits=False, edits='[[["columns", "Scope note"], "staff"]]')
    opened.post("cancel/reading")
    assert opened.page("preview").xpath("//iframe | //*[@data-trial]") == []
