"""The app's copy of a dropped export. It lies beside the results, and is never among them."""

import os
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from renderer.app.files.copies import Upload, refuse_namesakes
from renderer.app.files.plan_files import PlanFiles
from renderer.system.retry import remove_folder
from renderer.system.safe_write import replacing_file


def set_down(uploads: Sequence[Upload], saved: float | None, folder: Path) -> list[Path]:
    """In a scratch folder, until they have proved to be an export. `saved` dates the counts."""
    refuse_namesakes([upload.name for upload in uploads])
    remove_folder(folder)
    folder.mkdir()
    paths = [folder / upload.name for upload in uploads]
    for upload, path in zip(uploads, paths, strict=True):
        with path.open("wb") as file:
            shutil.copyfileobj(upload.content, file)
        if saved:
            os.utime(path, (saved, saved))
    return paths


def adopt(dropped: Sequence[Path], plan: PlanFiles) -> list[Path]:
    plan.make_aside()
    plan.exports.mkdir(exist_ok=True)
    kept = [plan.exports / path.name for path in dropped]
    for source, target in zip(dropped, kept, strict=True):
        with replacing_file(target) as scratch:
            shutil.copy2(source, scratch)
    return kept


def discard(named: Sequence[Path], plan: PlanFiles) -> None:
    """Only the app's own copies. A file that the settings name elsewhere is hers."""
    for path in named:
        if path.parent == plan.exports:
            with suppress(OSError):  # a program may have it open
                path.unlink()
