import io

import pytest

import renderer
from renderer import limits
from tests.support import codes, load, records, texts, view


def test_records_of_one_class_merge_and_equal_notes_appear_once():
    merged = view("""153 ##$a510$jBread
        680 0#$iOne

        153 ##$a510
        680 0#$iOne
        680 0#$iTwo""").entry("510")
    assert (merged.caption, texts(merged)) == ("Bread", ["One", "Two"])


@pytest.mark.parametrize("editions", [("9", "21"), ("21", "9")])
def test_the_later_edition_wins_unless_one_is_asked_for(editions):
    text = "\n\n".join(
        f"084 0#$addc$c{each}\n153 ##$a510$jEdition {each}\n680 0#$i{each}" for each in editions
    )
    schedule = load(text)
    assert texts(renderer.View(schedule).entry("510")) == ["21"]
    assert codes(schedule.problems) == ["edition-replaced"]
    assert texts(renderer.View(load(text, edition="9")).entry("510")) == ["9"]


def test_deleted_records_are_left_out():
    assert len(load("LDR 00000dw  a2200000n  4500\n153 ##$a1$jGone\n\n153 ##$a2$jKept")) == 1


def test_a_second_153_starts_a_record():
    schedule = load("008/08 d\n153 ##$a510$jA\n680 0#$iFirst\n153 ##$a520$jB\n680 0#$iSecond")
    shown = [(each.display, texts(each)) for each in renderer.View(schedule).entries()]
    assert shown == [("[510]", ["First"]), ("520", ["Second"])]
    assert codes(schedule.problems) == ["second-heading"]


@pytest.mark.parametrize(
    ("others", "asked", "schemes", "warnings"),
    [
        ("084 0#$aDDC\n153 ##$a2$jB", None, ["ddc"], []),
        ("", "LCC", ["lcc"], []),
        ("", None, ["generic"], ["no-scheme"]),
        (
            "084 0#$addc\n153 ##$a2$jB\n\n084 0#$alcc\n153 ##$aQ$jC",
            None,
            ["ddc", "generic", "lcc"],
            ["no-scheme"],
        ),
        ("084 0#$addc\n153 ##$a2$jB\n\n084 0#$alcc\n153 ##$aQ$jC", "lcc", ["lcc"], []),
    ],
)
def test_the_scheme_of_a_record_without_084(others, asked, schemes, warnings):
    schedule = renderer.load(
        io.StringIO(f"153 ##$a1$jA\n680 0#$iNote\n\n{others}"),
        settings=renderer.Settings(scheme=asked),
    )
    assert (schedule.schemes, codes(schedule.problems)) == (schemes, warnings)


def test_asking_for_an_absent_scheme_names_those_held():
    with pytest.raises(renderer.LoadError, match="records are of: ddc"):
        renderer.load(
            io.StringIO(records("153 ##$a1$jA")), settings=renderer.Settings(scheme="lcc")
        )


@pytest.mark.parametrize(
    ("name", "fields", "lang"),
    [
        ("a.en.txt", "040 ##$bger\n084 0#$addc$eFRE", "fr"),
        ("a.en.txt", "040 ##$bger\n084 0#$addc", "de"),
        ("a.FR.txt", "084 0#$addc", "fr"),
        ("ddc21en-003.txt", "084 0#$addc", "en"),
        ("plan-de-classement-en-cours.txt", "084 0#$addc", "und"),
    ],
)
def test_the_language_of_a_record(tmp_path, name, fields, lang):
    (tmp_path / name).write_text(f"{fields}\n153 ##$a1$jA")
    assert renderer.View(renderer.load(name)).entry("1").lang == lang


def test_a_reader_gets_their_language_or_another_and_local_notes_go_with_either():
    text = """084 0#$addc$efre
        153 ##$a510$jPain
        680 0#$iEn français

        153 ##$a510$jBread
        680 0#$iIn English

        084 0#$addc
        153 ##$a510
        680 0#$iLocal

        153 ##$a520$jFish"""
    french = view(text, lang="fr-CA")
    assert texts(french.entry("510")) == ["En français", "Local"]
    assert texts(view(text).entry("510")) == ["In English", "Local"]
    assert (french.entry("520").caption, french.entry("520").lang) == ("Fish", "en")


def test_local_notes_in_one_language_do_not_hide_the_publishers_in_another():
    text = "153 ##$a510$jBread\n680 0#$iTheirs\n\n084 0#$addc$efre\n153 ##$a510\n680 0#$iLa nôtre"
    entry = view(text, lang="fr").entry("510")
    assert (entry.caption, texts(entry)) == ("Bread", ["Theirs", "La nôtre"])


def parents(text, scheme):
    return {each.number: each.parent for each in view(text, scheme).entries()}


def test_named_parents_win_and_missing_levels_are_skipped():
    text = "\n\n".join(
        f"153 ##$a{each}$jX" for each in ("A", "B$eA", "C$eA$eB", "D$eA$eZ", "A7$eY")
    )
    assert parents(text, "x") == {"A": None, "A7": "A", "B": "A", "C": "B", "D": "A"}


def test_a_caption_settles_overlapping_spans():
    text = """153 ##$aQ1$cQ50$jEarly

        153 ##$aQ40$cQ99$jLate

        153 ##$aQ44$hEarly$jA

        153 ##$aQ45$hLate$jB"""
    assert parents(text, "lcc") == {
        "Q1-Q50": None,
        "Q40-Q99": None,
        "Q44": "Q1-Q50",
        "Q45": "Q40-Q99",
    }


def test_siblings_that_count_are_in_counting_order():
    text = "153 ##$aTop$jT\n\n" + "\n\n".join(f"153 ##$aX{n}$eTop$jX" for n in (10, 2, 1, 11))
    assert list(parents(text, "x")) == ["Top", "X1", "X2", "X10", "X11"]


def test_an_add_table_follows_the_class_that_holds_it():
    text = "\n\n".join(
        f"153 ##$z1$a{each}$jX"
        for each in ("093", "093$c099$y1$a021", "093$c099", "093$c099$y1$a02")
    )
    assert list(parents(text, "ddc").items()) == [
        ("T1--093-099", None),
        ("T1--093-099:02", "T1--093-099"),
        ("T1--093-099:021", "T1--093-099:02"),
        ("T1--093", "T1--093-099"),
    ]


def test_a_cycle_is_reported_and_broken():
    text = "153 ##$aA$eB$jX\n\n153 ##$aB$eA$jX\n\n153 ##$aC$eC$jX"
    assert codes(load(text, "x").problems) == ["cycle", "cycle"]
    assert parents(text, "x") == {"A": None, "B": "A", "C": None}


def test_depth_is_limited():
    def chain(depth):
        return "\n\n".join(f"153 ##$an{n:04}$en{n - 1:04}$jX" for n in range(depth))

    assert len(view(chain(limits.HIERARCHY_DEPTH), "x").entry("n0249").hierarchy) == 249
    with pytest.raises(renderer.ScopenoteError, match="too-deep"):
        load(chain(limits.HIERARCHY_DEPTH + 1), "x")


@pytest.mark.parametrize(
    ("name", "count"), [("noc.*", 822), ("bk.*", 2093), ("lcc-*", 8141), ("iconclass.fr*", 40667)]
)
@pytest.mark.slow
def test_converted_schemes_come_out_whole(shared, name, count):
    schedule = renderer.load(*(shared / "records/converted").glob(name))
    assert len({entry.number for entry in renderer.View(schedule).entries()}) == count
    assert not schedule.problems
