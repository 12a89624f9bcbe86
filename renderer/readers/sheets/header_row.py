"""Find the header of a table, under any titles. Plans and lists of call numbers both use this."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

Columns = TypeVar("Columns")


@dataclass(frozen=True)
class Header(Generic[Columns]):
    position: int  # of its row
    columns: Columns  # what its headings were taken to mean
    merit: tuple[int, ...] = ()  # where some headers are likelier than others


def find_header(
    positions: Iterable[int],
    as_header: Callable[[int], Header[Columns] | None],
    is_data: Callable[[int], bool] = lambda position: False,
) -> Header[Columns] | None:
    """The row that makes the best header, and of equals the first.

    `as_header` tries one row. The search ends at the first row that looks like data, which may
    still be the header if no row above it is.
    """
    best: Header[Columns] | None = None
    for position in positions:
        if is_data(position):
            return best or as_header(position)
        header = as_header(position)
        if header and (best is None or header.merit > best.merit):
            best = header
    return best
