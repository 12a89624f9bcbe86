"""Read a plan once, for all that the app shows of it."""

from collections.abc import Sequence
from dataclasses import replace

from renderer.checks.proofreading import findings_in
from renderer.display.entries.entries import Entries
from renderer.display.legend import work_title
from renderer.display.reader import Reader
from renderer.language.codes import is_language_code
from renderer.problems import ScopenoteError
from renderer.readers.sheets.reading.decisions import Sheet
from renderer.schedule.loading import LoadError, load
from renderer.schedule.model import Schedule
from renderer.schedule.options import institution_codes
from renderer.settings import Settings, translated_languages, without_counts
from renderer.survey.data import PublicText, Sketch, Survey
from renderer.survey.likeness import sketches_of, strangers_among
from renderer.survey.options import lapsed_options, options_of
from renderer.survey.outgoing import SheetOutgoing, source_of_records, text_of_record
from renderer.survey.questions import in_turn, question_about, skipping_question
from renderer.survey.sheet_edits import SheetEdits, columns_by_text
from renderer.survey.sheets import view_of
from renderer.survey.tree import TreeMaker, headings_before, is_of_records
from renderer.system.parallel import Progress


def survey_of(
    sources: Sequence[str], settings: Settings, progress: Progress
) -> tuple[Survey, Schedule | None]:
    """With the schedule that was read, unless the plan is unreadable."""
    settings = replace(without_counts(settings), strict=False, audience="public")
    try:
        schedule, sheets = _loaded(sources, settings, progress)
    except ScopenoteError as error:
        return Survey(list(error.problems), findings=list(error.problems)), None

    survey = Survey(list(schedule.problems))
    survey.sketches = sketches_of([*sources, *map(str, settings.local)], schedule, sheets)
    survey.strangers = strangers_among(sources, schedule, sheets)
    uses = columns_by_text(sheets)
    edits = [SheetEdits(sheet, sheets, uses) for sheet in sheets]
    survey.sheets = list(map(view_of, sheets, edits))
    for fault in findings_in(schedule, settings, progress):
        if question := question_about(fault, survey, edits):
            survey.questions.append(question)
        else:
            survey.findings.append(fault)
    survey.questions = in_turn(survey.questions)
    for index, sheet in enumerate(sheets):
        outgoing = SheetOutgoing(sheet, survey.sheets[index], index)
        survey.sources += outgoing.sources
        survey.texts += outgoing.texts
    if schedule:
        if question := skipping_question(schedule.problems):
            survey.questions.append(question)
        _add_classes(survey, schedule, settings)
    return survey, schedule if survey.is_readable else None


def sketches_in(
    sources: Sequence[str], settings: Settings, progress: Progress
) -> dict[str, Sketch]:
    """For a plan that is not surveyed."""
    schedule, sheets = _loaded(sources, settings, progress)
    return sketches_of([*sources, *map(str, settings.local)], schedule, sheets)


def _loaded(
    sources: Sequence[str], settings: Settings, progress: Progress
) -> tuple[Schedule, list[Sheet]]:
    """As much as can be read."""
    sheets: list[Sheet] = []
    try:
        return load(*sources, settings=settings, progress=progress, sheets=sheets), sheets
    except LoadError as error:
        return error.schedule, sheets


def _add_classes(survey: Survey, schedule: Schedule, settings: Settings) -> None:
    page_languages = translated_languages(settings)
    if lapsed := list(lapsed_options(schedule, settings)):
        survey.questions += lapsed
        survey.load_problems += [question.fault for question in lapsed]
        settings = replace(settings, adopt=())
    else:
        survey.options = options_of(schedule, settings, page_languages)

    records = [record for node in schedule.order for record in node.records]
    survey.has_records = any(record.origin.unit != "row" for record in records)
    survey.institutions = institution_codes(schedule) if survey.has_records else []
    held = {record.lang for record in records if record.caption and not record.is_withheld}
    survey.languages = sorted(held.intersection(page_languages))
    survey.untranslated = sorted(filter(is_language_code, held.difference(page_languages)))

    untitled = replace(settings, title=None)
    public = {lang: Reader(schedule, untitled, lang) for lang in page_languages}
    listed_in = survey.languages or page_languages[:1]
    _add_tree(survey, [Entries(public[lang]) for lang in listed_in])
    if schedule.has_withheld:
        for_staff = replace(settings, audience="classifier")
        _add_withheld(survey, [Entries(Reader(schedule, for_staff, lang)) for lang in listed_in])
    if published := public[page_languages[0]].schedule:
        survey.titles = {lang: work_title(public[lang], published.schemes) for lang in public}
        survey.call_number = _a_call_number(published)


def _add_tree(survey: Survey, entries: list[Entries]) -> None:
    maker = TreeMaker(survey, entries)
    of_records: list[PublicText] = []
    for node in entries[0].reader.schedule.order:
        listed = maker.listed(node)
        survey.tree += [*headings_before(listed), maker.branch(node, listed)]
        if is_of_records(node):
            of_records += dict.fromkeys(map(text_of_record, listed.values()))
    if of_records:
        survey.sources.append(source_of_records(of_records))
        survey.texts += of_records


def _add_withheld(survey: Survey, entries: list[Entries]) -> None:
    maker = TreeMaker(survey, entries)
    nodes = [node for node in entries[0].reader.schedule.order if node.is_withheld]
    survey.withheld = [maker.branch(node, maker.listed(node)) for node in nodes]


def _a_call_number(schedule: Schedule) -> str:
    """That of a class below the top, if there is one."""
    shelved = [
        node
        for node in schedule.order
        if node.can_hold_books and not (node.is_unnumbered or node.notation.end)
    ]
    below_top = [node for node in shelved if node.depth]
    return next((node.number for node in below_top or shelved), "")
