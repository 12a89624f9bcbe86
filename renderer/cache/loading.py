"""The public way to load a schedule."""

import os
from functools import partial

from renderer.readers.choosing import Source
from renderer.schedule import loading
from renderer.schedule.model import Schedule
from renderer.settings import Settings
from renderer.system.parallel import Progress


def load(
    *sources: Source,
    settings: Settings | None = None,
    progress: Progress | None = None,
    cache: bool = False,
) -> Schedule:
    """Read paths (files, folders, archives), open files or pymarc records into a schedule.

    With `cache`, large files are kept in the user's cache folder, for the reader that `settings`
    describe. Raises `LoadError` if something is unreadable, unless `settings.skip_bad` allows it.
    """
    read = partial(loading.load, *sources, settings=settings, progress=progress)
    names = [os.fspath(source) for source in sources if isinstance(source, str | os.PathLike)]
    if not cache or len(names) < len(sources):
        return read()
    from renderer.cache.opening import through_cache

    return through_cache(names, settings or Settings(), read)
