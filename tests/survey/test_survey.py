"""What the app is told of a plan: who sees each column, and the answers that it may offer."""

from pathlib import Path

import pytest

import renderer
from renderer.settings import read_settings
from renderer.settings.editing import edit_settings
from renderer.survey.surveying import survey_of
from renderer.system.parallel import quiet
from tests.marc.writers import xml
from tests.readers.sheets.workbooks import Struck, as_xlsx, workbook
from tests.support import codes, records, saved

ROWS = [
    ["Number", "Caption", "Scope note", "Floor", "Instruction", "Parent", "Colour"],
    ["100", "Boats", "All that floats", "Upstairs", "Ask", "", "red"],
    ["110", "Dinghies", "Small", "Below", "", "100", ""],
]


def surveyed(path, **settings):
    return survey_of([str(path)], renderer.Settings(**settings), quiet)[0]


def columns_of(survey, sheet=0):
    return {column.name: column for column in survey.sheets[sheet].tables[0]}


def offered(choices):
    return [choice.value for choice in choices if choice.edits]


def test_who_sees_each_column():
    columns = columns_of(surveyed(as_xlsx(ROWS)))
    assert {name: column.seen for name, column in columns.items()} == {
        **dict.fromkeys(["Number", "Caption", "Scope note", "Colour"], "public"),
        **dict.fromkeys(["Floor", "Instruction"], "staff"),
        "Parent": "ignore",
    }
    assert [name for name, column in columns.items() if column.is_in_doubt] == ["Floor"]
    assert columns_of(surveyed("plan.xlsx", public_tags=["683"]))["Instruction"].seen == "public"


def test_a_hidden_column_is_not_offered_to_the_public():
    columns = columns_of(surveyed(as_xlsx(ROWS, hidden_columns=[2])))
    assert offered(columns["Scope note"].audiences) == ["ignore"]
    assert offered(columns["Floor"].audiences) == ["public", "staff", "ignore"]
    assert offered(columns["Number"].audiences) == []


def test_no_column_of_a_sheet_for_staff_is_seen_by_the_public_or_offered_to_it():
    survey = surveyed(
        workbook({"Plan": ROWS, "Staff only": ROWS, "Old": ROWS}), sheets=["Plan", "Staff only"]
    )
    for_staff = columns_of(survey, 1).values()
    assert {column.seen for column in for_staff} == {"staff", "ignore"}
    assert not any("public" in offered(column.audiences) for column in for_staff)
    left_out = columns_of(survey, 2).values()
    assert {(column.seen, *offered(column.audiences)) for column in left_out} == {("ignore",)}


def test_a_column_under_a_group_for_staff_is_published_by_her_answer():
    plan = saved("plan.csv", ",,Staff only\nNumber,Caption,Floor\n100,Boats,Upstairs\n")
    public = columns_of(surveyed(plan))["Floor"].audiences[0]
    edit_settings(Path("scopenote.toml"), public.edits)
    survey = survey_of([str(plan)], read_settings(Path("scopenote.toml"))[0], quiet)[0]
    assert columns_of(survey)["Floor"].seen == "public"


def test_a_hidden_sheet_is_not_offered():
    name = workbook({"Plan": ROWS, "More": ROWS}, prepare=lambda book, sheet: sheet.hide())
    assert offered(surveyed(name).sheets[1].uses) == []


@pytest.mark.parametrize("answer", ["public", "staff", "ignore"])
def test_each_answer_settles_its_question(answer):
    (question,) = surveyed(as_xlsx(ROWS)).questions
    assert (question.letter, question.example) == ("D", "Upstairs")
    edits = next(choice.edits for choice in question.answers if choice.value == answer)
    edit_settings(Path("scopenote.toml"), edits)
    survey = survey_of(["plan.xlsx"], read_settings(Path("scopenote.toml"))[0], quiet)[0]
    assert (survey.questions, columns_of(survey)["Floor"].seen) == ([], answer)


def test_the_tree_is_the_publics_whatever_the_settings():
    rows = [["Number", "Caption"], ["100", "Boats"], ["110", "Secret"], ["120", Struck("Gone")]]
    survey = surveyed(as_xlsx(rows, hidden_rows=[2]), audience="classifier")
    assert [branch.number for branch in survey.tree] == ["100"]
    assert [branch.number for branch in survey.withheld] == ["110", "120"]
    assert [bool(row.mark) for row in survey.sheets[0].rows] == [False, True, True]
    assert survey.call_number == "100"


def test_a_note_of_a_kind_for_staff_is_marked():
    plan = saved("plan.csv", "Number,Type,Text\n1,Scope,A\n1,Instruction,B\n1,Gossip,C\n")
    rows = surveyed(plan).sheets[0].rows
    assert [row.cells[2].is_withheld for row in rows] == [False, True, True]


def test_an_option_says_whether_the_public_would_see_it():
    plan = saved("plan.txt", records("153 ##$a100$jA\n683 2#$iOption: class here boats"))
    (option,) = surveyed(plan).options
    assert (option.number, option.is_adopted, option.would_be_public) == ("100", False, False)
    assert surveyed(plan, public_tags=["683"]).options[0].would_be_public


def test_bad_records_may_be_skipped_but_not_the_end_of_a_file():
    good = [("153", "  ", [("a", "100"), ("j", "Boats")])]
    whole = xml([good, [("153", "  ", [("a", "200"), ("j", "Birds")])]])
    damaged = surveyed(saved("damaged.xml", whole.replace("Birds", "<Birds")), scheme="ddc")
    assert [offered(question.answers) for question in damaged.questions] == [["skip"]]
    cut_off = surveyed(saved("cut.xml", whole[: whole.index("Birds")]), scheme="ddc")
    assert (codes(cut_off.load_problems), cut_off.questions) == (["file-cut-off"], [])


def test_a_doubt_about_the_tree_under_a_table_that_is_left_out():
    books = "Barcode,Title,Call number\nb1,Soups,641.5 TRE\nb2,Owls,598.97 HIB\n"
    plan = "Number,Caption\n" + "".join(f"{chr(65 + n % 26)}{n}X,Subject {n}\n" for n in range(40))
    survey = surveyed(saved("plan.csv", f"{books}\n{plan}"))
    by_code = {question.fault.code: question for question in survey.questions}
    assert offered(by_code["tree-doubtful"].answers) == ["flat"]
