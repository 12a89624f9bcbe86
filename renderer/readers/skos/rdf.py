"""Turtle, N-Triples, RDF/XML, JSON-LD and JSKOS as one plain graph. Nothing is fetched."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

from renderer import limits
from renderer.problems import Place, failure


class Literal(NamedTuple):
    text: str
    lang: str = ""


Value = str | Literal  # a string is the address of another resource
# By subject, then by the last part of a property's address, which vocabularies agree on.
Graph = dict[str, dict[str, list[Value]]]

_TURTLE = re.compile(
    rb"(?:\s|#[^\n]*\n)*+(?:@(?:prefix|base)\s|(?i:prefix\s+[\w.-]*:|base)\s*<"
    rb"|(?:<[a-z]+:[^\s<>]*>|_:\w+)\s+(?:<|a\s))"
)
_ENTITY = re.compile(rb"""<!ENTITY\s+(\S+)\s+(?:"([^"]*)"|'([^']*)')""")
_REFERENCE = re.compile(rb"&([^\s&;#]+);")
BASE = "http://example.invalid/"  # for relative addresses
_JSKOS_LINKS = ("broader", "narrower", "related", "inScheme", "replacedBy")


def syntax_of(head: bytes) -> str | None:
    start = head.lstrip(b"\xef\xbb\xbf \t\r\n")
    if _TURTLE.match(start):
        return "turtle"
    if start.startswith(b"<") and re.search(rb"<(?:\w+:)?RDF[\s>]", head[:20_000]):
        return "xml"
    is_json = re.match(rb'(?:\[\s*)?\{\s*"', start) and b'"fields"' not in head
    return "json" if is_json and re.search(rb'"@(?:context|graph|id)"|prefLabel"', head) else None


def read_graph(text: str, syntax: str, file: str) -> Graph:
    place, data = Place(file), text.encode(errors="replace")
    if syntax == "json":
        items = _json_items(text, place)
        if _is_jskos(items):
            return _from_jskos(items, place)
        if re.search(r'"@(?:context|import)"\s*:\s*(?:\[\s*)?"', text):
            raise failure("context-remote", place)
    if syntax == "xml":
        _refuse_entity_bomb(data, place)
        data = re.sub(rb"^\s*<\?xml[^>]*>", b"", data)  # its encoding is no longer true
    return _parsed(data, syntax, place)


def _parsed(data: bytes, syntax: str, place: Place) -> Graph:
    import pyoxigraph

    formats = pyoxigraph.RdfFormat
    form = {"turtle": formats.TURTLE, "xml": formats.RDF_XML, "json": formats.JSON_LD}[syntax]
    graph: Graph = defaultdict(lambda: defaultdict(list))
    names: dict[object, str] = {}
    try:
        for subject, predicate, value, _ in pyoxigraph.parse(
            data, form, base_iri=BASE, lenient=True
        ):
            name = names.get(predicate) or names.setdefault(predicate, last_part(predicate.value))
            if isinstance(value, pyoxigraph.Literal):
                graph[subject.value][name].append(Literal(value.value, value.language or ""))
            elif not isinstance(value, pyoxigraph.Triple):
                graph[subject.value][name].append(value.value)
    except SyntaxError as error:
        raise failure("rdf-damaged", place, line=str(error.lineno or "?")) from None
    except (ValueError, OSError, MemoryError):
        raise failure("rdf-damaged", place, line="?") from None
    return graph


def last_part(address: str) -> str:
    return re.split(r"[#/]", address)[-1]


def _refuse_entity_bomb(data: bytes, place: Place) -> None:
    sizes: dict[bytes, int] = {}
    for name, double, single in _ENTITY.findall(data):
        value = double or single
        sizes[name] = len(value) + sum(sizes.get(each, 0) for each in _REFERENCE.findall(value))
    expanded = sum(sizes.get(each, 0) for each in _REFERENCE.findall(data)) if sizes else 0
    if expanded > max(limits.UNPACKED_ALLOWANCE, 10 * len(data)):
        raise failure("entities-too-large", place)


def _json_items(text: str, place: Place) -> list[Any]:
    """One document, or one on each line."""
    items, at, decoder = [], 0, json.JSONDecoder()
    try:
        while start := re.compile(r"\S").search(text, at):
            item, at = decoder.raw_decode(text, start.start())
            items += item if isinstance(item, list) else [item]
    except (ValueError, RecursionError) as error:
        raise failure("rdf-damaged", place, line=str(getattr(error, "lineno", "?"))) from None
    return items


def _is_jskos(items: list[Any]) -> bool:
    """Its context, where it names one, is on the network; but its keys are fixed."""
    return any(
        isinstance(item, dict)
        and not isinstance(item.get("@context"), dict)
        and isinstance(item.get("prefLabel"), dict)
        and "@value" not in item["prefLabel"]
        for item in items
    )


def _from_jskos(items: list[Any], place: Place) -> Graph:
    graph: Graph = defaultdict(lambda: defaultdict(list))
    blanks = count()

    def add(item: dict[str, Any]) -> str:
        subject = str(item.get("uri") or f"_{next(blanks)}")
        for key, given in item.items():
            values = given if isinstance(given, list) else [given]
            if key in (*_JSKOS_LINKS, "concepts", "topConcepts"):
                found: list[Value] = [add(each) for each in values if isinstance(each, dict)]
            elif key == "type":
                found = list(map(str, values))
            else:
                found = [literal for each in values for literal in _literals(each)]
            own = graph[subject][key]
            own += [value for value in found if len(own) > 20 or value not in own]
        if "concepts" in item or "topConcepts" in item:
            graph[subject]["type"].append("ConceptScheme")
        return subject

    try:
        for item in items:
            if isinstance(item, dict):
                graph[add(item)]["type"].append("Concept")
    except RecursionError:
        raise failure("too-deep", place, limit=limits.HIERARCHY_DEPTH) from None
    return graph


def _literals(value: object) -> Iterator[Literal]:
    if isinstance(value, dict):
        for lang, texts in value.items():
            for text in texts if isinstance(texts, list) else [texts]:
                if isinstance(text, str) and text and not lang.endswith("-"):
                    yield Literal(text, lang)
    elif value is not None:
        yield Literal(str(value).lower() if isinstance(value, bool) else str(value))
