"""What differs between two editions of a scheme."""

from collections.abc import Iterator, Sequence
from typing import Any

from renderer.display.entries.entries import Display
from renderer.display.notes.moves import KIND_NAMES, RELOCATION
from renderer.language.translation import N_, UNDETERMINED
from renderer.revisions.change import Change
from renderer.revisions.pairing import Edition, Pairing
from renderer.schedule.model import Node
from renderer.schedule.ranges import Range

KINDS = {
    "added": N_("Added"),
    "removed": N_("Removed"),
    "caption": N_("Renamed"),
    "notes": N_("Notes changed"),
    "parent": N_("Moved in the tree"),
    "reused": N_("Number reused for another subject"),
}
_INFERRED = {
    RELOCATION: N_("Likely move (inferred from the caption)"),
    "reused": N_("Number probably reused for another subject"),
}


def differences(
    old: Display, new: Display, recorded: Sequence[Change], chosen: Range
) -> Iterator[Change]:
    """A class that one of the `recorded` moves has emptied is not listed again."""
    codes = [(code, code) for code in sorted({*old.schedule.schemes, *new.schedule.schemes})]
    if len(old.schedule.schemes) == len(new.schedule.schemes) == 1:
        codes = [(old.schedule.schemes[0], new.schedule.schemes[0])]  # one may have been guessed
    for old_code, code in codes:
        told = {each.old for each in recorded if each.scheme == code}
        comparison = _Comparison(Edition(old, old_code), Edition(new, code), code, chosen)
        yield from filter(None, comparison.changes(told))


class _Comparison:
    def __init__(self, old: Edition, new: Edition, code: str, chosen: Range) -> None:
        self.old, self.new, self.code, self.chosen = old, new, code, chosen
        self.pairing = Pairing(old, new)

    def changes(self, told: set[str | None]) -> Iterator[Change | None]:
        old, new, pairs = self.old, self.new, self.pairing.pairs
        added = set(new.nodes) - set(pairs.values())
        in_use = {node.number: node for node in new.nodes}
        for before in old.nodes:
            after, heir = pairs.get(before), in_use.get(before.number)
            is_renumbered = after and after.number != before.number and not after.is_unnumbered
            if is_renumbered and before.number not in told:
                is_inferred = before in self.pairing.inferred
                yield self._change(RELOCATION, before, after, is_inferred=is_inferred)
            if heir and heir is not after and not heir.is_unnumbered:
                added.discard(heir)
                first, second = old.caption(before)[0], new.caption(heir)[0]
                yield self._change(
                    "reused", before, heir, is_inferred=not after, before=first, after=second
                )
            elif not after and before.number not in told:
                successor = self._successor(before)
                yield self._change(RELOCATION if successor else "removed", before, successor)
            if after:
                yield from self._edits(before, after)
        yield from (self._change("added", None, node) for node in new.nodes if node in added)

    def _successor(self, before: Node) -> Node | None:
        """A number that is no longer in use may say, with nothing else, what replaces it."""
        display, retired = self.new.display, self.new.classes.get(before.number)
        notes = [n for n in display.notes(retired) if n.kind == "see"] if retired else []
        if len(notes) == 1 and notes[0].gloss:
            return display.schedule.order[notes[0].gloss.position]
        return None

    def _edits(self, before: Node, after: Node) -> Iterator[Change | None]:
        reader = self.new.display.lang
        shared = {each.lang for each in before.records} & {each.lang for each in after.records}
        for lang in sorted(shared, key=lambda lang: (lang != reader, lang)) or [reader]:
            (first, old_lang), (second, new_lang) = (
                self.old.caption(before, lang),
                self.new.caption(after, lang),
            )
            if first != second and _are_comparable(old_lang, new_lang):
                yield self._change("caption", before, after, before=first, after=second)
                break
        is_translated = not _are_comparable(self.old.caption(before)[1], self.new.caption(after)[1])
        ours, theirs = _notes(self.old, before), _notes(self.new, after)
        if ours.keys() != theirs.keys() and not is_translated:
            yield self._change(
                "notes",
                before,
                after,
                before="\n".join(text for key, text in ours.items() if key not in theirs),
                after="\n".join(text for key, text in theirs.items() if key not in ours),
            )
        kept = self.pairing.pairs.get(before.parent) if before.parent else None
        parents = _parent(self.old, before), _parent(self.new, after)
        has_moved = kept is not after.parent or (before.parent and not kept)
        if (
            has_moved
            and before.number == after.number
            and _number(before.parent) != _number(after.parent)
        ):
            yield self._change("parent", before, after, before=parents[0], after=parents[1])

    def _change(self, kind: str, old: Node | None, new: Node | None, **told: Any) -> Change | None:
        """None where both ends are outside the range."""
        if not any(self.chosen.holds((new or n).scheme, n.notation) for n in (old, new) if n):
            return None
        leaves = kind in ("removed", "reused", RELOCATION)
        node = (old if leaves else new) or new
        assert node
        topic, lang = (self.old if leaves else self.new).caption(node)
        label = _INFERRED[kind] if told.get("is_inferred") else (KINDS | KIND_NAMES)[kind]
        return Change(
            self.code,
            _number(old),
            _number(new),
            topic,
            kind,
            self.new.display.phrases(label),
            lang,
            _left=(self.old.display.schedule, node) if leaves else None,
            **told,
        )


def _are_comparable(first: str, second: str) -> bool:
    """A new translation is no new wording."""
    return first == second or UNDETERMINED in (first, second)


def _notes(edition: Edition, node: Node) -> dict[tuple[str, str], str]:
    """Coded history is left to the recorded moves."""
    notes = edition.display.notes(node)
    return {
        (note.kind, note.text): note.text
        for note in notes
        if note.kind != "history" or note.variant
    }


def _parent(edition: Edition, node: Node) -> str:
    return f"{node.parent.number} {edition.caption(node.parent)[0]}".strip() if node.parent else ""


def _number(node: Node | None) -> str | None:
    return node.number if node else None
