"""The files that a path stands for."""

import os
from collections.abc import Iterator
from pathlib import Path

from renderer.system.clutter import is_set_aside


def files_at(top: Path) -> Iterator[Path]:
    """A file itself, or those in a folder, in order. Hidden folders are passed over."""
    if not top.is_dir():
        yield top
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(name for name in folders if not _is_passed_over(Path(folder, name)))
        yield from (Path(folder, name) for name in sorted(names))


def _is_passed_over(folder: Path) -> bool:
    return folder.name.startswith((".", "__pycache__")) or is_set_aside(folder)
