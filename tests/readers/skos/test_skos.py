import json
import re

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
        (
            '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description/>',
            "rdf-cut-off",
        ),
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


def concept(name, more=""):
    return f':{name} a s:Concept; s:notation "{name}"; s:prefLabel "Topic {name}"@en; {more} .\n'


def parents(path, **settings):
    return {entry.caption: entry.parent for entry in entries_of(path, **settings).values()}


@pytest.mark.parametrize(
    ("statement", "warnings"),
    [
        (':note "SECRET"', ["property-not-known"]),
        ('dct:description "SECRET"', ["property-not-known"]),
        ('x:caseLaw [ x:plainText "SECRET" ]', []),
        ('s:editorialNote "SECRET"; s:note "SECRET"', []),
        (':remark "SECRET"; s:scopeNote "SECRET"', ["property-not-known"]),
    ],
)
def test_only_a_known_property_is_public(statement, warnings):
    path = vocabulary(concept("A", statement) + concept("B", statement))
    assert texts(entries_of(path)["A"]) == []
    assert texts(entries_of(path, audience="classifier")["A"]) == ["SECRET"]
    assert codes(renderer.load(path).problems) == warnings


def test_what_is_left_out_is_said_in_the_reading(scopenote):
    path = vocabulary(
        concept("A", 's:exactMatch :far; dct:modified "2020-01-01"')
        + ':far a s:Concept; s:prefLabel "Far" .'
    )
    assert list(entries_of(path, strict=True)) == ["A"]
    report = scopenote("check", path).out
    assert "left out: dct:modified, skos:exactMatch." in report
    assert "mapped to are left out: 1." in report


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (concept("C", "s:broader :A, :B") + concept("B", "s:broader :A"), "B"),
        (concept("C", "s:broaderTransitive :A, :B") + concept("B", "s:broaderTransitive :A"), "B"),
        (concept("C", "s:topConceptOf :s; s:broader :A"), None),
        (concept("C") + ':g a s:Collection; s:notation "G"; s:prefLabel "All"; s:member :C .', "G"),
        (
            concept("C") + ':g a s:OrderedCollection; s:prefLabel "All"; s:memberList (:A :C) .',
            "All",
        ),
        (concept("C") + ':g a s:Collection; s:prefLabel "To review"; s:member :C .', None),
    ],
)
def test_parents(text, expected):
    assert parents(vocabulary(concept("A") + text))["Topic C"] == expected


def test_a_collection_over_concepts_that_have_a_parent_is_a_heading():
    collection = ':g a s:Collection; s:prefLabel "By size"@en; s:member :B .'
    entry = entries_of(
        vocabulary(concept("A") + concept("B", "s:broader :A") + collection), strict=True
    )["B"]
    assert (entry.parent, entry.hierarchy) == ("A", ["Topic A", "By size"])


def test_one_kind_of_notation_serves_and_the_other_is_searched():
    path = vocabulary(
        ':a a s:Concept; s:notation "10"^^:n, "FRU"^^:l; s:prefLabel "Fruit" .'
        ':b a s:Concept; s:notation "APP"^^:l, "11"^^:n; s:prefLabel "Apples" .'
    )
    view = renderer.View(renderer.load(path))
    assert [entry.number for entry in view.entries()] == ["10", "11"]
    assert [entry.number for entry in view.search("FRU")] == ["10"]


@pytest.mark.parametrize(
    ("lang", "caption", "other"),
    [("fr_CA", "Dépanneur", "Supérette"), ("fr", "Supérette", "Dépanneur")],
)
def test_the_regional_variant_asked_for(scopenote, lang, caption, other):
    path = vocabulary(
        ':a a s:Concept; s:notation "1"; s:prefLabel "Supérette"@fr-FR, "Dépanneur"@fr-CA .'
    )
    (entry,) = scopenote("show", path, "--lang", lang, "--format", "json").json()
    assert (entry["caption"], [note["text"] for note in entry["notes"]]) == (caption, [other])


def test_a_hidden_label_is_found_and_not_shown_even_once_converted():
    path = vocabulary(concept("A", 's:hiddenLabel "Jaffas"@en'))
    for out in ("out.xml", "out.ttl"):
        renderer.convert(renderer.load(path), out)
    for source in (path, "out.xml", "out.ttl"):
        view = renderer.View(renderer.load(source))
        assert [entry.number for entry in view.search("jaffas")] == ["A"]
        assert "Jaffas" not in renderer.render(view)


def test_addresses_and_superscripts_survive():
    note = "<p>10<sup>3</sup> m<sup>2</sup>, <a href='https://example.org/a?b=1&amp;c'>policy</a>, <a href='javascript:x'>no</a>.</p>"
    view = renderer.View(renderer.load(vocabulary(concept("A", f's:scopeNote "{note}"@en'))))
    assert texts(view.entry("A")) == ["10³ m², policy (https://example.org/a?b=1&c), no."]
    assert 'href="https://example.org/a?b=1&amp;c"' in renderer.render(view, format="html")


def test_an_address_in_a_sheet_is_a_link_and_stays_text():
    path = saved(
        "plan.csv",
        'Code;Title;Scope note\n1;Maps;See http://example.org/a_(b). Or https://x.org/"onclick=y\n',
    )
    html = renderer.render(renderer.View(renderer.load(path)), format="html")
    assert re.findall('class="sn-address" href="(.*?)"', html) == [
        "http://example.org/a_(b)",
        "https://x.org/",
    ]


def test_a_scheme_keeps_its_title_description_and_licence(tmp_path):
    scheme = ':s a s:ConceptScheme; dct:title "Zoo"@en; dct:description "All beasts"@en; dct:license <https://example.org/cc0> .'
    path = vocabulary(scheme + concept("A", "s:inScheme :s"))
    for out in ("out.xml", "out.ttl"):
        renderer.convert(renderer.load(path), out)
    for source in (path, "out.xml", "out.ttl"):
        renderer.build_site(renderer.load(source), "site", renderer.Settings(lang="en"))
        home = (tmp_path / "site/en/index.html").read_text("utf-8")
        assert [
            text for text in ("Zoo", "All beasts", "https://example.org/cc0") if text not in home
        ] == []


@pytest.mark.parametrize(
    "declared",
    ['"fr"', "<http://id.loc.gov/vocabulary/iso639-2/fre>", "<http://lexvo.org/id/iso639-3/fra>"],
)
def test_a_label_with_no_tag_is_in_the_language_of_its_scheme(declared):
    scheme = f":s a s:ConceptScheme; dct:language {declared} ."
    path = vocabulary(scheme + ':a a s:Concept; s:notation "A"; s:prefLabel "Vergers" .')
    assert entries_of(path, lang="en")["A"].lang == "fr"
