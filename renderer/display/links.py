"""A class as something to point to: its number, with its marks, and its caption."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from renderer.column_meanings import DATA
from renderer.display.entry import Link
from renderer.display.reader import Reader
from renderer.marc.emphasis import plain
from renderer.schedule.languages import caption_of
from renderer.schedule.node import Node
from renderer.schemes import scheme_for
from renderer.schemes.notation import NO_MARKS, Marks

CLASSES_REMEMBERED = 8192
_LINKS_REMEMBERED = 1 << 16  # a note may cite any class, and a link is small


class Links:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self._classes = reader.schedule.classes
        self.to = lru_cache(_LINKS_REMEMBERED)(self._link)

    def to_number(self, code: str, number: str) -> Link | None:
        node = self._classes[code].get(number)
        if node is None and "-" in number:
            node = self._same_span(code, number)
        return self.to(node) if node else None

    def _same_span(self, code: str, written: str) -> Node | None:
        """A record may shorten the end of a span: `F2381-2383` is `F2381-F2383`."""
        scheme = scheme_for(code)
        span = scheme.read(written)
        if not span.end or ":" in written:
            return None
        low = scheme.bounds(span)[0]
        node = self.reader.schedule.narrowest(code, low, low, span.table)
        while node and node.low == low:
            if node.notation.end and scheme.last_key(node.notation) == scheme.last_key(span):
                return None if node.notation.added else node
            node = node.container
        return None

    def to_table(self, code: str, table: str) -> Link | None:
        """A table is no class, so the link is to its first row."""
        rows = self.reader.schedule.shelf(code, table)
        return replace(self.to(rows[0]), is_table=True) if rows else None

    def to_ancestors(self, node: Node) -> list[Link]:
        """Broadest first."""
        return [self.to(ancestor) for ancestor in node.ancestors()][::-1]

    def caption(self, node: Node) -> tuple[str, str]:
        """With its language. It costs far less than a link."""
        record = caption_of(node, self.reader.lang)
        return plain(record.caption), record.lang

    def marks(self, node: Node) -> Marks:
        """An optional number that the library adopts loses its marks, as do its subdivisions."""
        if node.marks.optional:
            for above in node.lineage():
                if above.marks.optional and above in self.reader.adopted:
                    return node.marks._replace(optional=False)
        return node.marks

    def _link(self, node: Node) -> Link:
        caption, lang = self.caption(node)
        stock = self.reader.stock
        return Link(
            node.scheme.code,
            node.number,
            self._displayed(node),
            caption,
            lang,
            node.index,
            node.is_invalid,
            data=self._data(node),
            total_copies=stock.total_copies(node) if stock else None,
        )

    def _data(self, node: Node) -> Mapping[str, str]:
        inherited = self.to(node.parent).data if node.parent else {}
        stated = own_data(node)
        return {**inherited, **stated} if stated else inherited

    def _displayed(self, node: Node) -> str:
        if node.is_term or node.is_unnumbered:
            return ""
        if node.marks == NO_MARKS:
            return node.number
        return node.scheme.write(node.notation, self.marks(node))


def own_data(node: Node) -> dict[str, str]:
    """By name, without what it inherits. The library's own layer has the last word."""
    data = {}
    for record in node.records:
        if record.is_withheld and not node.is_withheld:
            continue
        heading = record.marc.first("153") if record.marc.has_subfield("9") else None
        if heading is None:
            continue
        for name, datum in DATA.items():
            if written := heading.local(name):
                data[name] = datum.read(written, ())  # a record may have been typed by hand
    return {name: value for name, value in data.items() if value}
