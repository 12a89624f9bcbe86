"""The classes of a table, under its reading. Nothing is guessed here."""

from renderer.column_meanings import CAPTIONS, NUMBERS, note_kind
from renderer.problems import problem
from renderer.readers import prose
from renderer.readers.plan_data import Plan, PlanClass, Remark
from renderer.readers.sheets.reading.decisions import Column, Line, Table, Withheld


def plan_of(table: Table) -> Plan:
    assert table.scheme
    plan = Plan(table.sheet.origin, scheme=table.scheme.value)
    if table.use.value != "ignore":
        plan.classes = _Drafter(table, plan).drafts()
    return plan


class _Drafter:
    def __init__(self, table: Table, plan: Plan) -> None:
        self._table = table
        self._plan = plan
        self._is_for_staff = table.use.value == "staff"
        self._notes = [
            column
            for column in table.columns
            if note_kind(column.meaning.value) or column.meaning.value == "text"
        ]
        self._worded = [*table.holding(*NUMBERS, *CAPTIONS), *self._notes]
        self._is_bilingual = len(set(map(table.lang_of, table.holding(*CAPTIONS)))) > 1
        self._kinds = table.holding("kind")
        self._uris = table.holding("uri")
        # A number may have a public row and a withheld one. They must not be merged.
        self._drafts: dict[tuple[str, bool], PlanClass] = {}

    def drafts(self) -> list[PlanClass]:
        for line in self._table.lines:
            draft = self._draft_for(line)
            if line.is_continuation:
                for lang, text in line.captions.items():
                    draft.remarks += [Remark("scope", lang, note) for note in prose.lines(text)]
            else:
                for lang, text in line.all_captions.items():
                    self._add_caption(draft, line, lang, text)
            if line.has_notes:
                self._add_notes(draft, line)
        return list(self._drafts.values())

    def _draft_for(self, line: Line) -> PlanClass:
        is_withheld = self._is_for_staff or line.withheld is not None
        if (line.number, is_withheld) not in self._drafts:
            self._drafts[line.number, is_withheld] = PlanClass(
                line.number,
                line.row.position,
                parent=line.parent,
                headings=line.headings,
                uri=line.row.text(self._uris[0].index) if self._uris and line.has_notes else "",
                rank=line.rank,
                is_unnumbered=line.is_unnumbered,
                is_withheld=is_withheld,
            )
        return self._drafts[line.number, is_withheld]

    def _add_caption(self, draft: PlanClass, line: Line, lang: str, text: str) -> None:
        caption, notes = prose.caption_and_notes(text, self._table.sheet.stated.statements.locales)
        first = draft.captions.setdefault(lang, caption)
        if caption and first.casefold() != caption.casefold():
            draft.remarks.append(Remark("index", lang, caption))
            if not draft.is_withheld:
                place = self._plan.origin.place(line.row.position)._replace(number=draft.number)
                fault = problem("number-repeated", place, row=str(draft.position))
                self._plan.problems.append(fault)
        draft.remarks += [Remark("scope", lang, note) for note in notes]

    def _add_notes(self, draft: PlanClass, line: Line) -> None:
        cells = line.row.cells
        for column in self._notes:
            text = cells[column.index].text if column.index in cells else ""
            if text and not self._take_as_datum(draft, line, column, text):
                draft.remarks += self._remarks(column, line, text)
        for column in self._worded:
            cell = cells.get(column.index)
            if cell and cell.for_staff:
                lang = self._table.lang_of(column)
                label = self._label(column.name)
                notes = prose.lines(cell.for_staff)
                draft.remarks += [
                    Remark("unknown", lang, note, label, is_for_all=True) for note in notes
                ]
            if not (cell and cell.struck):
                continue
            is_its_heading = line.withheld is Withheld.STRUCK and column not in self._notes
            if not is_its_heading:
                draft.remarks.append(Remark("struck", self._table.lang_of(column), cell.struck))

    def _take_as_datum(self, draft: PlanClass, line: Line, column: Column, text: str) -> bool:
        """Returns whether the column holds a datum, and the text is one."""
        datum = column.means.datum
        if datum is None:
            return False
        name = column.meaning.value
        value = datum.read(text, self._table.sheet.stated.statements.locales)
        if value is None:
            place = self._plan.origin.place(line.row.position)
            self._plan.problems.append(problem(datum.fault, place, **{name: text[:50]}))
            return False
        draft.data.setdefault(name, value)
        return True

    def _remarks(self, column: Column, line: Line, text: str) -> list[Remark]:
        meaning = column.meaning.value
        heading = column.name
        if meaning == "text":
            heading = line.row.text(self._kinds[0].index) or heading
            decision = self._table.kinds.get(heading)
            meaning = decision.value if decision else "staff"
        if meaning == "ignore":
            return []
        kind = note_kind(meaning) or "unknown"
        if kind == "public" or (kind == "unknown" and column.meaning.is_stated):
            heading = self._label(heading)
        label = heading if kind in ("unknown", "public") else ""
        parts = prose.terms(text) if kind in ("index", "search") else prose.lines(text)
        lang = self._table.lang_of(column)
        is_for_all = kind == "unknown" and self._is_bilingual and not column.lang
        source = "" if kind in ("index", "search") else heading
        return [
            Remark(kind, lang, part, label, is_for_all=is_for_all, column=source) for part in parts
        ]

    def _label(self, heading: str) -> str:
        return self._table.sheet.stated.headings.without_language(heading)[0].strip()
