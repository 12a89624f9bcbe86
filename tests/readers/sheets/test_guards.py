"""Each rule that withholds, on a sheet where it alone keeps XYZZY from the public.

The word "secret" would not do, since it withholds a text by itself.
"""

from pathlib import Path

import openpyxl
import pytest

import renderer
from tests.readers.sheets.workbooks import Struck, as_xlsx, workbook
from tests.support import codes, refusal, saved

HEAD = ["Number", "Caption"]
BOATS = ["100", "Boats"]
LEVELS = ["Number", "Level 1", "Level 2"]


def text(content):
    return lambda: saved("plan.csv", content)


def rows(*content, **hidden):
    return lambda: as_xlsx(content, **hidden)


def with_an_error_in_a_flag():
    sheet = {"Plan": [[*HEAD, "Hide"], [*BOATS, "no"], ["200", "XYZZY"]]}
    return workbook(
        sheet, prepare=lambda _, sheet: sheet.write_formula(2, 2, "=NA()", None, "#N/A")
    )


def with_a_hidden_column_that_keeps_its_width():
    book = openpyxl.Workbook()
    for row in ([*HEAD, "Scope note"], [*BOATS, "XYZZY"]):
        book.active.append(row)
    book.active.column_dimensions["C"].hidden = True
    book.save("plan.xlsx")
    return "plan.xlsx"


def with_a_copy_beside_it():
    saved("plans/plan - Copy.csv", "Number,Caption\n100,Boats\n200,XYZZY\n")
    return saved("plans/plan.csv", "Number,Caption\n100,Boats\n").parent


STAFF_TABLE = "Number,Caption\n100,Boats\n\nStaff only\nNumber,Caption\n200,XYZZY\n"
WITHHOLDING = {
    "a flag that is an error": with_an_error_in_a_flag,
    "a status for staff": text("Number,Caption,Status\n100,Boats,Fine\n200,XYZZY,Confidential\n"),
    "a kind of note for staff": text(
        "Number,Caption,Type,Text\n100,Boats,Scope,A\n100,Boats,Internal definition,XYZZY\n"
    ),
    "a hidden column": with_a_hidden_column_that_keeps_its_width,
    "a struck heading": rows([*HEAD, Struck("Scope note")], [*BOATS, "XYZZY"]),
    "a group that only mentions the public": text(
        ",,Public complaints\nNumber,Caption,Who\n100,Boats,XYZZY\n"
    ),
    "a language among other words": text(
        "Number,Caption (EN),Marie thinks (FR)\n100,Boats,XYZZY\n"
    ),
    "a sheet that refuses": lambda: workbook(
        {"Plan": [HEAD, BOATS], "Do not publish": [HEAD, ["200", "XYZZY"]]}
    ),
    "a copy of the file": with_a_copy_beside_it,
    "a table for staff under the same header": text(STAFF_TABLE),
    "a first table for staff": lambda: workbook(
        {"Plan": [HEAD, BOATS], "More": [["Staff only"], HEAD, ["200", "XYZZY"]]}
    ),
    "a hidden band": rows(HEAD, ["", "XYZZY"], BOATS, hidden_rows=[1]),
    "a hidden parent under a band": rows(
        HEAD, ["", "SEA"], BOATS, ["110", "XYZZY"], ["111", "Rafts"], hidden_rows=[3]
    ),
    "a hidden level": rows(
        LEVELS, [*BOATS, ""], ["200", "XYZZY", ""], ["210", "", "Gulls"], hidden_rows=[2]
    ),
    "a struck level": rows(LEVELS, [*BOATS, ""], ["", Struck("XYZZY"), ""], ["210", "", "Gulls"]),
    "a hidden title": rows(["XYZZY plan"], HEAD, BOATS, hidden_rows=[0]),
    "a title in a hidden column": rows(["", "", "XYZZY plan"], [], HEAD, BOATS, hidden_columns=[2]),
    "a struck title": rows([Struck(" of 2019", "XYZZY plan")], HEAD, BOATS),
    "a title for staff": rows(["XYZZY draft by the team"], HEAD, BOATS),
    "a remark for a title": rows(["Ask XYZZY first."], HEAD, BOATS),
    "a long title": rows(["XYZZY " + "and so on " * 12 + "again"], HEAD, BOATS),
    "a title beside other cells": rows(["XYZZY", "", "", "2 May"], [], HEAD, BOATS),
    "the title of a later table": text(
        "Plan\nBarcode,Title,Call number\nb1,Soups,641.5 TRE\nb2,Owls,598.97 HIB\n\n"
        "XYZZY\nNumber,Caption\n100,Boats\n"
    ),
}


def published(source, **settings):
    schedule = renderer.load(source, settings=renderer.Settings(**settings))
    public = renderer.Settings(audience="public", lang="en,fr")
    renderer.write_guide(schedule, "guide.txt", public)
    guide = Path("guide.txt").read_text("utf-8")
    return guide + renderer.render(renderer.View(schedule), format="json")


@pytest.mark.parametrize("rule", WITHHOLDING)
def test_it_stays_from_the_public(rule):
    shown = published(WITHHOLDING[rule]())
    assert "Boats" in shown
    assert "XYZZY" not in shown


def test_a_public_sheet_does_not_publish_its_table_for_staff():
    shown = published(saved("plan.csv", STAFF_TABLE), readings={"plan.csv": {"use": "public"}})
    assert ("Boats" in shown, "XYZZY" in shown) == (True, False)


def test_a_vocabulary_that_is_stated_to_be_for_staff():
    concept = '<urn:a> a skos:Concept; skos:notation "200"; skos:prefLabel "XYZZY"@en .'
    saved("plans/more.ttl", f"@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n{concept}")
    saved("plans/plan.csv", "Number,Caption\n100,Boats\n")
    assert "XYZZY" not in published("plans", readings={"more.ttl": {"use": "staff"}})


def test_a_code_for_staff_is_not_taken_for_the_number():
    plan = saved("plan.csv", "Internal code,Caption,Level\nX1,Boats,1\nX2,Birds,1\n")
    assert refusal(plan).code == "columns-unclear"


def test_a_reference_to_a_concept_for_classifiers():
    plan = saved(
        "plan.ttl",
        """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <urn:a> a skos:Concept; skos:notation "A"; skos:prefLabel "Boats"@en; skos:related <urn:b> .
        <urn:b> a skos:Concept; skos:notation "XYZZY"; skos:prefLabel "B"@en;
        <urn:scopenote-terms:audience> "classifier" .""",
    )
    assert "XYZZY" not in published(plan)


def test_a_visible_level_with_no_number_stays_a_heading():
    plan = as_xlsx([LEVELS, ["", "Birds", ""], ["210", "", "Gulls"]])
    assert renderer.View(renderer.load(plan)).entry("210").hierarchy == ["Birds"]


def test_a_heading_that_only_mentions_the_public_withholds_no_row():
    assert "Boats" in published(saved("plan.csv", "Number,Caption,Public toilets\n100,Boats,no\n"))


@pytest.mark.parametrize(
    ("source", "code"),
    [
        (rows([*HEAD, "Scope note"], [*BOATS, Struck("old", "New ")]), "hidden-withheld"),
        (text("Number,Caption,Instruction\n100,Boats,A\n200,Birds, gulls,B\n"), "row-too-long"),
        (text("Number,Caption,Parent,Level\n1,Boats,,1\n2,Rafts,1,1\n"), "tree-doubtful"),
    ],
)
def test_it_is_said_aloud(source, code):
    assert codes(renderer.load(source()).problems) == [code]


def test_a_column_for_staff_is_not_proposed_as_the_captions():
    plan = saved("plan.csv", "Shelfy,Internal,Whatsit\n1,Ask Marie,Boats\n2,Ask Paul,Birds\n")
    (fault,) = renderer.check(plan)
    assert "Whatsit" in fault.line
    assert "Internal" not in fault.line


def test_a_hidden_sheet_gives_no_call_numbers():
    sheets = {"Now": [["Call number"], ["100 A"]], "Old": [["Call number"], ["100 B"]]}
    books = workbook(sheets, "books.xlsx", prepare=lambda _, sheet: sheet.hide())
    calls, _problems = renderer.read_call_numbers(books, renderer.load(as_xlsx([HEAD, BOATS])))
    assert [call.text for call in calls] == ["100 A"]


def test_a_hidden_twin_gives_way_to_the_visible_captions():
    plan = as_xlsx([[*HEAD, "Caption"], ["100", "XYZZY", "Boats"]], hidden_columns=[1])
    assert renderer.View(renderer.load(plan)).entry("100").caption == "Boats"


def test_an_answer_about_a_column_under_a_group_for_staff_names_that_column_alone():
    plan = saved("plan.csv", ",,Staff only\nNumber,Caption,Notes\n100,Boats,XYZZY\n")
    assert "XYZZY" not in published(plan, columns={"Notes": "public"})
