"""The schedule, and the compact form in which it holds a class."""

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, Protocol, TypeVar

from renderer.i18n import UNDETERMINED
from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record
from renderer.problems import Place, Problem
from renderer.safe_write import Input
from renderer.schedule.heading import captions_above
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import NO_MARKS, TIDY, Marks, Number

TERMS = "\U0010ffff"  # the table that holds general index terms (154), after all others
LOW = attrgetter("low")


class ClassRecord(NamedTuple):
    """One record of a class, with what its file and its neighbours say of it."""

    marc: Record
    caption: str
    lang: str
    edition: str
    file: str

    @property
    def captions_above(self) -> list[str]:
        heading = self.marc.first("153")
        return captions_above(heading) if heading else []


class Tracing(NamedTuple):
    """A 453 or 553, filed under the number that it traces."""

    field: Field
    source: str  # the number of the class that holds it
    record: ClassRecord

    @property
    def lang(self) -> str:
        return self.record.lang


class Node:
    """A class. Its records are not taken apart until it is displayed."""

    __slots__ = (
        "coded_marks",
        "container",
        "depth",
        "high",
        "index",
        "is_traced_only",
        "low",
        "marks",
        "named_parents",
        "notation",
        "number",
        "parent",
        "records",
        "scheme",
        "tracings",
    )

    def __init__(self, scheme: Scheme, number: str, notation: Number, low: str, high: str) -> None:
        self.scheme, self.number, self.notation = scheme, number, notation
        self.low, self.high = low, high
        self.records: Sequence[ClassRecord] = ()
        self.tracings: Sequence[Tracing] = ()
        self.coded_marks: Marks | None = None  # what its own records say, if they do
        self.marks = NO_MARKS
        self.named_parents: Sequence[str] = ()
        self.parent: Node | None = None
        self.container: Node | None = None  # the next class out by notation alone
        self.depth = self.index = 0
        self.is_traced_only = False

    @property
    def is_term(self) -> bool:
        return self.notation.table == TERMS

    @property
    def is_invalid(self) -> bool:
        marks = self.marks
        return marks.first_invalid and (marks.last_invalid or not self.notation.end)

    def ancestors(self) -> Iterator["Node"]:
        """Nearest first."""
        node = self.parent
        while node:
            yield node
            node = node.parent

    def place(self, record: ClassRecord | None = None) -> Place:
        record = record or self.records[0]
        control_number = record.marc.value("001") or None
        return Place(record.file, record.marc.position, control_number, plain(self.number))


class Schedule:
    """The classes of one or more schemes. Get one from `load`, and read it through a `View`.

    `len` counts the classes. `problems` holds the warnings met while loading.
    """

    def __init__(self) -> None:
        self.order: list[Node] = []  # first, so that pickling meets parents before children
        self.classes: dict[str, dict[str, Node]] = {}
        self.shelves: dict[tuple[str, str], list[Node]] = {}  # by scheme and table, in key order
        self.editions: dict[str, list[str]] = {}
        self.titles: dict[tuple[str, str], str] = {}  # 084 $b, by scheme and language
        self.problems: list[Problem] = []
        self.inputs: list[Input] = []  # the files read
        self.whole = self  # see `tracings.narrowed`
        self.narrowings: dict[Hashable, Schedule] = {}
        self._by_typed_form: dict[str, dict[str, Node]] = {}

    def __len__(self) -> int:
        return len(self.order)

    @property
    def schemes(self) -> list[str]:
        """The 084 codes of the schemes held."""
        return sorted(self.classes)

    def node_for(self, scheme: Scheme, notation: Number) -> Node:
        """The class with this number, which is added if it is new."""
        classes = self.classes.setdefault(scheme.code, {})
        is_term = notation.table == TERMS
        notation = notation if is_term else scheme.canonical(notation)
        number = notation.start if is_term else scheme.write(notation)
        node = classes.get(number)
        if node is None:
            low, high = (number.upper(), "") if is_term else scheme.bounds(notation)
            low = number if low == number else low  # one string instead of two
            node = classes[number] = Node(scheme, number, notation, low, high)
        return node

    def find(self, typed: str) -> list[Node]:
        """The class that a typed number names, in each scheme that has one."""
        found = [self.classes[code].get(typed.strip()) for code in self.schemes]
        if not any(found):
            text = TIDY(typed)
            found = [self._find_typed(code, text) for code in self.schemes]
        return [node for node in found if node]

    def narrowest(self, code: str, low: str, last: str, table: str = "") -> Node | None:
        """The narrowest class that covers the keys from `low` to `last`."""
        shelf = self.shelves.get((code, table), [])
        at = bisect_right(shelf, low, key=LOW)
        node = shelf[at - 1] if at else None
        while node and node.high < last:
            node = node.container
        return node

    def _find_typed(self, code: str, text: str) -> Node | None:
        classes = self.classes[code]
        scheme = next(iter(classes.values())).scheme
        if code not in self._by_typed_form:
            forms = {scheme.typed(TIDY(n)): node for n, node in reversed(classes.items())}
            self._by_typed_form[code] = forms
        forms = self._by_typed_form[code]
        form = scheme.typed(text)
        if form not in forms and form.startswith("(") and form.endswith(")"):
            form = scheme.typed(form[1:-1])  # optional, in a scheme whose numbers have brackets
        return forms.get(form)


class _HasLanguage(Protocol):
    @property
    def lang(self) -> str: ...


Item = TypeVar("Item", bound=_HasLanguage)


def preferring(items: Sequence[Item], lang: str) -> Sequence[Item]:
    """Those in the reader's language, or else in one other. An unknown language goes with any."""
    if len(items) < 2:
        return items
    present = {item.lang for item in items} - {UNDETERMINED}
    chosen = lang if lang in present else "en" if "en" in present else min(present, default="")
    return [item for item in items if item.lang in (chosen, UNDETERMINED)]


def records_for(node: Node, lang: str) -> Sequence[ClassRecord]:
    """The records that a class is shown from. Local notes with no caption hide no other record."""
    chosen = preferring(node.records, lang)
    if len(chosen) == len(node.records) or any(each.caption for each in chosen):
        return chosen
    languages = {each.lang for each in chosen}
    others = [each for each in node.records if each.lang not in languages]
    return [*preferring(others, lang), *chosen]


def caption_of(node: Node, lang: str) -> ClassRecord:
    """The record that gives a class its caption."""
    if len(node.records) == 1:
        return node.records[0]
    chosen = records_for(node, lang)
    return next((each for each in chosen if each.caption), chosen[0])
