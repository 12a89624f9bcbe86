"""Displays that could mislead a classifier."""

from pathlib import Path

import pytest

import renderer
from tests.support import load, saved, view


@pytest.mark.parametrize(
    ("call", "number"),
    [("C843/.54 A", "C843"), ("C843'.54", "C843"), ("C843/.6/09", "C843.6"), ("843/.54", "843")],
)
def test_a_segmentation_mark_never_changes_a_match(call, number):
    ours = saved("ours.csv", "Number,Caption\nC843,Ours\nC843.6,Ours of today\n")
    own = renderer.View(load("153 ##$a843$jNovels", local=[ours]))
    assert own.lookup(call).entry.number == number


@pytest.mark.parametrize(
    ("scheme", "cited", "held"),
    [
        ("lcc", "$aF21$c23", "$aF21$cF23"),
        ("lcc", "$aF21$cF23", "$aF21$c23"),
        ("lcc", "$aF21.5$c.7", "$aF21.5$cF21.7"),
        ("ddc", "$a616.1$c.9", "$a616.1$c616.9"),
    ],
)
def test_a_span_is_linked_however_its_end_is_shortened(scheme, cited, held):
    number = "F99" if scheme == "lcc" else "999"
    own = view(f"153 ##$a{number}$jHere\n353 ##$iCf.{cited}\n\n153 ##{held}$jThere", scheme)
    assert [link.caption for link in own.entry(number).notes[0].links] == ["There"]


def test_another_span_with_the_same_start_is_not_linked():
    own = view("153 ##$aF99$jHere\n353 ##$iCf.$aF21$c22\n\n153 ##$aF21$cF23$jThere", "lcc")
    assert own.entry("F99").notes[0].links == []


HISTORY = """
153 ##$a150$jTouch
453 0#$wa$a150.8$jItch
685 12$iNumber discontinued; class in$a150$d19960930$221
"""


def test_history_about_another_number_says_so_first():
    own = view(HISTORY.replace("$wa", "$wjnna"), audience="classifier")
    text = renderer.render(own, own.entry("150"))
    assert "History note · About 150.8: Number discontinued" in text


@pytest.mark.parametrize(("scheme", "is_said"), [("ddc", True), ("generic", False)])
def test_the_key_says_whose_date_a_dewey_history_note_has(scheme, is_said):
    renderer.write_guide(load(HISTORY, scheme), "guide.txt")
    text = " ".join(Path("guide.txt").read_text("utf-8").split())
    assert ("full edition in English" in text) == is_said


@pytest.mark.parametrize(("audience", "is_said"), [("classifier", True), ("public", False)])
def test_so_does_the_key_of_a_page_that_shows_one(audience, is_said):
    renderer.build_site(load(HISTORY, "ddc"), "site", renderer.Settings(audience=audience))
    text = "".join(page.read_text("utf-8") for page in Path("site/en").glob("*.html"))
    assert ("full edition in English" in text) == is_said


@pytest.mark.parametrize(
    ("counts_as", "adopt", "is_inherited"),
    [("680", ["700"], True), ("680", [], False), ("253", ["700"], False), ("683", ["700"], False)],
)
def test_an_adopted_option_is_inherited_as_the_680_that_it_counts_as(
    counts_as, adopt, is_inherited
):
    text = (
        f"153 ##$a700$jArts\n683 2#$i(Option: Class here knots)$p{counts_as}\n\n153 ##$a710$jParks"
    )
    notes = view(text, adopt=adopt).entry("710").notes
    assert [note.inherited_from.number for note in notes] == ["700"] * is_inherited
