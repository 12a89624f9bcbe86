"""A classifier gets the instructions that the library gave at the classes above."""

import pytest

import renderer
from tests.support import records, saved

PUBLISHED = "153 ##$a600$jMaking\n683 0#$iTheirs\n683 0#$iCoded$5US\n\n153 ##$a641$jCooking"
SHEET = "Number,Caption,Instruction,Staff note\n600,Making,Ours,Aside\n641,Cooking,,\n"


def inherited(*sources, audience="classifier", **more):
    settings = renderer.Settings(audience=audience, **more)
    entry = renderer.View(renderer.load(*sources, settings=settings), settings).entry("641")
    return [(note.text, note.inherited_from.number) for note in entry.notes]


@pytest.mark.parametrize(("audience", "notes"), [("classifier", [("Ours", "600")]), ("public", [])])
def test_from_a_sheet_or_a_layer_and_not_from_the_publisher(audience, notes):
    published = saved("published.txt", records(PUBLISHED))
    layer = saved("layer.txt", "153 ##$a600\n683 0#$iOurs")
    assert inherited(published, audience=audience, local=[layer]) == notes
    assert inherited(saved("plan.csv", SHEET), audience=audience) == notes


def test_a_sheet_that_was_converted_keeps_its_mark():
    renderer.convert(renderer.load(saved("plan.csv", SHEET)), "plan.xml")
    assert inherited("plan.xml") == [("Ours", "600")]
