import datetime
from pathlib import Path

import pytest

import renderer
from renderer.resources import STARTER, starter_in
from tests.readers.sheets.workbooks import outline, workbook
from tests.support import codes, entries_of, refusal, saved, texts

PLAN = [
    ["Cote", "Intitulé", "Note de portée"],
    ["030", "Encyclopédies", ""],
    ["640", "Vie pratique", "Budget, entretien"],
    ["641.5", "Cuisine", ""],
]


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_csv_however_it_was_saved(separator, encoding):
    rows = [["Plan de classement"], [], *PLAN[:2], [], *PLAN[2:]]
    text = "\r\n".join(separator.join(f'"{cell}"' for cell in row) for row in rows)
    Path("plan.csv").write_bytes(text.encode(encoding))
    found = entries_of("plan.csv")
    assert [(e.scheme, e.caption, e.lang, e.parent) for e in found.values()] == [
        ("ddc", "Encyclopédies", "fr", None),
        ("ddc", "Vie pratique", "fr", None),
        ("ddc", "Cuisine", "fr", "640"),
    ]
    assert texts(found["640"]) == ["Budget, entretien"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A;Arts\nA1;Music\n", [("A", "Arts", None), ("A1", "Music", "A")]),
        ("Code,Title,Parent\nZ,Arts,\nA,Music,Z\n", [("Z", "Arts", None), ("A", "Music", "Z")]),
        (
            "Level,Code,Title\n1,31-33,Making\n2,311,Food\n1,3,Other\n",
            [("3", "Other", None), ("31-33", "Making", None), ("311", "Food", "31-33")],
        ),
        ("Code,Level 1,Level 2\nB,Arts,\nA,,Music\n", [("B", "Arts", None), ("A", "Music", "B")]),
        (
            "Code,Title,Reading level\nA,Arts,Adult\nB,Birds,Child\n",
            [("A", "Arts", None), ("B", "Birds", None)],
        ),
        (
            'Code,Title\n0,A\n00,B\n="000",C\n',
            [("0", "A", None), ("00", "B", "0"), ("000", "C", "00")],
        ),
    ],
)
def test_hierarchy(text, expected):
    assert outline(saved("plan.csv", text)) == expected


def test_what_excel_did_to_dewey_numbers():
    name = workbook({"Plan": [PLAN[0], [4, "Informatique"], [28.5, "Lecture"], [640, "Vie"]]})
    assert list(entries_of(name, scheme="ddc")) == ["004", "028.5", "640"]


def test_a_number_that_became_a_date_names_its_sheet_and_row():
    def add_date(book, sheet):
        sheet.write_datetime(
            4, 0, datetime.date(2026, 2, 1), book.add_format({"num_format": "d-mmm"})
        )
        sheet.write(4, 1, "Perdu")

    found = refusal(workbook({"Adultes": PLAN}, prepare=add_date))
    assert (found.code, found.sheet, found.record) == ("number-is-date", "Adultes", 5)
    assert "sheet “Adultes”, row 5" in found.describe()


def test_sheets_merged_cells_and_failed_formulas():
    def merge(book, sheet):
        sheet.merge_range(1, 0, 2, 0, "700", book.add_format())
        sheet.write_formula(2, 2, "=1/0", None, "#DIV/0!")

    arts = [[*PLAN[0], "Voir aussi"], ["", "Arts", "Peinture"], ["", "", "", "640"]]
    name = workbook({"Lisez-moi": [["Bonjour"]], "Un": PLAN, "Deux": arts}, prepare=merge)
    assert codes(renderer.load(name).problems) == ["cell-failed"]
    assert texts(entries_of(name)["700"]) == ["640", "Peinture"]


def test_a_row_with_no_number_continues_the_class_above():
    path = saved("plan.csv", "Code;Caption;Scope note\nA;Arts;Painting\n;;Sculpture\nB;Birds;\n")
    assert texts(entries_of(path)["A"]) == ["Painting", "Sculpture"]


def test_two_languages_in_columns_or_in_files():
    saved("one.csv", "Code;title_en;Titre (FR);Scope note@en\nA;Birds;Oiseaux;Wild ones\n")
    saved("two.en.csv", "Code;Label;Definition\nA;Birds;Wild ones\n")
    saved("two.fr.csv", "Code;Label\nA;Oiseaux\n")
    for names in (["one.csv"], ["two.en.csv", "two.fr.csv"]):
        entry = entries_of(*names, lang="fr")["A"]
        assert (entry.caption, [(n.text, n.lang) for n in entry.notes]) == (
            "Oiseaux",
            [("Wild ones", "en")],
        )


def test_a_second_file_with_a_row_for_each_note():
    saved("plan.csv", "Code;Title\nA1;Birds\nA2;Bats\n")
    saved("notes.csv", "Code;Type;Text\nA1;Exclusions;Bats (see A2)\nA1;Budget;SECRET\n")
    (note,) = entries_of("plan.csv", "notes.csv")["A1"].notes
    assert (note.label, note.text, note.links[0].caption) == ("Excludes", "Bats (see A2)", "Bats")
    assert "kind-not-known" in codes(renderer.load("plan.csv", "notes.csv").problems)


@pytest.mark.parametrize("heading", ["Owner", "Notes", "Description (pro)", "See Marie first", ""])
def test_a_column_that_is_not_known_is_never_public(heading):
    path = saved("plan.csv", f"Code;Caption;{heading}\nA;Arts;SECRET\nB;Birds;SECRET\n")
    assert codes(renderer.load(path).problems) == ["column-not-known"]
    assert texts(entries_of(path, public_tags=["699"])["A"]) == []
    assert texts(entries_of(path, audience="classifier")["A"]) == ["SECRET"]


@pytest.mark.parametrize(
    ("note", "linked"),
    [
        ("For menus, see 641.5.", ["641.5"]),
        ("Class recipes in 640", ["640"]),
        ("Books of 640 pages", []),
        ("From the year 640 onwards", []),
        ("See 999", []),
    ],
)
def test_numbers_in_text(note, linked):
    path = saved("plan.csv", f"Number;Caption;Scope note\n030;A;{note}\n640;B;\n641.5;C;\n")
    (found,) = entries_of(path)["030"].notes
    assert (found.text, [link.number for link in found.links]) == (note, linked)


def test_notes_in_the_cell_of_a_caption():
    path = saved(
        "plan.csv",
        'Cote;Libellé\n133;"Magie [Classer les tours à 794]\nVampires aussi"\n794;Jeux [vidéo]\n',
    )
    found = entries_of(path)
    assert [entry.caption for entry in found.values()] == ["Magie", "Jeux [vidéo]"]
    assert texts(found["133"]) == ["Classer les tours à 794", "Vampires aussi"]


def test_check_explains_the_columns_and_needs_no_marc(scopenote):
    name = workbook({"Plan": [["Code", "Caption", "See also"], ["A1", "Arts", "A9"], ["A2", ""]]})
    report = scopenote("check", name).out
    assert "“See also” is read as public see-also references (en)" in report
    assert "sheet “Plan”, row 2 (A1): warning: A note sends readers to A9" in report
    assert "row 3 (A2): warning: The class has no caption" in report
    assert {each["level"] for each in scopenote("check", name, "--format", "json").json()} == {
        "warning"
    }


@pytest.mark.parametrize(("lang", "heading"), [("en", "Number"), ("fr", "Cote")])
def test_the_starter_is_one_sound_plan_in_each_language(scopenote, lang, heading):
    result = scopenote("check", starter_in(lang), "--strict")
    assert (result.status, f"The column “{heading}”" in result.out) == (0, True)
    shown = [
        scopenote("show", path, "--audience", "classifier", "--lang", lang).out
        for path in (starter_in(lang), STARTER)
    ]
    assert shown[0] == shown[1]


def test_lists_beside_marc_records_are_not_read_as_classes(scopenote):
    saved("all/a.txt", "084 0#$addc\n153 ##$a640$jHome\n685 01$tBread$b664\n")
    saved("all/books.csv", "Call number,Title\n641.5 SMI,Soups\n700 ART,Art\n")
    saved("all/calls.txt", "641.5 SMI\n700 ART\n")
    scopenote("changes", "all/a.txt", "--out", "all/changes.csv")
    assert list(entries_of("all")) == ["640"]


def test_call_numbers_in_a_workbook(scopenote):
    name = workbook({"Books": [["Title", "Call number"], ["Lamps", "355.2 LAM"]]})
    found = scopenote("lookup", renderer.SAMPLE, "--call-numbers", name, "--format", "json").json()
    assert [each["entry"]["number"] for each in found] == ["355.2"]


def test_leftovers_of_other_programs_are_no_classes_or_notes():
    text = "```csv\nCode;Title;See also\n1.5;\x1b[32mArts\x1b[0m;n/a\n２．５;Birds;1.5E+00\nTotal;;2\n```\n"
    path = saved("plan.csv", text)
    assert {n: (e.caption, texts(e)) for n, e in entries_of(path).items()} == {
        "1.5": ("Arts", []),
        "2.5": ("Birds", ["1.5"]),
    }
    assert codes(renderer.load(path).problems) == ["row-skipped"]


def test_a_windows_sheet_is_not_taken_for_marc_8():
    """In MARC-8, each of these accented letters is an accent for the letter after it."""
    Path("plan.csv").write_bytes("Indice;Libellé\n1;Pâeâa et îoâe\n".encode("cp1252"))
    assert entries_of("plan.csv")["1"].caption == "Pâeâa et îoâe"
