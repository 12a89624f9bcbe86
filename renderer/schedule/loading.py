"""Load sources into a schedule."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial

from renderer.language.translation import UNDETERMINED, language_in_name
from renderer.marc.record import Batch
from renderer.problems import (
    Origin,
    Phrase,
    Place,
    Problem,
    ScopenoteError,
    as_warning,
    not_ignored,
    problem,
)
from renderer.problems.codes import SKIPPABLE
from renderer.readers.choosing import File, Source, read_files, source_name
from renderer.schedule.copies import disagreeing_copies
from renderer.schedule.hierarchy import arrange
from renderer.schedule.intake import Draft, Other, take_in
from renderer.schedule.merging import Merger, same_edition
from renderer.schedule.model import Schedule
from renderer.schedule.options import doubtful_settings
from renderer.schedule.tracings import file_tracings
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC
from renderer.settings import Settings
from renderer.system.parallel import Progress, collector_paused, ordered_map, quiet
from renderer.system.safe_write import Input


class LoadError(ScopenoteError):
    """Something could not be read. `schedule` holds all that could."""

    def __init__(self, schedule: Schedule, *problems: Problem) -> None:
        super().__init__(*problems)
        self.schedule = schedule


@dataclass
class _FileState:
    origin: Origin
    is_named: bool
    lang: str
    on_disk: Input | None
    drafts: int = 0
    has_errors: bool = False
    identities: set[tuple[str, str, str]] = field(default_factory=set)
    without_scheme: list[Draft] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)
    said: set[str] = field(default_factory=set)


def load(
    *sources: Source, settings: Settings | None = None, progress: Progress | None = None
) -> Schedule:
    """Raises `LoadError` if something is unreadable, unless `settings.skip_bad` allows it."""
    settings = settings or Settings()
    loader = _Loader(settings)
    with collector_paused():
        loader.read(sources, progress or quiet)
        loader.read(settings.local, progress or quiet, is_local=True)
        loader.schedule.problems += disagreeing_copies(loader.schedule, loader.found_in_folders)
        file_tracings(loader.schedule)
        arrange(loader.schedule)
    schedule = loader.schedule
    if not schedule.order and not any(each.level == "error" for each in schedule.problems):
        schedule.problems.append(loader.why_empty(sources))
    schedule.problems += doubtful_settings(schedule, settings)
    problems = [
        as_warning(each)
        if settings.skip_bad and schedule.order and each.code in SKIPPABLE
        else each
        for each in not_ignored(schedule.problems, settings.ignore)
    ]
    schedule.problems = problems
    if any(each.level == "error" or settings.strict for each in problems):
        raise LoadError(schedule, *problems)
    return schedule


class _Loader:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.schedule = Schedule()
        self.merger = Merger(self.schedule)
        self.passed_over: set[str] = set()
        self.found_in_folders: set[str] = set()

    def read(self, sources: Iterable[Source], progress: Progress, is_local: bool = False) -> None:
        owners: list[_FileState] = []  # the file of each job, as the jobs are handed out
        with_plans: list[File] = []

        def jobs() -> Iterator[tuple[str, Batch]]:
            for file in self._files(sources):
                if file.plans:
                    with_plans.append(file)
                    continue
                origin = Origin(file.name, is_local=is_local)
                state = _FileState(origin, file.is_named, language_in_name(file.name), file.on_disk)
                for batch in file.batches:
                    owners.append(state)
                    yield file.name, batch
                if not owners or owners[-1] is not state:
                    owners.append(state)
                    yield file.name, list

        current, count = None, 0
        with closing(ordered_map(take_in, None, jobs(), self.settings.workers)) as results:
            for index, taken in enumerate(results):
                if current and current is not owners[index]:
                    self._finish(current)
                current = owners[index]
                self._take(taken, current)
                count += len(taken)
                progress("read", count, None)
        if current:
            self._finish(current)
        if with_plans:
            self._read_plans(with_plans, is_local, any(each.drafts for each in owners))

    def _read_plans(self, files: list[File], is_local: bool, has_marc: bool) -> None:
        from renderer.readers.plan_records import Writer, choose_schemes

        # In a folder, a table that may be a list of books is read only if nothing surer is.
        is_surer = has_marc or any(plan.is_certain for file in files for plan in file.plans)
        kept = []
        for file in files:
            if file.is_named or not is_surer or any(plan.is_certain for plan in file.plans):
                kept.append(file)
            else:
                self.schedule.problems.append(problem("file-skipped", Place(file.name)))
        plans = [plan for file in kept for plan in file.plans]
        held = {code: classes.keys() for code, classes in self.schedule.classes.items()}
        numbers = [each.number for plan in plans for each in plan.classes]
        choose_schemes(
            plans, held, self._scheme_under(numbers) if is_local else self.settings.scheme
        )
        writers = {
            code: Writer(
                [p for p in plans if p.scheme == code], held.get(code, set()), self.settings
            )
            for code in {plan.scheme for plan in plans}
        }
        for file in kept:
            for plan in file.plans:
                origin = plan.origin._replace(is_local=is_local)
                state = _FileState(
                    origin, file.is_named, UNDETERMINED, file.on_disk, has_errors=True
                )
                self.schedule.problems += plan.problems
                self.schedule.readings += plan.readings
                if plan.readings and (name := scheme_for(plan.scheme).name):
                    told = problem("scheme-read", plan.origin.place(None), scheme=Phrase(name))
                    self.schedule.readings.append(told)
                records: Batch = partial(list, writers[plan.scheme].records(plan))
                self._take(take_in(None, (file.name, records)), state)
                self._finish(state)

    def _scheme_under(self, numbers: Sequence[str]) -> str | None:
        """The publisher's scheme that a local file lies over: of several, the likeliest."""

        def fit(code: str) -> tuple[int, int]:
            scheme, classes = scheme_for(code), self.schedule.classes[code]
            mended = list(map(scheme.mended, numbers))
            is_shaped = [bool(scheme.shape and scheme.shape.fullmatch(each)) for each in mended]
            return sum(each in classes for each in mended), sum(is_shaped)

        return max(self.schedule.schemes, key=fit, default=self.settings.scheme)

    def why_empty(self, sources: Iterable[Source]) -> Problem:
        place = Place(", ".join(map(source_name, sources)))
        if self.passed_over:
            return problem("none-selected", place, held=", ".join(sorted(self.passed_over)))
        return problem("no-records", place)

    def _files(self, sources: Iterable[Source]) -> Iterator[File]:
        for source in sources:
            is_empty = True
            for file in read_files(source, self.settings):
                is_empty = False
                yield file
            if is_empty:
                self.schedule.problems.append(problem("file-empty", Place(source_name(source))))

    def _take(self, taken: list[Draft | Other | Problem], file: _FileState) -> None:
        for item in taken:
            if isinstance(item, Draft):
                file.drafts += 1
                if item.scheme:
                    file.identities.add((item.scheme, item.edition, item.lang))
                    self._add(item, item.scheme, item.edition, item.lang, file)
                else:
                    file.without_scheme.append(item)
            elif isinstance(item, Other):
                file.others[item.kind] += 1
            elif item.record or item.code not in file.said:
                file.said.add(item.code)
                file.has_errors |= item.level == "error" or item.code == "file-skipped"
                self.schedule.problems.append(item)

    def _add(self, draft: Draft, scheme: str, edition: str, lang: str, file: _FileState) -> None:
        wanted_scheme, wanted_edition = self.settings.scheme, self.settings.edition
        origin = file.origin._replace(is_local=True) if draft.is_local else file.origin
        wanted_edition = None if origin.is_local else wanted_edition
        if (wanted_scheme and scheme != wanted_scheme) or (
            wanted_edition and edition and not same_edition(edition, wanted_edition)
        ):
            self.passed_over.add(f"{scheme} {edition}".strip())
            return
        lang = file.lang if lang == UNDETERMINED else lang
        if origin.is_local and lang == UNDETERMINED:
            published = {own for code, own in self.schedule.titles if code == scheme}
            lang = published.pop() if len(published) == 1 else lang
        self.merger.add(draft, scheme, edition or wanted_edition or "", lang, origin)

    def _finish(self, file: _FileState) -> None:
        """Records with no 084 take what the file's other records agree on."""
        place, problems = Place(file.origin.file), self.schedule.problems
        scheme, edition, lang = (_agreed(file.identities, part) for part in range(3))
        if file.origin.is_local and not scheme:
            scheme = self._scheme_under([each.number.start for each in file.without_scheme]) or ""
        if file.without_scheme and not (scheme or self.settings.scheme):
            problems.append(problem("no-scheme", place, count=len(file.without_scheme)))
        file.without_scheme.reverse()
        while file.without_scheme:
            draft = file.without_scheme.pop()
            is_unknown = draft.lang == file.lang == UNDETERMINED
            own_lang = lang if is_unknown and lang else draft.lang
            own_edition = draft.edition or (edition if scheme else "")
            self._add(draft, scheme or self.settings.scheme or GENERIC, own_edition, own_lang, file)
        if file.on_disk and (file.is_named or file.drafts or file.others):
            self.schedule.inputs.append(file.on_disk)
        if not file.is_named:
            self.found_in_folders.add(file.origin.file)
        deleted = file.others.pop("deleted", 0)
        if file.others:
            counts = {
                kind: file.others[kind] for kind in ("bibliographic", "authority", "holdings")
            }
            code = "records-skipped" if file.drafts or not file.is_named else "wrong-records"
            problems.append(problem(code, place, **counts))
        elif not (file.drafts or deleted or file.has_errors):
            problems.append(problem("file-foreign" if file.is_named else "file-skipped", place))


def _agreed(identities: set[tuple[str, str, str]], part: int) -> str:
    values = {identity[part] for identity in identities}
    return values.pop() if len(values) == 1 else ""
