"""What gives a table its tree and its order. The source that the others bear out is taken."""

from collections.abc import Iterator, Sequence
from functools import partial

from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, in_doubt, sure
from renderer.readers.numbering import Numbering, numbering_of
from renderer.readers.plan import TOP
from renderer.readers.plan_schemes import Mender
from renderer.readers.sheets.reading import tree_sources
from renderer.readers.sheets.reading.decisions import CAPTIONS, Line, Table
from renderer.readers.sheets.reading.outlines import set_headings
from renderer.readers.sheets.reading.shapes import share
from renderer.readers.sheets.reading.tree_sources import Parents
from renderer.schemes.generic import Scheme

_BORNE_OUT = N_("nothing speaks against it")
_DISAGREE = N_("the numbers and the layout disagree")
_LONG_LIST = 30
_NEARLY_ALL = 0.9
_MOST = 0.6


def decide_trees(tables: Sequence[Table], scheme: Scheme, mend: Mender, is_added: bool) -> None:
    """For the tables of one scheme. With `is_added`, most of its classes are in other files."""
    for table in tables:
        for line in table.lines:
            if not line.is_unnumbered:
                line.number = _with_prefix(line, mend(line.number, line.unformatted))
    numbering = _numbering(tables, scheme)
    if is_added:
        numbering = Numbering(numbering.by_default, numbering.by_default)

    given: dict[Table, Parents] = {}
    for table in tables:
        weigher = _Weigher(table, scheme, numbering, is_added)
        as_number = partial(_as_number, mend, numbering)
        table.tree, given[table] = weigher.tree(
            tree_sources.from_column(table, as_number, numbering.parents)
        )
    # A translation has no column of parents, and must not contradict the table that has one.
    placed = {number: parent for table in tables[::-1] for number, parent in given[table].items()}
    tree = numbering.parents | placed
    for table in tables:
        for line in table.classes:
            line.parent = given[table].get(line.number)
            is_corrected = numbering.parents[line.number] != numbering.by_default[line.number]
            if line.number not in placed and (is_corrected or line.prefix):
                line.parent = numbering.parents[line.number]
        set_headings(table, tree)
    if not is_added:
        _doubt_numbers(tables, tree, numbering)
    _decide_orders(tables, tree, scheme, numbering)


def _with_prefix(line: Line, number: str) -> str:
    if not line.prefix or number.startswith(f"{line.prefix} "):
        return number
    return f"{line.prefix} {number}"


def _as_number(mend: Mender, numbering: Numbering, line: Line, written: str) -> str:
    number = mend(written, "")
    in_collection = _with_prefix(line, number)
    return in_collection if in_collection in numbering.parents else number


def _numbering(tables: Sequence[Table], scheme: Scheme) -> Numbering:
    """Each collection's numbers nest among themselves, as they would without their prefix."""
    captions: dict[str, dict[str, str]] = {}  # by prefix, then by the number without it
    whole = Numbering({}, {})
    for table in tables:
        for line in table.classes:
            prefix = f"{line.prefix} " if line.prefix else ""
            if line.is_unnumbered:
                whole.parents[line.number] = whole.by_default[line.number] = TOP
            else:
                of_collection = captions.setdefault(prefix, {})
                caption = next(iter(line.captions.values()), "")
                of_collection.setdefault(line.number.removeprefix(prefix), caption)
    is_stated = any(table.sheet.stated.get("tree") == "numbers" for table in tables)
    for prefix, of_collection in captions.items():
        part = numbering_of(of_collection, scheme, is_stated)
        for number, parent in part.parents.items():
            by_default = part.by_default[number]
            whole.parents[prefix + number] = parent and prefix + parent
            whole.by_default[prefix + number] = by_default and prefix + by_default
        whole.ranks |= {prefix + number: rank for number, rank in part.ranks.items()}
        whole.is_in_doubt |= part.is_in_doubt
    return whole


class _Weigher:
    """Weighs one table's sources against its numbers."""

    def __init__(self, table: Table, scheme: Scheme, numbering: Numbering, is_added: bool) -> None:
        self._table = table
        self._scheme = scheme
        self._by_numbers = numbering.parents
        self._is_added = is_added
        # A file of notes repeats the levels, but has few of the classes.
        self._levels = {} if table.kinds else tree_sources.levels_of(table)
        self._by_paths = {} if table.kinds else tree_sources.from_paths(table.classes)

    def tree(self, by_column: Parents) -> tuple[Decision[str], Parents]:
        """The source, and the parents that it gives. Any other class goes by its number."""
        if stated := self._table.sheet.stated.get("tree"):
            return as_stated(stated), self._as_stated(stated, by_column)
        if by_column:
            return self._by_column(by_column)
        if self._by_paths:
            return sure("levels", N_("each level has a column")), self._by_paths
        if self._levels:
            return self._by_levels()
        if not self._is_added and (indents := tree_sources.indents_of(self._table)):
            return self._by_indents(indents)
        return sure("numbers", N_("nothing else gives one")), {}

    def _as_stated(self, source: str, by_column: Parents) -> Parents:
        at_the_top = {line.number: TOP for line in self._table.classes}
        if source == "parents":
            return at_the_top | by_column if by_column else {}
        if source == "levels":
            return self._by_paths or tree_sources.from_depths(self._levels)
        if source == "indent":
            return tree_sources.from_depths(tree_sources.indents_of(self._table))
        return at_the_top if source == "flat" else {}

    def _by_column(self, by_column: Parents) -> tuple[Decision[str], Parents]:
        """An empty cell means the top, unless the column is only filled for the exceptions."""
        numbers = [line.number for line in self._table.classes]
        left_to_numbers = [one for one in numbers if self._by_numbers[one] and one not in by_column]
        is_complete = len(by_column) >= len(left_to_numbers)
        parents = dict.fromkeys(numbers, TOP) if is_complete and not self._is_added else {}
        if self._levels and not is_complete:
            parents = self._by_levels()[1]
        parents = {**self._by_paths, **parents, **by_column}
        is_contradicted = any(
            self._levels[parent] >= self._levels[number]
            for number, parent in by_column.items()
            if number in self._levels and parent in self._levels
        )
        if is_contradicted:
            reason = N_("the parents and the levels disagree")
            return in_doubt("parents", reason, "parents", "levels"), parents
        return sure("parents", _BORNE_OUT), parents

    def _by_levels(self) -> tuple[Decision[str], Parents]:
        """A level says how deep a class is. The rows' order or its number says under which one."""
        levels = self._levels
        by_order = tree_sources.from_depths(levels)
        parents = dict(by_order)
        borne_out = set()
        for number, level in levels.items():
            by_number = self._by_numbers[number]
            is_one_up = levels.get(by_number) == level - 1
            if is_one_up and not _is_under(by_order[number], by_number, by_order):
                parents[number] = by_number
            if _is_under(parents[number], by_number, by_order) and by_number:
                borne_out.add(number)
        top_level = min(levels.values())
        below_top = [number for number, level in levels.items() if level > top_level]
        unproven = [number for number in below_top if number not in borne_out]
        if self._is_added or not unproven:
            return sure("levels", _BORNE_OUT), parents

        depths = list(levels.values())
        is_sorted_by_level = depths == sorted(depths) and depths.count(depths[0]) > 2
        is_sorted_by_level &= len(unproven) > 1
        follows_numbers = len(borne_out) >= _MOST * len(below_top)
        may_be_no_tree = not follows_numbers and not self._has_names_of_levels()
        if is_sorted_by_level or may_be_no_tree or depths[0] > top_level:
            unsafe = unproven
        else:
            unsafe = [number for number in unproven if self._is_misplaced(number, parents[number])]
        if not unsafe:
            return sure("levels", _BORNE_OUT), parents
        parents |= {number: self._by_numbers[number] for number in unsafe}
        return in_doubt("numbers", _DISAGREE, "levels", "numbers"), parents

    def _has_names_of_levels(self) -> bool:
        """Such as 2, or "Division". "Beginner" is a level too, but not of the tree."""
        headings = self._table.sheet.stated.headings
        names = {text for column in self._table.holding("level") for text in column.texts}
        return all(
            headings.read(name).is_harmless or headings.read(name).meaning == "tier"
            for name in names
        )

    def _by_indents(self, indents: dict[str, int]) -> tuple[Decision[str], Parents]:
        """Indentation may be mere ornament, so it only adds to what the numbers say."""
        by_indent = tree_sources.from_depths(indents)
        indented = {number: parent for number, parent in by_indent.items() if parent}
        at_odds = [
            number
            for number, parent in indented.items()
            if self._is_misplaced(number, parent) or self._is_elsewhere(number, parent, by_indent)
        ]
        if at_odds:
            return in_doubt("numbers", _DISAGREE, "indent", "numbers"), {}
        added = {
            number: parent
            for number, parent in indented.items()
            if not _is_under(number, parent, self._by_numbers)
        }
        return sure("indent" if added else "numbers", _BORNE_OUT), added

    def _is_elsewhere(self, number: str, parent: str, by_indent: Parents) -> bool:
        """Do the numbers put it on another branch?"""
        by_number = self._by_numbers[number]
        is_on_branch = _is_under(parent, by_number, by_indent)
        return not (is_on_branch or _is_under(number, parent, self._by_numbers))

    def _is_misplaced(self, number: str, parent: str) -> bool:
        """In Dewey or LCC, is it under a number that does not contain it, as 641 under 900?"""
        scheme = self._scheme
        if not (scheme.is_positional and parent):
            return False
        if scheme.is_own(scheme.read(number)) or scheme.is_own(scheme.read(parent)):
            return False
        return not _is_under(number, parent, self._by_numbers)


def _is_under(number: str, upper: str, parents: Parents) -> bool:
    """Is it that class, or below it? Everything is below the top."""
    return not upper or upper in _lineage(number, parents)


def _lineage(number: str, parents: Parents) -> Iterator[str]:
    seen = set()
    while number and number not in seen:
        yield number
        seen.add(number)
        number = parents.get(number, TOP)


def _doubt_numbers(tables: Sequence[Table], tree: Parents, numbering: Numbering) -> None:
    """Said once, of the first table that has only its numbers to go by."""
    for table in tables:
        is_by_numbers = table.tree and table.tree.value == "numbers"
        is_settled = table.tree and (table.tree.is_stated or table.tree.is_in_doubt)
        if not is_by_numbers or is_settled or not table.holding(*CAPTIONS):
            continue
        lines = table.classes
        at_the_top = share(lines, lambda line: not (tree[line.number] or line.headings))
        if len(lines) >= _LONG_LIST and at_the_top >= _NEARLY_ALL:
            table.tree = in_doubt("flat", N_("nearly every class would stand at the top"), "flat")
            return
        if numbering.is_in_doubt:
            reason = N_("some codes start with others, and were not put under them")
            table.tree = in_doubt("numbers", reason, "numbers", "flat")
            return


def _decide_orders(
    tables: Sequence[Table], tree: Parents, scheme: Scheme, numbering: Numbering
) -> None:
    ranks: dict[str, int] = {}
    in_row_order = sorted(tables, key=lambda table: table.sheet.origin.file)
    for table in in_row_order:
        table.order = _order(table, tree, scheme, numbering)
        for line in table.classes:
            if table.order.value == "rows":
                line.rank = ranks.setdefault(line.number, len(ranks) + 1)
            else:
                line.rank = numbering.ranks.get(line.number)


def _order(table: Table, tree: Parents, scheme: Scheme, numbering: Numbering) -> Decision[str]:
    if stated := table.sheet.stated.get("order"):
        return as_stated(stated)
    if table.sheet.origin.is_local:
        return sure("numbers", N_("as on the shelves"))
    lines = table.classes
    is_laid_out = any(line.band or line.is_unnumbered for line in lines)
    is_indented = table.tree is not None and table.tree.value == "indent"
    leaves_the_shelf_order = scheme.is_positional and any(
        not _is_under(line.number, tree[line.number], numbering.parents) for line in lines
    )
    if is_laid_out or is_indented or leaves_the_shelf_order:
        return sure("rows", N_("the layout groups the classes"))
    return sure("numbers", N_("as on the shelves"))
