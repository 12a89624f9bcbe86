"""The schedule, and the compact form in which it holds a class."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple, Protocol, TypeVar

from renderer.language.translation import UNDETERMINED
from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record
from renderer.problems import Origin, Place, Problem
from renderer.schedule.directory import Directory, Keeper, MakeRows
from renderer.schedule.heading import captions_above
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import NO_MARKS, TIDY, Marks, Number
from renderer.system.safe_write import Input

TERMS = "\U0010ffff"  # the table that holds general index terms (154), after all others
AT_THE_TOP = ("",)  # the named parents of a class that is known to have none
CONVERTER = "Scopenote"
LOW = attrgetter("low")


class ClassRecord(NamedTuple):
    """One record of a class, with what its file and its neighbours say of it."""

    marc: Record
    caption: str
    lang: str
    edition: str
    origin: Origin
    is_traced: bool = False  # made from the captions of a tracing

    @property
    def file(self) -> str:
        return self.origin.file

    @property
    def is_from_plan(self) -> bool:
        """Was it coded by us, from a row or a concept? `convert` says so in an 884."""
        return self.origin.unit != "record" or self.marc.get("884", "a") == CONVERTER

    @property
    def uri(self) -> str:
        addresses = (field.get("a") for field in self.marc.fields("035"))
        return next((each[5:] for each in addresses if each.startswith("(uri)")), "")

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
        "is_unnumbered",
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
        self.is_traced_only = self.is_unnumbered = False

    @property
    def is_term(self) -> bool:
        return self.notation.table == TERMS

    @property
    def is_invalid(self) -> bool:
        marks = self.marks
        return marks.first_invalid and (marks.last_invalid or not self.notation.end)

    @property
    def is_own(self) -> bool:
        """The notation has no place for it: it stands by its parent, and not on the shelf."""
        return self.is_unnumbered or self.scheme.is_own(self.notation)

    def ancestors(self) -> Iterator["Node"]:
        """Nearest first."""
        node = self.parent
        while node:
            yield node
            node = node.parent

    def place(self, record: ClassRecord | None = None) -> Place:
        record = record or self.records[0]
        place = record.origin.place(record.marc.position)
        control_number = record.uri if place.unit == "concept" else record.marc.value("001")
        return place._replace(control_number=control_number or None, number=plain(self.number))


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
        self.own_numbers: dict[str, Node] = {}  # found before any reading, by their tidied form
        self.has_local_layer = False
        self.readings: list[Problem] = []  # how the columns of spreadsheets were understood
        self.inputs: list[Input] = []  # the files read
        self.whole = self  # see `tracings.narrowed`
        self.narrowings: dict[Hashable, Schedule] = {}
        self.keeper: Keeper | None = None
        self._directories: dict[str, Directory] = {}

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "keeper": None, "_directories": {}}

    def __len__(self) -> int:
        return len(self.order)

    @property
    def schemes(self) -> list[str]:
        """The 084 codes of the schemes held."""
        return sorted(self.classes)

    @cached_property
    def roots(self) -> Counter[tuple[str, str]]:
        """How many classes stand at the top of each scheme and table."""
        return Counter((n.scheme.code, n.notation.table) for n in self.order if not n.parent)

    def directory(self, name: str, make: MakeRows) -> Directory:
        """Made at its first use. `name` must tell all that its rows depend on."""
        if name not in self._directories:
            self._directories[name] = self.keeper(name, make) if self.keeper else Directory(make())
        return self._directories[name]

    def typed_forms(self, code: str) -> Directory:
        """The position of each class, by the form that all spellings of its number share."""

        def rows() -> list[tuple[str, int]]:
            typed = scheme_for(code).typed
            nodes = (node for node in reversed(self.order) if node.scheme.code == code)
            return sorted({typed(TIDY(node.number)): node.index for node in nodes}.items())

        return self.directory(f"typed {code}", rows)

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

    def children(self, node: Node) -> list[Node]:
        return self._children.get(node, [])

    @cached_property
    def _children(self) -> dict[Node | None, list[Node]]:
        found: dict[Node | None, list[Node]] = {}
        for node in self.order:
            found.setdefault(node.parent, []).append(node)
        return found

    def _find_typed(self, code: str, text: str) -> Node | None:
        forms, typed = self.typed_forms(code), scheme_for(code).typed
        position = forms.get(form := typed(text))
        if position is None and form.startswith("(") and form.endswith(")"):
            position = forms.get(typed(form[1:-1]))  # optional, where numbers have brackets
        return None if position is None else self.order[position]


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
    """The records that a class is shown from: the publisher's, then the library's own."""
    records = node.records
    if len(records) > 1 and (own := [each for each in records if each.origin.is_local]):
        published = [each for each in records if not each.origin.is_local]
        return [*_in_language(published, lang), *_in_language(own, lang)]
    return _in_language(records, lang)


def _in_language(records: Sequence[ClassRecord], lang: str) -> Sequence[ClassRecord]:
    """Notes with no caption hide no other record."""
    chosen = preferring(records, lang)
    if len(chosen) == len(records) or any(each.caption for each in chosen):
        return chosen
    languages = {each.lang for each in chosen}
    return [*preferring([each for each in records if each.lang not in languages], lang), *chosen]


def caption_of(node: Node, lang: str, is_published: bool = False) -> ClassRecord:
    """The record that gives a class its caption: the library's own, unless `is_published`."""
    if len(node.records) == 1:
        return node.records[0]
    chosen = records_for(node, lang)
    return min(chosen, key=lambda each: (not each.caption, each.origin.is_local == is_published))
