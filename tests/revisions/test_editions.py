import zipfile

import openpyxl
import pytest

import renderer
from tests.readers.skos.test_skos import PREFIXES
from tests.support import load, saved

HEADER = "Code;Caption;Parent;Scope note\n"


def compared(old, new, header=HEADER):
    old, new = (
        renderer.load(
            saved(name, header + text.replace("/", "\n") if header == HEADER else header + text)
        )
        for name, text in (("old", old), ("new", new))
    )
    view = renderer.View(new, renderer.Settings(audience="classifier"))
    return view, renderer.changes(view, against=old)


def rows(changes):
    return [(each.kind + "?" * each.is_inferred, each.old, each.new) for each in changes]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("A;Arts/B;Birds", "A;Arts/B;Birds", []),
        ("A;Arts/B;Birds", "A;Arts/C;Cats", [("removed", "B", None), ("added", None, "C")]),
        ("A;Cookery", "A;Cooking", [("caption", "A", "A")]),
        ("A;Arts;;Old words", "A;Arts;;New words", [("notes", "A", "A")]),
        ("A;Arts/B;Birds/C;Cats;A", "A;Arts/B;Birds/C;Cats;B", [("parent", "C", "C")]),
        ("A;Arts/B;Birds", "A;Arts/C;Birds", [("relocation?", "B", "C")]),
        ("A;Arts/B;Birds", "A;Arts/B;Tractors", [("reused?", "B", "B")]),
        ("A;Fowl;;Hens and geese", "A;Poultry;;Hens and geese", [("caption", "A", "A")]),
        (
            "A;French history",
            "A;German history/B;French history",
            [("relocation?", "A", "B"), ("reused", "A", "A")],
        ),
        ("A;Birds", "A;Birds and bats/A1;Birds", [("caption", "A", "A"), ("added", None, "A1")]),
        (
            "A;Arts/A1;General/B;Birds/B1;General/C;Cats",
            "A;Arts/B;Birds/B1;General/C;Cats/C1;General",
            [("removed", "A1", None), ("added", None, "C1")],
        ),
        (
            "A;Arts/A1;General/B;Birds/B1;General",
            "A;Arts/A1;General/C;Birds/C1;General",
            [("relocation?", "B", "C"), ("relocation?", "B1", "C1")],
        ),
    ],
)
def test_kinds(old, new, expected):
    assert rows(compared(old, new)[1]) == expected


def test_a_uri_says_which_class_it_is():
    concept = ':{} a s:Concept; s:notation "{}"; s:prefLabel "{}" .\n'.format
    kept = concept("k", "K", "Kites") + concept("l", "L", "Lamps")
    old = kept + concept("a", "A", "Arts") + concept("b", "B", "Birds")
    new = kept + concept("a", "Z", "Crafts") + concept("c", "B", "Birds of prey")
    assert rows(compared(old, new, PREFIXES)[1]) == [
        ("relocation", "A", "Z"),
        ("caption", "A", "Z"),
        ("reused?", "B", "B"),
    ]


def test_only_the_moves_that_are_new_are_told_and_only_once():
    earlier = "153 ##$a640$jHome\n685 01$tBread$b664$220\n\n"
    old = load(earlier + "153 ##$a290$jSerpents")
    view = renderer.View(
        load(earlier + "153 ##$a722$jMonsters\n685 01$tSerpents$b290$221"),
        renderer.Settings(audience="classifier"),
    )
    assert rows(renderer.changes(view, against=old)) == [
        ("relocation", "290", "722"),
        ("added", None, "722"),
    ]


def test_changed_words_are_marked_and_stay_text():
    view, changes = compared("A;Arts;;Paint and <b>ink", "A;Arts;;Paint and <i>clay")
    assert "Paint and [-<b>ink-] {+<i>clay+}" in renderer.render_changes(view, changes)
    assert "Paint and <del>&lt;b&gt;ink</del> <ins>&lt;i&gt;clay</ins>" in renderer.render_changes(
        view, changes, "html"
    )


def test_the_worklist_takes_the_books_of_the_old_class():
    view, changes = compared("A;Arts/B1;Birds/B12;Owls/D;Dogs", "A;Art/C1;Birds/B12;Owls")
    tasks = renderer.worklist(view, changes, ["A SMI", "B1 LEE", "B12 OWL", "C1 NEW", "D ROY"])
    assert [(task.call_number.text, task.change.new) for task in tasks] == [
        ("B1 LEE", "C1"),
        ("D ROY", None),
    ]


def test_a_workbook_of_text(scopenote):
    saved("old.csv", "Code;Caption\n004;Sums\n005;Red kites\n")
    saved("new.csv", "Code;Caption\n005;Black kites\n010;=1+1\n")
    assert scopenote("changes", "new.csv", "--against", "old.csv", "--out", "out.xlsx").status == 0
    _, *cells = openpyxl.load_workbook("out.xlsx").active.values
    assert [tuple(value or "" for value in row[:3]) for row in cells] == [
        ("004", "", "Sums"),
        ("005", "005", "Black kites"),
        ("", "010", "=1+1"),
    ]
    assert b"<f>" not in zipfile.ZipFile("out.xlsx").read("xl/worksheets/sheet1.xml")
