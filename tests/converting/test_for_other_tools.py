"""What SkoHub, Skosmos and mc2skos need of the files that we write."""

import csv
import json
from pathlib import Path

import pymarc
import pyoxigraph
import pytest

import renderer
from renderer.readers.skos.graph import short_name
from renderer.resources import STARTER
from tests.support import codes, load, saved

SOURCES = {
    "sample": lambda: renderer.SAMPLE,
    "starter": lambda: STARTER,
    "no language": lambda: saved(
        "plan.csv", "notation;prefLabel;altLabel\n1;Tuin;Tuin\n11;Roos;\n"
    ),
}


def triples(source):
    renderer.convert(renderer.load(source), "out.ttl", renderer.Settings(audience="classifier"))
    return [
        (t.subject, short_name(t.predicate.value), t.object)
        for t in pyoxigraph.parse(path="out.ttl")
    ]


@pytest.mark.parametrize("source", SOURCES)
def test_skos(source):
    found = triples(SOURCES[source]())

    def pairs(name):
        return {(subject, value) for subject, predicate, value in found if predicate == name}

    schemes = {scheme for _concept, scheme in pairs("skos:inScheme")}
    for name in ("dct:title", "dct:description", "skos:hasTopConcept"):
        assert {scheme for scheme, _value in pairs(name)} == schemes
    untagged = {
        p for _s, p, value in found if isinstance(value, pyoxigraph.Literal) and not value.language
    }
    of_namespace = {"vann:preferredNamespaceUri", "vann:preferredNamespacePrefix"}
    assert untagged <= {"skos:notation", "owl:deprecated", "dct:isPartOf", *of_namespace}
    assert pairs("dct:title") <= pairs("skos:prefLabel")
    namespaces = dict(pairs("vann:preferredNamespaceUri"))
    for concept, scheme in pairs("skos:inScheme"):
        assert concept.value.startswith(namespaces[scheme].value)
    assert (
        pairs("skos:narrower")
        == {(parent, child) for child, parent in pairs("skos:broader")}
        != set()
    )
    assert pairs("skos:prefLabel").isdisjoint(pairs("skos:altLabel"))
    assert pairs("rdfs:seeAlso") == set()


def test_a_see_also_sentence_is_a_note_for_other_tools_and_a_reference_for_us():
    plan = saved("plan.csv", "Number;Caption;See also\n1;Boats;Rafts and punts\n")
    notes = [value.value for _subject, name, value in triples(plan) if name == "skos:note"]
    assert notes == ["See also: Rafts and punts"]
    (note,) = renderer.View(renderer.load("out.ttl")).entry("1").notes
    assert (note.kind, note.text) == ("see-also", "Rafts and punts")


def test_a_language_that_had_to_be_assumed_is_said():
    assert codes(renderer.convert(renderer.load(SOURCES["no language"]()), "out.ttl")) == [
        "language-assumed"
    ]
    assert renderer.convert(renderer.load(STARTER), "out.ttl") == []


@pytest.mark.parametrize(
    "text",
    [
        "Cote;Intitulé\n500-599;Sciences\n590;Animaux\n",
        "084 0#$addc$efre\n153 ##$a500$c599$jSciences\n\n084 0#$addc$efre\n153 ##$a590$jAnimaux\n",
    ],
)
def test_marc(text):
    renderer.convert(renderer.load(saved("plan.txt", text)), "out.xml")
    span, single = pymarc.parse_xml_to_array("out.xml")
    assert [record["008"].data[6:] for record in (span, single)] == ["acaaaaaa", "aaaaaaaa"]
    assert single["040"]["b"] == "fre"
    assert [tuple(subfield) for subfield in single["153"].subfields] == [
        ("a", "590"),
        ("e", "500"),
        ("f", "599"),
        ("j", "Animaux"),
    ]


def test_a_public_record_does_not_name_a_parent_that_is_for_classifiers():
    text = "153 ##$a100$jA\n\n153 ##$a110$jB$9audience=classifier\n\n153 ##$a111$jC"
    renderer.convert(load(text), "out.txt")
    assert (
        "$e100" in Path("out.txt").read_text("utf-8"),
        "$e110" in Path("out.txt").read_text("utf-8"),
    ) == (True, False)


FOR_A_CATALOGUE = """
153 ##$a004$jÉcrans, "souris"

153 ##$a004.1$j=SUM(A1)

153 ##$a004.2$jSECRET$9audience=classifier

008/08 d
153 ##$a004.3$jNo longer used
"""


def test_a_flat_list_has_the_public_numbers_that_are_in_use():
    renderer.convert(load(FOR_A_CATALOGUE), "out.csv")
    rows = list(csv.reader(Path("out.csv").read_text("utf-8").splitlines()))
    assert rows == [["number", "caption"], ["004", 'Écrans, "souris"'], ["004.1", "'=SUM(A1)"]]
    assert [node.number for node in renderer.load("out.csv").order] == ["004", "004.1"]


def test_a_flat_list_of_several_schemes_names_each():
    renderer.convert(renderer.load(renderer.SAMPLE), "out.csv", renderer.Settings(lang="fr"))
    assert "355,Phares,ddc" in Path("out.csv").read_text("utf-8").splitlines()


def test_the_json_names_no_child_that_is_for_classifiers():
    view = renderer.View(load(FOR_A_CATALOGUE))
    (entry,) = json.loads(renderer.render(view, view.entry("004"), "json"))
    assert [child["number"] for child in entry["children"]] == ["004.1", "004.3"]
