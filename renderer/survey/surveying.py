"""Read a plan once, for all that the app shows of it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from renderer.checks.proofreading import findings_in
from renderer.display.legend import work_title
from renderer.display.links import Links
from renderer.display.reader import Reader
from renderer.language.codes import is_language_code
from renderer.problems import ScopenoteError
from renderer.readers.sheets.reading.decisions import Sheet
from renderer.schedule.loading import LoadError, load
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.settings import Settings, translated_languages
from renderer.survey.data import Branch, Survey
from renderer.survey.options import options_of
from renderer.survey.questions import question_about, skipping_question
from renderer.survey.sheets import view_of
from renderer.system.parallel import Progress


def survey_of(sources: Sequence[str], settings: Settings, progress: Progress) -> Survey:
    sheets: list[Sheet] = []
    settings = replace(settings, strict=False, audience="public")
    try:
        schedule = load(*sources, settings=settings, progress=progress, sheets=sheets)
    except LoadError as error:
        schedule = error.schedule
    except ScopenoteError as error:
        return Survey(list(error.problems), findings=list(error.problems))

    survey = Survey(list(schedule.problems))
    is_alone = len(sheets) == 1 or sum(len(sheet.tables) for sheet in sheets) == 1
    survey.sheets = [view_of(sheet, is_alone and _is_main(sheet, sheets)) for sheet in sheets]
    for fault in findings_in(schedule, settings, progress):
        if question := question_about(fault, survey):
            survey.questions.append(question)
        else:
            survey.findings.append(fault)
    if schedule:
        if question := skipping_question(schedule.problems):
            survey.questions.append(question)
        _add_classes(survey, schedule, settings)
    return survey


def _is_main(sheet: Sheet, sheets: list[Sheet]) -> bool:
    return bool(sheet.tables) or len(sheets) == 1


def _add_classes(survey: Survey, schedule: Schedule, settings: Settings) -> None:
    page_languages = translated_languages(settings)
    try:
        survey.options = options_of(schedule, settings, page_languages)
    except ScopenoteError as error:  # it adopts an option that is no longer there
        survey.load_problems += error.problems
        survey.findings += error.problems
    settings = replace(settings, adopt=settings.adopt if survey.is_readable else ())
    public = [Reader(schedule, replace(settings, title=None), lang) for lang in page_languages]
    for_staff = replace(settings, audience="classifier")
    staff = [Reader(schedule, for_staff, lang) for lang in page_languages]
    published = public[0].schedule

    survey.tree = _branches(published.order, public, survey)
    if schedule.has_withheld:
        withheld = [node for node in staff[0].schedule.order if node.is_withheld]
        survey.withheld = _branches(withheld, staff, survey)
    records = [record for node in schedule.order for record in node.records]
    survey.has_records = any(record.origin.unit != "row" for record in records)
    held = {record.lang for record in records if record.caption and not record.is_withheld}
    survey.languages = sorted(held.intersection(page_languages))
    survey.untranslated = sorted(filter(is_language_code, held.difference(page_languages)))
    if published:
        survey.titles = {reader.lang: work_title(reader, published.schemes) for reader in public}
        survey.call_number = _a_call_number(published)


def _branches(nodes: Iterable[Node], readers: list[Reader], survey: Survey) -> list[Branch]:
    links = [Links(reader) for reader in readers]
    sheets = {(sheet.file, sheet.name): index for index, sheet in enumerate(survey.sheets)}
    branches = []
    for node in nodes:
        captions = {finder.reader.lang: finder.to(node).caption for finder in links}
        record = node.records[0]
        sheet = sheets.get((record.origin.file, record.origin.sheet))
        row = None if sheet is None else (sheet, record.marc.position)
        branches.append(Branch(links[0].to(node).display, captions, node.depth, row))
    return branches


def _a_call_number(schedule: Schedule) -> str:
    """That of a class below the top, if there is one."""
    shelved = [
        node
        for node in schedule.order
        if node.can_hold_books and not (node.is_unnumbered or node.notation.end)
    ]
    below_top = [node for node in shelved if node.depth]
    return next((node.number for node in below_top or shelved), "")
