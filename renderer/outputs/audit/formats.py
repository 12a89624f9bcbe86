"""An audit as text, JSON or CSV, or as a workbook."""

from dataclasses import asdict

from renderer.holdings.report import Audit, Finding, PrefixUse
from renderer.language.translation import Translator
from renderer.outputs.as_json import encode
from renderer.outputs.audit.sheets import classes_sheet, findings_sheet, prefixes_sheet
from renderer.outputs.audit.text import audit_as_text
from renderer.outputs.audit.wording import line_for
from renderer.outputs.spreadsheets import as_csv, as_workbook
from renderer.problems import failure
from renderer.settings import Settings, phrases

_FORMATS = ("text", "json", "csv")


def render_audit(audit: Audit, settings: Settings, format: str = "text") -> str:
    """A short report as `text`, all of it as `json`, or the copies to mend as `csv`."""
    _ = phrases(settings)
    if format == "text":
        return audit_as_text(audit, settings)
    if format == "json":
        return encode(_audit_data(audit, settings, _)) + "\n"
    if format == "csv":
        return as_csv(findings_sheet(audit, _), _)
    raise failure("setting-choice", key="format", value=format, choices=", ".join(_FORMATS))


def audit_workbook(audit: Audit, settings: Settings) -> bytes:
    """The bytes of an `.xlsx` file, with the prefixes, the copies to mend and the classes."""
    _ = phrases(settings)
    sheets = [prefixes_sheet(audit, settings, _), findings_sheet(audit, _), classes_sheet(audit, _)]
    return as_workbook(sheets)


def _audit_data(audit: Audit, settings: Settings, _: Translator) -> dict[str, object]:
    """The keys are a contract."""
    return {
        "copies": audit.copies,
        "placed": audit.placed,
        "gone": audit.gone,
        "counted_on": audit.date,
        "read": [
            {
                "file": reading.file,
                "sheet": reading.sheet,
                "message": reading.message(_.lang, _.folders),
            }
            for reading in audit.readings
        ],
        "prefixes": [_prefix_data(use, settings, _) for use in audit.prefixes],
        "findings": list(map(_finding_data, audit.findings)),
        "classes": list(map(asdict, audit.classes)),
        "collections": list(map(asdict, audit.collections)),
    }


def _prefix_data(use: PrefixUse, settings: Settings, _: Translator) -> dict[str, object]:
    reason = _(use.reason) if use.reason else None
    return {**asdict(use), "reason": reason, "line": line_for(use, settings) or None}


def _finding_data(finding: Finding) -> dict[str, object]:
    return {
        "code": finding.code,
        "call_number": finding.call_number,
        "suggestion": finding.suggestion,
        "barcode": finding.barcode or None,
        "title": finding.title or None,
        "number": finding.number,
        "file": finding.file,
        "record": finding.record,
        "columns": finding.columns,
    }
