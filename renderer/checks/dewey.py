"""The conventions that the standard sets for Dewey alone."""

import re
from collections.abc import Iterator
from pathlib import Path

from renderer.checks.standard import Finding
from renderer.language.translation import N_, in_any_language
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.model import Node

# Translators: the words that open this kind of Dewey note.
_CLASS_HERE = N_("Class here")
# Translators: the openings of the Dewey notes that have hierarchical force, between bars.
_WITH_FORCE = N_("Former heading|Variant name|Former name|Definition|Scope|General aspect")
# Translators: the openings of those that have none.
_WITHOUT_FORCE = N_("Including|Contains|Example|Common name")
# Translators: the openings of an option, and of the note under an optional number.
_OPTION, _OPTIONAL_NUMBER = N_("Option|If Option|Optional number"), N_("Optional number")
_WEBDEWEY_FORCE = {"ess=ndf", "ess=nvn", "ess=nph", "ess=nsc"}
_FOOTNOTE = re.compile(r"^[*†‡§]+\s?\w|[\w)][*†‡]+$")


def check_field(field: Field, node: Node, locales: tuple[Path, ...]) -> Iterator[Finding]:
    if field.tag not in ("153", "253", "353", "680", "683", "685", "761", "768"):
        return
    texts = [plain(each) for each in field.all("j" if field.tag == "153" else "it")]
    opening = texts[0].lstrip("(*†‡ ").lower().replace("’", "'") if texts else ""

    def opens_with(message: str, then: str = r"s?\b") -> bool:
        words = "|".join(map(re.escape, in_any_language(message, locales)))
        return bool(re.match(f"(?:{words}){then}", opening))

    if any(map(_FOOTNOTE.search, texts)):
        yield "footnote-mark", {"tag": field.tag}
    if field.tag != "153" and opens_with(_OPTION, r"(?: \w\b|\s?:|(?<!option)\b)"):
        if (field.tag, field.ind1) != ("683", "2"):
            yield "option-outside-683", {"tag": field.tag}
        elif opens_with(_OPTIONAL_NUMBER) and not node.marks.optional:
            yield "optional-not-coded", {}
    if field.tag == "680" and field.ind1 == "0":
        if "ess=nch" in field.all("9") or opens_with(_CLASS_HERE):
            yield "class-here-not-hierarchical", {}
        elif _WEBDEWEY_FORCE.intersection(field.all("9")) or opens_with(_WITH_FORCE):
            yield "force-missing", {}
    is_including = field.tag == "680" and (
        "ess=nin" in field.all("9") or opens_with(_WITHOUT_FORCE)
    )
    if is_including and field.ind1 == "1":
        yield "force-unexpected", {}
