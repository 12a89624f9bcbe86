"""Sorted rows that are worked out from a schedule, and that a store may keep."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import takewhile
from operator import itemgetter
from typing import Any

Row = Sequence[Any]  # a key, then anything that JSON can hold
KEY = itemgetter(0)


class Directory:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows

    def starting(self, prefix: str, limit: int) -> list[Row]:
        at = self._first_from(prefix)
        following = map(self.rows.__getitem__, range(at, min(at + limit, len(self.rows))))
        return list(takewhile(lambda row: row[0].startswith(prefix), following))

    def get(self, key: str, default: Any = None) -> Any:
        """What follows the key in its row."""
        return next((row[1] for row in self.starting(key, 1) if row[0] == key), default)

    def _first_from(self, key: str) -> int:
        return bisect_left(self.rows, key, key=KEY)


MakeRows = Callable[[], Sequence[Row]]  # in key order
Keeper = Callable[[str, MakeRows], Directory]
