"""What differs between two editions of a scheme."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from renderer.display.entry import Note
from renderer.display.notes.class_notes import Notes
from renderer.display.notes.moves import MOVE_NAMES, RELOCATION
from renderer.language.codes import UNDETERMINED
from renderer.language.translation import N_
from renderer.revisions.change import Change
from renderer.revisions.pairing import Caption, Edition, Pairing
from renderer.revisions.regrouping import Regrouping
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.ranges import Range

DIFFERENCE_NAMES = {
    "added": N_("Added"),
    "removed": N_("Removed"),
    "caption": N_("Renamed"),
    "notes": N_("Notes changed"),
    "parent": N_("Moved in the tree"),
    "reused": N_("Number reused for another subject"),
}
_INFERRED_NAMES = {
    RELOCATION: N_("Likely move (inferred from the caption)"),
    "reused": N_("Number probably reused for another subject"),
    "split": N_("Likely split (inferred from the captions)"),
    "merged": N_("Likely merge (inferred from the captions)"),
    "removed": N_("Removed; likely now here, at least in part (inferred from the captions)"),
}
# The kinds in which a subject leaves its number.
_LEAVING = ("removed", "reused", "split", "merged", RELOCATION)


class _Difference(NamedTuple):
    kind: str
    old: Node | None
    new: Node | None
    before: str = ""  # the words that differ, in each edition
    after: str = ""
    is_inferred: bool = False
    columns: Sequence[str] = ()  # of a sheet, where its notes differ


def differences(
    old: Notes, new: Notes, recorded: Sequence[Change], chosen: Range
) -> Iterator[Change]:
    """A class that one of the `recorded` moves has emptied is not listed again."""
    for old_code, code in _paired_schemes(old.reader.schedule, new.reader.schedule):
        emptied = {move.old for move in recorded if move.scheme == code}
        comparison = _Comparison(Edition(old, old_code), Edition(new, code), emptied)
        for difference in comparison.differences():
            if _is_in(chosen, difference):
                yield comparison.as_change(difference)


def _paired_schemes(old: Schedule, new: Schedule) -> list[tuple[str, str]]:
    if len(old.schemes) == len(new.schemes) == 1:  # their codes may differ, if one was guessed
        return [(old.schemes[0], new.schemes[0])]
    return [(code, code) for code in sorted({*old.schemes, *new.schemes})]


def _is_in(chosen: Range, difference: _Difference) -> bool:
    nodes = [node for node in (difference.old, difference.new) if node]
    return any(chosen.holds(nodes[-1].scheme, node.notation) for node in nodes)


class _Comparison:
    """In each method, `before` is a class of the old edition and `after` one of the new."""

    def __init__(self, old: Edition, new: Edition, emptied: set[str | None]) -> None:
        self._old = old
        self._new = new
        self._emptied = emptied
        self._pairing = Pairing(old, new)
        self._regrouping = Regrouping(old, new, self._pairing)

    def differences(self) -> Iterator[_Difference]:
        pairs = self._pairing.pairs
        added = set(self._new.nodes) - set(pairs.values())
        in_use = {node.number: node for node in self._new.nodes}
        for before in self._old.nodes:
            after = pairs.get(before)
            is_recorded = before.number in self._emptied
            is_renumbered = after and after.number != before.number and not after.is_unnumbered
            if is_renumbered and not is_recorded:
                is_inferred = before in self._pairing.inferred
                yield _Difference(RELOCATION, before, after, is_inferred=is_inferred)

            heirs = [] if is_recorded else self._regrouping.heirs_of(before)
            namesake = in_use.get(before.number)
            if namesake and namesake is not after and not namesake.is_unnumbered:
                added.discard(namesake)
                captions = (self._old.caption(before).text, self._new.caption(namesake).text)
                yield _Difference("reused", before, namesake, *captions, is_inferred=not after)
            elif not after and not is_recorded:
                departure = self._departure(before, heirs)
                heirs = [] if departure.new else heirs
                yield departure
            for heir in heirs:
                kind = "merged" if heir is self._regrouping.merged_into(before) else "split"
                yield _Difference(kind, before, heir, is_inferred=True)

            if after:
                yield from self._caption_change(before, after)
                yield from self._notes_change(before, after)
                yield from self._parent_change(before, after)
        for node in self._new.nodes:
            if node in added:
                yield _Difference("added", None, node)

    def as_change(self, difference: _Difference) -> Change:
        kind = difference.kind
        earlier_class = None
        if kind in _LEAVING:
            assert difference.old
            caption = self._old.caption(difference.old)
            if kind == "split" and difference.new:  # only this much of it has left
                caption = self._new.caption(difference.new)
            earlier_class = (self._old.reader.schedule, difference.old)
        else:
            assert difference.new
            caption = self._new.caption(difference.new)
        names = _INFERRED_NAMES if difference.is_inferred else DIFFERENCE_NAMES | MOVE_NAMES
        label = self._new.reader.phrases(names[kind])
        if difference.columns:
            label += f" ({', '.join(difference.columns)})"
        return Change(
            scheme=self._new.code,
            old=_number(difference.old),
            new=_number(difference.new),
            topic=caption.text,
            kind=kind,
            label=label,
            lang=caption.lang,
            is_inferred=difference.is_inferred,
            before=difference.before,
            after=difference.after,
            _earlier_class=earlier_class,
        )

    def _departure(self, before: Node, heirs: list[Node]) -> _Difference:
        if successor := self._successor(before):
            return _Difference(RELOCATION, before, successor)
        if len(heirs) == 1:
            return _Difference("removed", before, heirs[0], is_inferred=True)
        heir = self._pairing.namesake_below(before)
        return _Difference("removed", before, heir, is_inferred=heir is not None)

    def _successor(self, before: Node) -> Node | None:
        """A number that is no longer in use may say, with nothing else, what replaces it."""
        retired = self._new.classes.get(before.number)
        if retired is None:
            return None
        references = [note for note in self._new.notes.of(retired) if note.kind == "see"]
        if len(references) == 1 and references[0].gloss:
            return self._new.reader.schedule.order[references[0].gloss.position]
        return None

    def _caption_change(self, before: Node, after: Node) -> Iterator[_Difference]:
        """In the first language in which it differs, the reader's being tried first."""
        preferred = self._new.reader.lang
        shared = _languages(before) & _languages(after)
        for lang in sorted(shared, key=lambda lang: (lang != preferred, lang)) or [preferred]:
            old = self._old.caption(before, lang)
            new = self._new.caption(after, lang)
            if old.text != new.text and _are_comparable(old, new):
                yield _Difference("caption", before, after, old.text, new.text)
                return

    def _notes_change(self, before: Node, after: Node) -> Iterator[_Difference]:
        if not _are_comparable(self._old.caption(before), self._new.caption(after)):
            return
        old = _notes_compared(self._old, before)
        new = _notes_compared(self._new, after)
        dropped = [note for key, note in old.items() if key not in new]
        gained = [note for key, note in new.items() if key not in old]
        if dropped or gained:
            texts = ["\n".join(note.text for note in notes) for notes in (dropped, gained)]
            columns = dict.fromkeys(note.column for note in (*gained, *dropped) if note.column)
            yield _Difference("notes", before, after, texts[0], texts[1], columns=list(columns))

    def _parent_change(self, before: Node, after: Node) -> Iterator[_Difference]:
        if before.number != after.number or _number(before.parent) == _number(after.parent):
            return
        was_only_renumbered = (
            before.parent
            and after.parent
            and self._pairing.pairs.get(before.parent) is after.parent
        )
        if not was_only_renumbered:
            parents = (_parent_line(self._old, before), _parent_line(self._new, after))
            yield _Difference("parent", before, after, *parents)


def _languages(node: Node) -> set[str]:
    return {record.lang for record in node.records}


def _are_comparable(first: Caption, second: Caption) -> bool:
    """A new translation is no new wording."""
    return first.lang == second.lang or UNDETERMINED in (first.lang, second.lang)


def _notes_compared(edition: Edition, node: Node) -> dict[tuple[str, str], Note]:
    """By kind and text, and in order. Coded history is left to the recorded moves."""
    notes = [note for note in edition.notes.of(node) if note.kind != "history" or note.variant]
    return {(note.kind, note.text): note for note in notes}


def _parent_line(edition: Edition, node: Node) -> str:
    if node.parent is None:
        return ""
    return f"{node.parent.number} {edition.caption(node.parent).text}".strip()


def _number(node: Node | None) -> str | None:
    return node.number if node else None
