"""Turtle, N-Triples, RDF/XML, JSON-LD and JSKOS as one plain graph. Nothing is fetched."""

import json
import re
from collections import defaultdict
from typing import Any

from renderer import limits
from renderer.problems import Place, failure
from renderer.readers.skos.graph import Graph, Literal, short_name
from renderer.readers.skos.jskos import graph_of_jskos, is_jskos

_TURTLE = re.compile(
    rb"(?:\s|#[^\n]*\n)*+(?:@(?:prefix|base)\s|(?i:prefix\s+[\w.-]*:|base)\s*<"
    rb"|(?:<[a-z]+:[^\s<>]*>|_:\w+)\s+(?:<|a\s))"
)
_ENTITY = re.compile(rb"""<!ENTITY\s+(\S+)\s+(?:"([^"]*)"|'([^']*)')""")
_REFERENCE = re.compile(rb"&([^\s&;#]+);")
_NOT_SPACE = re.compile(r"\S")
BASE = "http://example.invalid/"  # for relative addresses
_END_OF_RDF_XML = re.compile(
    rb"(?:</(?:\w+:)?RDF\s*>|<(?:\w+:)?RDF\s[^<]*/>)(?:\s|<!--.*?-->)*$", re.S
)
_PLAIN_TYPES = ("#string", "#langString", "#HTML", "#XMLLiteral")


def syntax_of(head: bytes) -> str | None:
    start = head.lstrip(b"\xef\xbb\xbf \t\r\n")
    if _TURTLE.match(start):
        return "turtle"
    if start.startswith(b"<") and re.search(rb"<(?:\w+:)?RDF[\s>]", head[:20_000]):
        return "xml"
    is_json = re.match(rb'(?:\[\s*)?\{\s*"', start) and b'"fields"' not in head
    return "json" if is_json and re.search(rb'"@(?:context|graph|id)"|prefLabel"', head) else None


def read_graph(text: str, syntax: str, file: str) -> Graph:
    place = Place(file)
    data = text.encode(errors="replace")
    if syntax == "json":
        items = _json_items(text, place)
        if is_jskos(items):
            return graph_of_jskos(items, place)
        if re.search(r'"@(?:context|import)"\s*:\s*(?:\[\s*)?"', text):
            raise failure("context-remote", place)
    if syntax == "xml":
        _refuse_entity_bomb(data, place)
        if not _END_OF_RDF_XML.search(data[-20_000:]):  # the parser would stop there in silence
            raise failure("rdf-cut-off", place)
        data = re.sub(rb"^\s*<\?xml[^>]*>", b"", data)  # its encoding is no longer true
    return _parsed(data, syntax, place)


def _parsed(data: bytes, syntax: str, place: Place) -> Graph:
    import pyoxigraph

    formats = pyoxigraph.RdfFormat
    form = {"turtle": formats.TURTLE, "xml": formats.RDF_XML, "json": formats.JSON_LD}[syntax]
    graph: Graph = defaultdict(lambda: defaultdict(list))
    try:
        quads = pyoxigraph.parse(data, form, base_iri=BASE, lenient=True)
        for subject, predicate, value, _graph_name in quads:
            values = graph[subject.value][short_name(predicate.value)]
            if isinstance(value, pyoxigraph.Literal):
                lang = value.language or ""
                datatype = "" if lang else value.datatype.value
                is_plain = datatype.endswith(_PLAIN_TYPES)
                values.append(Literal(value.value, lang, "" if is_plain else datatype))
            elif not isinstance(value, pyoxigraph.Triple):
                values.append(value.value)
    except SyntaxError as error:
        raise failure("rdf-damaged", place, line=str(error.lineno or "?")) from None
    except (ValueError, OSError, MemoryError):
        raise failure("rdf-damaged", place, line="?") from None
    return graph


def _refuse_entity_bomb(data: bytes, place: Place) -> None:
    sizes: dict[bytes, int] = {}
    for name, double, single in _ENTITY.findall(data):
        value = double or single
        sizes[name] = len(value) + sum(sizes.get(used, 0) for used in _REFERENCE.findall(value))
    expanded = sum(sizes.get(used, 0) for used in _REFERENCE.findall(data)) if sizes else 0
    if expanded > max(limits.UNPACKED_ALLOWANCE, 10 * len(data)):
        raise failure("entities-too-large", place)


def _json_items(text: str, place: Place) -> list[Any]:
    """One document, or one on each line."""
    items = []
    done = 0
    decoder = json.JSONDecoder()
    try:
        while start := _NOT_SPACE.search(text, done):
            item, done = decoder.raw_decode(text, start.start())
            items += item if isinstance(item, list) else [item]
    except (ValueError, RecursionError) as error:
        raise failure("rdf-damaged", place, line=str(getattr(error, "lineno", "?"))) from None
    return items
