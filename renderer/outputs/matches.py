"""Looked-up call numbers as a table for Excel, with a row for each."""

from collections.abc import Iterable, Sequence

from renderer.display.entry import Match
from renderer.display.view import View, reader_of
from renderer.language.translation import N_, Translator
from renderer.outputs.spreadsheets import Code, Spreadsheet, as_workbook, with_exported
from renderer.problems import printable

_VERDICTS = {
    "exact": N_("exact match"),
    "broader": N_("within a broader class"),
    "none": N_("no class found"),
}


def matches_workbook(view: View, matches: Iterable[Match]) -> bytes:
    """The results of `View.lookup`, as the bytes of an `.xlsx` file."""
    return as_workbook([matches_sheet(list(matches), reader_of(view).phrases)])


def matches_sheet(matches: Sequence[Match], _: Translator) -> Spreadsheet:
    headings = [_("Call number"), _("Result"), _("Class"), _("Caption")]
    rows = (_row(match, _) for match in matches)
    sheet = Spreadsheet(_("Call numbers"), headings, rows)
    return with_exported(sheet, lambda: (match.columns for match in matches))


def _row(match: Match, _: Translator) -> list[str]:
    number, caption = (match.entry.display, match.entry.caption) if match.entry else ("", "")
    return [Code(printable(match.query)), _(_VERDICTS[match.match]), Code(number), caption]
