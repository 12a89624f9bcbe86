"""What a reader sees of the copies in a class. Nothing else of an export leaves this module.

The public gets the counts, and the titles only with `show_titles`. A classifier also gets each
call number, in shelf order.
"""

from bisect import bisect_left
from functools import lru_cache

from renderer.display.entry import Held, HeldBook
from renderer.display.reader import Reader
from renderer.holdings.stock import Book, shelf_order
from renderer.schedule.node import Node

A_FEW = 5  # books: all that the public sees, and all that a listing has room for
A_SHELF = 200  # for a classifier who looks at one class
_EACH_SIDE = 5  # of a call number that is looked up
_CLASSES_REMEMBERED = 1024


class HeldCopies:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._stock = reader.stock
        self._shelf = lru_cache(_CLASSES_REMEMBERED)(self._in_shelf_order)

    def of(self, node: Node, most: int = A_FEW, start: int = 0) -> Held | None:
        """None where there is no export. `most` and `start` choose among a classifier's books."""
        stock = self._stock
        if stock is None:
            return None
        if self._reader.is_public:
            titles = self.titles(node)
            books = [HeldBook(title) for title in titles[:A_FEW]]
            more = len(titles) - len(books)
        else:
            shelf = self._shelf(node)
            shown = shelf[start : start + most]
            books = [HeldBook(book.title, book.call_number, copies) for book, copies in shown]
            more = len(shelf) - len(books)
        return Held(stock.copies(node), stock.total_copies(node), stock.date, books, more)

    def around(self, node: Node, key: str, call_number: str) -> Held | None:
        """For a classifier, the books that a call number would stand among."""
        if self._stock is None or self._reader.is_public:
            return self.of(node)
        order = shelf_order(Book(key, call_number, ""))
        place = bisect_left(self._shelf(node), order, key=lambda pair: shelf_order(pair[0]))
        return self.of(node, 2 * _EACH_SIDE, start=max(place - _EACH_SIDE, 0))

    def titles(self, node: Node) -> list[str]:
        """All that this reader may see, or find the class by."""
        return self._stock.titles(node) if self._stock and self._reader.sees_titles else []

    def _in_shelf_order(self, node: Node) -> list[tuple[Book, int]]:
        return self._stock.in_shelf_order(node) if self._stock else []
