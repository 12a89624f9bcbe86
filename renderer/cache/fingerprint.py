"""All that a cached schedule depends on: its files, the settings, and Scopenote itself."""

import hashlib
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from renderer.resources import LOCALES
from renderer.settings import Settings, Stale, bearing_on, file_of
from renderer.system.watching import files_at

_PACKAGE = Path(__file__).parent.parent
_SAMPLES = 8
_SAMPLE_BYTES = 4096
_OUR_SUFFIXES = (".py", ".po", ".mo", ".toml")
_COARSE_SECONDS = 3  # FAT keeps times to two seconds


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


def slot(names: Sequence[str], settings: Settings) -> str:
    """One place for each question, so that a changed input replaces its own cache."""
    kept = bearing_on(Stale.READING, settings)
    kept["audience"] = settings.audience or "public"
    return digest(str(Path.cwd()), names, kept, file_of(settings))  # warnings name that file


def fingerprint(names: Sequence[str], settings: Settings) -> str | None:
    """None where a change to the files could go unseen."""
    inputs = [Path(name) for name in (*names, *settings.local, *settings.locales)]
    try:
        files = [_identity(path) for top in inputs for path in files_at(top)]
        program = list(_our_files())
    except OSError:
        return None
    return digest(sys.version, program, files) if all(files) else None


def _our_files() -> Iterator[tuple[str, int, int]]:
    for path in (*files_at(_PACKAGE), *files_at(LOCALES)):
        if path.suffix in _OUR_SUFFIXES:
            status = path.stat()
            yield path.name, status.st_size, status.st_mtime_ns


def _identity(path: Path) -> tuple[object, ...] | None:
    """A program can put back a file's size and date, but not the time at which it did so."""
    if not path.is_file():
        return None
    status = path.stat()
    has_coarse_clock = status.st_ctime_ns % 10**7 == 0
    if has_coarse_clock and time.time() - status.st_mtime < _COARSE_SECONDS:
        return None  # a second change could still get the same time
    sample = hashlib.sha256()
    step = max(status.st_size // _SAMPLES, _SAMPLE_BYTES)
    with path.open("rb") as file:
        for offset in range(0, status.st_size, step):
            file.seek(offset)
            sample.update(file.read(_SAMPLE_BYTES))
    times = (status.st_mtime_ns, status.st_ctime_ns)
    return str(path), status.st_ino, status.st_size, *times, sample.hexdigest()
