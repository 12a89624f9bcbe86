"""Each move is told once, with its topic and its true kind, and none is invented."""

import pytest

import renderer
from tests.support import texts, view


def rows(text):
    found = renderer.changes(view(text, audience="classifier"))
    return [(each.old, each.new, each.topic, each.kind[:5]) for each in found]


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("20$tCats$ito$a520;$tdogs$ito$a530", [("510", "520", "Cats"), ("510", "530", "dogs")]),
        ("23$a510.1$tCats$a510.2$tDogs", [("510", "510.1", "Cats"), ("510", "510.2", "Dogs")]),
        ("20$tCats$iand$tdogs$ito$a520", [("510", "520", "Cats; dogs")]),
        ("20$tCats$ito$a520$iand$a530", [("510", "520", "Cats"), ("510", "530", "Cats")]),
        (
            "80$tA$ifrom$b401$ito$a501;$tB$ifrom$b402$ito$a502",
            [("401", "501", "A"), ("402", "502", "B")],
        ),
        ("80$iFrom$b401$ito$a501;$ifrom$b402$ito$a502", [("401", "501", ""), ("402", "502", "")]),
        (
            "21$tCats$iformerly$b401;$tdogs$inow in$a520",
            [("401", "510", "Cats"), ("510", "520", "dogs")],
        ),
        # The pairing cannot be told.
        ("20$tCats$ito$a520;$idogs to$a530", [("510", None, "")]),
        ("20$tCats$istay, but$tdogs$igo to$a530", [("510", "530", "")]),
        ("20$tCats$ito$a520,$tdogs$ito$a530,$iexcept$tpugs", [("510", None, "")]),
        ("80$tPets$ifrom$b401,$b402$ito$a501,$a502", [(None, None, "")]),
        ("80$tA$ifrom$b401$ito$a501;$tB$ito$a502", [("401", None, "")]),
    ],
)
def test_each_topic_keeps_its_own_numbers(note, expected):
    assert [row[:3] for row in rows(f"153 ##$a510$jPets\n685 {note}")] == expected


ENDED = "153 ##$a510$jA\n453 0#$wanna$a510.8$jOld\n685 12$iEnded; class in$a510$d1996\n"


def test_a_vacated_number_goes_with_its_tracing_and_a_relocation_away_does_not():
    text = ENDED + "685 20$tPain$irelocated to$a530"
    assert rows(text) == [("510", "530", "Pain", "reloc"), ("510.8", "510", "Old", "disco")]
    notes = view(text, audience="classifier").entry("510").notes
    assert [each.about for each in notes] == ["510.8", None]


def test_a_valid_class_is_never_called_vacated():
    text = ENDED + "453 0#$wanna$a510.9$jOther"
    (note,) = view(text, audience="classifier").entry("510").notes
    assert (note.about, note.details) == (None, ["Discontinuation", "1996"])
    assert "510" not in [row[0] for row in rows(text)]


@pytest.mark.parametrize(
    ("fields", "sentences"),
    [
        ("553 0#$wanna$a530\n685 21$tSalt$iformerly$b530", ["Salt formerly 530 (now 510)"]),
        ("453 0#$wanaa$a530\n685 31$tSalt$iformerly$b530", ["Salt formerly 530 (now 510)"]),
        (
            "553 0#$wanna$a530\n685 21$tA$iformerly$b530;$tB$iformerly$b540",
            ["A formerly 530 (now 510)"],
        ),
        ("553 0#$wa$a530", ["Partly relocated to 510"]),
        ("453 0#$wa$a530", ["Relocated to 510"]),
        (
            "553 0#$wanna$a530\n685 21$tSalt$b530\n\n153 ##$a530$jB\n685 20$tSalt$ito$a510",
            ["Salt to 510"],
        ),
        ("553 0#$wa$a530\n\n153 ##$a530$jB\n685 20$tSalt$ito$a510", ["Salt to 510"]),
        (
            "553 0#$wanna$a530\n685 21$tSalt$b530\n\n153 ##$a530$jB\n685 20$tPepper$ito$a510",
            ["Pepper to 510", "Salt (now 510)"],
        ),
    ],
)
def test_under_the_old_number(fields, sentences):
    assert texts(view(f"153 ##$a510$jA\n{fields}", audience="classifier").entry("530")) == sentences


def test_a_discontinuation_is_never_called_a_relocation():
    (note,) = view(ENDED, audience="classifier").entry("510.8").notes
    assert (note.text, note.details[1]) == ("Ended; class in 510", "Discontinuation")
    assert texts(view(ENDED).entry("510.8")) == ["See 510"]
    bare = "153 ##$a510$jA\n453 0#$wa$a510.8"
    assert texts(view(bare, audience="classifier").entry("510.8")) == ["Discontinued; class in 510"]


@pytest.mark.parametrize(
    ("at_old", "at_new", "count"),
    [
        ("$221", "$222", 2),
        ("$221", "$221", 1),
        ("$221", "", 1),
        ("$d1996", "$d2003", 2),
        ("$d1996", "$d19960930", 1),
    ],
)
def test_two_tellings_are_one_move_unless_their_editions_or_dates_differ(at_old, at_new, count):
    seen = view(
        f"""153 ##$a510$jBread
        685 20$tRolls$irelocated to$a520{at_old}

        153 ##$a520$jCakes
        553 0#$wanna$a510$tRolls
        685 21$tRolls$iformerly$b510{at_new}""",
        audience="classifier",
    )
    assert len(renderer.changes(seen)) == count
    assert len(seen.entry("510").notes) == count


EXPANDED = """153 ##$a510.3$jA
    685 03$tA$b510

    153 ##$a510.5$jB
    685 03$tB$b510

    153 ##$a370$jRevised
    685 88$iThis schedule is new"""


def test_the_worklist_leaves_established_subdivisions_and_takes_revised_schedules():
    seen = view(EXPANDED, audience="classifier")
    calls = ["510.31 A", "510.2 B", "510.2 B", "372.1 C"]
    tasks = renderer.worklist(seen, renderer.changes(seen), calls)
    assert {(each.call_number.text, each.change.new) for each in tasks} == {
        ("510.2 B", "510.3"),
        ("510.2 B", "510.5"),
        ("372.1 C", None),
    }
    for format in ("text", "html"):
        text = renderer.render_changes(seen, tasks, format)
        assert (text.count("510.2 B"), text.count("510.3"), text.count("510.5")) == (1, 1, 1)
        assert text.index("510.2 B") < text.index("510.5") < text.index("372.1 C")
