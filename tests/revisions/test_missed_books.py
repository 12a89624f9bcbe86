"""The books of a table's move, a split, a merge and a reused number."""

import pytest

import renderer
from tests.support import codes, saved, view

TABLES = """
153 ##$a930$c990$jPasts
761 #0$iAdd to$b9$iany of$z2$d3$c9

153 ##$a951$jChina

153 ##$a720$jBuilding

153 ##$a300$jSociety

153 ##$a309.5127$jSomething else

153 ##$z1$a093$c099$jBy place
761 #0$iAdd to$z1$b09$iany of$z2$d3$c9

153 ##$z2$a5129$jThe island
685 01$tThe island$iformerly$z2$b5127$d19910501$220
"""


def test_a_move_in_a_table_lists_the_books_that_hold_it():
    own = view(TABLES, audience="classifier")
    changes = renderer.changes(own)
    held = ["951.27 A", "951.2705 B", "720.95127 C"]
    others = ["951.29 D", "951.2 E", "720.5127 F", "309.5127 G"]
    assert [
        task.call_number.text for task in renderer.worklist(own, changes, held + others)
    ] == held
    (gap,) = renderer.worklist_gaps(changes)
    assert "T2--5127" in gap.message() and "not looked for" in gap.message()


def test_a_move_in_the_schedules_leaves_no_gap():
    own = view("153 ##$a520$jStars\n685 01$iformerly$b510", audience="classifier")
    assert renderer.changes(own) and codes(renderer.worklist_gaps(renderer.changes(own))) == []


def compared(old, new, books=()):
    def plan(name, captions):
        rows = "".join(f"1.{n},{caption}\n" for n, caption in enumerate(captions, 1) if caption)
        return renderer.load(saved(name, f"Number,Caption\n1,Top\n{rows}"))

    own = renderer.View(plan("new.csv", new), renderer.Settings(audience="classifier"))
    changes = renderer.changes(own, against=plan("old.csv", old))
    tasks = renderer.worklist(own, changes, books)
    return changes, [(task.call_number.text, task.change.new) for task in tasks]


@pytest.mark.parametrize(
    ("old", "new", "tasks"),
    [
        (["Cats and dogs", "", "Fish"], ["Cats", "Dogs", "Fish"], [("1.1 A", "1.2")]),
        (
            ["Cats and dogs", "", "Fish"],
            ["", "Dogs", "Fish", "Cats"],
            [("1.1 A", None), ("1.1 A", "1.2"), ("1.1 A", "1.4")],
        ),
        (["Dogs", "Cats", "Fish"], ["", "Cats and dogs", "Fish"], [("1.1 A", "1.2")]),
        (["Dogs", "", "Fish"], ["", "Cats", "Fish"], [("1.1 A", None)]),
        (["Cats and dogs", "", "Fish"], ["Cats", "Hot dog stands", "Fish"], []),
    ],
)
def test_splits_and_merges(old, new, tasks):
    assert compared(old, new, ["1.1 A", "1.3 B"])[1] == tasks


def test_a_merge_is_no_split_when_its_old_number_is_reused():
    changes, tasks = compared(["Dogs", "Cats"], ["Fish", "Cats and dogs"], ["1.1 A"])
    of_dogs = [(change.kind, change.new, change.topic) for change in changes if change.old == "1.1"]
    assert sorted(of_dogs) == [("merged", "1.2", "Dogs"), ("reused", "1.1", "Dogs")]
    assert ("1.1 A", "1.2") in tasks


@pytest.mark.parametrize(
    ("caption", "kind"),
    [("Making of radios", "reused"), ("Making of bricks", "caption"), ("Brick works", "caption")],
)
def test_a_stock_word_does_not_hide_a_reused_number(caption, kind):
    same = [f"Making of {thing}" for thing in ("bread", "cheese", "rope")]
    (change,) = compared([*same, "Making of bricks and tiles"], [*same, caption])[0]
    assert change.kind == kind
