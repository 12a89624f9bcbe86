"""An antivirus, an indexer or OneDrive holds a new file for a moment, and Windows then refuses
to move or remove it."""

import errno
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)  # about two seconds in all


def is_held(error: OSError) -> bool:
    """Windows reports a file in use as it does a missing right."""
    return error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY, errno.ENOTEMPTY)


def patiently(step: Callable[..., object], *arguments: Path) -> None:
    for pause in _PAUSES:
        try:
            step(*arguments)
        except OSError as error:
            if not is_held(error):
                raise
            time.sleep(pause)
        else:
            return
    step(*arguments)


def remove_folder(folder: Path) -> None:
    """As much of it as can be."""
    with suppress(OSError):
        patiently(shutil.rmtree, folder)
    shutil.rmtree(folder, ignore_errors=True)
