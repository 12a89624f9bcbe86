"""A dropped file is a new plan, a new version of one, or no plan."""

import io
import json
import zipfile
from pathlib import Path

import pytest

from renderer.app.files.plan_files import recents_file
from renderer.app.files.recents import recent_plans
from tests.readers.sheets.workbooks import workbook
from tests.support import files_of, records, saved

ROWS = [
    ["Number", "Caption", "Description", "Floor"],
    ["100", "Boats", "XYZZY sinks", "Upstairs"],
    ["200", "Birds", "XYZZY flies", "Downstairs"],
    ["300", "Bees", "", ""],
]
PLAN = "".join(",".join(row) + "\n" for row in ROWS)
NEXT = PLAN + "400,Kites,XYZZY soars,Attic\n"
OTHER = "Number,Caption,Floor\n100,Soups,XYZZY one\n200,Breads,XYZZY two\n"
YES = "Yes, it is a new version"


def answered(app):
    app.click("check", "The public", near="Floor")
    app.click("publish", "Keep for staff", near="Description")
    return app


@pytest.fixture
def dropped(app):
    assert app.drop("/file", "Cotes.csv", PLAN) == {"go": app.address("check")}
    return answered(app)


def assert_answers_hold(app):
    assert app.state.plan.reading.survey.questions == []
    site = app.published()
    assert ("Upstairs" in site, "XYZZY" in site) == (True, False)
    return site


def as_workbook(text):
    return Path(workbook({"2026": [line.split(",") for line in text.splitlines()]})).read_bytes()


@pytest.mark.parametrize("name", ["Cotes.csv", "Cotes (1).csv", "Autre.xlsx"])
@pytest.mark.parametrize("is_open", [True, False])
def test_a_file_like_a_plan_may_be_its_new_version(dropped, name, is_open):
    if not is_open:
        dropped.post("/sample")
    content = as_workbook(NEXT) if name.endswith("xlsx") else NEXT
    assert dropped.drop("/file", name, content) == {"go": "/arrival"}
    assert "new version of “Cotes.csv”?" in dropped.text("/arrival")
    assert Path("Documents/Cotes/Cotes.csv").read_text() == PLAN
    dropped.click("/arrival", YES)
    assert dropped.state.plan.files.folder.name == "Cotes"
    assert "Kites" in assert_answers_hold(dropped)

    dropped.click("/file", "Go back to this version")
    assert "Kites" not in assert_answers_hold(dropped)
    dropped.click("/file", "Go back to this version")
    assert len(files_of(Path("Documents/Cotes/Cotes-scopenote/versions"))) == 2


def test_or_another_plan(dropped):
    dropped.drop("/file", "Cotes.csv", NEXT)
    dropped.click("/arrival", "No, it is another plan")
    assert (dropped.state.plan.files.folder.name, dropped.stored) == ("Cotes 2", {})


def test_a_forgotten_tab_answers_for_no_later_file(dropped):
    dropped.drop("/file", "Cotes.csv", NEXT)
    (action,) = dropped.page("/arrival").xpath("//*[@id='arrival']/@action")
    dropped.drop("/file", "Cotes.csv", NEXT + "500,Tides,,\n")
    assert "refusal" in dropped.post(action, answer="version")
    dropped.click("/arrival", "Cancel")
    assert Path("Documents/Cotes/Cotes.csv").read_text() == PLAN
    assert dropped.get("/arrival").location == "/"


def test_a_file_that_only_shares_a_name_is_another_plan(dropped):
    assert dropped.drop("/file", "Cotes.csv", OTHER) == {"go": dropped.address("check")}
    assert "XYZZY" not in dropped.published()
    assert Path("Documents/Cotes/Cotes.csv").read_text() == PLAN


def test_the_very_same_file_opens_its_plan(dropped):
    dropped.post("/sample")
    assert dropped.drop("/file", "Cotes.csv", PLAN) == {"go": dropped.address("check")}
    assert_answers_hold(dropped)


def test_a_version_that_is_nothing_like_it_inherits_no_public_answer(dropped):
    dropped.drop("version", "Cotes.csv", OTHER)
    assert "XYZZY" not in dropped.published()
    dropped.click("check", "The public", near="Floor")
    assert "XYZZY one" in dropped.published()


def test_a_plan_that_release_1_2_listed_is_known_by_its_content(dropped):
    dropped.post("/sample")
    listed = json.loads(recents_file().read_text())
    recents_file().write_text(json.dumps([{**plan, "sketches": {}} for plan in listed]))
    assert dropped.drop("/file", "New.csv", NEXT) == {"go": "/arrival"}


def test_the_new_version_of_her_own_file_is_a_copy_with_her_answers(app):
    saved("ours/mine.csv", "Number,Scope note\n100,Ours alone\n")
    saved("ours/scopenote.toml", '# Ours\nlocal = ["mine.csv"]\n')
    app.open(saved("ours/plan.csv", PLAN))
    answered(app)
    before = files_of(Path("ours"))
    app.drop("/file", "plan 2.csv", NEXT)
    app.click("/arrival", YES)
    site = assert_answers_hold(app)
    assert ("Kites" in site, "Ours alone" in site) == (True, True)
    assert files_of(Path("ours")) == before


def test_a_new_version_of_a_layer(dropped):
    layer = "Number,Scope note\n100,Ours alone\n"
    dropped.drop("layer", "mine.csv", layer)
    dropped.drop("/file", "mine (1).csv", layer + "200,Ours too\n")
    dropped.click("/arrival", YES)
    assert dropped.stored["local"] == ["Cotes-scopenote/local/mine.csv"]
    assert "Ours too" in dropped.published()


def test_a_plan_is_taken_off_the_list_and_its_files_stay(dropped):
    dropped.post("/sample")
    dropped.click("/file", "Take off the list")
    assert [plan.title for plan in recent_plans()] == ["plan.csv"]
    assert Path("Documents/Cotes/Cotes.csv").exists()


def document():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr("word/document.xml", "<document/>")
    return data.getvalue()


BOOKS = "Call number,Title,Author\n641.5 TRE,Soups,Trent\n598.97 HIB,Owls,Hibbert\n"
LETTER = "Dear reader,\nWe are closed on Monday, and on Tuesday too, I fear.\nYours\nThe library\n"
STRANGERS = {
    "plan.pdf": (b"%PDF-1.4\n1,Boats\n2,Birds\n", "is a PDF"),
    "plan.docx": (document(), "paste it into a new workbook"),
    "plan.rtf": (b"{\\rtf1 100,Boats}", "paste it into a new workbook"),
    "plan.gif": (b"GIF89a\0\0\0,\0", "is a picture"),
    "letter.txt": (LETTER, "is not a plan"),
    "people.csv": ("Surname,Phone\nTrent,555\nHibbert,556\n", "list of books or of people"),
    "empty.csv": ("", "nothing in it"),
    "cut.xlsx": (b"PK\x03\x04 and no more", "cut.xlsx"),
}


@pytest.mark.parametrize("route", ["/file", "version", "layer"])
@pytest.mark.parametrize("name", STRANGERS)
def test_a_file_that_is_no_plan_changes_nothing(dropped, route, name):
    content, said = STRANGERS[name]
    plan, before = dropped.state.plan, files_of(Path("Documents"))
    assert said in dropped.drop(route, name, content)["refusal"][0]
    assert (dropped.state.plan, files_of(Path("Documents"))) == (plan, before)


def test_a_list_of_books_is_opened_only_if_she_insists(dropped):
    before = files_of(Path("Documents"))
    assert dropped.drop("/file", "books.csv", BOOKS) == {"go": "/arrival"}
    assert "list of books" in dropped.text("/arrival", "no-plan")
    assert files_of(Path("Documents")) == before
    dropped.click("/arrival", "It is my plan: open it")
    assert dropped.state.plan.files.title == "books.csv"


def test_a_named_file_that_is_no_plan_stays_off_the_list(app):
    for name, content in (("letter.txt", LETTER), ("books.csv", BOOKS)):
        app.open(saved(name, content))
    assert recent_plans() == {}


def test_a_table_whose_headings_are_not_known_may_be_a_plan(app):
    app.drop("/file", "plan.csv", "Alpha,Beta\nred,Boats\ngreen,Birds\n")
    assert "Alpha" in app.text("check", "questions")


@pytest.mark.parametrize("edition", ["153 ##$a100$jBoats", "153 ##$a200$jBoats"])
def test_an_option_that_a_new_edition_lacks_is_given_up_in_one_click(app, edition):
    app.drop("/file", "ddc.txt", records("153 ##$a100$jBoats\n683 2#$iOption: class here rafts"))
    app.click("check", "Adopt")
    app.drop("version", "ddc.txt", records(edition))
    assert not app.state.plan.is_ready
    app.click("check", "Yes, give it up")
    assert (app.state.plan.is_ready, app.stored) == (True, {})


def test_a_sheet_that_is_no_longer_there_does_not_lock_the_plan(app):
    saved("scopenote.toml", 'sheets = ["Plan 2025"]\n')
    app.open(workbook({"Plan 2026": ROWS}))
    assert not app.state.plan.is_ready
    app.click("check", "Forget", near="Plan 2025")
    assert app.state.plan.is_ready
