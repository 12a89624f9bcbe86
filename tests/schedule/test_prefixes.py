"""The `call_numbers` setting. What each prefix does is in `call_number_cases.py`."""

import io
import json
import tomllib
from functools import cache

import pytest

import renderer
from tests.schedule.call_number_cases import DEWEY
from tests.support import codes, load, saved

# With no settings: how many call numbers get their class. docs/opac.md has these figures.
RIGHT_UNAIDED = {"roubaix": 12, "school": 2029, "brooklyn": 248, "toulouse": 81}


@cache
def thousand_sections():
    return load("\n\n".join(f"153 ##$a{n:03}$jSection {n:03}" for n in range(1000)))


def shelves(shared, name):
    """A library's prefixes, and the section of each of its call numbers, if it has one."""
    folder = shared / "cases/shelves"
    prefixes = tomllib.loads((folder / f"{name}.toml").read_text("utf-8"))["call_numbers"]
    lines = (folder / f"{name}.tsv").read_text("utf-8").splitlines()[1:]
    rows = [line.split("\t") for line in lines]
    return prefixes, {text: number[:3].strip("-") for text, number in rows}


def sections_found(books, prefixes):
    view = renderer.View(thousand_sections(), renderer.Settings(call_numbers=prefixes))
    entries = {text: view.lookup(text).entry for text in books}
    return {text: entry.number if entry else "" for text, entry in entries.items()}


@pytest.mark.parametrize("name", RIGHT_UNAIDED)
def test_real_shelves(shared, name):
    prefixes, books = shelves(shared, name)
    assert sections_found(books, prefixes) == books
    unaided = {text: found for text, found in sections_found(books, None).items() if found}
    assert unaided == {text: books[text] for text in unaided}
    assert len(unaided) == RIGHT_UNAIDED[name]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"Doc": "dewey"}, "the prefix “Doc” cannot be “dewey”"),
        ({"FIC": "class"}, "the prefix “FIC” cannot be “class”"),
        ({"*": "plan"}, 'can only be "none"'),
        ({"./": "none"}, "needs a letter or a digit"),
        ({"Doc./": "plan", "DOC": "none"}, "“Doc./” and “DOC” are one prefix"),
        ({"Doc": True}, "a table of prefixes"),
        (["Doc"], "a table of prefixes"),
    ],
)
def test_a_bad_value(table, message):
    with pytest.raises(renderer.ScopenoteError, match=message):
        renderer.Settings(call_numbers=table)


@pytest.mark.parametrize("number", ["999", "T1--03"])
def test_a_class_that_the_plan_lacks(number):
    schedule = load("153 ##$a843$jA\n\n153 ##$z1$a03$jB", call_numbers={"SF": f"class {number}"})
    assert codes(schedule.problems) == ["prefix-class-unknown"]
    assert f"“SF” stands for the class {number}" in str(schedule.problems[0])


def test_the_commands_obey_the_settings_file(scopenote):
    saved("old.csv", DEWEY)
    saved("plan.csv", DEWEY.replace("570,Biology", "571,Biology"))
    saved("scopenote.toml", '[call_numbers]\n"Doc./" = "plan"\n"DC/" = "none"\n')
    saved("books.csv", "What;Where\nA;Doc./570 RON\nB;DC/570 RON\nC;Doc./944 NAP\n")

    def answer(*arguments):
        result = scopenote(*arguments, "--format", "json")
        assert result.status == 0
        return json.loads(result.out)

    matches = answer("lookup", "old.csv", "--call-numbers", "books.csv")
    assert [each["match"] for each in matches] == ["exact", "none", "exact"]
    assert answer("search", "old.csv", "--query", "Doc./570 RON")[0]["number"] == "570"
    tasks = answer("changes", "plan.csv", "--against", "old.csv", "--call-numbers", "books.csv")
    assert [each["call_number"] for each in tasks] == ["Doc./570 RON"]


def test_an_080_keeps_its_auxiliaries():
    record = "=LDR  00000nam a2200000 a 4500\n=080  \\\\$a94$x(44)$bDUP\n"
    calls, _problems = renderer.read_call_numbers(io.StringIO(record), thousand_sections())
    assert [call.text for call in calls] == ["94(44) DUP"]
