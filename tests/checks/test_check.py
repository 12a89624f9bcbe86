import io

import pytest

import renderer
from tests.support import codes, records

NEIGHBOURS = (
    "\n\n153 ##$a511$jB\n\n008/08 d\n153 ##$a519$jGone\n\n153 ##$a500$jTop\n\n153 ##$a511.1$jC"
)


def found(text, scheme="ddc", **settings):
    return codes(
        renderer.check(io.StringIO(records(text, scheme)), settings=renderer.Settings(**settings))
    )


@pytest.mark.parametrize(
    ("code", "wrong", "right"),
    [
        ("undefined-indicator", "680 3#$iX", "680 0#$iX"),
        ("undefined-subfield", "253 0#$tX", "253 0#$tX$9ess=nse"),
        ("undefined-tag", "020 ##$aX", "990 ##$aX"),
        ("repeated-subfield", "685 20$iX$d1996$d1997", "685 20$iX$iY$d1996"),
        ("repeated-field", "673 ##$a510\n673 ##$a510", "673 ##$a510"),
        ("end-without-start", "680 0#$iX$c511", "680 0#$a510$c511"),
        ("table-without-number", "680 0#$z2$iX", "680 0#$z2$a4"),
        ("p-outside-option", "683 0#$iX$p680", "683 2#$iX$p680"),
        ("bad-date", "685 20$iX$e19961340", "685 20$iX$e19960900"),
        ("history-missing", "453 0#$wanna$a518$jX", "453 0#$wa$a518$jX"),
        (
            "history-untied",
            "453 0#$wanna$a517\n453 0#$wanna$a518\n685 12$iX",
            "453 0#$wanna$a517\n453 0#$wanna$a518\n685 12$b517\n685 12$b518",
        ),
        ("backward-span", "680 0#$a513$c511", "680 0#$a511$c513"),
        ("reference-invalid", "353 ##$a519", "353 ##$a511"),
        ("reference-missing", "353 ##$a640", "353 ##$a511.19$iand$a511.03$iand$z2$a4$iand$a0025"),
        ("reference-missing", "253 0#$a511.7", "253 0#$a511.1"),
        ("semi-hierarchical-empty", "680 2#$iIn$a510$ior$a500", "680 2#$iIn$a511"),
        ("class-here-not-hierarchical", "680 0#$iClasser ici X", "680 1#$iClass here X"),
        ("see-also-on-invalid", "353 ##$a511\n008/08 d", "353 ##$a511\n008/08 a"),
        (
            "conflicting-duplicate",
            "680 0#$iX\n\n153 ##$a510$jOther\n680 0#$iY",
            "680 0#$iX\n\n153 ##$a510$jA\n680 0#$iY",
        ),
        ("stub-record", "680 0#$iX\n\n153 ##$a510$jA", "680 0#$iX"),
        ("force-missing", "680 0#$iNom variant : X", "680 1#$iVariant name: X"),
        ("force-unexpected", "680 1#$iY compris X", "680 0#$iIncluding X"),
        ("step-wrong", "765 0#$b51$r33$s95$u519.9", "765 0#$b51$r33$s95$u519.5"),
        (
            "example-wrong",
            "761 #0$iAdd to$b510$r63$d633$c638$e510.9",
            "761 #0$iAdd to$b510$r63$d633$c638$e510.318",
        ),
        ("footnote-mark", "680 0#$i*Add as instructed", "680 0#$iThe A* search"),
        ("option-outside-683", "683 0#$i(Option B: X)", "683 0#$iOptions markets go here"),
        ("optional-not-coded", "683 2#$iOptional number", "683 2#$iOptional number\n008/09 b"),
        ("p-names-no-field", "683 2#$iX$p999", "683 2#$iX$p253"),
        ("table-repeated", "680 0#$z2$a4$z2$c9", "680 0#$z2$a4$c9"),
        ("undefined-008-code", "008/09 p", "008/13 h"),
        ("vacated-but-valid", "685 12$iGone", "685 12$iGone\n008/08 d"),
        ("history-own-number", "685 03$iFrom$a510", "685 03$iFrom$b500"),
        ("history-unrelated", "553 0#$wanna$a511\n685 20$a500", "553 0#$wanna$a511\n685 21$b511"),
        ("old-number-in-a", "685 01$iformerly$a511", "685 01$iformerly$b511"),
        ("history-kind", "685 22$iClass in$a511", "685 22$iClass in$a500"),
        ("cycle", "\n153 ##$a600$e600$jX", "\n153 ##$a600$e500$jX"),
    ],
)
def test_a_fault_is_found_and_its_correction_is_not(code, wrong, right):
    assert found(f"153 ##$a510$jA\n{wrong}{NEIGHBOURS}") == [code]
    assert found(f"153 ##$a510$jA\n{right}{NEIGHBOURS}") == []


def test_lcc_instructions_are_a_warning():
    (problem,) = renderer.check(io.StringIO(records("153 ##$aQ1$jA\n683 1#$iX", "lcc")))
    assert (problem.code, problem.level, problem.record, problem.number) == (
        "lcc-instruction-type",
        "warning",
        1,
        "Q1",
    )


def test_an_extract_does_not_drown_in_missing_numbers():
    assert found("153 ##$a510$jA\n" + "".join(f"353 ##$a6{n}0\n" for n in range(9))) == ["extract"]


def test_across_languages():
    text = "153 ##$a510$jA\n353 ##$a520\n\n153 ##$a520$jB\n\n084 0#$addc$efre\n153 ##$a510$jA\n353 ##$a510"
    assert found(text) == ["translation-differs", "translation-missing"]
    assert found(text, ignore=["translation-missing"]) == ["translation-differs"]


@pytest.mark.parametrize(
    ("code", "wrong"),
    [
        ("translation-note-missing", ("680 0#$iY compris les pains\n", "")),
        ("translation-untranslated", ("Y compris les pains", "Including all loaves")),
        ("translation-coding", ("685 20", "685 40")),
        ("translation-dates", ("1996", "1997")),
        ("translation-order", ("$a520$iet$a530", "$a530$iet$a520")),
        ("translation-validity", ("008/08 a", "008/08 d")),
    ],
)
def test_notes_are_paired_across_languages(code, wrong):
    english = "153 ##$a510$jA\n680 0#$iIncluding all loaves\n685 20$iTo$a520$iand$a530$d1996\n\n"
    french = "008/08 a\n084 0#$addc$efre\n153 ##$a510$jA\n680 0#$iY compris les pains\n685 20$iÀ$a520$iet$a530$d1996"
    assert found(english + french) == []
    assert found(english + french.replace(*wrong)) == [code]


def test_the_sample_is_sound():
    assert renderer.check(renderer.SAMPLE) == []


def test_the_known_slips_of_the_shared_records(shared):
    problems = renderer.check(shared / "records/standard") + renderer.check(
        *shared.glob("records/exports/ddc21*")
    )
    assert {(each.code, each.number) for each in problems} >= {
        ("repeated-subfield", "PQ4367.A7-PQ4367.Z"),
        ("repeated-subfield", "303.323"),
        ("missing-caption", "350"),
        ("missing-084", "T2--32"),
        ("missing-008", "003.3"),
        ("missing-084", "302.2"),
        ("stub-record", "T6--98"),
        ("second-heading", None),
        ("undefined-tag", "003.54"),
    }
