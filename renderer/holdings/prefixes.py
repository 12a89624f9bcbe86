"""The prefixes that a library's call numbers have, and what the evidence says of each."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from renderer.holdings.placing import Cut
from renderer.holdings.report import PrefixUse
from renderer.language.folding import folded_phrase
from renderer.language.translation import N_
from renderer.readers.exports.copies import Copy, has_phrase
from renderer.readers.thresholds import HALF, MANY, MOST, NEARLY_ALL
from renderer.schedule.model import Schedule
from renderer.schemes.ddc import DDC
from renderer.settings.call_numbers import NONE, PLAN, Prefix, prefix_key

_EXAMPLES = 3
_FEW = 3  # copies. Among fewer, a pattern may be chance
_ENOUGH_TO_COMPARE = 5
_FIRST_WORD = re.compile(r"\W*[^\W\d_]+[./]*")
_MARK = re.compile(r"\d[ /.]+[^\W\d_]")  # an author's letters, or a Cutter
_DECIMALS = re.compile(r"\d[.,]\d")
_DEWEY_NUMBER = re.compile(r"\d{3}")
_key_of = lru_cache(4096)(prefix_key)


class _Proposal(NamedTuple):
    meaning: str | None
    reason: str = ""


@dataclass(slots=True)
class _Evidence:
    """What the copies with one prefix show. From `numbered` on, each row counts once."""

    spellings: Counter[str] = field(default_factory=Counter)
    placed: int = 0
    would_place: int = 0
    examples: list[str] = field(default_factory=list)
    stated: Prefix | None = None
    numbered: int = 0  # a digit follows the prefix
    fitting: int = 0  # a number of the plan's scheme does. The rest count among these
    marked: int = 0  # an author's mark follows that number, or it has decimals
    with_decimals: int = 0
    music: int = 0
    compared: int = 0  # the record has a Dewey number of its own
    agreeing: int = 0  # which is in the same main class

    def take_in(self, other: "_Evidence", spelling: str) -> None:
        self.spellings[spelling] += other.spellings.total()
        self.placed += other.placed
        self.examples += other.examples[: _EXAMPLES - len(self.examples)]


class PrefixSurvey:
    def __init__(self, schedule: Schedule, music_words: frozenset[str]) -> None:
        self._schedule = schedule
        self._evidence: dict[str, _Evidence] = defaultdict(_Evidence)
        self._plain = 0  # call numbers with no prefix
        self._plain_marked = 0
        self._is_music = lru_cache(4096)(lambda text: has_phrase(folded_phrase(text), music_words))

    def add_plain(self, call_number: str) -> None:
        self._plain += 1
        self._plain_marked += bool(_MARK.search(call_number))

    def add(self, copy: Copy, cut: Cut, is_placed: bool, stated: Prefix | None = None) -> None:
        evidence = self._evidence[_key_of(cut.prefix)]
        evidence.stated = stated
        evidence.spellings[cut.prefix] += copy.quantity
        evidence.placed += copy.quantity * is_placed
        evidence.numbered += cut.number is not None or cut.rest[:1].isdigit()
        if cut.number:
            self._weigh_number(evidence, copy, cut)
        if cut.number and cut.number.node and not is_placed:
            evidence.would_place += copy.quantity
        if copy.call_number not in evidence.examples:
            if cut.number and evidence.fitting <= _EXAMPLES:  # these show the most
                evidence.examples.insert(evidence.fitting - 1, copy.call_number)
            else:
                evidence.examples.append(copy.call_number)
            del evidence.examples[_EXAMPLES:]

    def leads_to_numbers(self, prefix: str) -> bool:
        """Do nearly all its numbers find a class, though it is not stated?"""
        evidence = self._evidence[_key_of(prefix)]
        return evidence.placed >= max(NEARLY_ALL * (evidence.numbered - 1), 1)

    def uses(self) -> list[PrefixUse]:
        """Commonest first."""
        by_key = self._with_strays_taken_in()
        proposals = {key: self._proposal(evidence) for key, evidence in by_key.items()}
        opens_numbers: set[str] = set()
        for key, evidence in by_key.items():
            if evidence.placed or proposals[key].meaning == PLAN:
                opens_numbers.update(_shorter_keys(_commonest(evidence)))

        uses = []
        for key, evidence in by_key.items():
            proposal = proposals[key]
            if proposal.meaning == NONE and key in opens_numbers:
                proposal = _Proposal(None)  # `SPA` must not take the class of `SPA J 580 H`
            uses.append(
                PrefixUse(
                    prefix=_commonest(evidence),
                    copies=evidence.spellings.total(),
                    placed=evidence.placed,
                    would_place=evidence.would_place,
                    examples=evidence.examples,
                    stated=evidence.stated and evidence.stated.value,
                    proposal=proposal.meaning,
                    reason=proposal.reason,
                )
            )
        return sorted(uses, key=lambda use: -use.copies)

    def _weigh_number(self, evidence: _Evidence, copy: Copy, cut: Cut) -> None:
        assert cut.number
        has_decimals = bool(_DECIMALS.search(cut.rest))
        evidence.fitting += 1
        evidence.with_decimals += has_decimals
        evidence.marked += has_decimals or bool(_MARK.search(cut.rest))
        evidence.music += copy.is_music or any(map(self._is_music, copy.collections))
        of_record = _DEWEY_NUMBER.search(copy.class_number)
        if of_record and cut.number.scheme == DDC:
            evidence.compared += 1
            evidence.agreeing += cut.number.key[:1] == of_record[0][0]

    def _with_strays_taken_in(self) -> dict[str, _Evidence]:
        """Words that no number of the plan follows count with the first: `FIC SMITH 2` is `FIC`."""
        by_key: dict[str, _Evidence] = defaultdict(_Evidence)
        strays = []
        for key, evidence in self._evidence.items():
            first_word = _first_word(_commonest(evidence))
            if evidence.stated or evidence.fitting or _key_of(first_word) == key:
                by_key[key] = evidence
            else:
                strays.append((first_word, evidence))
        for first_word, evidence in strays:
            by_key[_key_of(first_word)].take_in(evidence, first_word)
        return by_key

    def _proposal(self, evidence: _Evidence) -> _Proposal:
        if not evidence.fitting:
            return self._proposal_without_numbers(evidence)
        if evidence.fitting < HALF * evidence.numbered:
            return _Proposal(NONE, N_("most of its numbers are of another scheme"))
        is_compared = evidence.compared >= _ENOUGH_TO_COMPARE
        agrees = evidence.agreeing > HALF * evidence.compared
        if is_compared and evidence.agreeing <= MANY * evidence.compared:
            return _Proposal(NONE, N_("its numbers disagree with those of the records"))
        if evidence.music > HALF * evidence.fitting and not agrees:
            return self._unless_placed(evidence, N_("music often has a scheme of its own"))
        if evidence.fitting < NEARLY_ALL * evidence.numbered:
            return _Proposal(None)
        if is_compared and agrees:
            return _Proposal(PLAN, N_("its numbers agree with those of the records"))
        if evidence.marked < MOST * evidence.fitting:
            is_mark_usual = self._plain_marked >= HALF * self._plain
            if is_mark_usual and not evidence.marked and evidence.fitting >= _FEW:
                return self._unless_placed(evidence, N_("its numbers only count the copies"))
            return _Proposal(None)
        if evidence.fitting >= _FEW or evidence.with_decimals or agrees:
            return _Proposal(PLAN, N_("numbers like those of the plan follow it"))
        return _Proposal(None)

    def _proposal_without_numbers(self, evidence: _Evidence) -> _Proposal:
        """`R/CHA` may be a novel of the plan's class R, which only the library can say."""
        names_a_class = self._schedule.find(_commonest(evidence).rstrip("./"))
        if names_a_class or evidence.spellings.total() < _FEW:
            return _Proposal(None)
        return self._unless_placed(evidence, N_("no number of the plan follows it"))

    def _unless_placed(self, evidence: _Evidence, reason: str) -> _Proposal:
        """Weak evidence takes no copy out of its class."""
        return _Proposal(None) if evidence.placed else _Proposal(NONE, reason)


def _commonest(evidence: _Evidence) -> str:
    return evidence.spellings.most_common(1)[0][0]


def _first_word(prefix: str) -> str:
    word = _FIRST_WORD.match(prefix)
    return word[0] if word else prefix


def _shorter_keys(prefix: str) -> Iterator[str]:
    """`U ETUD FR/` gives `u` and `uetud`."""
    words = folded_phrase(prefix).split()
    return ("".join(words[:count]) for count in range(1, len(words)))
