"""What the name of a sheet or a file, or the title of a table, says of who sees it."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from renderer.language.translation import N_
from renderer.readers.decision import Decision, in_doubt, sure
from renderer.readers.sheets.reading.decisions import Table
from renderer.readers.sheets.reading.headings import comparable
from renderer.readers.sheets.reading.marks import Strength
from renderer.readers.sources import is_named_as_copy

_FOR_STAFF = sure("staff", N_("its name keeps it for staff"))
_A_DRAFT = in_doubt("staff", N_("it is named as a draft, a proposal or an old version"), "public")
_MAY_BE_FOR_STAFF = in_doubt("staff", N_("its name has a word for staff"), "public")
_PART_OF_NAME = re.compile(r"[(\[:_–—]| - ")


def use_by_name(table: Table, tables: Sequence[Table]) -> Decision[str] | None:
    """None where the name says nothing against the public.

    Notes internes             surely for staff
    Projet 2027                a doubt
    Développement personnel    a doubt, unless the plan has a class of that caption
    """
    sheet = table.sheet
    stated = sheet.stated
    names = [sheet.origin.sheet or ""]
    if not sheet.is_named and len(tables) > 1:
        names.append(PurePath(sheet.origin.file).stem)
    is_draft = any(_is_draft(name, table) and not _is_subject(name, tables) for name in names)
    if (is_draft or _is_copy(table, tables)) and not stated.lists_sheet():
        return _A_DRAFT

    titles = [*names, table.preamble]
    if any(stated.marks.strength(title) for title in titles):
        return _FOR_STAFF
    strength = max(map(stated.marks.of_heading, titles))
    if strength is Strength.PLAIN:
        return _FOR_STAFF
    # A sheet's own title may name the team that keeps it.
    telling = titles if table.header != sheet.tables[0].header else names
    worded = filter(stated.headings.is_for_staff, telling)
    has_word = any(not _is_subject(title, tables) for title in worded)
    return _MAY_BE_FOR_STAFF if strength or has_word else None


def _is_draft(name: str, table: Table) -> bool:
    """As "Old numbers", "Plan (old)" and "Plan old" are. "Histoire ancienne" is not."""
    headings = table.sheet.stated.headings
    if not headings.mentions(name, "drafts"):
        return False
    openings = {comparable(part).partition(" ")[0] for part in _PART_OF_NAME.split(name)}
    if not openings.isdisjoint(headings.words("drafts")):
        return True
    _found, others = headings.sorted_out(name, "drafts", "plans", "harmless")
    return not others or headings.read(" ".join(others)).meaning == "number"


def _is_copy(table: Table, tables: Sequence[Table]) -> bool:
    """A spreadsheet calls the copy of the sheet "Plan" "Plan (2)"."""
    name = table.sheet.origin.sheet or ""
    others = {other.sheet.origin.sheet for other in tables} - {name}
    rests = [name.removeprefix(other) for other in others if other and name.startswith(other)]
    return any(is_named_as_copy(rest) and _repeats(table, tables) for rest in rests)


def _repeats(table: Table, tables: Sequence[Table]) -> bool:
    """Otherwise it is the second half of a long plan."""
    numbers = set(table.numbers)
    return any(other is not table and not numbers.isdisjoint(other.numbers) for other in tables)


def _is_subject(name: str, tables: Sequence[Table]) -> bool:
    wanted = comparable(name)
    lines = (line for table in tables for line in table.classes if not line.withheld)
    return any(comparable(text) == wanted for line in lines for text in line.captions.values())
