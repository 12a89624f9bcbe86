"""Write output so that no input is lost, and a failure leaves the earlier output whole. Private."""

import os
import secrets
import shutil
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from renderer.problems import Phrase, Place, ScopenoteError, failure, system_cause
from renderer.problems.codes import OPEN_ELSEWHERE
from renderer.system.clutter import is_of_the_system
from renderer.system.interrupts import uninterrupted
from renderer.system.locking import LOCK, locked
from renderer.system.retry import is_held, patiently, remove_folder

MARKER = ".scopenote"
_SCRATCH = ".scopenote-partial-"
_HEADER = "# Scopenote wrote these, and replaces them at each build. It leaves the rest alone."
_SECONDS_OF_LONGEST_BUILD = 24 * 3600

Input = str | Path | os.stat_result  # standard input has no path, but may be a file


def refuse_to_replace(out: Path, inputs: Iterable[Input]) -> None:
    """Raise if writing this file or site would replace an input, by whatever path or link."""
    replaced = [out]
    if out.is_dir():
        replaced = [out / name for name in (*built_in(out), MARKER)]
    identities = {_identity(path) for path in replaced} - {None}
    if not identities:
        return
    for source in inputs:
        if any(_identity(holder) in identities for holder in _with_its_folders(source)):
            name = "<stdin>" if isinstance(source, os.stat_result) else str(source)
            raise failure("out-is-input", Place(str(out)), input=name)


def _with_its_folders(source: Input) -> Iterator[Input]:
    """An input is also lost if a folder above it, or above what it links to, is replaced."""
    yield source
    if isinstance(source, os.stat_result):
        return
    for path in (Path(source).absolute(), Path(source).resolve()):
        if ".." not in path.parts:  # `site/../plan.csv` is not in `site`
            yield from path.parents


def built_in(folder: Path) -> list[str]:
    """The names that an earlier build wrote in a folder, by its marker."""
    try:
        lines = (folder / MARKER).read_text("utf-8", "replace").splitlines()
    except OSError:
        return []
    return [line for line in lines if line and not line.startswith("#")]


@contextmanager
def replacing_file(path: Path, inputs: Iterable[Input] = ()) -> Iterator[Path]:
    """Yield a scratch path, which becomes `path` if the block succeeds."""
    with _as_problem(path):
        refuse_to_replace(path, inputs)
        if path.exists() and not (path.is_file() or path.is_dir()):
            yield path  # a device or a pipe
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        with scratch_folder(target.parent) as scratch:
            yield scratch / "new"
            with _blaming_other_programs(path):
                patiently(Path.replace, scratch / "new", target)


@contextmanager
def replacing_folder(
    folder: Path, inputs: Iterable[Input] = (), is_private: bool = False
) -> Iterator[Path]:
    """Yield an empty folder, whose content replaces what we last wrote if the block succeeds.

    The scratch folder is inside the target, which may be a mount point or the working
    directory, and may hold a `.git` or a `CNAME` that must stay. But a build that is killed
    leaves it there. So with `is_private`, where the old or the new content must not be seen
    beside the other, both wait in the system's temporary folder.
    """
    with _as_problem(folder):
        refuse_to_replace(folder, inputs)
        is_new = not folder.exists()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            with locked(folder) as is_locked:
                earlier = _written_earlier(folder)
                _remove_scratch(folder, is_locked)
                with scratch_folder(folder) as scratch, _workshop(scratch, is_private) as workshop:
                    (workshop / "new").mkdir()
                    (scratch / "old").mkdir()
                    yield workshop / "new"
                    if is_private:
                        _bring_in(workshop / "new", scratch / "new")
                    with uninterrupted(), _blaming_other_programs(folder):
                        _swap(folder, earlier, scratch / "new", scratch / "old")
                        with suppress(OSError):  # on another drive, it is removed where it is
                            (scratch / "old").rename(workshop / "old")
        except BaseException:
            if is_new:
                with suppress(OSError):
                    folder.rmdir()
            raise


@contextmanager
def _workshop(scratch: Path, is_private: bool) -> Iterator[Path]:
    workshop = Path(tempfile.mkdtemp(prefix="scopenote-")) if is_private else scratch
    try:
        yield workshop
    finally:
        with uninterrupted():
            remove_folder(workshop)


def _bring_in(source: Path, target: Path) -> None:
    """On Windows, the temporary folder's owner-only rights would follow a move."""
    if os.name == "nt":
        shutil.copytree(source, target, copy_function=shutil.copyfile)
    else:
        shutil.move(source, target)


def remove_abandoned(folder: Path) -> None:
    """What a build that was killed has left in its folder, unless another is at work there."""
    if folder.is_dir():
        with suppress(ScopenoteError, OSError), locked(folder) as is_locked:
            _remove_scratch(folder, is_locked)


def _remove_scratch(folder: Path, is_locked: bool) -> None:
    """With no lock, only its age tells that a scratch folder is not another build's."""
    for scratch in folder.glob(_SCRATCH + "*"):
        if is_locked or time.time() - scratch.stat().st_mtime > _SECONDS_OF_LONGEST_BUILD:
            remove_folder(scratch)


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """Not `tempfile`'s: on Windows its owner-only rights would follow the files moved out."""
    scratch = parent / (_SCRATCH + secrets.token_hex(4))
    try:
        scratch.mkdir()
        yield scratch
    finally:
        with uninterrupted():
            remove_folder(scratch)


def _identity(file: Input) -> tuple[int, int] | None:
    """The same for every path and link that leads to one file. None if there is no such file."""
    try:
        status = file if isinstance(file, os.stat_result) else Path(file).stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def write_text(path: Path, text: str) -> None:
    """The same bytes on every system."""
    path.write_bytes(text.encode())


def _written_earlier(folder: Path) -> list[str]:
    """The names that a new build may replace. Raises if the folder is somebody else's."""
    names = [path.name for path in folder.iterdir()]
    present = [name for name in names if not name.startswith((_SCRATCH, LOCK))]
    if MARKER in present:
        ours = [*built_in(folder), MARKER]
        return [name for name in present if name in ours]
    if not all(map(is_of_the_system, present)):
        raise failure("folder-not-ours", Place(str(folder)))
    return []


def _swap(folder: Path, earlier: list[str], new: Path, old: Path) -> None:
    """Move the earlier build out to `old`, and the one in `new` into its place."""
    present = sorted(path.name for path in new.iterdir())
    names = [name for name in present if not (name.startswith(_SCRATCH) or is_of_the_system(name))]
    if any(os.path.lexists(folder / name) and name not in earlier for name in names):
        raise failure("folder-not-ours", Place(str(folder)))
    write_text(new / MARKER, "\n".join([_HEADER, *names, ""]))
    names.append(MARKER)
    renames = []
    for name in sorted({*earlier, *names}):
        if name in earlier:
            renames.append((folder / name, old / name))
        if name in names:
            renames.append((new / name, folder / name))
    _rename_all_or_none(renames)


def _rename_all_or_none(renames: list[tuple[Path, Path]]) -> None:
    begun = []
    try:
        for source, target in renames:
            begun.append((source, target))
            patiently(Path.rename, source, target)
    except BaseException:
        for source, target in reversed(begun):
            if not os.path.lexists(source):
                patiently(Path.rename, target, source)
        raise


@contextmanager
def _blaming_other_programs(path: Path) -> Iterator[None]:
    """For the last renames. The folder has just been written to, so rights are seldom at fault."""
    try:
        yield
    except OSError as error:
        if not (is_held(error) and path.exists()):
            raise
        raise failure("unwritable", Place(str(path)), cause=Phrase(OPEN_ELSEWHERE)) from None


@contextmanager
def _as_problem(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise failure("unwritable", Place(str(path)), cause=system_cause(error)) from None
