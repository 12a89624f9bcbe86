"""The conventions that the standard sets for Dewey alone."""

import re
from collections.abc import Iterator
from pathlib import Path

from renderer.checks.finding import Finding, finding
from renderer.language.word_lists import any_word_of
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.node import Node

_CHECKED_TAGS = ("153", "253", "353", "680", "683", "685", "761", "768")
# How WebDewey marks kinds of scope note, in `$9`.
_WEBDEWEY_CLASS_HERE = "ess=nch"
_WEBDEWEY_INCLUDING = "ess=nin"
_WEBDEWEY_WITH_FORCE = {"ess=ndf", "ess=nvn", "ess=nph", "ess=nsc"}
_FOOTNOTE = re.compile(r"^[*†‡§]+\s?\w|[\w)][*†‡]+$")
# "Option B", "Option:" or "Optional number"; but not "Option pricing".
_AFTER_OPTION = r"(?: \w\b|\s?:|(?<!option)\b)"


def check_conventions(field: Field, node: Node, locales: tuple[Path, ...]) -> Iterator[Finding]:
    if field.tag not in _CHECKED_TAGS:
        return
    texts = [plain(text) for text in field.all("j" if field.tag == "153" else "it")]
    opening = texts[0].lstrip("(*†‡ ").lower().replace("’", "'") if texts else ""

    def opens_with(word_list: str, then: str = r"s?\b") -> bool:
        return bool(re.match(any_word_of(word_list, locales) + then, opening))

    if any(map(_FOOTNOTE.search, texts)):
        yield finding("footnote-mark", tag=field.tag)

    if field.tag != "153" and opens_with("dewey.option", then=_AFTER_OPTION):
        if field.tag != "683" or field.ind1 != "2":
            yield finding("option-outside-683", tag=field.tag)
        elif opens_with("dewey.optional-number") and not node.marks.optional:
            yield finding("optional-not-coded")

    if field.tag != "680":
        return
    # A scope note's first indicator says whether it applies to the classes below.
    webdewey_kinds = set(field.all("9"))
    if field.ind1 == "0":
        if _WEBDEWEY_CLASS_HERE in webdewey_kinds or opens_with("dewey.class-here"):
            yield finding("class-here-not-hierarchical")
        elif _WEBDEWEY_WITH_FORCE & webdewey_kinds or opens_with("dewey.with-force"):
            yield finding("force-missing")
    elif field.ind1 == "1":
        is_including = _WEBDEWEY_INCLUDING in webdewey_kinds or opens_with("dewey.without-force")
        if is_including:
            yield finding("force-unexpected")
