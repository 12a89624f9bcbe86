"""What a job does. Each task does as the command would in the plan's folder."""

import os
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import renderer
from renderer.app.files.plan_files import PlanFiles
from renderer.app.files.recents import Sketches
from renderer.app.work.build import Outputs, Product
from renderer.app.work.jobs import Staying
from renderer.problems import Problem, ScopenoteError, has_errors
from renderer.settings import Settings, read_settings, translated_languages, without_counts
from renderer.settings.toml_file import USUAL_NAME
from renderer.survey.data import Survey
from renderer.survey.loaded import LoadedPlan, copy_in, refuse_faults
from renderer.survey.surveying import sketches_in, survey_of
from renderer.system.parallel import Progress, usual_workers
from renderer.system.safe_write import MARKER, built_in, replacing_file

_FINDINGS_SHOWN = 5
_CHANGES_A_PAGE = 50


class AsRead(NamedTuple):
    files: PlanFiles
    loaded_in: Path | None  # the folder of its `LoadedPlan`, if that is of the files as they are


class Preview(NamedTuple):
    """One state of a site. While these stay the same, so do its files."""

    files: PlanFiles
    product: Product
    lang: str
    stamp: str


class Examined(NamedTuple):
    survey: Survey
    sketches: dict[PlanFiles, Sketches]  # of the recent plans that had none


class Workbooks(NamedTuple):
    changes: Path
    worklist: Path


class Compared(NamedTuple):
    kinds: Counter[str]  # how many changes there are, by their label
    tables: list[str]  # of them all, in HTML, one for each page
    copies: int | None  # to reclassify. None where there is no export
    problems: list[Problem]


class Audited(NamedTuple):
    audit: renderer.Audit  # with only the first few findings
    kinds: Counter[str]  # how many findings there are, by their label
    is_dewey: bool


def survey(plan: PlanFiles, folder: Path, progress: Progress) -> Survey | Staying[Survey]:
    """A plan that is readable stays loaded, with `folder` for its own use."""
    settings = _enter(plan)
    surveyed, schedule = survey_of(plan.names, settings, progress)
    if schedule is None:
        return surveyed
    loaded = LoadedPlan(schedule, folder)
    likely_languages = surveyed.languages or translated_languages(settings)
    loaded.prepare(replace(settings, lang=settings.lang or ",".join(likely_languages)))
    return Staying(surveyed, loaded)


def examine(
    dropped: PlanFiles, unsketched: list[PlanFiles], folder: Path, progress: Progress
) -> Examined | Staying[Examined]:
    sketches = {}
    for plan in unsketched:
        with suppress(ScopenoteError, OSError):
            sketches[plan] = sketches_in(plan.names, _enter(plan), progress)
    surveyed = survey(dropped, folder, progress)
    if isinstance(surveyed, Staying):
        return Staying(Examined(surveyed.result, sketches), surveyed.kept)
    return Examined(surveyed, sketches)


def open_preview(preview: Preview, loaded: LoadedPlan, progress: Progress) -> list[Problem]:
    """A preview has no warnings."""
    preview_file(preview, "index.html", loaded, progress)
    return []


def preview_file(
    preview: Preview, path: str, loaded: LoadedPlan, progress: Progress
) -> bytes | None:
    settings = _settings_for(preview.files, preview.product, preview.lang)
    return loaded.site(settings, preview, progress).read(path)


def make(
    plan: AsRead, product: Product, outputs: Outputs, lang: str, progress: Progress
) -> list[Problem]:
    """Returns any warnings."""
    settings = _settings_for(plan.files, product, lang)
    schedule = _schedule_of(plan, settings, progress)
    if not product.is_site:
        return renderer.write_guide(
            schedule,
            outputs.out,
            settings,
            layout=product.layout,
            local_only=product.is_local_only,
            progress=progress,
        )
    warnings = renderer.build_site(schedule, outputs.out, settings, progress=progress)
    _pack(outputs.out, outputs.download, progress)
    return warnings


def audit(
    plan: AsRead, dropped: Sequence[Path], lang: str, workbook: Path, progress: Progress
) -> Audited:
    """Of the `dropped` files, or else of the export that the settings name."""
    settings = replace(without_counts(_enter(plan.files)), lang=lang, strict=False)
    schedule = _schedule_of(plan, settings, progress)
    settings = replace(settings, holdings=dropped or settings.holdings)
    with _by_bare_names():
        report = renderer.audit(schedule, settings, progress=progress)
    report.problems = list(map(_by_bare_name, report.problems))
    with replacing_file(workbook) as scratch:
        scratch.write_bytes(renderer.audit_workbook(report, settings))
    kinds = Counter(finding.label for finding in report.findings)
    del report.findings[_FINDINGS_SHOWN:]
    return Audited(report, kinds, is_dewey="ddc" in schedule.schemes)


def compare(
    plan: AsRead, earlier: Sequence[Path], lang: str, workbooks: Workbooks, progress: Progress
) -> Compared:
    settings = replace(without_counts(_enter(plan.files)), audience="classifier", lang=lang)
    settings = replace(settings, strict=False, templates=())
    view = renderer.View(_schedule_of(plan, settings, progress), settings)
    against = None
    with _by_bare_names():
        if earlier:
            of_earlier = replace(settings, edition=None, adopt=())
            against = renderer.load(*earlier, settings=of_earlier, progress=progress)
    changes = renderer.changes(view, against=against)
    with replacing_file(workbooks.changes) as scratch:
        scratch.write_bytes(renderer.changes_workbook(view, changes))
    kinds = Counter(change.label for change in changes)
    tables = [
        renderer.render_changes(view, changes[start : start + _CHANGES_A_PAGE], "html")
        for start in range(0, len(changes), _CHANGES_A_PAGE)
    ]
    if not (changes and settings.holdings):
        return Compared(kinds, tables, None, [])

    with _by_bare_names():
        worklist = renderer.worklist(view, changes, _copies_held(view))
    with replacing_file(workbooks.worklist) as scratch:
        scratch.write_bytes(renderer.changes_workbook(view, worklist))
    copies = {id(task.call_number) for task in worklist}  # two copies may be equal
    return Compared(kinds, tables, len(copies), renderer.worklist_gaps(changes))


def _copies_held(view: renderer.View) -> list[renderer.CallNumber]:
    settings = view.settings
    calls = []
    for export in settings.holdings:
        its_calls, problems = renderer.read_call_numbers(
            export,
            view.schedule,
            column=settings.holdings_column,
            field=settings.holdings_field,
            encoding=settings.encoding,
            settings=settings,
            held=True,
        )
        if has_errors(problems) and not settings.skip_bad:
            raise ScopenoteError(*problems)
        calls += its_calls
    return calls


def _schedule_of(plan: AsRead, settings: Settings, progress: Progress) -> renderer.Schedule:
    schedule = copy_in(plan.loaded_in) if plan.loaded_in else None
    if schedule is None:
        return renderer.load(*plan.files.names, settings=settings, progress=progress)
    refuse_faults(schedule, settings, progress)
    return schedule


@contextmanager
def _by_bare_names() -> Iterator[None]:
    try:
        yield
    except ScopenoteError as error:
        raise ScopenoteError(*map(_by_bare_name, error.problems)) from None


def _by_bare_name(fault: Problem) -> Problem:
    """She knows a file by its name, and not by the folder that the app keeps it in."""
    return replace(fault, file=fault.file and Path(fault.file).name)


def _enter(files: PlanFiles) -> Settings:
    """Goes to the plan's folder, and reads them as a command would there."""
    os.chdir(files.folder)
    path = Path(USUAL_NAME)
    settings = read_settings(path)[0] if path.exists() else Settings()
    return replace(settings, workers=settings.workers or usual_workers())


def _settings_for(files: PlanFiles, product: Product, lang: str) -> Settings:
    """`lang` serves where the settings name no language."""
    settings = _enter(files)
    return replace(settings, audience=product.audience, lang=settings.lang or lang)


def _pack(site: Path, zip_file: Path, progress: Progress) -> None:
    """Only what the build wrote: whatever else was put in the folder may not be public."""
    files = []
    for name in (*built_in(site), MARKER):
        built = [site / name, *(site / name).rglob("*")]
        files += sorted(path for path in built if path.is_file())
    with (
        replacing_file(zip_file) as scratch,
        zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        for done, path in enumerate(files, 1):
            archive.write(path, path.relative_to(site))
            progress("pack", done, len(files))
