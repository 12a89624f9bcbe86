"""A line is tried before it is offered, and says what it gives."""

import pytest

import renderer
from tests.readers.sheets.workbooks import as_xlsx, outline, workbook
from tests.support import codes, entries_of, refusal, saved


def problems_of(text, **stated):
    return renderer.load(saved("plan.csv", text), settings=renderer.Settings(**stated)).problems


BY_LEVEL = "Code;Title;Level\nA;a;1\nB;b;1\nC;c;1\nX;x;2\nY;y;2\n"


def test_a_line_says_what_it_gives():
    (doubt,) = problems_of("Code;Title\nA1;a\nA2;b\nA5;c\nA11;d\n")
    assert doubt.line == 'tree = "numbers"'
    assert "gives 4 classes, 3 at the top; A11 under A1." in doubt.message()
    assert "dont 3 au premier niveau; A11 sous A1." in doubt.message("fr")


def test_levels_are_not_offered_for_rows_that_are_sorted_by_level():
    (doubt,) = problems_of(BY_LEVEL)
    assert doubt.line == 'tree = "flat"'


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        (BY_LEVEL, "levels"),
        (BY_LEVEL, "numbers"),
        ("Code;Title\nA;a\nA1;b\n", "parents"),
        ("Code;Title\nA;a\nA1;b\n", "indent"),
    ],
)
def test_a_stated_tree_that_the_file_does_not_bear_out_is_a_doubt(text, tree):
    (doubt,) = problems_of(text, tree=tree)
    assert doubt.code == "tree-doubtful" and tree not in doubt.line


def test_a_stated_tree_need_serve_only_one_sheet():
    path = workbook(
        {
            "Plan": [["Code", "Caption", "Level"], ["A", "Sea", 1], ["X", "Fish", 2]],
            "More": [["Code", "Caption"], ["K", "Kites"], ["M", "Maps"]],
        }
    )
    assert outline(path, tree="levels", strict=True)[1] == ("X", "Fish", "A")


def test_a_column_that_names_other_rows_is_offered_as_their_parents():
    (doubt,) = problems_of("Code;Title;Goes with\nZ;Sea;\nK;Boats;Sea\nF;Fish;Sea\n")
    assert doubt.line == 'columns."Goes with" = "parent"'
    assert "3 classes, 1 at the top" in doubt.message()


def test_no_line_is_offered_that_would_give_few_classes():
    rows = "".join(f"G{n % 3};Thing {n}\n" for n in range(30))
    fault = refusal(saved("plan.csv", "Gruppe;Ding\n" + rows))
    assert (fault.code, fault.line) == ("columns-unclear", "")


def test_terms_and_their_parents_are_offered_as_a_plan_with_no_numbers():
    path = saved("plan.csv", "Begriff;Oberbegriff\nSea;\nBoats;Sea\nRafts;Boats\n")
    stated = renderer.Settings.from_file(saved("line.toml", refusal(path).line))
    entries = renderer.View(renderer.load(path, settings=stated)).entries()
    assert [entry.hierarchy for entry in entries] == [[], ["Sea"], ["Sea", "Boats"]]


@pytest.mark.parametrize("header", ["Cote;Genre", "N°;Domaine", "No;Subject", "#;Caption"])
def test_two_plain_columns_are_read_and_asked_about(header):
    path = saved("plan.csv", f"{header}\n100;Philosophie\n150;Psychologie\n")
    assert outline(path) == [("100", "Philosophie", None), ("150", "Psychologie", "100")]
    assert codes(renderer.load(path).problems) == ["columns-guessed"]


@pytest.mark.parametrize(
    "header",
    [
        "Cote;Responsable",
        "Poste;Nom",
        "N°;Titre",
        "Niveau;Thème",
        "N°;Domaine (interne)",
        "N°;Genre à retirer",
    ],
)
def test_but_not_where_the_second_may_be_for_staff(header):
    assert refusal(saved("plan.csv", f"{header}\n100;Anne\n150;Luc\n")).code == "columns-unclear"


def test_two_plain_columns_may_come_in_either_order():
    assert outline(saved("plan.csv", "Genre;N°\nArts;700\n")) == [("700", "Arts", None)]


def test_a_table_with_no_numbers_does_not_join_a_plan_that_has_them():
    plan = [["Code", "Caption"], ["1", "Boats"]]
    people = [["Level 1", "Level 2"], ["Desk", ""], ["Desk", "Anne"], ["Desk", "Luc"]]
    assert list(entries_of(workbook({"Who": people, "Plan": plan}))) == ["1"]


def test_reading_levels_are_no_tree():
    path = saved("plan.csv", "Title;Level\nRafts;2\nKites;1\nMaps;3\n")
    assert refusal(path).code == "columns-unclear"


def test_a_warning_for_hundreds_of_rows_is_given_once():
    rows = [f"K{n};Topic;{'Sujet' * (n in (0, 5))}\n" for n in range(200)]
    path = saved("plan.csv", "Code;Title (EN);Title (FR)\n" + "".join(rows))
    (fault,) = renderer.check(path, settings=renderer.Settings(tree="flat"))
    assert fault.code == "translation-missing"
    assert fault.message().endswith("This holds for 198 rows: 3–6, 8–201.")


def test_an_answer_about_the_captions_does_not_publish_their_translation():
    text = "Code;Wording;Wording (FR)\n1;Boats;XYZZY\n"
    stated = {"columns": {"Wording": "caption"}}
    (doubt,) = problems_of(text, **stated)
    assert doubt.line == 'columns."Wording (FR)" = "caption"'
    assert entries_of("plan.csv", lang="fr", **stated)["1"].caption == "Boats"


@pytest.mark.parametrize(
    "rows",
    [
        [["Level 1", "Level 2"], ["Sea", ""], ["XYZZY", ""], ["", "Kites"], ["Air", ""]],
        [["Caption", "Parent"], ["Sea", ""], ["XYZZY", "Sea"], ["Kites", "XYZZY"], ["Air", ""]],
        [["Caption", "Level"], ["Sea", 1], ["XYZZY", 1], ["Kites", 2], ["Air", 1]],
    ],
)
def test_with_no_numbers_a_hidden_caption_names_no_parent(rows):
    schedule = renderer.load(as_xlsx(rows, hidden_rows=[2]))
    shown = renderer.render(renderer.View(schedule), format="json")
    assert "Air" in shown and "XYZZY" not in shown


def test_with_no_numbers_a_mark_still_withholds_the_rows_under_it():
    text = "Level 1;Level 2\nSea;\nSea;Fish\nStaff only;\n;XYZZY\n"
    assert [entry.caption for entry in entries_of(saved("plan.csv", text)).values()] == [
        "Sea",
        "Fish",
    ]


def test_a_likely_reading_may_have_doubts_of_its_own():
    rows = "".join(f"{number};Topic {number}\n" for number in (2, 6, 20, 60, 200, 205, 600, 602))
    assert codes(problems_of("N°;Domaine\n" + rows)) == ["columns-guessed", "scheme-doubtful"]
