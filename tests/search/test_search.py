import io
import json
from pathlib import Path
from wsgiref.util import setup_testing_defaults

import pytest

import renderer
from tests.search import labelled
from tests.search.search_cases import CASES, PREFIXES, TEXT
from tests.support import records, sample_view, saved, spaced

SCHEDULE = renderer.load(io.StringIO(TEXT))


@pytest.mark.parametrize(("lang", "query", "numbers", "how"), CASES)
def test_cases(lang, query, numbers, how):
    settings = renderer.Settings(lang=lang, call_numbers=PREFIXES)
    found = renderer.View(SCHEDULE, settings).search(query)
    assert [entry.number for entry in found] == numbers
    ways = {(e.found.is_slip, e.found.lang != lang) for e in found}
    assert ways <= {(how == "slip", how == "language")}
    assert any(entry.found.is_partial for entry in found) == (how == "partial")


def test_the_class_that_fits_comes_before_the_group_that_lists_it():
    rows = "Number,Caption\n7,Lorry or bus and tram drivers\n71,Heavy lorry drivers\n"
    view = renderer.View(renderer.load(saved("a.csv", rows)))
    assert [entry.number for entry in view.search("lorry driver")] == ["71", "7"]


def found_in(rows, query, lang="en"):
    schedule = renderer.load(saved("a.csv", f"Number,Caption,Scope note\n{rows}"))
    return renderer.View(schedule, renderer.Settings(lang=lang)).search(query)


@pytest.mark.parametrize(
    ("query", "first"),
    [("peindre son voilier", "2"), ("mon voilier ne flotte pas", "2"), ("le son", "1")],
)
def test_a_word_of_grammar_is_no_subject_unless_it_stands_alone(query, first):
    rows = "1,Son,\n2,Voiliers et autres petits bateaux,\n3,Quais (ne pas confondre),\n"
    assert found_in(rows, query, "fr")[0].number == first


def test_a_library_adds_its_own_synonyms():
    schedule = renderer.load(saved("a.csv", "Number,Caption\n1,Dinghies\n2,Automobiles\n"))
    assert renderer.View(schedule).search("skiff") == []
    saved("own/en/words.toml", '[synonyms]\nown = ["Skiff dinghy"]\n')
    view = renderer.View(schedule, renderer.Settings(locales=[Path("own").absolute()]))
    (found,) = view.search("skiffs")
    assert (found.number, found.found.words) == ("1", ("dinghies",))
    assert [entry.number for entry in view.search("car")] == ["2"]


def test_a_public_site_has_no_synonym_of_a_classifiers_word():
    text = records("153 ##$a1$jBoats\n683 0#$iAutomobiles\n\n153 ##$a2$jQuays")
    renderer.build_site(renderer.load(io.StringIO(text)), "site", renderer.Settings(lang="en"))
    terms = Path("site/en/search/terms-0.js").read_text()
    assert "ship=" in terms and "car=" not in terms and "automobile" not in terms


def test_a_groups_note_comes_after_that_of_its_class():
    rows = "1,Boats,Such as punts\n11,Flat boats,Such as punts\n"
    assert [entry.number for entry in found_in(rows, "punts")] == ["11", "1"]


def test_a_partial_match_is_marked(scopenote):
    question = ("search", saved("a.txt", TEXT), "--query", "zebra baking")
    assert scopenote(*question).out.startswith("No caption has all of your words")
    assert scopenote(*question, "--format", "json").json()[0]["found"]["partial"] is True


@pytest.mark.slow
def test_the_labelled_queries(shared):
    first, among_five = labelled.shares(labelled.QUERIES)
    assert len(labelled.QUERIES) >= 60 and first >= 0.75 and among_five >= 0.9


def test_a_classifier_finds_a_classifiers_word():
    view = renderer.View(SCHEDULE, renderer.Settings(audience="classifier"))
    assert [entry.number for entry in view.search("zebras")] == ["200"]


def test_a_result_says_where_it_stands_and_what_matched(scopenote):
    out = scopenote("search", saved("a.txt", TEXT), "--query", "cheval", "--limit", 1).out
    assert (
        out
        == "The words were found in French.\n\n211  Horse\n    Animals › Horses\n    Matched: cheval\n"
    )
    out = scopenote("search", "a.txt", "--query", "ecle", "--lang", "fr").out
    assert "une faute d’une lettre" in out
    assert "Mots trouvés : école" in spaced(out)


def test_the_route():
    environ = {"PATH_INFO": "/search", "QUERY_STRING": "q=chevaux&lang=fr&format=json"}
    setup_testing_defaults(environ)
    (body,) = renderer.create_app(SCHEDULE)(environ, lambda status, headers: None)
    assert [(each["caption"], each["found"]["words"]) for each in json.loads(body)] == [
        ("Cheval", ["cheval"])
    ]


def test_a_class_alone_gives_its_path_and_its_subdivisions():
    view = sample_view()
    lines = renderer.render(view, view.entry("355")).splitlines()
    assert lines[1] == "    300 Boats and seafaring › 350 Finding the way"
    assert lines[-3:] == [
        "    Subdivisions:",
        "      355.2  Lamps and lenses",
        "      355.4  Keepers",
    ]


@pytest.mark.parametrize(
    ("options", "numbers"),
    [
        ("--from 100 --to 140 --depth 2", "100 110 120 130 140"),
        ("--from 355.4 --to 355.4", "355.4 355.41"),
        ("--number 355 --depth 1", "355 355.2 355.4"),
        ("--to 200 --depth 1", "000 100 200"),
    ],
)
def test_browsing(scopenote, options, numbers):
    found = scopenote("show", renderer.SAMPLE, "--format", "json", *options.split()).json()
    assert [each["number"] for each in found] == numbers.split()
