"""What to say of a file that is no plan. Each message tells her something that she can do."""

from pathlib import Path

from renderer.app.pages.wording import placed
from renderer.language.translation import N_, Translator
from renderer.survey.data import Survey

_PDF = N_(
    "“{name}” is a PDF, which Scopenote cannot read. Drop the workbook that it was made from. If "
    "there is none, start from the ready workbook, and paste or type your plan into it."
)
_DOCUMENT = N_(
    "“{name}” is a document, and not a workbook. Select its table, copy it, and paste it into a "
    "new workbook in Excel or LibreOffice Calc. Save that, and drop it here."
)
_PICTURE = N_(
    "“{name}” is a picture. If it shows your plan, start from the ready workbook, and type the "
    "plan into it. If it is your logo, the step “Look” takes it."
)
_LIST = N_(
    "“{name}” looks like a list of books or of people. Scopenote needs the plan itself: a row for "
    "each class, with its number and its caption. If you have none, start from the ready workbook. "
    "Once a plan is open, an export of your books goes in the step “Copies”."
)
_OTHER = N_(
    "“{name}” is not a plan. Drop a workbook with a number and a caption in each row, or a MARC or "
    "SKOS file of the classification. If you have none, start from the ready workbook."
)
_BY_OPENING = {
    b"%PDF-": _PDF,
    b"{\\rtf": _DOCUMENT,
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
}
_BY_SUFFIX = {
    **dict.fromkeys(".doc .docx .odt .rtf .pages .ppt .pptx .odp".split(), _DOCUMENT),
    **dict.fromkeys(".png .jpg .jpeg .gif .webp .heic .tif .tiff .bmp .svg".split(), _PICTURE),
}
_SAYS_NO_MORE = ("file-foreign", "no-records", "columns-unclear", "file-skipped")


def by_opening(head: bytes) -> str | None:
    """The message for a file whose first bytes tell. A PDF may otherwise pass for a table."""
    return next((said for start, said in _BY_OPENING.items() if head.startswith(start)), None)


def about_stranger(path: Path, survey: Survey, _: Translator) -> str:
    if survey.strangers.get(path.name) == "list":
        return _(_LIST, name=path.name)
    if said := _BY_SUFFIX.get(path.suffix.lower()):
        return _(said, name=path.name)
    for fault in survey.load_problems:  # a plan that is damaged, say
        is_about_it = not fault.file or fault.file.startswith(path.name)
        if fault.level == "error" and is_about_it and fault.code not in _SAYS_NO_MORE:
            return placed(fault, _)
    return _(_OTHER, name=path.name)
