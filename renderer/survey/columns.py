"""What a column is taken for and who sees it, with the edits that change either."""

from functools import cache

from renderer.column_meanings import MEANINGS, NUMBERS, Shown, note_kind
from renderer.display.audience import Audience
from renderer.note_kinds import NOTE_KINDS
from renderer.readers.column_lines import StatementPath
from renderer.readers.sheets.reading.decisions import HIDDEN, Column, Sheet
from renderer.settings.column_keys import Pin, pin_in
from renderer.settings.editing import Edit
from renderer.survey.data import Choice, ColumnView, Seen
from renderer.survey.sheet_edits import SheetEdits

_LONGEST_EXAMPLE = 80


def seen_as(meaning: str, sheet: Sheet) -> Seen:
    """Who sees a column of this meaning, in a public row."""
    if _is_unseen(meaning):
        return "ignore"
    name = MEANINGS[meaning].note_kind
    if not name:
        return "public"
    kind = NOTE_KINDS[name]
    public = Audience(
        is_public=True, public_tags=tuple(sheet.stated.statements.settings.public_tags)
    )
    assert kind.coding
    return "public" if public.admits(kind, kind.coding.tag) else "staff"


def _is_unseen(meaning: str) -> bool:
    return MEANINGS[meaning].shown is Shown.NEVER


class ColumnViewer:
    """For the columns of one table, whose own audience is `use`."""

    def __init__(self, sheet: Sheet, columns: list[Column], use: str, edits: SheetEdits) -> None:
        self._sheet = sheet
        self._columns = columns
        self._use = use
        self._sheet_edits = edits
        # Each is asked for once for every meaning of a column.
        self._key = cache(self._key_for)
        self._replaced = cache(self._lines_about)

    def view(self, column: Column) -> ColumnView:
        meaning = column.meaning.value
        seen = self._seen(meaning)
        return ColumnView(
            column.index,
            column.letter,
            column.heading,
            column.group,
            meanings=[
                Choice(name, self._edits(column, name), name == meaning) for name in MEANINGS
            ],
            audiences=self._audiences(column, seen),
            seen=seen,
            is_shown=meaning == "ignore" or not _is_unseen(meaning),
            is_in_doubt=column.meaning.is_in_doubt and bool(column.texts) and self._use == "public",
            example="".join(column.texts[:1])[:_LONGEST_EXAMPLE],
            lang=column.lang,
        )

    def _seen(self, meaning: str) -> Seen | None:
        if self._use == "ignore" or _is_unseen(meaning):
            return "ignore"
        if self._use == "staff":
            return "staff"
        return None if meaning == "text" else seen_as(meaning, self._sheet)

    def _audiences(self, column: Column, seen: Seen | None) -> list[Choice]:
        meanings = {"public": self._as_public(column), "staff": "staff", "ignore": "ignore"}
        choices = []
        for audience, meaning in meanings.items():
            edits = self._edits(column, meaning) if self._may_give(column, audience) else []
            if audience == seen and not column.meaning.is_in_doubt:
                edits = []  # an instruction is for staff already, and stays an instruction
            choices.append(Choice(audience, edits, audience == seen))
        return choices

    def _may_give(self, column: Column, audience: str) -> bool:
        if self._use == "ignore" or column.meaning.value in NUMBERS:
            return False
        return audience != "public" or (self._use == "public" and column.meaning.reason != HIDDEN)

    def _as_public(self, column: Column) -> str:
        """The likeliest of its meanings that the public sees."""
        suggested = column.parsed_heading.meaning
        has_twin = any(
            other.meaning.value == suggested and other.lang == column.lang
            for other in self._columns
        )
        is_plausible = note_kind(suggested) or (suggested == "caption" and not has_twin)
        likely = [*column.meaning.alternatives, *([suggested] if is_plausible else [])]
        return next((name for name in likely if seen_as(name, self._sheet) == "public"), "public")

    def _edits(self, column: Column, meaning: str) -> list[Edit]:
        stated = self._sheet.stated
        is_alone = self._sheet_edits.is_alone
        replaced = list(self._replaced(column))
        if meaning in NUMBERS and column.tier is None:  # a table has one column of numbers
            for other in self._columns:
                if other.meaning.value in NUMBERS:
                    replaced += stated.paths_naming(other.heading, other.pins, is_alone)

        earlier = stated.meaning(column.heading, column.pins)
        value = f"{meaning} ({earlier.lang})" if earlier and earlier.lang else meaning
        row = MEANINGS[meaning]
        is_text = row.withholds or (row.is_public_text and meaning != "number")
        path = ("columns", self._key(column, is_text, row.withholds))
        if is_alone and (row.withholds or not is_text):
            stating = [Edit(path, value)]  # it holds for a sheet that comes later too
        else:
            stating = self._sheet_edits.stating_of_it_alone(path, value)
        return [*stating, *(Edit(old) for old in dict.fromkeys(replaced) if old != stating[0].path)]

    def _key_for(self, column: Column, is_text: bool, withholds: bool) -> str:
        meaning = "staff" if withholds else "public"
        if not self._sheet.tables:
            return column.key_in_unread_sheet()
        if column.is_named_by_heading and is_text:
            return column.pins.key_by_heading(meaning, self._sheet_edits.is_in_one_column)
        return column.key_for(meaning)

    def _lines_about(self, column: Column) -> list[StatementPath]:
        """A line that withholds twins stays, since it speaks for the others too."""
        stated = self._sheet.stated
        is_alone = self._sheet_edits.is_alone
        paths = stated.paths_naming(column.heading, column.pins, is_alone)
        if column.is_named_by_heading:  # and those that have lapsed
            return paths + stated.paths_naming(column.heading, None, is_alone)
        earlier = stated.meaning(column.heading, column.pins)
        is_loose = earlier and not MEANINGS[earlier.name].withholds and column.meaning.is_in_doubt
        return [path for path in paths if is_loose or (pin_in(path[-1]) or Pin()).place]
