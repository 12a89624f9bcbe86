"""One random plan in many kinds of numbering: the same tree, or a doubt whose line gives it."""

import tracemalloc
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import renderer
from tests.support import codes, saved


@st.composite
def paths(draw, most):
    """The place of each class in a tree of three levels, such as (2, 1), in shelf order."""

    def under(path):
        fewest = 3 if not path else 2 * (len(path) == 1)
        for place in range(1, draw(st.integers(fewest, most if path else 5)) + 1):
            yield (*path, place)
            if len(path) < 2 and (not path or place < 3):
                yield from under((*path, place))

    return list(under(()))


def digits(path):
    return "".join(map(str, path))


def in_groups(size, before=""):
    return lambda path: before + "".join(f"{n:0{size}}" for n in path).ljust(3 * size, "0")


NESTING = {
    "decimal": (9, digits),
    "dotted": (12, lambda path: ".".join(map(str, path))),
    "letter and digits": (9, lambda path: "ABCDE"[path[0] - 1] + digits(path[1:])),
    "padded": (8, lambda path: digits(path).ljust(4, "0")),
    "padded with x": (9, lambda path: digits(path).ljust(3, "x")),
    "check digit": (8, lambda path: f"2{digits(path).ljust(7, '0')}-{sum(path) * 7 % 10}"),
    "pairs": (12, in_groups(2)),
    "threes": (12, in_groups(3, before="HOB")),
}


@st.composite
def nested_plans(draw):
    most, number_of = NESTING[draw(st.sampled_from(list(NESTING)))]
    return {
        number_of(path): number_of(path[:-1]) if path[1:] else None for path in draw(paths(most))
    }


@st.composite
def counted_plans(draw):
    """As in NLM: letters, a whole number that counts, and then decimals that nest.

    Most numbers start with no other. If most did, a list sorted as text would look decimal.
    """
    plan = {}
    for letters in ("WG", "WH"):
        small = {1, 4} | draw(st.sets(st.integers(10, 39), min_size=2, max_size=6))
        large = [start + draw(st.integers(0, 49)) for start in range(100, 1000, 50)]
        for whole in sorted({*small, *large}):
            plan[f"{letters}{whole}"] = None
            if whole % 3 == 0:
                plan[f"{letters}{whole}.1"] = f"{letters}{whole}"
                plan[f"{letters}{whole}.15"] = f"{letters}{whole}.1"
    return plan


@st.composite
def dewey_plans(draw):
    plan = {}
    for main in "0123456789":
        plan[f"{main}00"] = None
        for division in sorted(draw(st.sets(st.sampled_from("123456789"), min_size=1, max_size=7))):
            plan[f"{main}{division}0"] = f"{main}00"
            for section in sorted(draw(st.sets(st.sampled_from("123456789"), max_size=3))):
                plan[main + division + section] = f"{main}{division}0"
    return plan


def depth(number, plan):
    return 0 if plan[number] is None else 1 + depth(plan[number], plan)


ORDERS = {
    "as shelved": list,
    "as text": sorted,
    "by level": lambda plan: sorted(plan, key=lambda number: depth(number, plan)),
}


def listed(numbers):
    rows = [f"{number};Topic {place}\n" for place, number in enumerate(numbers)]
    return saved("plan.csv", "Code;Caption\n" + "".join(rows))


def read(path, line=""):
    stated = renderer.Settings.from_file(saved("line.toml", line))
    schedule = renderer.load(path, settings=stated)
    parents = {entry.number: entry.parent for entry in renderer.View(schedule).entries()}
    return parents, schedule.problems


def assert_right_or_led_to_it(path, plan):
    parents, problems = read(path)
    if parents != plan:
        (doubt,) = problems
        assert read(path, doubt.line) == (plan, [])


@settings(max_examples=150)
@given(nested_plans() | counted_plans(), st.sampled_from(list(ORDERS)))
def test_any_numbering(plan, order):
    assert_right_or_led_to_it(listed(ORDERS[order](plan)), plan)


@settings(max_examples=30)
@given(dewey_plans(), st.sampled_from(list(ORDERS)))
def test_dewey_without_its_zeros(plan, order):
    assert_right_or_led_to_it(listed(str(int(number)) for number in ORDERS[order](plan)), plan)


@pytest.mark.parametrize("last", [12, 25, 150, 420])
@pytest.mark.parametrize("order", ["as shelved", "as text"])
def test_an_unbroken_run_counts_in_any_order(last, order):
    plan = dict.fromkeys(map(str, range(1, last + 1)))
    assert read(listed(ORDERS[order](plan)))[0] == plan


def test_captions_that_repeat_their_path_tell_the_size_of_a_level():
    rows = {
        "K000000": "Sea / General",
        "K100000": "Sea / Fish",
        "K110000": "Sea / Boats",
        "K120000": "Sea / Ports",
        "K120100": "Sea / Ports / Docks",
    }
    path = Path("plan.csv")
    path.write_text("Code;Caption\n" + "".join(f"{n};{text}\n" for n, text in rows.items()))
    assert list(read(path)[0].values()) == [None, "K000000", "K000000", "K000000", "K120000"]


def test_a_tree_of_digits_that_might_be_dewey_is_asked_about():
    path = listed("2 6 20 60 200 205 600 602".split())
    parents, (doubt,) = read(path)
    assert (parents["602"], codes([doubt])) == ("600", ["scheme-doubtful"])
    assert "8 classes, 2 at the top" in doubt.message()
    assert read(path, doubt.line)[0]["602"] == "60"


def test_levels_tell_a_tree_of_digits_from_dewey():
    rows = [f"{number};Topic;{len(number)}\n" for number in "2 6 20 60 200 205 600 602".split()]
    parents, problems = read(saved("plan.csv", "Code;Caption;Level\n" + "".join(rows)))
    assert (parents["602"], problems) == ("60", [])


def test_one_huge_number_among_small_ones_costs_no_memory():
    path = listed(["A1", "A11", "A2", "A5000000", "A6"])
    read(path)  # so that imports are not weighed
    tracemalloc.start()
    parents, _problems = read(path)
    _now, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert parents["A11"] == "A1"
    assert peak < 20_000_000
