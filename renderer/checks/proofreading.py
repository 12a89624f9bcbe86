"""Run every check over a set of files."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from renderer.checks import (
    agreement,
    arithmetic,
    dewey,
    history,
    local,
    meaning,
    standard,
    translation,
)
from renderer.display.entries.entries import Display
from renderer.language.translation import UNDETERMINED
from renderer.problems import Place, Problem, ScopenoteError, problem
from renderer.readers.choosing import Source
from renderer.schedule.loading import LoadError, load
from renderer.schedule.model import Node
from renderer.settings import Settings, folders
from renderer.system.parallel import Progress, affordable, collector_paused, ordered_map, quiet

_CHUNK = 1000
_FEW_MISSING = 5  # so few are listed even in an extract
_SAID_BETTER_BY = {"field-not-shown": "undefined-tag", "subfield-doubtful": "undefined-subfield"}


class _Scope(NamedTuple):
    display: Display
    languages: Mapping[str, set[str]]  # by scheme


class _Findings(NamedTuple):
    problems: list[Problem]
    missing: list[tuple[str, Problem]]  # references to no class, by scheme
    found: Counter[str]  # references that reach a class, by scheme


def check(
    *sources: Source,
    settings: Settings | None = None,
    progress: Progress | None = None,
    explain: bool = False,
) -> list[Problem]:
    """Everything that is wrong in some records, by file and record, less `settings.ignore`.

    `explain` adds how each column of a spreadsheet was understood, at the level `info`.
    """
    settings = settings or Settings()
    try:
        schedule = load(*sources, settings=replace(settings, strict=False), progress=progress)
    except LoadError as error:
        schedule = error.schedule
    except ScopenoteError as error:
        return list(error.problems)
    languages: dict[str, set[str]] = defaultdict(set)
    for code, lang in schedule.titles:
        languages[code] |= {lang} - {UNDETERMINED}
    scope = _Scope(
        Display(schedule, Settings(audience="classifier", locales=settings.locales)), languages
    )

    problems, found = list(schedule.problems), Counter[str]()
    problems = [*schedule.readings, *problems] if explain else problems
    problems += local.check_local_notes(scope.display)
    missing = defaultdict(list)
    starts = range(0, len(schedule), _CHUNK)
    workers = affordable(settings.workers, len(schedule))
    with collector_paused():
        for start, findings in zip(
            starts, ordered_map(_check_chunk, scope, starts, workers), strict=True
        ):
            problems += findings.problems
            found += findings.found
            for code, each in findings.missing:
                missing[code].append(each)
            (progress or quiet)("check", start, len(schedule))
    for code, absent in missing.items():
        is_extract = len(absent) > max(_FEW_MISSING, found[code])
        summary = problem("extract", Place(absent[0].file), scheme=code, count=len(absent))
        problems += [summary] if is_extract else absent
    made = {(each.code, each.file, each.record) for each in problems}
    kept = [
        each
        for each in problems
        if each.code not in settings.ignore
        and (_SAID_BETTER_BY.get(each.code), each.file, each.record) not in made
    ]
    return sorted(kept, key=lambda each: (each.file or "", each.sheet or "", each.record or 0))


def _check_chunk(scope: _Scope, start: int) -> _Findings:
    findings = _Findings([], [], Counter())
    for node in scope.display.schedule.order[start : start + _CHUNK]:
        if not node.is_traced_only:
            _check_class(node, scope, findings)
    return findings


def _check_class(node: Node, scope: _Scope, findings: _Findings) -> None:
    display, code = scope.display, node.scheme.code
    locales = folders(display.settings.locales)
    notes: dict[str, list[translation.Written]] = defaultdict(list)
    for record in (each for each in node.records if not each.is_traced):
        context = display.context(node, record)
        fields = record.marc.fields()
        is_marc = record.origin.unit == "record"  # the coding of a row or a concept is ours
        has_conventions = code == "ddc" and not record.is_from_plan
        noticed: list[standard.Finding] = []
        if is_marc:
            noticed += [*standard.check_record(fields, node), *history.check_history(context)]
            noticed += arithmetic.check_arithmetic(fields, node) if code == "ddc" else ()
        elif not any(each.caption or local.is_own(each) for each in node.records):
            noticed.append(("missing-caption", {}))
        for field in (each for each in fields if not each.local("lang")):  # a borrowed note
            numbers = meaning.cited(field, context)
            noticed += meaning.check_field(field, numbers, node, display.schedule, context)
            noticed += dewey.check_field(field, node, locales) if has_conventions else ()
            if len(node.records) > 1 and translation.is_compared(field, record):
                cited = tuple(node.scheme.write(each) for _, each in numbers)
                notes[record.lang].append(translation.Written(field, cited))
        for name, values in noticed:
            if name == meaning.FOUND:
                findings.found[code] += 1
            elif name in ("missing-084", "missing-008") and record.origin.is_local:
                continue  # it takes the publisher's
            elif name == "reference-missing":
                findings.missing.append((code, problem(name, node.place(record), **values)))
            else:
                findings.problems.append(problem(name, node.place(record), **values))
    findings.problems.extend(agreement.check_duplicates(node))
    findings.problems.extend(translation.check_translations(node, scope.languages[code], notes))
