"""The public way to load a schedule."""

import os
from functools import partial

from renderer.holdings.stock import stock_of
from renderer.problems import has_errors
from renderer.readers.choosing import Source
from renderer.schedule import loading
from renderer.schedule.model import Schedule
from renderer.settings import Settings, counts_copies
from renderer.system.parallel import Progress, quiet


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
    settings = settings or Settings()
    read = partial(loading.load, *sources, settings=settings, progress=progress)
    if counts_copies(settings):  # they are placed among all the classes, which no cache holds
        return _with_copies(read(), settings, progress or quiet)
    names = [os.fspath(source) for source in sources if isinstance(source, str | os.PathLike)]
    if not cache or len(names) < len(sources):
        return read()
    from renderer.cache.opening import through_cache

    return through_cache(names, settings, read)


def _with_copies(schedule: Schedule, settings: Settings, progress: Progress) -> Schedule:
    """A view would read them itself. This way, their faults are among the schedule's."""
    stock = stock_of(schedule, settings, progress)
    assert stock
    schedule.inputs += settings.holdings
    schedule.problems += stock.problems
    if has_errors(stock.problems) or (stock.problems and settings.strict):
        raise loading.LoadError(schedule, *schedule.problems)
    return schedule
