"""The forms by which a classifier builds a Dewey number: where `building.js` starts from."""

from collections.abc import Iterator

from renderer.arithmetic.dewey import DeweyRules
from renderer.arithmetic.digits import Digits
from renderer.display.cautions import cautions_at, instruction_text
from renderer.display.entry import Entry
from renderer.outputs.site.site import Site
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC

_Form = dict[str, object]
_MOST_ROWS_NAMED = 6


class Forms:
    def __init__(self, site: Site) -> None:
        self._is_public = site.reader.is_public
        self._phrases = site.reader.phrases
        self._notes = site.entries.notes
        self._rules = DeweyRules(site.reader)

    def of(self, node: Node, entry: Entry) -> list[_Form]:
        """One for each add instruction; or else one for the class's add table."""
        if self._is_public or node.scheme.code != DDC or node.notation.added:
            return []
        return list(self._for_instructions(node, entry)) or list(self._for_table(node))

    def _for_instructions(self, node: Node, entry: Entry) -> Iterator[_Form]:
        spans_by_text: dict[str, list[str]] = {}
        for rule, _holder in self._rules.held_by(node):
            text = instruction_text(rule.field, node, self._notes)
            spans_by_text.setdefault(text, []).extend(map(node.scheme.write, rule.spans()))
        for text, spans in spans_by_text.items():
            places = (place for place, note in enumerate(entry.grouped_notes) if text in note.text)
            label = self._phrases("Add a number from {numbers}", numbers=", ".join(spans))
            yield {**self._start(node), "label": label, "note": next(places, None)}

    def _for_table(self, node: Node) -> Iterator[_Form]:
        _ = self._phrases
        rows = [row.written for row in self._rules.own_rows(node) if not row.is_invalid]
        if not rows:
            return
        named = ", ".join(rows[:_MOST_ROWS_NAMED]) + ("…" if rows[_MOST_ROWS_NAMED:] else "")
        if node.notation.end:
            label = _("Give a class of this span, then + and a row: {rows}", rows=named)
            yield {**self._start(node), "label": label, "needsBase": True}
        else:
            yield {**self._start(node), "label": _("Add a row of the table: {rows}", rows=named)}

    def _start(self, node: Node) -> _Form:
        return {
            "number": node.number,
            "first": Digits.first_of(node.notation)._asdict(),
            "last": Digits.of(node.notation.end, node.notation.table).stem,
            "cautions": cautions_at(node, self._notes),
        }
