"""Weigh what a table's columns and layout say of its tree against what its numbers say."""

from collections.abc import Iterator
from typing import NamedTuple

from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, in_doubt, sure
from renderer.readers.numbering import Numbering
from renderer.readers.plan_data import TOP
from renderer.readers.sheets.reading import tree_sources
from renderer.readers.sheets.reading.decisions import Table
from renderer.readers.sheets.reading.tree_sources import Parents
from renderer.readers.thresholds import MOST
from renderer.schemes.generic import Scheme

_BORNE_OUT = N_("nothing speaks against it")
_SORTED_BY_LEVEL = N_("the rows are sorted by level, so nothing says which class is over which")
_DISAGREE = N_("the numbers and the layout disagree")


class Tree(NamedTuple):
    source: Decision[str]
    parents: Parents  # that it gives. Any other class goes by its number


class _LevelHypothesis(NamedTuple):
    """That a column of levels gives the tree, with the evidence for it.

    Number  Level
    100     1
    110     2      confirmed: its number also puts it under 100
    200     1
    210     2      confirmed
    BD      2      unconfirmed: only the order of the rows puts it under 200
    """

    parents: Parents
    confirmed: list[str]
    unconfirmed: list[str]

    @property
    def follows_numbers(self) -> bool:
        below_the_top = len(self.confirmed) + len(self.unconfirmed)
        return len(self.confirmed) >= MOST * below_the_top


class Weigher:
    """For one table. With `is_added`, most classes of its scheme are in other files."""

    def __init__(self, table: Table, scheme: Scheme, numbering: Numbering, is_added: bool) -> None:
        self._table = table
        self._scheme = scheme
        self._by_numbers = numbering.parents
        self._is_added = is_added
        self._levels: dict[str, int] = {}
        self._by_paths: Parents = {}
        if not table.kinds:  # a file of notes repeats the levels, but has few of the classes
            self._levels = tree_sources.levels_of(table)
            self._by_paths = tree_sources.from_paths(table.classes)

    def tree(self, by_column: Parents) -> Tree:
        """The most explicit source is taken. `by_column` is what a column of parents says."""
        if stated := self._table.sheet.stated.get("tree"):
            parents = self._as_stated(stated, by_column)
            if stated == "levels" and self._is_heaped(parents):
                return Tree(in_doubt("levels", _SORTED_BY_LEVEL, "parents", "numbers"), parents)
            return Tree(as_stated(stated), parents)
        if by_column:
            return self._by_column(by_column)
        if self._by_paths:
            return Tree(sure("levels", N_("each level has a column")), self._by_paths)
        if self._levels:
            return self._by_levels()
        if not self._is_added and (indents := tree_sources.indents_of(self._table)):
            return self._by_indents(indents)
        return Tree(sure("numbers", N_("nothing else gives one")), {})

    def _as_stated(self, source: str, by_column: Parents) -> Parents:
        at_the_top = {line.number: TOP for line in self._table.classes}
        if source == "parents" and by_column:
            return at_the_top | by_column
        if source == "levels":
            return self._by_paths or self._by_stated_levels()
        if source == "indent":
            return tree_sources.from_depths(tree_sources.indents_of(self._table))
        if source == "flat":
            return at_the_top
        return {}

    def _by_stated_levels(self) -> Parents:
        """Rows that are sorted by level cannot say which class is over which. Their numbers may."""
        levels = list(self._levels.values())
        if not levels or levels != sorted(levels):
            return tree_sources.from_depths(self._levels)
        hypothesis = self._level_hypothesis()
        if not hypothesis.confirmed:
            return hypothesis.parents
        return hypothesis.parents | self._by_their_numbers(hypothesis.unconfirmed)

    def _is_heaped(self, parents: Parents) -> bool:
        """Would all of a level stand under the last row of the level above, and for no reason?"""
        if self._by_paths or not self._levels or self._is_added:
            return False
        levels = list(self._levels.values())
        if levels != sorted(levels) or parents != tree_sources.from_depths(self._levels):
            return False
        return self._order_says_nothing(self._level_hypothesis())

    def _by_their_numbers(self, numbers: list[str]) -> Parents:
        return {number: self._by_numbers[number] for number in numbers}

    def _by_column(self, by_column: Parents) -> Tree:
        """An empty cell means the top, unless the column is only filled for the exceptions.

        Number  Parent
        700
        740             these two go by their numbers,
        741             since more are left empty than filled
        BD      741
        """
        numbers = [line.number for line in self._table.classes]
        left_to_numbers = [one for one in numbers if self._by_numbers[one] and one not in by_column]
        is_complete = len(by_column) >= len(left_to_numbers)
        of_empty_cells: Parents = {}
        if is_complete and not self._is_added:
            of_empty_cells = dict.fromkeys(numbers, TOP)
        elif self._levels and not is_complete:
            of_empty_cells = self._by_levels().parents
        parents = self._by_paths | of_empty_cells | by_column
        if self._levels_contradict(by_column):
            reason = N_("the parents and the levels disagree")
            return Tree(in_doubt("parents", reason, "parents", "levels"), parents)
        return Tree(sure("parents", _BORNE_OUT), parents)

    def _levels_contradict(self, parents: Parents) -> bool:
        levels = self._levels
        for number, parent in parents.items():
            if number in levels and parent in levels and levels[parent] >= levels[number]:
                return True
        return False

    def _by_levels(self) -> Tree:
        hypothesis = self._level_hypothesis()
        doubted = self._doubted(hypothesis)
        if not doubted:
            return Tree(sure("levels", _BORNE_OUT), hypothesis.parents)
        source = in_doubt("numbers", _DISAGREE, "levels", "numbers")
        return Tree(source, hypothesis.parents | self._by_their_numbers(doubted))

    def _level_hypothesis(self) -> _LevelHypothesis:
        """A level says how deep a class is. The rows' order or its number says under which one."""
        by_order = tree_sources.from_depths(self._levels)
        top_level = min(self._levels.values())
        hypothesis = _LevelHypothesis(dict(by_order), [], [])
        for number, level in self._levels.items():
            by_number = self._by_numbers[number]
            is_one_up = self._levels.get(by_number) == level - 1
            if is_one_up and not is_under(by_order[number], by_number, by_order):
                hypothesis.parents[number] = by_number
            if level == top_level:
                continue
            if by_number and is_under(hypothesis.parents[number], by_number, by_order):
                hypothesis.confirmed.append(number)
            else:
                hypothesis.unconfirmed.append(number)
        return hypothesis

    def _doubted(self, hypothesis: _LevelHypothesis) -> list[str]:
        """The classes whose place the order of the rows cannot vouch for."""
        if self._is_added or not hypothesis.unconfirmed:
            return []
        if self._order_says_nothing(hypothesis):
            return hypothesis.unconfirmed
        if not hypothesis.follows_numbers and not self._has_names_of_levels():
            return hypothesis.unconfirmed
        parents = hypothesis.parents
        return [one for one in hypothesis.unconfirmed if self._is_misplaced(one, parents[one])]

    def _order_says_nothing(self, hypothesis: _LevelHypothesis) -> bool:
        """It starts below the top, as 2, 1, 2 does; or it is sorted by level, as 1, 1, 1, 2, 2."""
        levels = list(self._levels.values())
        if levels[0] > min(levels):
            return True
        if levels != sorted(levels):
            return False
        return levels.count(levels[0]) > 2 and len(hypothesis.unconfirmed) > 1

    def _has_names_of_levels(self) -> bool:
        """Such as 2, or "Division". "Beginner" is a level too, but not of the tree."""
        read = self._table.sheet.stated.headings.read
        names = {text for column in self._table.holding("level") for text in column.texts}
        return all(read(name).is_harmless or read(name).meaning == "tier" for name in names)

    def _by_indents(self, indents: dict[str, int]) -> Tree:
        """Indentation may be mere ornament, so it only adds to what the numbers say.

        700  Arts
        BD     Comics     this adds to them
        641    Cooking    this is at odds with them, so all go by their numbers
        """
        by_indent = tree_sources.from_depths(indents)
        added = {}
        for number, parent in by_indent.items():
            if not parent:
                continue
            if self._is_misplaced(number, parent) or self._is_elsewhere(number, parent, by_indent):
                return Tree(in_doubt("numbers", _DISAGREE, "indent", "numbers"), {})
            if not is_under(number, parent, self._by_numbers):
                added[number] = parent
        return Tree(sure("indent" if added else "numbers", _BORNE_OUT), added)

    def _is_elsewhere(self, number: str, parent: str, by_indent: Parents) -> bool:
        """Do the numbers put it on another branch?"""
        if is_under(parent, self._by_numbers[number], by_indent):
            return False
        return not is_under(number, parent, self._by_numbers)

    def _is_misplaced(self, number: str, parent: str) -> bool:
        """In Dewey or LCC, is it under a number that does not contain it, as 641 under 900?"""
        scheme = self._scheme
        if not scheme.is_positional or not parent:
            return False
        if any(scheme.is_own(scheme.read(one)) for one in (number, parent)):
            return False
        return not is_under(number, parent, self._by_numbers)


def is_under(number: str, upper: str, parents: Parents) -> bool:
    """Is it that class, or below it? Everything is below the top."""
    return not upper or upper in _lineage(number, parents)


def _lineage(number: str, parents: Parents) -> Iterator[str]:
    seen = set()
    while number and number not in seen:
        yield number
        seen.add(number)
        number = parents.get(number, TOP)
