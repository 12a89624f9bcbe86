"""From the tables of a file to plans: one for each sheet."""

import re
from collections.abc import Sequence

from renderer.language.codes import UNDETERMINED, language_in_name
from renderer.language.translation import N_
from renderer.language.word_lists import in_any_language
from renderer.note_kinds import CODINGS
from renderer.problems import Origin, Phrase, Place, Problem, failure, problem
from renderer.readers import prose
from renderer.readers.plan import TOP, Plan, PlanClass, Remark
from renderer.readers.sheets.columns import (
    NOTES,
    TIER,
    WORDED,
    Layout,
    first_row,
    is_number_like,
    layout_of,
    letter,
    suggestion,
)
from renderer.readers.sheets.headings import IGNORED, UNKNOWN, Headings, split_language
from renderer.readers.sheets.tables import Table
from renderer.settings import Settings, folders

_NAMES = {
    "number": N_("the number"),
    "caption": N_("the caption"),
    "parent": N_("the parent’s number"),
    "level": N_("the level"),
    TIER: N_("the captions of one level"),
    "kind": N_("the kind of each note"),
    "text": N_("the text of each note"),
    "uri": N_("the address of each class"),
    IGNORED: N_("something to leave out"),
    **{name: coding.description for name, coding in CODINGS.items()},
}
# What Excel makes of 1.2 or 3-4. A month's name is told by its shape, in any language.
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d(?:[T ][\d:]+)?|\d\d?/\d\d?/\d{4}|\d\d:\d\d:\d\d"
    r"|\d\d?-[A-Za-zéû]{3,5}\.?(?:-\d\d)?(?<=[a-z.\d])|[A-Za-z][a-zéû]{2,4}\.?-\d\d"
)


def read_sheets(tables: Sequence[Table], file: str, settings: Settings) -> list[Plan]:
    """Raises `ScopenoteError` if no sheet can be understood."""
    headings = Headings(settings.columns or {}, folders(settings.locales))
    filled = [table for table in tables if any(map(any, table.rows))]
    layouts = [None if table.is_hidden else layout_of(table.rows, headings) for table in filled]
    if not any(layouts):
        names = first_row(filled[0].rows) if filled else []
        if len(names) < 2:
            raise failure("file-foreign" if filled else "file-empty", Place(file))
        place, seen = Place(file, sheet=filled[0].sheet), " | ".join(names[:30])[:400]
        raise failure("columns-unclear", place, seen=seen, line=suggestion(names, headings))
    has_headers = any(layout and layout.has_header for layout in layouts)
    plans = []
    for table, layout in zip(filled, layouts, strict=True):
        plan = Plan(Origin(file, table.sheet, "row"))
        if layout and layout.has_header == has_headers:
            _Sheet(plan, layout, headings, settings).read(table)
        else:
            plan.problems.append(problem("sheet-skipped", Place(file, sheet=table.sheet)))
            plan.is_certain = False
        plans.append(plan)
    return plans


class _Sheet:
    def __init__(self, plan: Plan, layout: Layout, headings: Headings, settings: Settings) -> None:
        self.plan, self.layout, self.headings = plan, layout, headings
        sheet = split_language(f" ({plan.origin.sheet})", folders(settings.locales))[1]
        usual = sheet or language_in_name(plan.origin.file)
        usual = self._language_of_headings() if usual == UNDETERMINED else usual
        self.langs = [column.lang or usual for column in layout.columns]
        self.number = layout.find("number")[0]
        self.parent, self.level, self.kind, self.uri = map(
            layout.find, ("parent", "level", "kind", "uri")
        )
        self.captions = layout.find("caption")
        self.tiers: dict[str, list[int]] = {}
        for at in layout.find(TIER):
            self.tiers.setdefault(self.langs[at], []).append(at)
        self.paths: dict[str, list[str]] = {lang: [] for lang in self.tiers}
        self.last_path: list[str] = []
        self.open: list[tuple[int, str]] = []  # the levels above this row, and their numbers
        self.classes: dict[str, PlanClass] = {}
        self.level_names: dict[str, int] = {}
        self.totals = in_any_language("sheets.totals", folders(settings.locales))
        self.unknown_kinds: set[str] = set()

    def read(self, table: Table) -> None:
        plan, layout, width = self.plan, self.layout, len(self.layout.columns)
        rows = [row + [""] * (width - len(row)) for row in table.rows]
        header = rows[layout.start - 1] if layout.has_header else None
        above: PlanClass | None = None
        follows_gap = False
        for position, row in enumerate(rows[layout.start :], layout.start + 1):
            is_gap = not any(row) or row == header
            if not is_gap:
                above = self._row(row, position, above, follows_gap)
            follows_gap = is_gap
        plan.classes = list(self.classes.values())
        plan.has_hierarchy = bool(self.parent or self.level or self.tiers)
        captions = [layout.columns[at] for at in self.captions]
        plan.is_certain = layout.has_header and (
            plan.has_hierarchy
            or bool(layout.find("text", *NOTES))
            or not all(column.is_of_a_book for column in captions)
        )
        self._report_columns(rows[layout.start :])

    def _row(
        self, row: list[str], position: int, above: PlanClass | None, follows_gap: bool
    ) -> PlanClass | None:
        """Returns the class that a next row with no number would continue."""
        number = " ".join(row[self.number].split())
        captions = {self.langs[at]: row[at] for at in self.captions if row[at]}
        depth, paths = self._place_in_tree(row)
        place = self.plan.origin.place(position)
        if _DATE.fullmatch(number):
            self.plan.problems.append(problem("number-is-date", place, date=number))
            return None
        is_alone = len(number) > 5 and sum(map(bool, row)) == 1
        is_total = number.lower().rstrip(" :") in self.totals and not any(
            map(_has_words, captions.values())
        )
        is_title = is_total or (is_alone and not is_number_like(number))
        if not number and paths:
            return None  # a heading, which the classes under it will name
        if not number and depth is not None and captions:
            name = prose.caption_and_notes(next(iter(captions.values())))[0]
            name = f"{name} ({position})" if name in self.classes else name
            found = self.classes[name] = PlanClass(name, position, is_unnumbered=True)
        elif is_title or not (number or (above and not (follows_gap and captions))):
            near = next(filter(None, row))[:50]
            self.plan.problems.append(problem("row-skipped", place, near=near))
            return None
        elif not number and above:
            for lang, text in captions.items():
                above.remarks += [Remark("scope", lang, line) for line in prose.lines(text)]
            self._add_notes(above, row)
            return above
        else:
            found = self.classes.setdefault(number, PlanClass(number, position))
        if found.position == position:
            self._set_parent(found, row, depth)
            found.headings = {lang: path[:-1] for lang, path in paths.items()}
        for lang, text in ({lang: path[-1] for lang, path in paths.items()} | captions).items():
            self._add_caption(found, lang, text, place)
        self._add_notes(found, row)
        return found

    def _place_in_tree(self, row: list[str]) -> tuple[int | None, dict[str, list[str]]]:
        """A row's level, and its captions from the top where each level has a column."""
        paths = {}
        for lang, tiers in self.tiers.items():
            cells, earlier = [row[at] for at in tiers], self.paths[lang]
            if any(cells):
                first = next(at for at, text in enumerate(cells) if text)
                self.paths[lang] = paths[lang] = earlier[:first] + [text for text in cells if text]
        if paths:
            path = next(iter(paths.values()))
            pairs = enumerate(zip(path, self.last_path, strict=False))
            same = next((at for at, (own, last) in pairs if own != last), len(path))
            self.open = [each for each in self.open if each[0] <= same]
            self.last_path = path
            return len(path), paths
        written = row[self.level[0]] if self.level else ""
        if digits := re.search(r"\d{1,4}", written):
            return int(digits[0]), {}
        # Levels with names first appear from the top down.
        return self.level_names.setdefault(
            written.lower(), len(self.level_names)
        ) if written else None, {}

    def _set_parent(self, found: PlanClass, row: list[str], depth: int | None) -> None:
        if depth is not None:
            while self.open and self.open[-1][0] >= depth:
                self.open.pop()
            # A file of notes repeats the levels, but has few of the classes.
            if not self.kind:
                found.parent = self.open[-1][1] if self.open else TOP
            self.open.append((depth, found.number))
        if self.parent and row[self.parent[0]]:
            found.parent = " ".join(row[self.parent[0]].split())
        found.uri = row[self.uri[0]] if self.uri else ""

    def _add_caption(self, found: PlanClass, lang: str, text: str, place: Place) -> None:
        caption, notes = prose.caption_and_notes(text)
        first = found.captions.setdefault(lang, caption)
        if first.casefold() != caption.casefold() and caption:
            place = place._replace(number=found.number)
            self.plan.problems.append(problem("number-repeated", place, row=str(found.position)))
            found.remarks.append(Remark("index", lang, caption))
        found.remarks += [Remark("scope", lang, note) for note in notes]

    def _add_notes(self, found: PlanClass, row: list[str]) -> None:
        for at, (column, text) in enumerate(zip(self.layout.columns, row, strict=True)):
            kind, heading = column.meaning, self.layout.names[at] or letter(at)
            if kind == "text" and text:
                heading = row[self.kind[0]] or heading
                kind = self.headings.read(heading).meaning
                if kind not in (*NOTES, IGNORED):
                    kind = UNKNOWN
                    self.unknown_kinds.add(heading)
            if text and (kind in NOTES or kind == UNKNOWN):
                parts = prose.terms(text) if kind == "index" else prose.lines(text)
                label = heading if kind == UNKNOWN else ""
                found.remarks += [Remark(kind, self.langs[at], part, label) for part in parts]

    def _language_of_headings(self) -> str:
        """Clear only if the caption's heading is of one language, and no other contradicts it."""
        columns = [column for column in self.layout.columns if column.written_in]
        common = (
            frozenset.intersection(*(c.written_in for c in columns)) if columns else frozenset()
        )
        says = any(c.meaning in WORDED and len(c.written_in) == 1 for c in columns)
        return next(iter(common)) if len(common) == 1 and says else UNDETERMINED

    def _report_columns(self, rows: list[list[str]]) -> None:
        place = self.plan.origin.place(None)
        problems: list[Problem] = self.plan.problems
        for at, column in enumerate(self.layout.columns):
            name = self.layout.names[at] or letter(at)
            if not any(row[at] for row in rows):
                continue
            if column.meaning == UNKNOWN:
                problems.append(problem("column-not-known", place, column=name))
            has_words = column.meaning in WORDED
            lang = f" ({self.langs[at]})" if has_words and self.langs[at] != UNDETERMINED else ""
            meaning = Phrase(_NAMES[column.meaning])
            self.plan.readings.append(
                problem("column-read", place, column=name, meaning=meaning, lang=lang)
            )
        problems += [
            problem("kind-not-known", place, kind=kind) for kind in sorted(self.unknown_kinds)
        ]


def _has_words(text: str) -> bool:
    return any(map(str.isalpha, text))
