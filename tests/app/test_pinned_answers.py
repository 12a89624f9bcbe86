"""An answer stays with the column, the row or the sheet that it is about."""

from pathlib import Path

import pytest

import renderer
from renderer.app.pages.questions import asked
from renderer.language.translation import translator
from renderer.settings.editing import Edit, edit_settings
from renderer.survey.surveying import survey_of
from renderer.system.parallel import quiet
from tests.readers.sheets.workbooks import workbook
from tests.support import entries_of, saved, texts


def plan(*columns, headings=("Number", "Caption")):
    """Each further column is its heading, then three cells."""
    first = [[headings[0], "100", "200", "300"], [headings[1], "Boats", "Birds", "Bees"]]
    rows = zip(*first, *columns, strict=True)
    return saved("a.csv", "".join(",".join(row) + "\n" for row in rows))


def settings():
    path = Path("scopenote.toml")
    return renderer.Settings.from_file(path) if path.exists() else renderer.Settings()


def surveyed():
    return survey_of(["a.csv"], settings(), quiet)[0]


def answer(letter, meaning):
    (columns,) = surveyed().sheets[0].tables
    (column,) = (column for column in columns if column.letter == letter)
    (choice,) = (choice for choice in column.meanings if choice.value == meaning)
    edit_settings(Path("scopenote.toml"), choice.edits)


def public_notes():
    entries = entries_of("a.csv", columns=settings().columns, readings=settings().readings)
    return [text for entry in entries.values() for text in texts(entry)]


@pytest.mark.parametrize("heading", ["", "Memo"])
@pytest.mark.parametrize("kept", ["", "first", "second", "both"])
def test_a_new_column_does_not_take_the_place_of_a_published_one(heading, kept):
    first = [heading, "SECRET one", "", ""]
    second = [heading, "Upstairs", "Downstairs", "Attic"]
    new = [heading, "SECRET two", "SECRET three", ""]
    plan(first, second)
    answer("D", "public")
    assert public_notes() == second[1:]

    columns = {"": [new, new], "first": [first, new], "second": [second, new]}
    plan(*columns.get(kept, [first, new, second]))
    assert public_notes() == []
    assert "D" in [question.letter for question in surveyed().questions]


@pytest.mark.parametrize(("heading", "name"), [("", "D"), ("Memo", "Memo (2)")])
def test_a_lapsed_answer_is_told_in_her_words(heading, name):
    plan([heading, "One", "", ""], [heading, "Two", "", ""])
    answer("D", "public")
    plan([heading, "One", "", ""], [heading, "Three", "", ""])
    questions = [asked(question, translator("en")).asks for question in surveyed().questions]
    assert f"May your earlier answer about the column “{name}” be forgotten?" in questions


def test_she_may_rewrite_a_cell_and_sort_the_rows():
    plan(["", "Upstairs", "Downstairs", "Attic"])
    answer("C", "public")
    plan(["", "Cellar", "Attic", "Upstairs"])
    assert public_notes() == ["Cellar", "Attic", "Upstairs"]
    assert "stairs" not in Path("scopenote.toml").read_text("utf-8")


def test_an_answer_about_an_empty_column_lapses_once_it_is_filled():
    plan(["Memo", "A", "", ""], ["Memo", "", "", ""])
    answer("D", "public")
    plan(["Memo", "A", "", ""], ["Memo", "SECRET", "", ""])
    assert public_notes() == []


@pytest.mark.parametrize("meaning", ["staff", "ignore", "instruction"])
def test_a_withheld_twin_stays_withheld_wherever_it_goes(meaning):
    shown = ["Scope note", "All that floats", "", ""]
    withheld = ["Scope note", "SECRET", "", ""]
    plan(shown, withheld)
    answer("D", meaning)
    for columns in ([shown, withheld], [withheld, shown], [shown, [*withheld[:1], "NEW", "", ""]]):
        plan(*columns)
        assert public_notes() == ["All that floats"]
    plan(withheld)
    assert public_notes() == []


def test_a_column_of_refusals_still_refuses_once_it_has_moved():
    flags = ["", "yes", "no", "yes"]
    plan(flags)
    answer("C", "publish")
    plan(["Scope note", "Small", "SECRET", ""], flags)
    assert public_notes() == ["Small"]


def test_an_answer_given_before_the_sheet_could_be_read():
    plan(headings=("Zork", "Zork"))
    (question,) = surveyed().questions
    edit_settings(Path("scopenote.toml"), question.answers[0].edits)
    assert (
        entries_of("a.csv", columns=settings().columns, readings=settings().readings)["100"].caption
        == "Boats"
    )

    saved("a.csv", "Zork,Zork,Zork\n100,SECRET a,Boats\n200,SECRET b,Birds\n300,SECRET c,Bees\n")
    assert not surveyed().is_readable


# Answers about a workbook, each in a case where one rule alone keeps XYZZY back.

HEAD = ["Number", "Caption"]
ROWS = [["100", "Boats"], ["200", "Birds"], ["300", "Bees"]]
ANNEX = [HEAD, ["900", "XYZZY annex"], ["910", "XYZZY cellar"]]
FICTION = [HEAD, ["R", "Novels"]]


def with_column(heading, *cells, rows=ROWS):
    return [[*HEAD, heading], *([*row, cell] for row, cell in zip(rows, cells, strict=False))]


def survey_of_book():
    return survey_of(["plan.xlsx"], settings(), quiet)[0]


def store(edits):
    edit_settings(Path("scopenote.toml"), edits)


def keep(name):
    survey = survey_of_book()
    sources = [source for source in survey.sources if source.name == name]
    store([*sources, *(text for text in survey.texts if text.text == name)][0].keeping)


def publish_all():
    for question in survey_of_book().questions:
        store(next(choice.edits for choice in question.answers if choice.value == "public"))


def assert_withheld(sheets):
    schedule = renderer.load(workbook(sheets), settings=settings())
    shown = renderer.render(renderer.View(schedule))
    assert ("Boats" in shown, "XYZZY" in shown) == (True, False)


REMARKS = with_column("Description", "XYZZY one", "XYZZY two", "")
FLOORS = with_column("Floor", "Upstairs", "Below", "")


@pytest.mark.parametrize(
    "later",
    [
        {"Plan": [HEAD, *ROWS, ["250", "XYZZY row"]]},
        {"Plan": [HEAD, *ROWS, ["400", "XYZZY reworded"]]},
        {"Old": [HEAD, *ROWS, ["400", "XYZZY row"]], "Plan": [HEAD, *ROWS, ["450", "XYZZY row"]]},
    ],
)
def test_a_withheld_row_is_renumbered_or_reworded(later):
    workbook({"Plan": [HEAD, *ROWS, ["400", "XYZZY row"]]})
    keep("XYZZY row")
    assert_withheld(later)


def test_her_later_answer_withholds_a_row_that_she_had_published():
    sheets = {"Plan": [HEAD, *ROWS, ["Marie", "XYZZY"], ["Polar", "Thrillers"]]}
    workbook(sheets)
    publish_all()
    keep("XYZZY")
    assert_withheld(sheets)


@pytest.mark.parametrize(
    "later",
    [
        {"Plan": [HEAD, *ROWS], "Notes": with_column("Examples", "XYZZY one", "XYZZY two")},
        {"Plan": with_column("Examples", "XYZZY one", "XYZZY two", "")},
    ],
)
def test_a_withheld_column_is_renamed_or_moved_to_another_sheet(later):
    workbook({"Plan": REMARKS, "Fiction": FICTION})
    keep("Description")
    assert_withheld(later)


def test_a_withheld_column_takes_the_heading_of_one_that_a_line_publishes():
    workbook({"Plan": REMARKS})
    keep("Description")
    store([Edit(["readings", "Plan", "columns", "Floor"], "public")])
    assert_withheld({"Plan": [[*HEAD, "Floor"], *REMARKS[1:]]})


def test_a_withheld_column_with_no_heading_gains_one_and_moves():
    workbook({"Plan": with_column("", "XYZZY one", "XYZZY two", "")})
    store(next(one.edits for one in survey_of_book().questions[0].answers if one.value == "staff"))
    assert_withheld({"Plan": [[*row[:2], "", row[2]] for row in REMARKS]})


def test_a_heading_that_she_withheld_is_withheld_in_a_later_sheet_too():
    workbook({"Plan": REMARKS})
    keep("Description")
    assert_withheld(
        {"Plan": REMARKS, "More": with_column("Description", "XYZZY", rows=FICTION[1:])}
    )


@pytest.mark.parametrize(
    "later",
    [
        {"Plan": with_column("Floor", "XYZZY", "", "")},
        {"Plan": FLOORS, "More": with_column("Floor", "Upstairs", "XYZZY", rows=ROWS[1:])},
        {"Plan": [["", "", "Staff only"], *FLOORS, ["400", "Kites", "XYZZY"]]},
    ],
)
def test_a_published_column_gives_way_to_one_that_she_was_not_shown(later):
    workbook({"Plan": FLOORS})
    publish_all()
    assert_withheld(later)


@pytest.mark.parametrize(
    "later",
    [
        {"Plan": [HEAD, *ROWS], "Cellar": ANNEX},
        {"Annex": [HEAD, *ROWS], "Plan": ANNEX},
        {"Plan": [HEAD, *ROWS], "Annex": ANNEX, "Cellar": ANNEX},
    ],
)
def test_a_withheld_sheet_is_renamed_or_copied(later):
    workbook({"Plan": [HEAD, *ROWS], "Annex": ANNEX})
    keep("Annex")
    assert_withheld(later)


@pytest.mark.parametrize("draft", [ANNEX, [*FICTION, [], ["Code", "Name"], ["MD", "XYZZY"]]])
def test_a_published_sheet_gains_a_table_or_gives_its_name_to_another(draft):
    workbook({"Plan": [HEAD, *ROWS], "Draft": FICTION})
    publish_all()
    assert_withheld({"Plan": [HEAD, *ROWS], "Draft": draft})
