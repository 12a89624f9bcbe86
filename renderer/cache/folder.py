"""The user's cache folder: private, and bounded in size."""

import os
from contextlib import suppress
from pathlib import Path

from renderer import limits


def cache_folder() -> Path | None:
    """None where it cannot be made, or where another user could write to it."""
    from platformdirs import user_cache_path

    try:
        folder = user_cache_path("scopenote", appauthor=False)
        chosen = Path(os.environ.get("XDG_CACHE_HOME", ""))
        if chosen.is_absolute():  # on any system
            folder = chosen / "scopenote"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
        if os.name == "posix" and (status.st_uid != os.getuid() or status.st_mode & 0o022):
            return None
    except (OSError, RuntimeError):
        return None
    return folder


def make_room(folder: Path) -> None:
    """Remove the files that were used longest ago, those left half-written among them."""
    files = []
    for path in (*folder.glob("*.sqlite"), *folder.glob("*.partial")):
        with suppress(OSError):
            status = path.stat()
            files.append((status.st_mtime_ns, status.st_size, path))
    total = 0
    for count, (_, size, path) in enumerate(sorted(files, reverse=True), 1):
        total += size
        if total > limits.CACHE_BYTES or count > limits.CACHE_FILES:
            with suppress(OSError):
                path.unlink()
