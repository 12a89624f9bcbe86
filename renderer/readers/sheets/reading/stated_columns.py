"""Lines of `columns` that may no longer mean what they did. Each such column is a doubt."""

from renderer.column_meanings import CAPTIONS, NUMBERS
from renderer.language.translation import N_
from renderer.readers.sheets.reading.decisions import WITHHELD_EARLIER, Column, Table
from renderer.readers.sheets.reading.headings import Headings, comparable
from renderer.readers.statements import LostColumn


def doubt_loose_statements(table: Table) -> None:
    """A line publishes only where it can mean no other column.

    Number  Notes  Notes        `Notes = "public"` publishes neither
    Number  Staff note          `"#B" = "public"` was written before this column came
    """
    stated = table.sheet.stated
    published = [column for column in table.columns if _is_published_by_a_line(column)]
    for column in published:
        statement = stated.meaning(column.heading, column.pins)
        assert statement
        pin = statement.pin
        headings = (column.parsed_heading, stated.headings.read(column.group))
        is_bare_letter = pin.letter and not pin.fingerprint
        if is_bare_letter and any(heading.is_for_staff for heading in headings):
            column.put_in_doubt(N_("a letter alone does not publish a column headed for staff"))
        elif not any(pin) and _has_twin(column, published):
            column.put_in_doubt(N_("the line about its heading fits two columns"))


def _is_published_by_a_line(column: Column) -> bool:
    is_number = column.meaning.value in NUMBERS
    return column.meaning.is_stated and column.is_public_text and not is_number


def _has_twin(column: Column, published: list[Column]) -> bool:
    """Each level may have its "Caption", and a line that says so changes nothing."""
    if column.meaning.value in CAPTIONS and column.parsed_heading.meaning in CAPTIONS:
        return False
    heading = comparable(column.heading)
    return sum(comparable(other.heading) == heading for other in published) > 1


def doubt_renamed(table: Table) -> None:
    """A line that withholds, and now meets nothing, may be about a column that is like its own.

    `Definition = "staff"` holds back "Definition (EN)", or "Scope note". Not "Examples".
    """
    stated = table.sheet.stated
    for lost in stated.lost_columns:
        for column in table.columns:
            if stated.has_own_meaning(column.heading, column.pins):
                continue
            if not _is_like(column, lost, stated.headings):
                continue
            if lost.meaning in ("publish", "withhold"):
                column.hint = lost.meaning
            elif column.is_public_text and column.meaning.value not in NUMBERS:
                column.put_in_doubt(WITHHELD_EARLIER)


def _is_like(column: Column, lost: LostColumn, headings: Headings) -> bool:
    was = comparable(headings.without_language(lost.heading)[0])
    now = comparable(headings.without_language(column.heading)[0])
    if not (was and now):
        return False
    if f" {was} " in f" {now} ":
        return True
    if lost.has_fingerprint or not column.means.note_kind:  # its cells would have told
        return False
    said = headings.read(lost.heading)
    meaning = "scope" if said.phrase == "description" else said.meaning
    return said.is_sure and meaning == column.meaning.value
