"""Two wordings as one text, with the words that differ marked: `Cats [-and dogs-]`."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from markupsafe import Markup

from renderer.revisions.change import Change

_CONTEXT = 6  # the words kept on each side of a change
_TEXT = {"same": "{}", "old": "[-{}-]", "new": "{{+{}+}}"}
_HTML = {"same": Markup("{}"), "old": Markup("<del>{}</del>"), "new": Markup("<ins>{}</ins>")}


class Passage(NamedTuple):
    side: Literal["same", "old", "new"]
    text: str


def passages_of(change: Change) -> list[Passage]:
    old = _words(change.before)
    new = _words(change.after)
    if change.kind in ("parent", "reused"):  # any words that they share are there by chance
        passages = [Passage("old", " ".join(old)), Passage("new", " ".join(new))]
    else:
        passages = list(_compared(old, new))
    return [passage for passage in passages if passage.text]


def passages_as_text(passages: list[Passage]) -> str:
    return " ".join(_TEXT[side].format(text) for side, text in passages)


def passages_as_html(passages: list[Passage]) -> Markup:
    return Markup(" ").join(_HTML[side].format(text) for side, text in passages)


def _compared(old: list[str], new: list[str]) -> Iterator[Passage]:
    steps = SequenceMatcher(a=old, b=new).get_opcodes()
    for index, (operation, old_start, old_stop, new_start, new_stop) in enumerate(steps):
        words = old[old_start:old_stop]
        if operation != "equal":
            yield Passage("old", " ".join(words))
            yield Passage("new", " ".join(new[new_start:new_stop]))
            continue
        if len(words) > 3 * _CONTEXT:
            after_change = words[:_CONTEXT] if index > 0 else []
            before_change = words[-_CONTEXT:] if index < len(steps) - 1 else []
            words = [*after_change, "…", *before_change]
        yield Passage("same", " ".join(words))


def _words(text: str) -> list[str]:
    """A pilcrow parts two notes."""
    return [word for word in text.replace("\n", " ¶ ").split(" ") if word]
