"""What a job does. Each task does as the command would in the plan's folder."""

import os
import zipfile
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import renderer
from renderer.app.files.plan_files import PlanFiles
from renderer.app.files.recents import Sketches
from renderer.app.work.build import Outputs, Product
from renderer.problems import Problem, ScopenoteError
from renderer.settings import Settings, read_settings, without_counts
from renderer.settings.toml_file import USUAL_NAME
from renderer.survey.data import Survey
from renderer.survey.surveying import sketches_in, survey_of
from renderer.system.parallel import Progress, usual_workers
from renderer.system.safe_write import MARKER, built_in, replacing_file

_FINDINGS_SHOWN = 5


class Examined(NamedTuple):
    survey: Survey
    sketches: dict[PlanFiles, Sketches]  # of the recent plans that had none


class Audited(NamedTuple):
    audit: renderer.Audit  # with only the first few findings
    kinds: Counter[str]  # how many findings there are, by their label
    is_dewey: bool


def survey(plan: PlanFiles, progress: Progress) -> Survey:
    return survey_of(plan.names, _enter(plan), progress)


def examine(dropped: PlanFiles, unsketched: list[PlanFiles], progress: Progress) -> Examined:
    sketches = {}
    for plan in unsketched:
        with suppress(ScopenoteError, OSError):
            sketches[plan] = sketches_in(plan.names, _enter(plan), progress)
    try:
        return Examined(survey(dropped, progress), sketches)
    finally:
        os.chdir(dropped.folder.parent)  # Windows cannot remove a folder that a process is in


def make(
    plan: PlanFiles, product: Product, outputs: Outputs, lang: str, progress: Progress
) -> list[Problem]:
    """`lang` serves where the settings name no language. Returns any warnings."""
    settings = _enter(plan)
    settings = replace(settings, audience=product.audience, lang=settings.lang or lang)
    schedule = renderer.load(*plan.names, settings=settings, progress=progress)
    if not product.is_site:
        return renderer.write_guide(
            schedule, outputs.out, settings, layout=product.layout, progress=progress
        )
    warnings = renderer.build_site(schedule, outputs.out, settings, progress=progress)
    if product.name:
        _pack(outputs.out, outputs.download, progress)
    return warnings


def audit(
    plan: PlanFiles, dropped: Sequence[Path], lang: str, workbook: Path, progress: Progress
) -> Audited:
    """Of the `dropped` files, or else of the export that the settings name."""
    settings = replace(without_counts(_enter(plan)), lang=lang, strict=False)
    schedule = renderer.load(*plan.names, settings=settings, progress=progress)
    settings = replace(settings, holdings=dropped or settings.holdings)
    try:
        report = renderer.audit(schedule, settings, progress=progress)
    except ScopenoteError as error:
        raise ScopenoteError(*map(_by_bare_name, error.problems)) from None
    report.problems = list(map(_by_bare_name, report.problems))
    with replacing_file(workbook) as scratch:
        scratch.write_bytes(renderer.audit_workbook(report, settings))
    kinds = Counter(finding.label for finding in report.findings)
    del report.findings[_FINDINGS_SHOWN:]
    return Audited(report, kinds, is_dewey="ddc" in schedule.schemes)


def _by_bare_name(fault: Problem) -> Problem:
    """She knows her export by its name, and not by the folder that the app keeps it in."""
    return replace(fault, file=fault.file and Path(fault.file).name)


def _enter(plan: PlanFiles) -> Settings:
    os.chdir(plan.folder)
    path = Path(USUAL_NAME)
    settings = read_settings(path)[0] if path.exists() else Settings()
    return replace(settings, workers=settings.workers or usual_workers())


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
