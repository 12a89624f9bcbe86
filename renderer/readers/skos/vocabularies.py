"""From a graph of SKOS, XKOS or JSKOS to plans. Nothing is dropped or published in silence."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from renderer.language.codes import UNDETERMINED, language_in_name
from renderer.language.translation import N_
from renderer.problems import Origin, Phrase, failure, problem
from renderer.readers.decision import Decision, sure
from renderer.readers.numbering import numbering_of
from renderer.readers.plan_data import Plan, PlanClass
from renderer.readers.plan_schemes import explain_scheme, mender
from renderer.readers.skos import concepts as kinds
from renderer.readers.skos import hierarchy
from renderer.readers.skos.graph import SCHEME_CODES, Graph, addresses, last_part, literals
from renderer.readers.skos.notations import place_of, settle_numbers, take_notations
from renderer.readers.skos.notes import NoteReader
from renderer.readers.skos.rdf import BASE
from renderer.readers.skos.texts import Texts, declared_language
from renderer.readers.statements import Statements
from renderer.schemes import scheme_for
from renderer.settings import regions_asked

# Takes some numbers, and whether their shape may tell their scheme.
SchemeChooser = Callable[[Sequence[str], bool], Decision[str]]

_TITLES = ("skos:prefLabel", "dct:title", "dc:title", "rdfs:label")
_ABOUT = {
    "description": ("dct:description", "dc:description", "skos:definition"),
    "licence": ("dct:license", "http://creativecommons.org/ns#license", "dct:rights", "dc:rights"),
}
_SHOWN_OF_A_COLLECTION = frozenset(
    "rdf:type skos:prefLabel rdfs:label skos:notation skos:member skos:memberList "
    "skos:inScheme".split()
)


def read_vocabulary(
    graph: Graph, origin: Origin, statements: Statements, choose_scheme: SchemeChooser
) -> list[Plan]:
    """One plan; or one for each concept scheme, where they say which scheme they are."""
    is_look_alike = not kinds.concepts_in(graph)
    if is_look_alike:
        graph = kinds.as_skos(graph)
    concepts = kinds.concepts_in(graph)
    if not concepts:
        raise failure("no-concepts", origin.place(None))
    by_code: dict[str, list[str]] = defaultdict(list)
    for uri in concepts:
        standards = addresses(graph.get(kinds.scheme_of(graph[uri]), {}), "dct:conformsTo")
        named = [last_part(address) for address in standards if address.startswith(SCHEME_CODES)]
        by_code[named[0] if named else ""].append(uri)
    plans = [
        _Vocabulary(graph, origin, statements).plan(own, code, choose_scheme)
        for code, own in by_code.items()
    ]
    if is_look_alike:
        plans[0].problems.insert(0, problem("not-skos", origin.place(None)))
    return plans


class _Vocabulary:
    def __init__(self, graph: Graph, origin: Origin, statements: Statements) -> None:
        self._graph = graph
        self._stated = statements.about(origin.file)
        statements.mark_used(self._stated.statements_met())
        usual_lang = language_in_name(origin.file, statements.locales)
        if usual_lang == UNDETERMINED:
            usual_lang = declared_language(graph)
        self._texts = Texts(graph, usual_lang, regions_asked(statements.settings))
        self._plan = Plan(origin)
        self._place = origin.place(None)
        self._classes: dict[str, PlanClass] = {}  # by address
        self._collections: dict[str, list[str]] = {}  # their members

    def plan(self, concepts: list[str], code: str, choose_scheme: SchemeChooser) -> Plan:
        graph = self._graph
        plan = self._plan
        self._add_concepts(concepts)
        concepts = list(self._classes)
        scheme = kinds.main_scheme(concepts, graph)
        self._describe(scheme)
        broader = hierarchy.broader_links(concepts, graph)
        tops = hierarchy.top_concepts(concepts, scheme, graph, broader)
        self._add_collections(broader, tops)
        take_notations(self._classes, graph)
        plan.problems += settle_numbers(self._classes, self._collections, plan.origin)

        has_hierarchy = any(broader.values())
        numbered = [draft for draft in self._classes.values() if not draft.is_unnumbered]
        chosen = sure(code, N_("the vocabulary says so"))
        if not code:
            chosen = choose_scheme([draft.number for draft in numbered], not has_hierarchy)
        plan.scheme = chosen.value
        mend = mender(scheme_for(plan.scheme), self._stated.statements.locales)
        for draft in numbered:
            draft.number = mend(draft.number, "")

        hierarchy.set_parents(self._classes, broader, tops)
        self._report_missing_parents(broader)
        if not has_hierarchy and not plan.origin.is_local:
            self._correct_by_numbers(numbered)
        self._set_headings(broader)
        self._add_notes()
        plan.classes = list(self._classes.values())
        self._explain(has_hierarchy, chosen)
        return plan

    def _draft(self, uri: str, position: int) -> PlanClass:
        properties = self._graph[uri]
        captions = self._texts.labels(properties) or self._texts.labels(properties, "rdfs:label")
        is_absolute = ":" in uri and not uri.startswith(BASE)
        draft = PlanClass("", position, captions, uri=uri if is_absolute else "")
        flags = [flag.text for flag in literals(properties, "owl:deprecated")]
        draft.is_invalid = "true" in flags or "1" in flags
        draft.is_withheld = "scopenote:audience" in properties or self._stated.get("use") == "staff"
        return draft

    def _add_concepts(self, concepts: list[str]) -> None:
        graph = self._graph
        foreign = kinds.mapping_targets(concepts, graph)
        if foreign:
            self._plan.readings.append(problem("mappings-read", self._place, count=len(foreign)))
        own = [uri for uri in concepts if uri not in foreign]
        numbered_schemes = {
            kinds.scheme_of(graph[uri]) for uri in own if "skos:notation" in graph[uri]
        }
        for position, uri in enumerate(concepts, 1):
            if uri in foreign:
                continue
            draft = self._draft(uri, position)
            scheme = kinds.scheme_of(graph[uri])
            is_of_another = bool(numbered_schemes and scheme) and scheme not in numbered_schemes
            has_notation = any(text.text.strip() for text in literals(graph[uri], "skos:notation"))
            if has_notation or (draft.captions and not is_of_another):
                self._classes[uri] = draft
            else:
                self._report("concept-skipped", draft)

    def _add_collections(self, broader: hierarchy.Links, tops: set[str]) -> None:
        """A collection is a class where it is all that some member has above it."""
        drafts = {}
        for position, uri in enumerate(kinds.collections_in(self._graph), len(self._graph)):
            draft = self._draft(uri, position)
            # A collection such as "To review" is its editors' own, and says nothing of the tree.
            if draft.captions and not any(map(self._is_for_staff, draft.captions.values())):
                drafts[uri] = draft
                self._collections[uri] = hierarchy.members_of(uri, self._graph)
            else:
                self._report("collection-skipped", draft)
        orphans = {uri for uri in self._classes if not broader[uri] and uri not in tops}
        while heads := [
            uri
            for uri, members in self._collections.items()
            if uri not in self._classes and not orphans.isdisjoint(members)
        ]:
            for uri in heads:
                self._classes[uri] = drafts[uri]
                broader[uri] = []
            orphans.update(heads)
        for uri, members in self._collections.items():
            for member in orphans.intersection(members) if uri in self._classes else ():
                broader[member].append(uri)

    def _is_for_staff(self, label: str) -> bool:
        return bool(self._stated.marks.of_heading(label))

    def _set_headings(self, broader: hierarchy.Links) -> None:
        """Any other collection is a heading over its members."""
        by_number = {draft.number: draft for draft in self._classes.values()}
        for position, (uri, members) in enumerate(self._collections.items(), len(self._graph)):
            collection = self._draft(uri, position)
            unheaded = [
                self._classes[member]
                for member in members
                if member in self._classes
                and uri not in broader[member]
                and not self._classes[member].headings
            ]
            for draft in unheaded:
                hierarchy.set_heading(draft, collection.captions, by_number)
            has_notes = not _SHOWN_OF_A_COLLECTION.issuperset(self._graph[uri])
            if uri not in self._classes and (has_notes or not unheaded):
                self._report("collection-skipped", collection)

    def _correct_by_numbers(self, numbered: list[PlanClass]) -> None:
        captions = {draft.number: next(iter(draft.captions.values()), "") for draft in numbered}
        numbering = numbering_of(captions, scheme_for(self._plan.scheme))
        for draft in numbered:
            parent = numbering.parents[draft.number]
            if draft.parent is None and parent != numbering.by_default[draft.number]:
                draft.parent = parent
            draft.rank = numbering.ranks.get(draft.number)

    def _report_missing_parents(self, broader: hierarchy.Links) -> None:
        """Once for each, at the first of its children."""
        children: dict[str, PlanClass] = {}
        for uri, draft in self._classes.items():
            if broader[uri] and draft.parent is None and not self._plan.origin.is_local:
                children.setdefault(broader[uri][0], draft)
        for parent, draft in children.items():
            self._report("parent-missing", draft, parent=parent)

    def _add_notes(self) -> None:
        plan = self._plan
        reader = NoteReader(self._classes, self._texts, self._stated)
        for uri, draft in self._classes.items():
            draft.remarks[:0] = reader.remarks(self._graph[uri], draft)
        for name, count in reader.unknown.items():
            advice = self._stated.advice("columns", {name: "scope"})
            fault = problem(
                "property-not-known", self._place, name=name, count=count, advice=advice
            )
            plan.problems.append(fault)
        if left_out := ", ".join(sorted(+reader.left_out)):
            plan.readings.append(problem("properties-left-out", self._place, names=left_out))
        if self._texts.expired:
            plan.readings.append(problem("notes-expired", self._place, count=self._texts.expired))

    def _describe(self, scheme: str) -> None:
        properties = self._graph.get(scheme, {})
        self._plan.titles = self._texts.labels(properties, *_TITLES)
        for key, names in _ABOUT.items():
            texts = self._texts.labels(properties, *names)
            for address in addresses(properties, *names):
                if "://" in address:
                    texts.setdefault(UNDETERMINED, address)
            for lang, text in texts.items():
                self._plan.about[key, lang] = " ".join(text.split())

    def _explain(self, has_hierarchy: bool, scheme: Decision[str]) -> None:
        plan = self._plan
        if title := next(iter(plan.titles.values()), ""):
            plan.readings.insert(0, problem("title-read", self._place, title=title))
        decision = N_("The numbers give the tree")
        reason = N_("nothing else gives one")
        if has_hierarchy:
            decision = N_("The broader concepts and the collections give the tree")
            reason = N_("the vocabulary says so")
        tree = problem("sheet-read", self._place, decision=Phrase(decision), reason=Phrase(reason))
        plan.readings += [tree, explain_scheme(scheme, self._place)]

    def _report(self, code: str, draft: PlanClass, **values: object) -> None:
        self._plan.problems.append(problem(code, place_of(draft, self._plan.origin), **values))
