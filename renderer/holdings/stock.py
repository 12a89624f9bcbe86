"""What each class holds. This is all that the displays know of an export."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from renderer.holdings.exports import Exports
from renderer.language.folding import folded
from renderer.problems import Place, problem
from renderer.readers.exports.copies import as_shown
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schemes.generic import natural
from renderer.settings import Settings, counts_copies
from renderer.system.parallel import Progress, collector_paused, quiet

_LONGEST_TITLE = 200

_ClassName = tuple[str, str]  # its scheme and its number, which every audience's schedule shares


class Book(NamedTuple):
    key: str  # of its number, without any prefix
    call_number: str
    title: str


class Stock:
    """Copies are placed in the whole schedule, so a class has one count for every audience."""

    def __init__(self, schedule: Schedule, settings: Settings, progress: Progress) -> None:
        exports = Exports(schedule, settings, progress)
        self._books: dict[_ClassName, Counter[Book]] = defaultdict(Counter)
        with collector_paused():
            for copy, shelved in exports.copies():
                if shelved and shelved.node:
                    title = copy.title[:_LONGEST_TITLE]
                    book = Book(shelved.key, as_shown(copy.call_number), title)
                    self._books[_name(shelved.node)][book] += copy.quantity
        self._copies = {_name(node): copies for node, copies in exports.by_class.items()}
        self._totals = {_name(node): copies for node, copies in exports.totals().items()}
        self.date = exports.date()
        self.problems = exports.problems
        if not self._copies and "none-placed" not in settings.ignore:
            names = ", ".join(map(str, settings.holdings))
            self.problems.append(problem("none-placed", Place(names)))

    def copies(self, node: Node) -> int:
        return self._copies.get(_name(node), 0)

    def total_copies(self, node: Node) -> int:
        """With those of its subdivisions."""
        return self._totals.get(_name(node), 0)

    def titles(self, node: Node) -> list[str]:
        """Each once, those with the most copies first."""
        copies: Counter[str] = Counter()
        for book, count in self._books.get(_name(node), {}).items():
            copies[book.title] += count
        return [title for title, _count in copies.most_common() if title]

    def in_shelf_order(self, node: Node) -> list[tuple[Book, int]]:
        """Each book, with how many copies of it there are."""
        books = self._books.get(_name(node), Counter())
        return sorted(books.items(), key=lambda pair: shelf_order(pair[0]))


def shelf_order(book: Book) -> tuple[str, list[str | int], str]:
    """By its number, then by what follows that: `J 598 AB` stands between `598 AA` and `598 B`."""
    digits = (place for place, character in enumerate(book.call_number) if character.isdigit())
    from_number_on = book.call_number[next(digits, 0) :]
    return book.key, natural(folded(from_number_on)), book.title


def stock_of(schedule: Schedule, settings: Settings, progress: Progress = quiet) -> Stock | None:
    """None where the settings name no export. It is read once, for all readers of a schedule."""
    if not counts_copies(settings):
        return None
    whole = schedule.whole
    key = stock_key(settings)
    if key not in whole.stocks:
        whole.stocks[key] = Stock(whole, settings, progress)
    stock = whole.stocks[key]
    assert isinstance(stock, Stock)
    return stock


def stock_key(settings: Settings) -> Hashable:
    """All that a stock depends on, besides its schedule."""
    how_read = (settings.holdings_column, settings.holdings_field, settings.encoding)
    how_placed = (settings.call_numbers, settings.collections)
    return repr((settings.holdings, how_read, how_placed))


def _name(node: Node) -> _ClassName:
    return node.scheme.code, node.number
