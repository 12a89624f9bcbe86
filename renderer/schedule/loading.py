"""Load sources into a schedule."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from renderer.i18n import UNDETERMINED
from renderer.marc.record import Batch
from renderer.parallel import Progress, collector_paused, ordered_map, quiet
from renderer.problems import Place, Problem, ScopenoteError, as_warning, not_ignored, problem
from renderer.problems.codes import SKIPPABLE
from renderer.readers.choosing import File, Source, read_files, source_name
from renderer.safe_write import Input
from renderer.schedule.copies import disagreeing_copies
from renderer.schedule.hierarchy import arrange
from renderer.schedule.intake import Draft, Other, language_in_name, take_in
from renderer.schedule.merging import Merger, same_edition
from renderer.schedule.model import Schedule
from renderer.schedule.tracings import file_tracings
from renderer.schemes.generic import GENERIC
from renderer.settings import Settings


class LoadError(ScopenoteError):
    """Something could not be read. `schedule` holds all that could."""

    def __init__(self, schedule: Schedule, *problems: Problem) -> None:
        super().__init__(*problems)
        self.schedule = schedule


@dataclass
class _FileState:
    name: str
    is_named: bool
    lang: str
    origin: Input | None
    drafts: int = 0
    has_errors: bool = False
    identities: set[tuple[str, str, str]] = field(default_factory=set)
    without_scheme: list[Draft] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)
    said: set[str] = field(default_factory=set)


def load(
    *sources: Source, settings: Settings | None = None, progress: Progress | None = None
) -> Schedule:
    """Read paths (files, folders, archives), open files or pymarc records into a schedule.

    Raises `LoadError` if something is unreadable, unless `settings.skip_bad` allows it.
    """
    settings = settings or Settings()
    loader = _Loader(settings)
    with collector_paused():
        loader.read(sources, progress or quiet)
        loader.schedule.problems += disagreeing_copies(loader.schedule, loader.found_in_folders)
        file_tracings(loader.schedule)
        arrange(loader.schedule)
    schedule = loader.schedule
    if not schedule.order and not any(each.level == "error" for each in schedule.problems):
        schedule.problems.append(loader.why_empty(sources))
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

    def read(self, sources: Iterable[Source], progress: Progress) -> None:
        owners: list[_FileState] = []  # the file of each job, as the jobs are handed out

        def jobs() -> Iterator[tuple[str, Batch]]:
            for file in self._files(sources):
                state = _FileState(
                    file.name, file.is_named, language_in_name(file.name), file.origin
                )
                for batch in file.batches:
                    owners.append(state)
                    yield file.name, batch
                if not owners or owners[-1] is not state:
                    owners.append(state)
                    yield file.name, list

        current, count = None, 0
        for index, taken in enumerate(ordered_map(take_in, None, jobs(), self.settings.workers)):
            if current and current is not owners[index]:
                self._finish(current)
            current = owners[index]
            self._take(taken, current)
            count += len(taken)
            progress("read", count, None)
        if current:
            self._finish(current)

    def why_empty(self, sources: Iterable[Source]) -> Problem:
        place = Place(", ".join(map(source_name, sources)))
        if self.passed_over:
            return problem("none-selected", place, held=", ".join(sorted(self.passed_over)))
        return problem("no-records", place)

    def _files(self, sources: Iterable[Source]) -> Iterator[File]:
        for source in sources:
            is_empty = True
            for file in read_files(source, self.settings.encoding, self.settings.input_format):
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
        if (wanted_scheme and scheme != wanted_scheme) or (
            wanted_edition and edition and not same_edition(edition, wanted_edition)
        ):
            self.passed_over.add(f"{scheme} {edition}".strip())
            return
        lang = file.lang if lang == UNDETERMINED else lang
        self.merger.add(draft, scheme, edition or wanted_edition or "", lang, file.name)

    def _finish(self, file: _FileState) -> None:
        """Records with no 084 take what the file's other records agree on."""
        place, problems = Place(file.name), self.schedule.problems
        scheme, edition, lang = (_agreed(file.identities, part) for part in range(3))
        if file.without_scheme and not (scheme or self.settings.scheme):
            problems.append(problem("no-scheme", place, count=len(file.without_scheme)))
        file.without_scheme.reverse()
        while file.without_scheme:
            draft = file.without_scheme.pop()
            is_unknown = draft.lang == file.lang == UNDETERMINED
            own_lang = lang if is_unknown and lang else draft.lang
            own_edition = draft.edition or (edition if scheme else "")
            self._add(draft, scheme or self.settings.scheme or GENERIC, own_edition, own_lang, file)
        if file.origin and (file.is_named or file.drafts or file.others):
            self.schedule.inputs.append(file.origin)
        if not file.is_named:
            self.found_in_folders.add(file.name)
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
