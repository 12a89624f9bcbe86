"""Sorted rows that are worked out from a schedule, and that the cache may keep."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import Any

DirectoryRow = Sequence[Any]  # a key, then anything that JSON can hold
KEY = itemgetter(0)


class Directory:
    def __init__(self, rows: Sequence[DirectoryRow]) -> None:
        self.rows = rows

    def starting(self, prefix: str, limit: int) -> list[DirectoryRow]:
        """The first rows whose keys start with a prefix."""
        start = self._first_from(prefix)
        rows = []
        for position in range(start, min(start + limit, len(self.rows))):
            row = self.rows[position]
            if not row[0].startswith(prefix):
                break
            rows.append(row)
        return rows

    def get(self, key: str, default: Any = None) -> Any:
        """What follows the key in its row."""
        for row in self.starting(key, limit=1):
            if row[0] == key:
                return row[1]
        return default

    def _first_from(self, key: str) -> int:
        return bisect_left(self.rows, key, key=KEY)


MakeRows = Callable[[], Sequence[DirectoryRow]]  # in key order
Keeper = Callable[[str, MakeRows], Directory]  # gives a directory by name, made if need be
