"""The files that a path stands for."""

import os
from collections.abc import Iterator
from pathlib import Path


def files_at(top: Path) -> Iterator[Path]:
    """A file itself, or those in a folder, in order. Hidden folders are passed over."""
    if not top.is_dir():
        yield top
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__pycache__")))
        yield from (Path(folder, name) for name in sorted(names))
