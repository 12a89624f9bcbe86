"""A word that an edition has replaced throughout, and the column of a note that has changed."""

import pytest

import renderer
from tests.support import saved

GOODS = ("Rope", "Sail", "Anchor", "Oar")


def changes(old, new, heading="Code,Title"):
    old, new = (
        renderer.load(saved(name, "\n".join([heading, *rows])))
        for name, rows in (("old.csv", old), ("new.csv", new))
    )
    view = renderer.View(new, renderer.Settings(audience="classifier"))
    return renderer.changes(view, against=old)


def shops(opening, word, goods=GOODS):
    return [f"{opening}{place},{good} {word}" for place, good in enumerate(goods, 1)]


def moves(old, new):
    return [(move.old, move.new) for move in changes(old, new) if move.kind == "relocation"]


def test_classes_are_followed_through_a_replaced_word():
    assert moves(shops(1, "shops"), shops(2, "traders")) == [(f"1{n}", f"2{n}") for n in "1234"]


@pytest.mark.parametrize(
    ("count", "kept"), [(2, []), (4, shops(3, "shops", ("Net", "Buoy", "Tar", "Chart", "Flag")))]
)
def test_not_where_few_captions_show_it_or_the_word_is_still_in_use(count, kept):
    old, new = shops(1, "shops")[:count], shops(2, "makers")[:count]
    assert moves(old + kept, new + kept) == []


def test_a_changed_note_names_its_column():
    heading = "Code,Title,Definition,Floor"
    old = ["1,Boats,All that floats,First", "2,Birds,All that flies,First"]
    new = ["1,Boats,All that sails,First", "2,Birds,All that flies,Second"]
    labels = [change.label for change in changes(old, new, heading)]
    assert labels == ["Notes changed (Definition)", "Notes changed (Floor)"]
