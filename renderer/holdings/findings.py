"""The copies to mend. Some findings wait for the end, since the other copies decide them."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from renderer.holdings.placing import Placer, is_number
from renderer.holdings.report import Finding
from renderer.readers.exports.copies import Copy
from renderer.readers.thresholds import ALL_BUT_A_FEW, LONG_TABLE
from renderer.schedule.lookup import Shelved
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC, decimals_of, shortened

_FEWEST_EXACT = 3  # copies, to show that a library keeps to its plan
_MOST_OUTSIDE_THE_PLAN = 50_000  # so many are the library's way, whatever the rest do


class _Suspect(NamedTuple):
    finding: Finding
    prefix: str = ""  # one that is not stated. It must prove to lead to numbers
    shape: str = ""  # of a number that cannot be mended. It must prove to be rare


class Proofreader:
    def __init__(self, placer: Placer, max_decimals: int | None) -> None:
        self._placer = placer
        self._schemes = list(map(scheme_for, placer.schedule.schemes))
        self._max_decimals = max_decimals
        self._suspects: list[_Suspect] = []
        self._shapes: Counter[str] = Counter()
        self._exact = 0  # of the copies that have a number
        self._inexact = 0

    def note_missing(self, copy: Copy) -> None:
        self._suspects.append(_Suspect(Finding("missing", None, None, copy)))

    def is_mistyped(self, copy: Copy, shelved: Shelved | None, text: str, prefix: str = "") -> bool:
        """`text` is the end of its call number, from where a number should start."""
        retyped = []
        for scheme in self._schemes:
            retyped += scheme.retyped(text)
        if not retyped:
            return False
        ranked = self._ranked(retyped, copy, shelved)
        if not ranked:
            return False
        is_clear = len(ranked) == 1 or ranked[0][0] > ranked[1][0]
        suggestion = copy.call_number.removesuffix(text) + ranked[0][1] if is_clear else None
        finding = Finding("malformed", suggestion, _number_of(shelved), copy)
        self._suspects.append(_Suspect(finding, prefix))
        return True

    def is_unreadable(self, copy: Copy, text: str) -> bool:
        """For a text that is no number. Was it meant for one? Music has schemes of its own."""
        if copy.is_music or not any(scheme.is_attempted(text) for scheme in self._schemes):
            return False
        shape = re.sub(r"\d", "9", text.split()[0])
        self._shapes[shape] += 1
        if self._shapes[shape] < LONG_TABLE:
            self._suspects.append(_Suspect(Finding("malformed", None, None, copy), shape=shape))
        return True

    def check_number(self, copy: Copy, shelved: Shelved) -> None:
        self._exact += shelved.is_exact
        self._inexact += not shelved.is_exact
        suggestion = None
        if shelved.node and shelved.node.is_invalid:
            code = "not-in-use"
        elif self._is_too_long(shelved):
            code = "too-long"
            suggestion = shortened(copy.call_number, shelved.key, self._max_decimals or 0)
        elif not shelved.is_exact and self._inexact <= _MOST_OUTSIDE_THE_PLAN:
            code = "not-in-plan"
        else:
            return
        self._suspects.append(_Suspect(Finding(code, suggestion, _number_of(shelved), copy)))

    def findings(self, leads_to_numbers: Callable[[str], bool]) -> list[Finding]:
        others = self._exact + self._inexact - 1
        keeps_to_plan = (
            self._exact >= max(ALL_BUT_A_FEW * others, _FEWEST_EXACT)
            and self._inexact <= _MOST_OUTSIDE_THE_PLAN
        )
        findings = []
        for finding, prefix, shape in self._suspects:
            if finding.code == "not-in-plan" and not keeps_to_plan:
                continue
            if prefix and not leads_to_numbers(prefix):
                continue
            if self._shapes[shape] >= LONG_TABLE:  # another kind of call number, and no slip
                continue
            findings.append(finding)
        return findings

    def _ranked(
        self, retyped: list[str], copy: Copy, shelved: Shelved | None
    ) -> list[tuple[int, str]]:
        """Those that are numbers, each with the depth of its class, the deepest first."""
        ranked = []
        for text in retyped:
            number = self._placer.read_plainly(text, copy.scheme)
            if not (number and is_number(number)):
                continue
            is_better = number.is_exact and not (shelved and shelved.is_exact)
            if scheme_for(number.scheme).has_pattern or is_better:
                ranked.append((number.node.depth if number.node else -1, text))
        return sorted(ranked, reverse=True)

    def _is_too_long(self, shelved: Shelved) -> bool:
        if self._max_decimals is None or shelved.scheme != DDC:
            return False
        return decimals_of(shelved.key) > self._max_decimals


def _number_of(shelved: Shelved | None) -> str | None:
    return shelved.node.number if shelved and shelved.node else None
