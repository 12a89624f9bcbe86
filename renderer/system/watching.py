"""The files that a path stands for, and whether they were saved."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from renderer.system.clutter import is_clutter, is_set_aside

State = list[tuple[Path, int, int, int]]


class Watcher:
    """Make one before the files are read, so that no change is missed."""

    def __init__(self, paths: Sequence[str | Path]) -> None:
        self.paths = paths
        self.settled = _state_of(paths)
        self._last_seen = self.settled

    def has_any_change(self) -> bool:
        return _state_of(self.paths) != self.settled

    def has_settled_change(self) -> bool:
        """A file that changes from one look to the next is still being written."""
        state = _state_of(self.paths)
        is_settled = state == self._last_seen
        self._last_seen = state
        if not is_settled or state == self.settled:
            return False
        self.settled = state
        return True


def _state_of(paths: Sequence[str | Path]) -> State:
    state = []
    for file in _watched(paths):
        try:
            status = file.stat()
        except OSError:  # an editor may remove a file as it saves it
            continue
        state.append((file, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return state


def _watched(paths: Sequence[str | Path]) -> Iterator[Path]:
    for path in map(Path, paths):
        for file in files_at(path):
            if file == path or not is_clutter(file.name):
                yield file


def files_at(top: Path) -> Iterator[Path]:
    """A file itself, or those in a folder, in order. Hidden folders are passed over."""
    if not top.is_dir():
        yield top
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(name for name in folders if not _is_passed_over(Path(folder, name)))
        yield from (Path(folder, name) for name in sorted(names))


def _is_passed_over(folder: Path) -> bool:
    return folder.name.startswith((".", "__pycache__")) or is_set_aside(folder)
