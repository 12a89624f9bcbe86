"""Audit a library's copies against its plan, in one pass over the export."""

from collections import Counter

from renderer.holdings.exports import Exports, request_for
from renderer.holdings.findings import Proofreader
from renderer.holdings.placing import Cut, is_number
from renderer.holdings.prefixes import PrefixSurvey
from renderer.holdings.report import Audit, ClassCount, CollectionUse
from renderer.marc.emphasis import plain
from renderer.readers.exports.copies import Copy
from renderer.schedule.languages import caption_of
from renderer.schedule.lookup import Shelved
from renderer.schedule.model import Schedule
from renderer.schedule.node import POSITION_OF, Node
from renderer.settings import Settings, languages
from renderer.settings.call_numbers import PLAN
from renderer.system.parallel import Progress, collector_paused, quiet

_MOST_COLLECTIONS = 100
_TITLES_SHOWN = 4


def audit(schedule: Schedule, settings: Settings, *, progress: Progress | None = None) -> Audit:
    """The prefixes, the copies to mend and the counts of the export that `settings` name.

    It is for staff: it has every class, and all that the export says of a copy. Raises
    `ScopenoteError` if the export has no call numbers.
    """
    with collector_paused():
        return _Auditor(schedule.whole, settings, progress or quiet).audit()


class _Auditor:
    def __init__(self, schedule: Schedule, settings: Settings, progress: Progress) -> None:
        self._lang = languages(settings)[0]
        self._exports = Exports(schedule, settings, progress)
        self._placer = self._exports.placer
        self._prefixes = PrefixSurvey(schedule, request_for(self._placer, settings).words("music"))
        self._proofreader = Proofreader(self._placer, settings.max_decimals)
        # By a copy's collections, and whether it has a class.
        self._collections: Counter[tuple[tuple[str, ...], bool]] = Counter()
        self._titles: dict[Node, str] = {}  # one for each of the first few classes

    def audit(self) -> Audit:
        exports = self._exports
        for copy, shelved in exports.copies():
            self._take(copy, shelved)
            wants_title = len(self._titles) < _TITLES_SHOWN and copy.written_title
            if wants_title and shelved and shelved.node:
                self._titles[shelved.node] = copy.title
        findings = self._proofreader.findings(self._prefixes.leads_to_numbers)
        return Audit(
            copies=exports.count,
            placed=exports.by_class.total(),
            gone=exports.gone,
            date=exports.date(),
            prefixes=self._prefixes.uses(),
            findings=findings,
            classes=self._classes(),
            collections=self._collection_uses(),
            titles=list(self._titles.values()),
            problems=exports.problems,
            readings=exports.readings,
        )

    def _take(self, copy: Copy, shelved: Shelved | None) -> None:
        is_placed = bool(shelved and shelved.node)
        self._collections[tuple(copy.collections), is_placed] += copy.quantity
        by_collection = self._placer.statement(copy.collections)
        if by_collection and by_collection.meaning != PLAN:
            return
        if not copy.call_number:
            self._proofreader.note_missing(copy)
            return
        stated, rest = self._placer.stated_prefixes_of(copy.call_number)
        for prefix, written in stated:
            self._prefixes.add(copy, Cut(written, "", None), is_placed, prefix)
            if prefix.meaning != PLAN:
                return
        self._take_rest(copy, shelved, rest)

    def _take_rest(self, copy: Copy, shelved: Shelved | None, rest: str) -> None:
        """What follows any stated prefixes: a number, a slip, or a prefix that is not stated."""
        proofreader = self._proofreader
        if proofreader.is_mistyped(copy, shelved, rest):
            return
        if shelved and is_number(shelved) and not shelved.skips_prefix:
            self._prefixes.add_plain(rest)
            proofreader.check_number(copy, shelved)
            return
        if not is_number(shelved) and proofreader.is_unreadable(copy, rest):
            return
        cut = self._placer.cut(rest, copy.scheme)
        if cut.prefix:
            self._prefixes.add(copy, cut, is_placed=bool(shelved and shelved.node))
            if proofreader.is_mistyped(copy, shelved, cut.rest, cut.prefix):
                return
        if shelved and is_number(shelved):
            proofreader.check_number(copy, shelved)

    def _classes(self) -> list[ClassCount]:
        totals = self._exports.totals()
        classes = []
        for node in sorted(totals, key=POSITION_OF):
            display = "" if node.is_unnumbered else node.scheme.write(node.notation, node.marks)
            count = ClassCount(
                scheme=node.scheme.code,
                number=node.number,
                display=display,
                caption=plain(caption_of(node, self._lang).caption),
                parent=node.parent.number if node.parent else None,
                depth=node.depth,
                copies=self._exports.by_class[node],
                total_copies=totals[node],
            )
            classes.append(count)
        return classes

    def _collection_uses(self) -> list[CollectionUse]:
        copies: Counter[str] = Counter()
        placed: Counter[str] = Counter()
        for (collections, is_placed), count in self._collections.items():
            for collection in dict.fromkeys(filter(None, collections)):
                copies[collection] += count
                placed[collection] += count * is_placed
        uses = []
        for collection, count in copies.most_common(_MOST_COLLECTIONS):
            stated = self._placer.statement([collection])
            uses.append(
                CollectionUse(collection, count, placed[collection], stated and stated.value)
            )
        return uses
