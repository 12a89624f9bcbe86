"""The parents of a vocabulary's concepts, and the collections that stand over them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from renderer.language.codes import UNDETERMINED
from renderer.readers.plan_data import TOP, PlanClass, Remark
from renderer.readers.skos.graph import Graph, addresses

Links = dict[str, list[str]]  # by address


def broader_links(concepts: list[str], graph: Graph) -> Links:
    """The transitive properties count only for a concept that has no other."""
    direct = _upward(concepts, graph, "skos:broader", "skos:narrower")
    transitive = _upward(concepts, graph, "skos:broaderTransitive", "skos:narrowerTransitive")
    return {uri: direct.get(uri) or transitive.get(uri, []) for uri in concepts}


def top_concepts(concepts: list[str], scheme: str, graph: Graph, broader: Links) -> set[str]:
    """One that is the top of some other scheme keeps its parent in this one."""
    stated: dict[str, list[str]] = defaultdict(list)  # the schemes that each is a top of
    for uri, properties in graph.items():
        for top in addresses(properties, "skos:hasTopConcept"):
            stated[top].append(uri)
        stated[uri] += addresses(properties, "skos:topConceptOf")
    return {uri for uri in concepts if stated[uri] and (scheme in stated[uri] or not broader[uri])}


def members_of(collection: str, graph: Graph) -> list[str]:
    members = addresses(graph[collection], "skos:member")
    links = addresses(graph[collection], "skos:memberList")
    seen = set()
    while links and links[0] not in seen:  # an RDF list is a chain
        seen.add(links[0])
        link = graph.get(links[0], {})
        members += addresses(link, "rdf:first")
        links = addresses(link, "rdf:rest")
    return list(dict.fromkeys(members))


def set_parents(classes: Mapping[str, PlanClass], broader: Links, tops: set[str]) -> None:
    """Of several parents the nearest is kept. Any on another branch is a reference, both ways."""
    has_hierarchy = any(broader.values())
    for uri, draft in classes.items():
        named = [parent for parent in broader[uri] if parent in classes and parent != uri]
        if len(named) > 1:
            higher = {above for parent in named for above in _ancestors(parent, broader)}
            named = [parent for parent in named if parent not in higher] or named
        parents = sorted(
            (classes[parent] for parent in named),
            key=lambda parent: (not draft.number.startswith(parent.number), parent.number),
        )
        if uri in tops or (has_hierarchy and not broader[uri]):
            draft.parent = TOP
        elif parents:
            draft.parent = parents.pop(0).number
        for other in parents:
            draft.remarks.append(reference("see-also", other))
            other.remarks.append(reference("see-also", draft))


def set_heading(
    draft: PlanClass, labels: Mapping[str, str], by_number: Mapping[str, PlanClass]
) -> None:
    """Put a collection's label between a class and its parent."""
    ancestors: list[PlanClass] = []
    parent = by_number.get(draft.parent or TOP)
    while parent and parent not in ancestors:
        ancestors.insert(0, parent)
        parent = by_number.get(parent.parent or TOP)
    for lang in draft.captions:
        above = [one.captions[lang] for one in ancestors if lang in one.captions]
        draft.headings[lang] = [*above, labels.get(lang) or next(iter(labels.values()))]


def reference(kind: str, target: PlanClass) -> Remark:
    """A reference to a class that the public does not see is for classifiers too."""
    kind = "instruction" if target.is_withheld else kind
    return Remark(kind, UNDETERMINED, target.number, links=frozenset([target.number]))


def _upward(concepts: list[str], graph: Graph, up: str, down: str) -> Links:
    links = {uri: addresses(graph[uri], up) for uri in concepts}
    for uri in concepts:
        for child in addresses(graph[uri], down):
            if child in links and uri not in links[child]:
                links[child].append(uri)
    return links


def _ancestors(uri: str, broader: Links) -> Iterator[str]:
    seen = {uri}
    waiting = list(broader.get(uri, ()))
    while waiting:
        above = waiting.pop()
        if above not in seen:
            seen.add(above)
            waiting += broader.get(above, ())
            yield above
