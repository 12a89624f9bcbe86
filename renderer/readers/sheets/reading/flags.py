"""Columns that say who sees each row. Only one that is about publishing does.

Number  Caption  Publish?  Internal  Status  Weeding done
100     Boats    yes                 active  yes
200     Birds    no                          no             withheld
300     Tides    yes       x                                withheld
400     Kites    yes                 draft                  withheld, but that is a doubt
"""

from renderer.language.translation import N_
from renderer.readers.decision import in_doubt, sure
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.decisions import BY_CELLS, NOT_BORNE_OUT, Column, Table
from renderer.readers.sheets.reading.headings import comparable
from renderer.readers.sheets.reading.marks import Strength
from renderer.readers.statements import Stated
from renderer.readers.thresholds import SAMPLE_CELLS

_MAY_BE_A_FLAG = sure("staff", N_("it may tell who sees each row"))
_OF_PUBLISHING = ("publishing", "public", "outlets", "status")


def settle_flags(table: Table) -> None:
    stated = table.sheet.stated
    for column in table.columns:
        is_status = _is_status(column, stated)
        if column.meaning.is_stated:
            column.hint = "status" if is_status and column.meaning.value == "staff" else ""
        elif is_status:
            _settle_status(column, stated)
        elif column.texts:
            _settle(column, stated)


def _is_status(column: Column, stated: Stated) -> bool:
    """Of the row itself, which "Weeding status" is not."""
    headings = stated.headings
    if headings.mentions(column.heading, "publishing"):
        return False
    return headings.mentions(column.heading, "status") and headings.says_only(
        column.heading, "status", "outlets", "plans"
    )


def _settle_status(column: Column, stated: Stated) -> None:
    column.hint = "status"
    if column.texts and None not in _answers(column, stated):
        column.meaning = _MAY_BE_A_FLAG


def _settle(column: Column, stated: Stated) -> None:
    headings = stated.headings
    said = column.parsed_heading
    answers = _answers(column, stated)
    if answers == {None}:
        _settle_unknown_answers(column, stated)
        return

    if said.is_for_staff:
        strength = stated.marks.of_heading(column.heading)
        is_flag = strength and None not in answers and not stated.marks.is_chore(column.heading)
        if is_flag and strength > Strength.WEAK:
            column.meaning = sure("withhold", BY_CELLS)
        elif is_flag:
            column.hint = "withhold"
    elif said.is_for_public or headings.mentions(column.heading, "publishing"):
        _settle_publishing(column, stated, answers)
    elif column.meaning.is_in_doubt and not said.meaning and _names_audiences(column, stated):
        column.meaning = _MAY_BE_A_FLAG
        column.hint = "status"


def _settle_unknown_answers(column: Column, stated: Stated) -> None:
    """Over "until June", "Hide" may still hide. Over "Front table", "Display" names a place."""
    meaning = column.meaning.value
    if meaning not in ("publish", "withhold"):
        return
    if stated.headings.mentions(column.heading, "exhibiting"):
        column.meaning = in_doubt("staff", NOT_BORNE_OUT, "public", "ignore")
    else:
        column.meaning = _MAY_BE_A_FLAG
        column.hint = meaning


def _settle_publishing(column: Column, stated: Stated, answers: set[bool | None]) -> None:
    """Over "All" and "Children", the heading "Audience" tells whom the books are for."""
    is_plain = stated.headings.says_only(column.heading, *_OF_PUBLISHING)
    names_readers = None in answers and _has_any(column, stated, "everyone")
    if column.meaning.value == "publish" or (is_plain and not names_readers):
        column.meaning = sure("publish", BY_CELLS)
    elif names_readers:
        column.hint = "status"
    elif stated.headings.mentions(column.heading, "publishing"):
        column.meaning = _MAY_BE_A_FLAG
        column.hint = "status" if None in answers else "publish"


def _names_audiences(column: Column, stated: Stated) -> bool:
    """Whatever its heading, it holds "Public" and "Staff only", and nothing else."""
    values = _values(column)
    for_staff = {value for value in values if stated.marks.strength(value)}
    for_all = values & stated.headings.words("everyone")
    return bool(for_staff and for_all) and values == for_staff | for_all


def _has_any(column: Column, stated: Stated, name: str) -> bool:
    return not _values(column).isdisjoint(stated.headings.words(name))


def _values(column: Column) -> set[str]:
    return set(map(_value_of, set(column.texts[:SAMPLE_CELLS])))


def _value_of(text: str) -> str:
    """A sign such as "✓" has no letters, and stays as it is."""
    return comparable(text) or text


def _answers(column: Column, stated: Stated) -> set[bool | None]:
    return {_answer(text, stated) for text in set(column.texts[:SAMPLE_CELLS])}


def _answer(text: str, stated: Stated) -> bool | None:
    """Whether a cell says yes. None where it is no answer."""
    words = stated.headings.words
    value = _value_of(text)
    if value in words("yes") or value in words("everyone"):
        return True
    is_for_staff = stated.marks.of_heading(text) and not stated.marks.is_chore(text)
    return False if is_for_staff or value in words("no") else None


class Flag:
    """A column that withholds rows, or hints that it does."""

    def __init__(self, column: Column, stated: Stated) -> None:
        self._index = column.index
        self._kind = column.hint or column.meaning.value
        self._answers = {text: _answer(text, stated) for text in set(column.texts)}
        self._says_no = stated.headings.words("no")
        # Where only the refusals are marked, an empty cell is a yes.
        self._marks_only_refusals = set(self._answers.values()) <= {False}

    def refuses(self, row: GridRow) -> bool:
        text = row.text(self._index)
        answer = self._answers.get(text)
        if self._kind == "status":
            return answer is False
        if row.cell(self._index).fault:
            return True
        if self._kind == "withhold":
            return bool(text) and _value_of(text) not in self._says_no
        if not text:
            return not self._marks_only_refusals
        return answer is not True
