"""From spreadsheets and vocabularies to plans. One may add to another, so all are read at once."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from renderer.language.translation import N_
from renderer.problems import Origin, Place, Problem, ScopenoteError, problem
from renderer.readers.choosing import File
from renderer.readers.decision import Decision, as_stated, sure
from renderer.readers.following import renamings_in
from renderer.readers.plan_data import Plan
from renderer.readers.plan_schemes import OWN_CODES, mender, scheme_by_shape, scheme_joined
from renderer.readers.sheets.drafts import plan_of
from renderer.readers.sheets.reading.decisions import Sheet, Table
from renderer.readers.sheets.reading.doubts import doubts_of
from renderer.readers.sheets.reading.joining import join_tables
from renderer.readers.sheets.reading.last_resorts import fullest_unread, settle_last_resorts
from renderer.readers.sheets.reading.likely_columns import why_unclear
from renderer.readers.sheets.reading.own_settings import holds_settings, settings_in
from renderer.readers.sheets.reading.report import explain
from renderer.readers.sheets.reading.sheets import NO_TABLE, may_hold_classes, read_grid, read_text
from renderer.readers.sheets.reading.titles import titles_of
from renderer.readers.sheets.reading.trees import decide_trees
from renderer.readers.skos.vocabularies import read_vocabulary
from renderer.readers.statements import Renamings, Statements
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC

Held = Mapping[str, Collection[str]]  # the numbers that are already read, by scheme


class PlanReader:
    """`scheme_under` gives the publisher's scheme for the numbers of a local layer."""

    def __init__(
        self,
        statements: Statements,
        held: Held,
        scheme_under: Callable[[Sequence[str]], str | None] | None = None,
    ) -> None:
        self._statements = statements
        self._held = held
        self._scheme_under = scheme_under
        self._known = {code: set(numbers) for code, numbers in held.items()}
        self.sheets: list[Sheet] = []  # as they were read

    def read(
        self, files: Sequence[File], to_come: Iterable[File] | None = None
    ) -> Iterator[tuple[File, Plan]]:
        """Every file gives at least one plan, if only to hold what is wrong with it.

        `to_come` are the run's other files, at its first reading. A statement that is about one
        of them has not lost its subject.
        """
        plans = {file.name: self._vocabularies(file) for file in files if file.graph is not None}
        sheets = {file.name: self._sheets(file) for file in files if file.graph is None}
        if to_come is not None and self._follows_renamings(sheets, to_come):
            sheets = {file.name: self._sheets(file) for file in files if file.graph is None}
        settle_last_resorts(sheets, has_classes=bool(self._known))
        self.sheets = [sheet for of_file in sheets.values() for sheet in of_file]
        for sheet in self.sheets:
            self._statements.mark_used(sheet.statements_met)
        tables = [table for sheet in self.sheets for table in sheet.tables]
        described = set(self._known)
        join_tables(tables, held={number for numbers in self._known.values() for number in numbers})
        self._choose_schemes(tables)
        used = [table for table in tables if table.use.value != "ignore"]
        used.sort(key=lambda table: table.use.value != "public")
        titles = {}
        for code in dict.fromkeys(table.scheme.value for table in used if table.scheme):
            of_scheme = [table for table in used if table.scheme and table.scheme.value == code]
            scheme = scheme_for(code)
            mend = mender(scheme, self._statements.locales)
            decide_trees(of_scheme, scheme, mend, is_added=code in described)
            titles[code] = {} if code in described else titles_of(of_scheme)

        has_classes = bool(self._known)
        for file in files:
            if file.name not in plans:
                plans[file.name] = _plans_of(file, sheets[file.name], len(tables) == 1, has_classes)
            plans[file.name][0].problems[:0] = file.warnings
            for plan in plans[file.name]:
                plan.titles = plan.titles or titles.get(plan.scheme, {})
                yield file, plan

    def _follows_renamings(self, sheets: dict[str, list[Sheet]], to_come: Iterable[File]) -> bool:
        """Returns whether there are any."""
        settings = self._statements.settings
        if not (settings.readings or settings.columns or settings.parts):
            return False
        later = [self._sheets(file) for file in to_come if file.is_plan and file.graph is None]
        all_sheets = list(chain(*sheets.values(), *later))
        renamings = renamings_in(all_sheets, self._statements)
        self._statements.follow(renamings)
        return renamings != Renamings()

    def _origin(self, file: File) -> Origin:
        return Origin(file.name, is_local=self._scheme_under is not None)

    def _vocabularies(self, file: File) -> list[Plan]:
        assert file.graph is not None
        origin = self._origin(file)._replace(unit="concept")
        try:
            plans = read_vocabulary(file.graph, origin, self._statements, self._scheme_of)
        except ScopenoteError as error:
            return [Plan(origin, problems=list(error.problems))]
        for plan in plans:
            self._known.setdefault(plan.scheme, set()).update(one.number for one in plan.classes)
        return plans

    def _sheets(self, file: File) -> list[Sheet]:
        origin = self._origin(file)
        if file.text is not None:
            return [read_text(file.text, origin, file.is_named, self._statements)]
        grids = [grid for grid in file.grids if grid.rows] or list(file.grids[:1])
        for grid in filter(holds_settings, file.grids):
            self._statements.of_workbooks[file.name] = settings_in(grid, file.name)
            grids.remove(grid)
        return [read_grid(grid, origin, file.is_named, self._statements) for grid in grids]

    def _scheme_of(self, numbers: Sequence[str], may_have_shape: bool) -> Decision[str]:
        if self._scheme_under and (code := self._scheme_under(numbers)):
            return sure(code, N_("it lies over that scheme"))
        if code := self._statements.settings.scheme:
            return as_stated(code)
        by_shape = scheme_by_shape(numbers) if may_have_shape else OWN_CODES
        return scheme_joined(numbers, self._known) or by_shape

    def _choose_schemes(self, tables: Sequence[Table]) -> None:
        """The fullest first. A sheet of fiction codes takes the scheme of its whole workbook."""
        for table in sorted(tables, key=lambda one: (one.use.value != "public", -len(one.lines))):
            may_have_shape = not (_has_parents_of_its_own(table) or _has_a_digit_a_level(table))
            table.scheme = self._scheme_of(table.numbers, may_have_shape)
            code = table.sheet.stated.of_workbook("scheme")
            if code and not self._scheme_under:
                table.scheme = as_stated(code)
            elif table.scheme == OWN_CODES and may_have_shape:
                file = table.sheet.origin.file
                beside = [
                    number
                    for other in tables
                    if other.sheet.origin.file == file and other.use.value != "ignore"
                    for number in other.numbers
                ]
                if len(beside) > len(table.numbers):
                    table.scheme = scheme_by_shape(beside)
            if table.use.value != "ignore":
                self._known.setdefault(table.scheme.value, set()).update(table.numbers)


def _has_parents_of_its_own(table: Table) -> bool:
    """Three digits are not Dewey's where a column puts most under unrelated or shorter ones."""
    links = [
        (parent, line.number)
        for column in table.holding("parent")[:1]
        for line in table.classes
        if (parent := line.row.text(column.index))[:1].isdigit() and line.number[0].isdigit()
    ]
    unlike_dewey = sum(
        parent[0] != number[0] or (len(parent) < 3 and number.startswith(parent))
        for parent, number in links
    )
    return len(links) > 2 and 2 * unlike_dewey > len(links)


def _has_a_digit_a_level(table: Table) -> bool:
    """Nor are they where 6, 64 and 641 are of the levels 1, 2 and 3."""
    levels = {(len(line.number), line.level) for line in table.classes if line.number.isdigit()}
    lengths = {length for length, _level in levels}
    return len(lengths) > 1 and len(levels) == len(lengths) == len({level for _, level in levels})


def _plans_of(file: File, sheets: list[Sheet], is_alone: bool, has_classes: bool) -> list[Plan]:
    if all(not sheet.tables for sheet in sheets):
        return [_unread(file, sheets, has_classes)]
    plans = []
    for sheet in sheets:
        about_sheet = Plan(sheet.origin, problems=sheet.problems, readings=list(explain(sheet)))
        if sheet.left_out == NO_TABLE and may_hold_classes(sheet):
            advice = sheet.stated.advice("use", "ignore", is_own=True)
            fault = problem("sheet-skipped", sheet.origin.place(None), advice=advice)
            about_sheet.problems.append(fault)
        plans.append(about_sheet)
        for table in sheet.tables:
            plan = plan_of(table)
            plan.problems[:0] = doubts_of(table, is_alone)
            plans.append(plan)
    return plans


def _unread(file: File, sheets: list[Sheet], has_classes: bool) -> Plan:
    """In a folder, a table that is no plan is one more file that holds no class."""
    plan = Plan(Origin(file.name), scheme=GENERIC)
    plan.readings = [reading for sheet in sheets for reading in explain(sheet)]
    unread = fullest_unread(sheets)
    if not sheets:
        plan.problems.append(problem("file-empty", Place(file.name)))
    elif unread and (file.is_named or not has_classes):
        fault = why_unclear(unread)
        plan.problems.append(fault if file.is_named else _as_skipped(fault))
    elif unread:
        plan.problems.append(problem("file-skipped", Place(file.name)))
    return plan


def _as_skipped(fault: Problem) -> Problem:
    if fault.code == "columns-unclear":
        return replace(fault, level="warning")
    return problem("file-skipped", Place(fault.file))
