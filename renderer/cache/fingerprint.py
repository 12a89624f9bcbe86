"""All that a stored schedule depends on: its files, the settings, and Scopenote itself."""

import hashlib
import os
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from renderer.resources import LOCALES
from renderer.settings import Settings

_PACKAGE = Path(__file__).parent.parent
_SAMPLES, _SAMPLE_BYTES = 8, 4096
_COARSE_SECONDS = 3  # FAT keeps times to two seconds
# The settings that change neither what is read nor who may see it.
_OF_OUTPUT = ("lang", "workers", "title", "credit", "paper", "cors", "cache_seconds", "site_url")


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


def slot(names: Sequence[str], settings: Settings) -> str:
    """One place for each question, so that a changed input replaces its own store."""
    kept = {key: value for key, value in vars(settings).items() if key not in _OF_OUTPUT}
    return digest(str(Path.cwd()), names, kept | {"audience": settings.audience or "public"})


def fingerprint(names: Sequence[str], settings: Settings) -> str | None:
    """None where a change to the files could go unseen."""
    inputs = [Path(each) for each in (*names, *settings.local, *settings.locales)]
    try:
        files = [_identity(path) for top in inputs for path in _files(top)]
        ours = (path for top in (_PACKAGE, LOCALES) for path in _files(top))
        code = [
            (path.name, (status := path.stat()).st_size, status.st_mtime_ns)
            for path in ours
            if path.suffix in (".py", ".po", ".mo")
        ]
    except OSError:
        return None
    return digest(sys.version, code, files) if all(files) else None


def _files(top: Path) -> Iterator[Path]:
    if not top.is_dir():
        yield top
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__pycache__")))
        yield from (Path(folder, name) for name in sorted(names))


def _identity(path: Path) -> tuple[object, ...] | None:
    """A program can put back a file's size and date, but not the time at which it did so."""
    status = path.stat()
    is_coarse = status.st_ctime_ns % 10**7 == 0
    if not path.is_file() or (is_coarse and time.time() - status.st_mtime < _COARSE_SECONDS):
        return None
    sample = hashlib.sha256()
    with path.open("rb") as file:
        for at in range(0, status.st_size, max(status.st_size // _SAMPLES, _SAMPLE_BYTES)):
            file.seek(at)
            sample.update(file.read(_SAMPLE_BYTES))
    times = status.st_mtime_ns, status.st_ctime_ns
    return str(path), status.st_ino, status.st_size, *times, sample.hexdigest()
