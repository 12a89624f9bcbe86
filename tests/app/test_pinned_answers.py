"""An answer about a column with no heading of its own stays with that column."""

from pathlib import Path

import pytest

import renderer
from renderer.app.pages.questions import asked
from renderer.language.translation import translator
from renderer.settings.editing import edit_settings
from renderer.survey.surveying import survey_of
from renderer.system.parallel import quiet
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
    return survey_of(["a.csv"], settings(), quiet)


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
