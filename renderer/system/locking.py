"""Keep two builds out of one folder, and two edits out of one file."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from renderer.problems import Place, failure
from renderer.system.interrupts import uninterrupted

if TYPE_CHECKING:
    from filelock import BaseFileLock

LOCK = ".scopenote-lock"

_SECONDS_OF_LONGEST_EDIT = 10


@contextmanager
def one_at_a_time(file: Path) -> Iterator[None]:
    """For a short edit. The lock is a file beside it, which any drive can hold."""
    from filelock import SoftFileLock, Timeout

    lock = SoftFileLock(file.with_name(f".{file.name}.lock"), timeout=_SECONDS_OF_LONGEST_EDIT)
    try:
        lock.acquire()
    except Timeout:  # its owner was killed
        _remove_file(lock)
        _is_acquired(lock)
    except OSError:
        pass  # the folder cannot be written to, and the edit will say so
    try:
        yield
    finally:
        lock.release()


@contextmanager
def locked(folder: Path) -> Iterator[bool]:
    """Yield False on a drive that has no locks, as some network drives do.

    The system releases the lock of a process that is killed.
    """
    from filelock import FileLock

    lock = FileLock(folder / LOCK, timeout=0)
    try:
        if not _is_acquired(lock):
            if _has_locks(folder):
                raise failure("build-running", Place(str(folder)))
            _remove_file(lock)
        yield lock.is_locked
    finally:
        with uninterrupted():
            if lock.is_locked:
                _remove_file(lock)
                lock.release()


def _has_locks(folder: Path) -> bool:
    """Systems and releases of filelock report their absence in many ways, some as "taken".

    So a lock is tried that nobody else can have.
    """
    from filelock import FileLock

    trial = FileLock(folder / f"{LOCK}-{secrets.token_hex(4)}", timeout=0)
    with uninterrupted():
        has_locks = _is_acquired(trial)
        trial.release()
        _remove_file(trial)
    return has_locks


def _is_acquired(lock: "BaseFileLock") -> bool:
    try:
        lock.acquire()
    except (OSError, NotImplementedError):  # filelock's Timeout is an OSError
        return False
    return True


def _remove_file(lock: "BaseFileLock") -> None:
    with suppress(OSError):  # Windows removes it on release
        Path(lock.lock_file).unlink()
