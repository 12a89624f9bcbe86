"""What a plan is called: its sheet's own title, or else its file's name."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from renderer.language.codes import UNDETERMINED, language_in_name
from renderer.readers.sheets.reading.decisions import THE_PLAN, Table
from renderer.readers.sheets.reading.sheet_parts import file_name_part, title_part
from renderer.settings import Text

_LONGEST_TITLE = 120
_ENDINGS = re.compile(r"(?:\.(?:gz|zip|[ct]sv|txt|xls[xm]?|ods))+$", re.IGNORECASE)
_LANGUAGE_MARK = re.compile(r"[._-][A-Za-z]{2,3}(?:[-_][A-Za-z]{2})?$")


def titles_of(tables: Sequence[Table]) -> dict[str, str]:
    """By language, for the tables of one scheme. A translation may bring a title of its own."""
    public = [table for table in tables if table.use.value == "public"]
    public.sort(key=lambda table: table.use != THE_PLAN)
    titles: dict[str, str] = {}
    for table in public:
        is_main = table is public[0]
        if stated := table.sheet.stated.of_workbook("title"):
            titles = _by_language(stated) | titles
        is_other_file = table.sheet.origin.file != public[0].sheet.origin.file
        title = _own_title(table) or (_file_title(table) if is_main or is_other_file else "")
        lang = UNDETERMINED if is_main else table.lang
        if lang not in titles and (is_main or (title and lang != public[0].lang)):
            titles[lang] = table.given_title = title
    return titles


def _by_language(text: Text) -> dict[str, str]:
    return {UNDETERMINED: text} if isinstance(text, str) else dict(text)


def _own_title(table: Table) -> str:
    """Not a remark such as "Updated by the team: 2 May", nor a row that is hidden."""
    sheet = table.sheet
    first = sheet.grid.rows[0]
    if table is not sheet.tables[0]:
        return ""
    if first.is_hidden or not sheet.grid.hidden_columns.isdisjoint(first.cells):
        return ""
    if len(first.cells) > 1 or first.cell(min(first.cells)).struck:
        return ""
    if len(table.title) > _LONGEST_TITLE or table.title.endswith((":", ".")):
        return ""
    if sheet.stated.headings.is_for_staff(table.title):
        return ""
    if sheet.stated.statements.parts.audience(title_part(table)) == "staff":
        return ""
    return table.title


def _file_title(table: Table) -> str:
    """`plan_de_classement.fr.xlsx` is "Plan de classement"."""
    file = table.sheet.origin.file
    if file.startswith("<"):  # a stream has no name
        return ""
    if table.sheet.stated.statements.parts.audience(file_name_part(table.sheet)) == "staff":
        return ""
    stem = _ENDINGS.sub("", PurePath(file).name)
    if language_in_name(file, table.sheet.stated.statements.locales) != UNDETERMINED:
        stem = _LANGUAGE_MARK.sub("", stem)
    words = stem.replace("_", " ") if " " in stem else re.sub(r"[_-]+", " ", stem)
    return words[:1].upper() + words[1:].strip()
