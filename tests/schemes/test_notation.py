import random

import pytest

from tests.support import view


def classes(numbers):
    def heading(number):
        table, _, span = number.rpartition("|")
        start, _, end = span.partition("~")
        return f"153 ##{'$z' + table if table else ''}$a{start}{'$c' + end if end else ''}$jCaption"

    return "\n\n".join(map(heading, numbers))


@pytest.mark.parametrize(
    ("scheme", "numbers"),
    [
        (
            "ddc",
            "000 003 003.5 003.52 003.7 420~490 420 439.1 700 78 780 780~788 780.9 789 1|01 "
            "2|3~9 2|3 2|32 3B|1",
        ),
        (
            "lcc",
            "Q Q1~Q999 QA1~QA939 QA9 QA76 QA76.A85 QA76.A9 QA76.5 QA76.73.P98 QA76.9 QA100 "
            "H5|.A1 H5|9 H5|27 H10|1",
        ),
        ("udc", "1 11 2 6 61 611 62 621.3 621.39 63"),
    ],
)
def test_shelf_order(scheme, numbers):
    ordered = numbers.split()
    shuffled = random.Random(1).sample(ordered, len(ordered))
    written = [next(view(classes([each]), scheme).entries()).number for each in ordered]
    assert [entry.number for entry in view(classes(shuffled), scheme).entries()] == written


@pytest.mark.parametrize(
    ("scheme", "outer", "inner", "is_inside"),
    [
        ("ddc", "780", "789", True),
        ("ddc", "780", "790", False),
        ("ddc", "000", "099", True),
        ("ddc", "701", "710", False),
        ("ddc", "785.6~785.9", "785.95", True),
        ("ddc", "785.6~.9", "785.7194", True),
        ("ddc", "785.6~785.9", "785.5", False),
        ("ddc", "420~490", "499", True),
        ("ddc", "2|30", "2|31", False),
        ("ddc", "300", "2|32", False),
        ("lcc", "QA76", "QA76.5", False),
        ("lcc", "QA76", "QA76.A1", True),
        ("lcc", "QA7", "QA76", False),
        ("lcc", "QA76.73.P98", "QA76.73.P985", False),
        ("lcc", "QA75.5~QA76.95", "QA76.95.B3", True),
        ("lcc", "PR2754.A~Z", "PR2754.Z9", True),
        ("lcc", "HB1321~1528", "HB1400", True),
        ("rvk", "MC 7700~MC 7773", "MC 7710", True),
        ("rvk", "AN 8200", "AN 82000", False),
        ("other", "25F", "25F32(...)", True),
    ],
)
def test_containment(scheme, outer, inner, is_inside):
    assert (
        any(entry.parent for entry in view(classes([outer, inner]), scheme).entries()) == is_inside
    )


@pytest.mark.parametrize(
    ("scheme", "fixed", "number", "display"),
    [
        ("ddc", "008/08 d", "297.19", "[297.19]"),
        ("ddc", "008/08 e", "2|3~9", "[T2--3-9]"),
        ("ddc", "008/08 b", "291~299", "[291]-299"),
        ("ddc", "008/09 b", "789", "(789)"),
        ("ddc", "008 240101aadbaaaa", "789", "([789])"),
        ("ddc", "008/08 a", "4|01~8", "T4--01-8"),
        ("lcc", "008/08 d", "HD1501.2", "(HD1501.2)"),
        ("lcc", "008/08 c", "QA101~QA145", "QA101-(QA145)"),
        ("lcc", "008/09 b", "KF175", "<KF175>"),
        ("lcc", "008/08 a", "T2|.H1", "T2 .H1"),
        ("other", "008/08 d", "N1|5", "[N1 5]"),
        ("other", "008/09 b", "5(A)", "(5(A))"),
        ("other", "008/08 b", "5~9", "[5]-9"),
        ("rvk", "008 120705an|dznnaabbn           | anc    |c", "AA 1", "AA 1"),
    ],
)
def test_marks_are_shown_and_accepted(scheme, fixed, number, display):
    assert view(f"{fixed}\n{classes([number])}", scheme).entry(display).display == display


@pytest.mark.parametrize(
    ("scheme", "number", "typed"),
    [
        ("ddc", "704.9432", "704.943\u00a02"),
        ("ddc", "511.22", "511[.22]"),
        ("ddc", "598.65", "598,6/5"),
        ("ddc", "2|4~9", "t2—4–T2—9"),
        ("lcc", "QA76.73.P98", "qa 76.73 .p98"),
        ("lcc", "H5|27", "Table H5 27"),
        ("rvk", "AN 82000~AN 82190", "an 82000 - an 82190"),
    ],
)
def test_typed_forms(scheme, number, typed):
    assert view(classes([number]), scheme).entry(typed).caption == "Caption"


@pytest.mark.parametrize(
    ("scheme", "written", "number"),
    [
        ("ddc", "510.", "510"),
        ("ddc", "704.943/2 1", "704.94321"),
        ("ddc", "５１０", "510"),
        ("lcc", "QA76 .M3.", "QA76.M3"),
        ("other", "1.", "1."),
    ],
)
def test_stray_marks_in_a_heading_are_no_part_of_the_number(scheme, written, number):
    entry = next(view(f"153 ##$a{written}$jA\n353 ##$a{written}", scheme).entries())
    assert entry.number == entry.notes[0].links[0].number == number


def test_webdeweys_summaries_stand_above_the_class_that_a_call_number_names():
    seen = view(classes(["700", "70", "701", "7"]))
    assert [(each.number, each.parent) for each in seen.entries()] == [
        ("7", None),
        ("70", "7"),
        ("700", "70"),
        ("701", "700"),
    ]
    assert seen.lookup("700 ABC").entry.number == "700"
