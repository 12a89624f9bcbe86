"""Read files into a store. A record takes from its file and the settings what it does not say."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TYPE_CHECKING

from renderer.language.codes import UNDETERMINED, language_in_name
from renderer.marc.record import Batch
from renderer.problems import Origin, Place, Problem, problem
from renderer.problems.gathering import gathered
from renderer.readers.choosing import File, Source, read_files, source_name
from renderer.readers.statements import Statements
from renderer.schedule.intake import Arrival, Identity, NotAClass, Taken, take_in
from renderer.schedule.merging import Merger, same_edition
from renderer.schedule.node import ClassRecord
from renderer.schedule.store import MemoryStore
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC
from renderer.settings import Settings, folders
from renderer.system.parallel import Progress, ordered_map
from renderer.system.safe_write import Input

if TYPE_CHECKING:
    from renderer.readers.sheets.reading.decisions import Sheet

_OTHER_RECORDS = ("bibliographic", "authority", "holdings")


@dataclass
class _OpenFile:
    """What is known of a file while its records come in."""

    origin: Origin
    is_named: bool
    lang: str  # by its name
    on_disk: Input | None
    is_explained: bool = False  # if it gives no class, a message has said why
    class_count: int = 0
    identities: set[Identity] = field(default_factory=set)
    without_scheme: list[Arrival] = field(default_factory=list)  # they wait for its end
    others: Counter[str] = field(default_factory=Counter)  # the records that are not classes
    codes_reported: set[str] = field(default_factory=set)


class FileReader:
    def __init__(
        self, settings: Settings, progress: Progress, sheets: "list[Sheet] | None"
    ) -> None:
        self.store = MemoryStore()
        self.problems: list[Problem] = []
        self.readings: list[Problem] = []
        self.inputs: list[Input] = []
        self.passed_over: set[str] = set()  # the schemes and editions that were not asked for
        self.found_in_folders: set[str] = set()
        self._settings = settings
        self._progress = progress
        self._sheets = sheets
        self._merger = Merger(self.store, self.problems)
        self._has_read_plans = False

    def read(self, sources: Iterable[Source], is_local: bool = False) -> None:
        """Plans come last, since their numbers may be classes of the MARC files."""
        with_plans: list[File] = []

        def marc_files() -> Iterator[File]:
            for file in self._files(sources):
                if file.is_plan:
                    with_plans.append(file)
                else:
                    yield file

        self._read_marc(marc_files(), is_local)
        if with_plans:
            self._read_plans(with_plans, is_local)

    def faults_of_settings(self) -> list[Problem]:
        """The statements about plans that met nothing. Without a plan, none was expected to."""
        return list(self._statements.faults()) if self.readings else []

    @cached_property
    def _statements(self) -> Statements:
        return Statements(self._settings)

    def _files(self, sources: Iterable[Source]) -> Iterator[File]:
        for source in sources:
            is_empty = True
            for file in read_files(source, self._settings):
                is_empty = False
                yield file
            if is_empty:
                self.problems.append(problem("file-empty", Place(source_name(source))))

    def _read_marc(self, files: Iterator[File], is_local: bool) -> None:
        """Workers parse the batches, whatever file they are of."""
        owners: list[_OpenFile] = []  # the file of each batch, as the batches are handed out

        def jobs() -> Iterator[tuple[str, Batch]]:
            for file in files:
                origin = Origin(file.name, is_local=is_local)
                lang = language_in_name(file.name, folders(self._settings.locales))
                opened = _OpenFile(origin, file.is_named, lang, file.on_disk)
                for batch in _at_least_one(file.batches):
                    owners.append(opened)
                    yield file.name, batch

        count = 0
        with closing(ordered_map(_take_in_job, None, jobs(), self._settings.workers)) as results:
            for index, taken in enumerate(results):
                if index and owners[index] is not owners[index - 1]:
                    self._finish(owners[index - 1])
                self._take(taken, owners[index])
                count += len(taken)
                self._progress("read", count, None)
        if owners:
            self._finish(owners[-1])

    def _read_plans(self, files: list[File], is_local: bool) -> None:
        from renderer.readers.plan_reader import PlanReader
        from renderer.readers.plan_records import RecordWriter

        held = {code: set(classes) for code, classes in self.store.classes.items()}
        reader = PlanReader(self._statements, held, self._scheme_under if is_local else None)
        layers = () if is_local else self._settings.local
        to_come = (file for layer in layers for file in read_files(layer, self._settings))
        plans = list(reader.read(files, None if self._has_read_plans else to_come))
        self._has_read_plans = True
        if self._sheets is not None:
            self._sheets += reader.sheets
        writers = {}
        for code in {plan.scheme for _file, plan in plans}:
            of_scheme = [plan for _file, plan in plans if plan.scheme == code]
            writers[code] = RecordWriter(of_scheme, held.get(code, set()), self._settings)
        for file, plan in plans:
            self.problems += gathered(plan.problems)
            self.readings += plan.readings
            opened = _OpenFile(
                plan.origin, file.is_named, UNDETERMINED, file.on_disk, is_explained=True
            )
            records: Batch = partial(list, writers[plan.scheme].records(plan))
            self._take(take_in(file.name, records), opened)
            self._finish(opened)

    def _scheme_under(self, numbers: Sequence[str]) -> str | None:
        """The publisher's scheme that a local file lies over: of several, the likeliest."""

        def fit(code: str) -> tuple[int, int]:
            scheme = scheme_for(code)
            mended = [scheme.mended(number) for number in numbers]
            known = [number for number in mended if number in self.store.classes[code]]
            shaped = [
                number for number in mended if scheme.shape and scheme.shape.fullmatch(number)
            ]
            return len(known), len(shaped)

        return max(sorted(self.store.classes), key=fit, default=self._settings.scheme)

    def _take(self, taken: list[Taken], file: _OpenFile) -> None:
        for item in taken:
            if isinstance(item, Arrival):
                file.class_count += 1
                if item.identity.scheme:
                    file.identities.add(item.identity)
                    self._add(item, item.identity, file)
                else:
                    file.without_scheme.append(item)
            elif isinstance(item, NotAClass):
                file.others[item.kind] += 1
            elif item.record or item.code not in file.codes_reported:  # once for a whole file
                file.codes_reported.add(item.code)
                file.is_explained |= item.level == "error" or item.code == "file-skipped"
                self.problems.append(item)

    def _add(self, arrival: Arrival, identity: Identity, file: _OpenFile) -> None:
        scheme, edition, lang = identity
        origin = file.origin._replace(is_local=True) if arrival.is_local else file.origin
        if not self._is_wanted(identity, origin):
            self.passed_over.add(f"{scheme} {edition}".strip())
            return
        if lang == UNDETERMINED:
            lang = file.lang
        if lang == UNDETERMINED and origin.is_local:
            published = {title_lang for code, title_lang in self.store.titles if code == scheme}
            lang = _only_one(published) or lang
        edition = edition or self._settings.edition or ""
        record = ClassRecord(
            arrival.marc, arrival.caption, lang, edition, origin, is_withheld=arrival.is_withheld
        )
        self._merger.add(scheme_for(scheme), record, arrival)

    def _is_wanted(self, identity: Identity, origin: Origin) -> bool:
        settings = self._settings
        if settings.scheme and identity.scheme != settings.scheme:
            return False
        if origin.is_local or not (settings.edition and identity.edition):
            return True
        return same_edition(identity.edition, settings.edition)

    def _finish(self, file: _OpenFile) -> None:
        if file.without_scheme:
            self._add_without_scheme(file)
        if file.on_disk and (file.is_named or file.class_count or file.others):
            self.inputs.append(file.on_disk)
        if not file.is_named:
            self.found_in_folders.add(file.origin.file)

        place = Place(file.origin.file)
        counts = {kind: file.others[kind] for kind in _OTHER_RECORDS}
        if any(counts.values()):
            is_wrong_file = file.is_named and not file.class_count
            code = "wrong-records" if is_wrong_file else "records-skipped"
            self.problems.append(problem(code, place, **counts))
        elif not (file.class_count or file.others["deleted"] or file.is_explained):
            self.problems.append(
                problem("file-foreign" if file.is_named else "file-skipped", place)
            )

    def _add_without_scheme(self, file: _OpenFile) -> None:
        """Records with no 084 take what the file's other records agree on."""
        waiting = file.without_scheme
        scheme = _only_one({identity.scheme for identity in file.identities})
        if not scheme and file.origin.is_local:
            scheme = self._scheme_under([arrival.number.start for arrival in waiting]) or ""
        edition = _only_one({identity.edition for identity in file.identities}) if scheme else ""
        lang = _only_one({identity.lang for identity in file.identities})
        if not (scheme or self._settings.scheme):
            self.problems.append(problem("no-scheme", Place(file.origin.file), count=len(waiting)))
        scheme = scheme or self._settings.scheme or GENERIC

        waiting.reverse()
        while waiting:  # each is freed as it is added
            arrival = waiting.pop()
            identity = Identity(scheme, arrival.identity.edition or edition, arrival.identity.lang)
            if lang and identity.lang == file.lang == UNDETERMINED:
                identity = identity._replace(lang=lang)
            self._add(arrival, identity, file)


def _take_in_job(_shared: None, job: tuple[str, Batch]) -> list[Taken]:
    return take_in(*job)


def _at_least_one(batches: Iterator[Batch]) -> Iterator[Batch]:
    """A file with no batch gets an empty one, so that it is finished like any other."""
    yield next(batches, list)
    yield from batches


def _only_one(values: set[str]) -> str:
    return next(iter(values)) if len(values) == 1 else ""
