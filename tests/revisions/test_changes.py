import csv
import io

import pytest

import renderer
from tests.support import sample_view, view


def moves(text, **filters):
    return [
        (each.old, each.new, each.topic)
        for each in renderer.changes(view(text, audience="classifier"), **filters)
    ]


@pytest.mark.parametrize(
    ("field", "old", "new"),
    [
        ("685 20$tX$irelocated to$a530", "510.1", "530"),
        ("685 21$tX$iformerly$b530", "530", "510.1"),
        ("685 21$tX$iformerly$a530", "530", "510.1"),
        ("685 00$tX$iformerly in$b530", "530", "510.1"),
        ("685 22$tX$iclass in$a510", "510.1", "510"),
        ("685 12$tX$iclass in$a510.1$b510.18", "510.18", "510.1"),
        ("685 12$tX$idiscontinued", "510.1", None),
        ("685 23$a510.15$tX", "510.1", "510.15"),
        ("685 03$iExpanded from$a510$tX", "510", "510.1"),
        ("685 03$tX", None, "510.1"),
        ("553 0#$wa$a530$tX", "530", "510.1"),
        ("553 0#$wb$a530$tX", "510.1", "530"),
    ],
)
def test_direction(field, old, new):
    assert moves(f"153 ##$a510.1$jA\n{field}") == [(old, new, "X")]


def test_each_move_appears_once_and_different_topics_stay_apart():
    text = """153 ##$a510$jA
        685 20$tThe brine$irelocated to$a530$d19960930
        685 20$tSmoke$irelocated to$a530$d19960930

        153 ##$a530$jB
        553 0#$wanna$a510$jA
        685 21$tBrine$iformerly$b510$d19960930"""
    assert moves(text) == [("510", "530", "The brine"), ("510", "530", "Smoke")]


def test_filters():
    seen = sample_view(audience="classifier")

    def olds(**filters):
        return [each.old for each in renderer.changes(seen, **filters)]

    assert olds() == ["120", "252.9", "290", "355"]
    assert olds(since="2020") == ["120", "252.9", "290"]  # 120 moved in 2019, but here in 2020
    assert olds(since="2020-01-07") == ["252.9", "290"]
    assert olds(first="700") == ["290"]
    assert olds(first="250", last="259") == ["252.9"]


def test_a_public_view_gives_no_history_note():
    assert [(each.old, each.note, each.date) for each in renderer.changes(sample_view())] == [
        ("252.9", "", None)
    ]


def test_worklist():
    seen = sample_view(audience="classifier")
    calls = ["290 GRA", "125.4 A", "252 LEV", "252.91", "355.2 B", "355.4", "355.7", "[Fic]", "130"]
    tasks = renderer.worklist(seen, renderer.changes(seen), calls)
    assert [(each.call_number.text, each.change.new) for each in tasks] == [
        ("290 GRA", "722"),
        ("125.4 A", "130"),
        ("252.91", "252"),
        ("355.7", "355.2"),
    ]


def test_the_worklist_needs_no_record_for_the_old_number():
    seen = view("153 ##$a004$jA\n685 01$tX$iformerly$b001.6", audience="classifier")
    assert len(renderer.worklist(seen, renderer.changes(seen), ["001.64 A", "001.7"])) == 1


@pytest.mark.parametrize(("lang", "separator"), [("en", ","), ("fr", ";")])
def test_csv_for_excel(lang, separator):
    seen = view(
        '153 ##$a004$jA\n685 01$t=1+1, "é"$iformerly$b001.60', audience="classifier", lang=lang
    )
    text = renderer.render_changes(seen, renderer.changes(seen), "csv")
    assert text.startswith("\ufeff")
    assert list(csv.reader(io.StringIO(text), delimiter=separator))[1][:3] == [
        "\t001.60",
        "\t004",
        '\'=1+1, "é"',
    ]


def test_the_standards_examples(shared):
    seen = renderer.View(
        renderer.load(shared / "records/standard"), renderer.Settings(audience="classifier")
    )
    ends = [(each.old, each.new) for each in renderer.changes(seen)]
    assert len(ends) == len(set(ends)) == 22
    assert {
        ("006.6", "006.7"),
        ("307.2", "304.6"),
        ("160", "121.68"),
        ("796.32", "796.324"),
    } <= set(ends)
