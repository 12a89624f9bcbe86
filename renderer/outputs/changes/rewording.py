"""Two wordings as one text, with the words that differ marked."""

from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from markupsafe import Markup

_CONTEXT = 6  # the words kept on each side of a change
_TEXT = {"same": "{}", "old": "[-{}-]", "new": "{{+{}+}}"}
_HTML = {"same": Markup("{}"), "old": Markup("<del>{}</del>"), "new": Markup("<ins>{}</ins>")}


class Run(NamedTuple):
    side: Literal["same", "old", "new"]
    text: str


def runs(before: str, after: str, is_whole: bool = False) -> list[Run]:
    """`is_whole` is for two texts whose common words mean nothing."""
    old, new = _words(before), _words(after)
    steps = SequenceMatcher(a=old, b=new).get_opcodes()
    found = []
    for step, start, stop, first, last in (
        [("replace", 0, len(old), 0, len(new))] if is_whole else steps
    ):
        if step != "equal":
            found += [Run("old", " ".join(old[start:stop])), Run("new", " ".join(new[first:last]))]
        elif stop - start > 3 * _CONTEXT:
            head = old[start : start + _CONTEXT] if start or first else []
            tail = old[stop - _CONTEXT : stop] if (stop, last) != (len(old), len(new)) else []
            found.append(Run("same", " ".join([*head, "…", *tail])))
        else:
            found.append(Run("same", " ".join(old[start:stop])))
    return [run for run in found if run.text]


def as_text(marked: list[Run]) -> str:
    return " ".join(_TEXT[side].format(text) for side, text in marked)


def as_html(marked: list[Run]) -> Markup:
    return Markup(" ").join(_HTML[side].format(text) for side, text in marked)


def _words(text: str) -> list[str]:
    """A pilcrow parts two notes."""
    return [word for word in text.replace("\n", " ¶ ").split(" ") if word]
