"""The schedule, and the compact form in which it holds a class."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, Protocol, TypeVar

from renderer.i18n import UNDETERMINED
from renderer.marc.record import first_field, plain
from renderer.problems import Place, Problem
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import TIDY, Marks, Number

TERMS = "\U0010ffff"  # the table that holds general index terms (154), after all others
LOW = attrgetter("low")


class Version(NamedTuple):
    """One record of a class."""

    data: bytes
    caption: str
    lang: str
    edition: str
    file: str
    position: int


class Tracing(NamedTuple):
    """A 453 or 553, filed under the number that it traces."""

    packed: str
    source: str  # the number of the record that holds it
    lang: str


class Node:
    """A class. Its fields stay packed in its records until it is displayed."""

    __slots__ = (
        "container",
        "depth",
        "high",
        "index",
        "is_traced_only",
        "low",
        "marks",
        "notation",
        "number",
        "parent",
        "scheme",
        "tracings",
        "versions",
    )

    def __init__(self, scheme: Scheme, number: str, notation: Number, low: str, high: str) -> None:
        self.scheme, self.number, self.notation = scheme, number, notation
        self.low, self.high = low, high
        self.versions: Sequence[Version] = ()
        self.tracings: Sequence[Tracing] = ()
        self.marks: Marks | None = None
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
        return bool(marks and marks.first_invalid and (marks.last_invalid or not self.notation.end))

    def ancestors(self) -> Iterator["Node"]:
        """Nearest first."""
        node = self.parent
        while node:
            yield node
            node = node.parent

    def place(self, version: Version | None = None) -> Place:
        version = version or self.versions[0]
        control_number = first_field(version.data, "001")[3:] or None
        return Place(version.file, version.position, control_number, plain(self.number))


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
        self._by_typed_form: dict[str, dict[str, Node]] = {}

    def __len__(self) -> int:
        return len(self.order)

    @property
    def schemes(self) -> list[str]:
        """The 084 codes of the schemes held."""
        return sorted(self.classes)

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


def for_reader(items: Sequence[Item], lang: str) -> Sequence[Item]:
    """Those in the reader's language, or else in one other. An unknown language goes with any."""
    if len(items) < 2:
        return items
    present = {item.lang for item in items} - {UNDETERMINED}
    chosen = lang if lang in present else "en" if "en" in present else min(present, default="")
    return [item for item in items if item.lang in (chosen, UNDETERMINED)]


def versions_for(node: Node, lang: str) -> Sequence[Version]:
    """The records that a class is shown from. Local notes with no caption hide no other record."""
    chosen = for_reader(node.versions, lang)
    if len(chosen) == len(node.versions) or any(each.caption for each in chosen):
        return chosen
    return [*for_reader([each for each in node.versions if each not in chosen], lang), *chosen]


def caption_of(node: Node, lang: str) -> Version:
    """The record that gives a class its caption."""
    if len(node.versions) == 1:
        return node.versions[0]
    chosen = versions_for(node, lang)
    return next((each for each in chosen if each.caption), chosen[0])
