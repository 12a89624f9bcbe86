"""From a graph of SKOS, XKOS or JSKOS to plans."""

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from renderer.language.codes import UNDETERMINED, language_code, language_in_name
from renderer.note_kinds import NOTE_KINDS
from renderer.problems import Origin, Place, failure, problem
from renderer.readers import prose
from renderer.readers.plan import TOP, Plan, PlanClass, Remark
from renderer.readers.skos.rdf import BASE, Graph, Literal, Value, last_part

# The kind of note that each property holds, in the order in which they are shown.
_NOTE_PROPERTIES = {name: kind.name for kind in NOTE_KINDS.values() for name in kind.read_from_skos}
SCHEME_CODES = "http://id.loc.gov/vocabulary/classSchemes/"
_TEXTS = ("noteLiteral", "literalForm", "value", "plainText", "comment", "label")  # of a resource
_REPLACEMENTS = ("isReplacedBy", "replacedBy")
_MARKUP = re.compile(r"</(?:\w+:)?(?:p|div|li|a|i|b|em|strong|span)>|<br\s*/?>")

Properties = Mapping[str, Sequence[Value]]


def read_vocabulary(graph: Graph, file: str) -> list[Plan]:
    """One plan; or one for each concept scheme, where they say which scheme they are."""
    concepts = [subject for subject, properties in graph.items() if _is_concept(properties)]
    if not concepts:
        raise failure("no-concepts", Place(file))
    groups: dict[str, list[str]] = defaultdict(list)
    for concept in concepts:
        scheme = graph.get(_scheme_of(graph[concept]), {})
        named = (each for each in _addresses(scheme, "conformsTo") if each.startswith(SCHEME_CODES))
        groups[last_part(next(named, ""))].append(concept)
    return [_Vocabulary(graph, file).plan(own, code) for code, own in groups.items()]


class _Vocabulary:
    def __init__(self, graph: Graph, file: str) -> None:
        self.graph, self.origin = graph, Origin(file, unit="concept")
        self.lang, self.today = language_in_name(file), datetime.date.today().isoformat()
        self.classes: dict[str, PlanClass] = {}

    def plan(self, concepts: list[str], code: str) -> Plan:
        graph, plan = self.graph, Plan(self.origin, scheme=code)
        schemes = Counter(_scheme_of(graph[each]) for each in concepts)
        numbered = {_scheme_of(graph[each]) for each in concepts if "notation" in graph[each]}
        main = graph.get(schemes.most_common(1)[0][0], {})
        for name in ("label", "title", "prefLabel"):
            plan.titles |= self._labels(main, name)
        for position, uri in enumerate(concepts, 1):
            properties = graph[uri]
            captions = self._labels(properties, "prefLabel") or self._labels(properties, "label")
            notation = next((each.text.strip() for each in _literals(properties, "notation")), "")
            found = PlanClass(notation, position, captions, uri=uri if _is_absolute(uri) else "")
            if not notation and (
                not captions or (numbered and _scheme_of(properties) not in {*numbered, ""})
            ):
                plan.problems.append(problem("concept-skipped", self._place(found)))
            else:
                found.is_invalid = any(
                    v.text in ("true", "1") for v in _literals(properties, "deprecated")
                )
                tables = (each.text for each in _literals(properties, "isPartOf"))
                found.table = next((each for each in tables if notation.startswith(each + " ")), "")
                self.classes[uri] = found
        self._settle_numbers(plan, is_numbered=bool(numbered))
        plan.has_hierarchy = self._set_parents()
        for uri, found in self.classes.items():
            found.remarks[:0] = self._remarks(graph[uri])
        plan.classes = list(self.classes.values())
        return plan

    def _settle_numbers(self, plan: Plan, is_numbered: bool) -> None:
        """A concept with no notation, or with another's, goes by its caption."""
        taken: dict[str, PlanClass] = {}

        def claim(found: PlanClass) -> tuple[bool, bool, bool]:
            is_in_address = re.split(r"[#/:]", found.uri)[-1] == found.number
            return not found.number, found.is_invalid, not is_in_address

        for found in sorted(self.classes.values(), key=claim):
            if found.number in taken:
                place, other = self._place(found), taken[found.number].uri
                plan.problems.append(problem("notation-repeated", place, other=other))
            elif not found.number and is_numbered:
                plan.problems.append(problem("notation-missing", self._place(found)))
            if found.number in taken or not found.number:
                first = min(found.captions, key=lambda lang: (lang != "en", lang), default="")
                name = " ".join(found.captions.get(first, found.number).split())[:200]
                found.number = (
                    f"{name} ({last_part(found.uri) or found.position})" if name in taken else name
                )
                found.number += f" {found.position}" * (found.number in taken)
                found.is_unnumbered = True
            taken[found.number] = found

    def _set_parents(self) -> bool:
        """Of several parents one is kept, and the others are references, both ways."""
        parents = {
            uri: dict.fromkeys(_addresses(self.graph[uri], "broader")) for uri in self.classes
        }
        for uri in self.classes:
            for child in _addresses(self.graph[uri], "narrower"):
                parents.get(child, {})[uri] = None
        has_hierarchy = any(parents.values())
        for uri, found in self.classes.items():
            known = [
                self.classes[each] for each in parents[uri] if each in self.classes and each != uri
            ]
            known.sort(
                key=lambda parent: (not found.number.startswith(parent.number), parent.number)
            )
            is_top = has_hierarchy and not parents[uri]
            found.parent = known[0].number if known else TOP if is_top else None
            for other in known[1:]:
                found.remarks.append(_reference("see-also", other))
                other.remarks.append(_reference("see-also", found))
        return has_hierarchy

    def _remarks(self, properties: Properties) -> Iterator[Remark]:
        for name, kind in _NOTE_PROPERTIES.items():
            for value in properties.get(name, ()):
                for text, lang in self._texts(value):
                    yield from self._lines(kind, text, lang)
        sentences = _literals(properties, "seeAlso")
        for text, lang in sentences:
            yield from self._lines("see-also", text, lang)
        said = " ".join(each.text for each in sentences)
        for kind, names in (("see", _REPLACEMENTS), ("see-also", ("related",))):
            for address in (each for name in names for each in _addresses(properties, name)):
                target = self.classes.get(address)
                if target and not (kind == "see-also" and _names(said, target.number)):
                    yield _reference(kind, target)
        for value in properties.get("altLabel", ()):
            for text, lang in self._texts(value):
                yield Remark("index", self._language(lang), text)

    def _lines(self, kind: str, text: str, lang: str) -> Iterator[Remark]:
        lines, links = (
            prose.from_markup(text, self._number)
            if _MARKUP.search(text)
            else (prose.lines(text), set())
        )
        for line in lines:
            yield Remark(kind, self._language(lang), line, links=frozenset(links))

    def _texts(self, value: Value) -> Sequence[Literal]:
        """A note or a label may be a resource. One that has expired is left out."""
        if isinstance(value, Literal):
            return (value,)
        resource = self.graph.get(value, {})
        if any(each.text[:10] < self.today for each in _literals(resource, "validUntil")):
            return ()
        tagged = (each.lang for name in _TEXTS for each in _literals(resource, name) if each.lang)
        lang = next((each.text for each in _literals(resource, "language")), "") or next(tagged, "")
        texts = next((found for name in _TEXTS if (found := _literals(resource, name))), [])
        return [Literal(text, own or lang) for text, own in texts]

    def _labels(self, properties: Properties, name: str) -> dict[str, str]:
        """A plain label comes before one that is a resource, which may be shortened."""
        values = sorted(properties.get(name, ()), key=lambda value: not isinstance(value, Literal))
        labels: dict[str, str] = {}
        for text, lang in (each for value in values for each in self._texts(value)):
            labels.setdefault(self._language(lang), text)
        return labels

    def _language(self, tag: str) -> str:
        return language_code(tag) if tag else self.lang

    def _number(self, address: str) -> str | None:
        found = self.classes.get(address)
        return found.number if found and not found.is_unnumbered else None

    def _place(self, found: PlanClass) -> Place:
        return self.origin.place(found.position)._replace(
            control_number=found.uri, number=found.number or None
        )


def _is_concept(properties: Properties) -> bool:
    types = {last_part(each) for each in _addresses(properties, "type")}
    if "ConceptScheme" in types or types & {"Collection", "ClassificationLevel"}:
        return False
    return "Concept" in types or (
        "prefLabel" in properties
        and not properties.keys().isdisjoint(("notation", "broader", "inScheme"))
    )


def _is_absolute(uri: str) -> bool:
    return ":" in uri and not uri.startswith(BASE)


def _scheme_of(properties: Properties) -> str:
    return next(
        iter(_addresses(properties, "inScheme") + _addresses(properties, "topConceptOf")), ""
    )


def _names(text: str, number: str) -> bool:
    return number in text and bool(re.search(rf"(?<![\w.]){re.escape(number)}(?!\.?\w)", text))


def _reference(kind: str, target: PlanClass) -> Remark:
    return Remark(kind, UNDETERMINED, target.number, links=frozenset([target.number]))


def _literals(properties: Properties, name: str) -> list[Literal]:
    return [value for value in properties.get(name, ()) if isinstance(value, Literal)]


def _addresses(properties: Properties, name: str) -> list[str]:
    return [value for value in properties.get(name, ()) if isinstance(value, str)]
