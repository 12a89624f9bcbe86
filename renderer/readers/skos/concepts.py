"""Which resources of a graph are its concepts and its collections."""

from collections import Counter

from renderer.readers.skos.graph import (
    PREFIXES,
    Graph,
    Properties,
    addresses,
    last_part,
    short_name,
)

_COLLECTIONS = {"skos:Collection", "skos:OrderedCollection"}
_NO_CONCEPTS = {"skos:ConceptScheme", "xkos:ClassificationLevel", *_COLLECTIONS}
_PLACING = ("skos:notation", "skos:broader", "skos:inScheme", "skos:topConceptOf")
_MAPPINGS = tuple(f"skos:{kind}Match" for kind in ("exact", "close", "broad", "narrow", "related"))
# In RDF that only looks like SKOS, these last words are taken for SKOS's. No note is among them.
_LOOK_ALIKES = {
    "prefLabel": "skos:prefLabel",
    "notation": "skos:notation",
    "code": "skos:notation",
    "broader": "skos:broader",
    "narrower": "skos:narrower",
}


def concepts_in(graph: Graph) -> list[str]:
    return [uri for uri, properties in graph.items() if _is_concept(properties)]


def collections_in(graph: Graph) -> list[str]:
    """XKOS's levels are collections too, but say only how deep their members stand."""
    return [
        uri
        for uri, properties in graph.items()
        if (types := _types(properties)) & _COLLECTIONS and "xkos:ClassificationLevel" not in types
    ]


def as_skos(graph: Graph) -> Graph:
    """The same graph, where the properties that look like SKOS's have its names."""
    renamed: Graph = {}
    for uri, properties in graph.items():
        own = {
            _LOOK_ALIKES.get(last_part(name), name): values for name, values in properties.items()
        }
        if any(last_part(address) == "Concept" for address in addresses(own, "rdf:type")):
            own["rdf:type"] = [PREFIXES["skos"] + "Concept"]
        renamed[uri] = own
    return renamed


def scheme_of(properties: Properties) -> str:
    return next(iter(addresses(properties, "skos:inScheme", "skos:topConceptOf")), "")


def main_scheme(concepts: list[str], graph: Graph) -> str:
    """The one that most concepts are in; or else the only one that the file describes."""
    counts = Counter(filter(None, (scheme_of(graph[uri]) for uri in concepts)))
    if counts:
        return counts.most_common(1)[0][0]
    described = schemes_in(graph)
    return described[0] if len(described) == 1 else ""


def schemes_in(graph: Graph) -> list[str]:
    return [uri for uri, held in graph.items() if "skos:ConceptScheme" in _types(held)]


def mapping_targets(concepts: list[str], graph: Graph) -> set[str]:
    """The concepts of other schemes, which are only here because ours are mapped to them."""
    targets = {address for uri in concepts for address in addresses(graph[uri], *_MAPPINGS)}
    sources = [uri for uri in concepts if uri not in targets]
    scheme = main_scheme(sources, graph)
    linked = {
        address
        for uri in sources
        for address in addresses(graph[uri], "skos:broader", "skos:narrower")
    }
    return {
        uri
        for uri in targets.intersection(concepts)
        if sources
        and not (scheme and scheme_of(graph[uri]) == scheme)
        and uri not in linked
        and targets.issuperset(addresses(graph[uri], "skos:broader"))
    }


def _types(properties: Properties) -> set[str]:
    return set(map(short_name, addresses(properties, "rdf:type")))


def _is_concept(properties: Properties) -> bool:
    types = _types(properties)
    if types & _NO_CONCEPTS:
        return False
    has_label = "skos:prefLabel" in properties or "skosxl:prefLabel" in properties
    return "skos:Concept" in types or (has_label and any(name in properties for name in _PLACING))
