"""The cache's files: pages of JSON in SQLite, written once and then only read.

SQLite does not notice every damaged byte, so each page carries its own key and checksum, and a
page is never looked for unless it must exist. One that cannot be read is made again.
"""

import json
import os
import sqlite3
import tempfile
import threading
import zlib
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from pathlib import Path, PurePath
from typing import Any

from renderer.cache.fingerprint import digest
from renderer.cache.folder import make_room
from renderer.system.interrupts import uninterrupted
from renderer.system.retry import patiently

MakePages = Callable[[], Iterable[tuple[str, object]]]

_DAMAGE = (sqlite3.Error, zlib.error, OSError, ValueError, TypeError, MemoryError)
_LARGEST_PAGE = 500_000_000


class Pages:
    def __init__(self, path: Path, fingerprint: str, make: MakePages) -> None:
        """`make` gives every page, with its key. It is called only if they must be written."""
        self._path = path
        self._fingerprint = fingerprint
        self._make = make
        self._connection: sqlite3.Connection | None = None
        self._remade: dict[str, bytes] | None = None
        self._lock = threading.RLock()

    def __del__(self) -> None:
        self._close()

    def _close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    def open(self) -> bool:
        """Is there a file for these very inputs?"""
        with suppress(*_DAMAGE):
            address = f"{_address_of(self._path)}?immutable=1&mode=ro"
            self._connection = sqlite3.connect(address, uri=True, check_same_thread=False)
            self._connection.execute("pragma trusted_schema = off")
            kinds = self._connection.execute("select type from sqlite_master").fetchall()
            if kinds == [("table",)] and self._read("sound"):
                with suppress(OSError):
                    self._path.touch()  # so that it is the last to be removed
                return True
        self._close()
        return False

    def get(self, key: str) -> Any:
        with self._lock:
            if self._remade is None:
                with suppress(*_DAMAGE):
                    return self._read(key)
                self._remade = {key: self._packed(key, value) for key, value in self._make()}
                self._close()  # Windows cannot replace a file that is open
                self._write(self._remade.items())
            return self._unpacked(key, self._remade[key])

    def write(self) -> None:
        self._write((key, self._packed(key, value)) for key, value in self._make())

    def _read(self, key: str) -> Any:
        assert self._connection
        rows = self._connection.execute("select data from pages where id = ?", (_row_id(key),))
        (data,) = rows.fetchone()
        return self._unpacked(key, data)

    def _packed(self, key: str, value: object) -> bytes:
        text = json.dumps([self._fingerprint, key, value], separators=(",", ":"))
        return zlib.compress(text.encode(), 1)

    def _unpacked(self, key: str, data: bytes) -> Any:
        inflater = zlib.decompressobj()
        fingerprint, stored_key, value = json.loads(inflater.decompress(data, _LARGEST_PAGE))
        if (fingerprint, stored_key) != (self._fingerprint, key) or not inflater.eof:
            raise ValueError(key)
        return value

    def _write(self, pages: Iterable[tuple[str, bytes]]) -> None:
        """A file appears whole or not at all. Failing costs the next question its time, no more."""
        scratch = None
        try:
            handle, scratch = tempfile.mkstemp(".partial", dir=self._path.parent)  # for us alone
            os.close(handle)
            with closing(sqlite3.connect(scratch)) as connection, connection:
                connection.executescript(
                    "pragma journal_mode = off; pragma synchronous = off;"
                    "create table pages (id integer primary key, data blob)"
                )
                rows = ((_row_id(key), data) for key, data in pages)
                connection.executemany("insert into pages values (?, ?)", rows)
                sound = _row_id("sound"), self._packed("sound", True)
                connection.execute("insert into pages values (?, ?)", sound)
            patiently(Path.replace, Path(scratch), self._path)
            make_room(self._path.parent)
        except (sqlite3.Error, OSError):
            pass
        finally:
            with uninterrupted(), suppress(OSError):
                if scratch:
                    Path(scratch).unlink(missing_ok=True)


def _address_of(path: PurePath) -> str:
    """SQLite refuses `file://server/share/x`, and takes `file:////server/share/x`."""
    address = path.as_uri()
    is_on_server = not address.startswith("file:///")
    return address.replace("file://", "file:////", 1) if is_on_server else address


def _row_id(key: str) -> int:
    return int(digest(key)[:15], 16)
