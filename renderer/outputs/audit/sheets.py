"""An audit's three tables."""

from renderer.holdings.report import Audit, ClassCount, Finding, PrefixUse
from renderer.language.translation import Translator
from renderer.outputs.audit.wording import line_for
from renderer.outputs.spreadsheets import Cell, Code, Spreadsheet, with_exported
from renderer.problems import printable
from renderer.settings import Settings


def prefixes_sheet(audit: Audit, settings: Settings, _: Translator) -> Spreadsheet:
    def row(use: PrefixUse) -> list[Cell]:
        return [
            printable(use.prefix),
            use.copies,
            use.placed,
            printable(" · ".join(use.examples)),
            use.stated or "",
            use.proposal or "",
            _(use.reason) if use.reason else "",
            line_for(use, settings),
        ]

    headings = [_("Prefix"), _("Copies"), _("With a class"), _("Examples"), _("Stated")]
    headings += [_("Proposal"), _("Why"), _("Line for the settings")]
    return Spreadsheet(_("Prefixes"), headings, map(row, audit.prefixes))


def findings_sheet(audit: Audit, _: Translator) -> Spreadsheet:
    def row(finding: Finding) -> list[Cell]:
        return [
            Code(printable(finding.call_number)),
            _(finding.label),
            Code(printable(finding.suggestion or "")),
            Code(finding.number or ""),
        ]

    headings = [_("Call number"), _("What is wrong"), _("Suggestion"), _("Counted in")]
    sheet = Spreadsheet(_("Copies to mend"), headings, map(row, audit.findings))
    return with_exported(sheet, lambda: (finding.columns for finding in audit.findings))


def classes_sheet(audit: Audit, _: Translator) -> Spreadsheet:
    def row(count: ClassCount) -> list[Cell]:
        return [
            Code(count.display),
            count.caption,
            count.depth + 1,
            count.copies,
            count.total_copies,
        ]

    headings = [_("Number"), _("Caption"), _("Level")]
    headings += [_("Copies at this number"), _("Copies with its subdivisions")]
    return Spreadsheet(_("Classes"), headings, map(row, audit.classes))
