"""Write output so that a failure at any point leaves the earlier output whole."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from renderer.problems import Place, failure, system_cause

MARKER = ".scopenote"
_SCRATCH = ".scopenote-partial-"
_HEADER = "# Scopenote wrote these, and replaces them at each build. It leaves the rest alone."
_HARMLESS = (".DS_Store", "Thumbs.db", "lost+found")


@contextmanager
def replacing_file(path: Path) -> Iterator[Path]:
    """Yield a scratch path, which becomes `path` if the block succeeds."""
    with _as_problem(path):
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_SCRATCH, dir=target.parent) as scratch:
            yield Path(scratch, "new")
            Path(scratch, "new").replace(target)


@contextmanager
def replacing_folder(folder: Path) -> Iterator[Path]:
    """Yield an empty folder, whose content replaces what we last wrote if the block succeeds.

    The scratch folder is inside the target, which may be a mount point or the working
    directory, and may hold a `.git` or a `CNAME` that must stay.
    """
    with _as_problem(folder):
        is_new = not folder.exists()
        earlier = [] if is_new else _written_earlier(folder)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            with tempfile.TemporaryDirectory(prefix=_SCRATCH, dir=folder) as scratch:
                new, old = Path(scratch, "new"), Path(scratch, "old")
                new.mkdir()
                old.mkdir()
                yield new
                _swap(folder, earlier, new, old)
        except BaseException:
            if is_new:
                with suppress(OSError):
                    folder.rmdir()
            raise
        for abandoned in folder.glob(_SCRATCH + "*"):  # left by a build that was killed
            shutil.rmtree(abandoned, ignore_errors=True)


def write_text(path: Path, text: str) -> None:
    """The same bytes on every system."""
    path.write_bytes(text.encode())


def _written_earlier(folder: Path) -> list[str]:
    present = [each.name for each in folder.iterdir() if not each.name.startswith(_SCRATCH)]
    if MARKER in present:
        listed = (folder / MARKER).read_text("utf-8", "replace").splitlines()
        return [name for name in present if name in listed or name == MARKER]
    if any(name not in _HARMLESS for name in present):
        raise failure("folder-not-ours", Place(str(folder)))
    return []


def _swap(folder: Path, earlier: list[str], new: Path, old: Path) -> None:
    names = sorted(each.name for each in new.iterdir())
    if any(os.path.lexists(folder / name) and name not in earlier for name in names):
        raise failure("folder-not-ours", Place(str(folder)))
    write_text(new / MARKER, "\n".join([_HEADER, *names, ""]))
    moves = []
    for name in sorted({*earlier, *names, MARKER}):
        moves += [(folder / name, old / name)] if name in earlier else []
        moves += [(new / name, folder / name)] if name in (*names, MARKER) else []
    begun = []
    try:
        for source, target in moves:
            begun.append((source, target))
            source.rename(target)
    except BaseException:
        for source, target in reversed(begun):
            if not os.path.lexists(source):
                target.rename(source)
        raise


@contextmanager
def _as_problem(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise failure("unwritable", Place(str(path)), cause=system_cause(error)) from None
