import json

import pyoxigraph
import pytest

import renderer
from tests.outputs.links import dead_links
from tests.support import codes, entries_of, refusal, saved, texts

PREFIXES = """
@prefix : <http://example.org/> . @prefix s: <http://www.w3.org/2004/02/skos/core#> .
@prefix x: <http://rdf-vocabulary.ddialliance.org/xkos#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix dct: <http://purl.org/dc/terms/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
BIRDS = """
:a a s:Concept; s:notation "A"; s:prefLabel "Animals"@en, "Animaux"@fr; s:narrower :b .
:b a s:Concept; s:notation "B"; s:prefLabel "Birds"@en, "Oiseaux"@fr; s:altLabel "Fowl"@en;
   s:scopeNote "Wild ones"@en, "Sauvages"@fr; s:editorialNote "SECRET"@en; s:related :c .
:c a s:Concept; s:notation "C"; s:prefLabel "Cages"@en .
"""


def vocabulary(text):
    return saved("v.ttl", PREFIXES + text)


@pytest.mark.parametrize("syntax", ["TURTLE", "N_TRIPLES", "RDF_XML", "JSON_LD"])
def test_each_syntax(syntax):
    triples = pyoxigraph.parse(PREFIXES + BIRDS, pyoxigraph.RdfFormat.TURTLE)
    pyoxigraph.serialize(triples, "data", getattr(pyoxigraph.RdfFormat, syntax))
    bird = entries_of("data", lang="fr")["B"]
    assert (bird.caption, bird.parent, sorted(texts(bird))) == ("Oiseaux", "A", ["C", "Sauvages"])
    assert "SECRET" in texts(entries_of("data", audience="classifier")["B"])


def test_jskos():
    concepts = [
        {"uri": "urn:a", "notation": ["1"], "prefLabel": {"de": "Tiere"}},
        {
            "uri": "urn:b",
            "notation": ["2"],
            "prefLabel": {"de": "Vögel"},
            "broader": [{"uri": "urn:a"}],
            "scopeNote": {"de": ["Wilde"]},
        },
    ]
    bird = entries_of(saved("v.ndjson", "\n".join(map(json.dumps, concepts))))["2"]
    assert (bird.caption, bird.lang, bird.parent, texts(bird)) == ("Vögel", "de", "1", ["Wilde"])


def test_a_note_keeps_its_list_and_links_and_loses_its_markup():
    markup = "<div><ul><li>hens<ul><li>bantams</li></ul></li><li>see <a href='http://example.org/c'>C</a></li></ul></div>"
    path = vocabulary(BIRDS + f':a x:coreContentNote [ rdf:value "{markup}"@en ] .')
    view = renderer.View(renderer.load(path))
    assert [link.number for link in view.entry("A").notes[2].links] == ["C"]
    assert renderer.render(view, view.entry("A")).splitlines()[1:5] == [
        "    Includes:",
        "      – hens",
        "        · bantams",
        "      – see C",
    ]
    assert renderer.render(view, view.entry("A"), "html").count("sn-item-1") == 2


def test_further_parents_are_references():
    found = entries_of(
        vocabulary(
            BIRDS + ':d a s:Concept; s:notation "CD"; s:prefLabel "Aviaries"; s:broader :b, :c .'
        )
    )
    assert (found["CD"].parent, texts(found["CD"])) == ("C", ["B"])


def test_a_deprecated_concept_points_to_its_replacement():
    old = entries_of(vocabulary(BIRDS + ":c owl:deprecated true; dct:isReplacedBy :b ."))["C"]
    assert (old.display, old.notes[0].kind, old.notes[0].links[0].number) == ("[C]", "see", "B")


def test_a_repeated_notation_is_never_merged():
    path = vocabulary(
        BIRDS + ':e a s:Concept; s:notation "C"; s:prefLabel "Eggs"@en; s:scopeNote "Laid" .'
    )
    assert codes(renderer.load(path).problems) == ["notation-repeated"]
    assert {e.caption: texts(e) for e in entries_of(path).values()}["Cages"] == []


def test_a_vocabulary_with_no_notation_shows_by_caption(tmp_path):
    path = vocabulary(
        ':a a s:Concept; s:prefLabel "Zoo" . :b a s:Concept; s:prefLabel "Ape"; s:broader :a .'
    )
    assert [(e.display, e.caption, e.depth) for e in entries_of(path).values()] == [
        ("", "Zoo", 0),
        ("", "Ape", 1),
    ]
    renderer.build_site(renderer.load(path), "site")
    assert dead_links(tmp_path / "site") == []


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (PREFIXES + ":a a s:Concept; s:notation", "rdf-damaged"),
        (PREFIXES + ":a a :Book .", "no-concepts"),
        ('{"@context": "http://example.invalid/c", "@id": "urn:a"}', "context-remote"),
        (
            '<!DOCTYPE r [<!ENTITY e0 "aaaaaaaaaa">'
            + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
            + ']><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">&e9;</rdf:RDF>',
            "entities-too-large",
        ),
    ],
    ids=lambda each: each[:20],
)
def test_refusals(text, code):
    found = refusal(saved("data", text))
    assert (found.code, found.file) == (code, "data")
