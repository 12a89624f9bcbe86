"""Open files, folders and open streams, and whatever archives they hold."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO

from renderer.problems import Place, Problem, failure, problem, system_cause
from renderer.readers.archives import unpacked
from renderer.readers.streams import BLOCK_BYTES, Stream
from renderer.system.clutter import is_clutter, is_set_aside
from renderer.system.safe_write import Input, built_in

_SITE_FILES = (".html", ".js", ".css")
_SITE_FOLDERS = ("assets", "downloads")  # their logo and workbook are no input either
_COPY = re.compile(
    r"(?<![a-z])(?:copy|copie|kopie|backup|sauvegarde|old|ancien|bak|orig)(?![a-z])|\(\d+\)|~$"
    r"|confli[ct]|-(?:desktop|laptop|pc|macbook)\b",  # what a synchronised folder adds
    re.IGNORECASE,
)


def open_path(path: Path, is_named: bool = True) -> Iterator[Stream | Problem]:
    try:
        if path.is_dir():
            for inner in _files_in(path):
                yield from open_path(inner, is_named=False)
        else:
            with path.open("rb") as file:
                yield from open_stream(file, str(path), is_named, path.absolute())
    except OSError as error:
        yield problem("file-unreadable", Place(str(path)), cause=system_cause(error))


def open_stream(
    file: IO[bytes], name: str, is_named: bool = True, on_disk: Input | None = None
) -> Iterator[Stream | Problem]:
    with suppress(OSError, AttributeError, ValueError):  # not every stream is a file
        on_disk = on_disk or os.fstat(file.fileno())
    return unpacked(Stream(name, _blocks(file, name), is_named, on_disk))


def is_named_as_copy(name: str) -> bool:
    """As Windows, macOS, browsers, editors and people name them: `plan (2).csv`."""
    return bool(_COPY.search(Path(name).name))


def is_copy_of(name: str, other: str) -> bool:
    """`plan-DESKTOP-4F7K2.csv` is a copy of `plan.csv`."""
    stem = Path(name).stem
    original = Path(other).stem
    return original in stem and is_named_as_copy(stem.replace(original, "", 1) + Path(name).suffix)


def _files_in(top: Path) -> Iterator[Path]:
    """Originals before their copies, and nothing of a site that was built there."""
    built: set[Path] = set()
    for folder_name, subfolders, files in os.walk(top, onerror=_raise):
        folder = Path(folder_name)
        built.update(folder / name for name in built_in(folder))
        subfolders[:] = sorted(
            name for name in subfolders if not (is_clutter(name) or is_set_aside(folder / name))
        )
        is_in_site = not built.isdisjoint((folder, *folder.parents))
        if folder in built and folder.name in _SITE_FOLDERS:
            continue
        for name in sorted(files, key=_originals_first):
            is_built = folder / name in built or (is_in_site and name.endswith(_SITE_FILES))
            if not (is_built or is_clutter(name)):
                yield folder / name


def _originals_first(name: str) -> tuple[bool, str, str]:
    """By the stem, so that `plan.csv` also comes before a copy named for any computer."""
    return is_named_as_copy(name), Path(name).stem, name


def _blocks(file: IO[bytes], name: str) -> Iterator[bytes]:
    try:
        while block := file.read(BLOCK_BYTES):
            yield block.encode(errors="replace") if isinstance(block, str) else block
    except OSError as error:
        raise failure("file-unreadable", Place(name), cause=system_cause(error)) from None


def _raise(error: OSError) -> None:
    raise error
