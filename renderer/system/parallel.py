"""Share jobs among processes, and take their results in order. Private."""

import gc
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from renderer.language.translation import N_, Translator

Shared = TypeVar("Shared")
Job = TypeVar("Job")
Result = TypeVar("Result")
Progress = Callable[[str, int, int | None], None]

WORTH_SHARING = 6  # fewer jobs are done sooner than the workers would start
MOST_CLASSES_SHARED = 400_000
_MOST_WORKERS = 4  # past this, the process that gathers results is the bottleneck

# What a `Progress` may be told that a job is doing.
_STAGES = {
    "read": N_("Reading records"),
    "copies": N_("Reading the copies"),
    "pages": N_("Writing pages"),
    "index": N_("Writing the index"),
    "check": N_("Checking"),
    "typeset": N_("Setting the guide"),
    "pack": N_("Making the ZIP file"),
}


def quiet(stage: str, done: int, total: int | None) -> None:
    """The progress callback that shows nothing."""


def progress_text(stage: str, done: int, total: int | None, _: Translator) -> str:
    """Such as `Writing pages… 1,200 / 30,000`."""
    count = f"{_.count(done)} / {_.count(total)}" if total else _.count(done)
    return f"{_(_STAGES[stage])}… {count}"


def start_method() -> str:
    """Forking is free, but safe only on Linux with one thread. Spawning works everywhere."""
    if sys.platform == "linux" and threading.active_count() == 1:
        return "fork"
    return "spawn"


def usual_workers() -> int:
    if sys.platform == "linux":  # a container may have fewer cores than the machine
        return min(len(os.sched_getaffinity(0)), _MOST_WORKERS)
    return min(os.cpu_count() or 1, _MOST_WORKERS)


def affordable(workers: int, classes: int) -> int:
    """A worker ends up with its own copy of much of a schedule, so a huge one is not shared."""
    return workers if classes <= MOST_CLASSES_SHARED else 1


def ordered_map(
    work: Callable[[Shared, Job], Result],
    shared: Shared,
    jobs: Iterable[Job],
    workers: int,
    ahead: int = 3,
) -> Generator[Result, None, None]:
    """Yield `work(shared, job)` for each job. Each worker is given `shared` once.

    A worker runs at most `ahead` jobs ahead of the results, which bounds the memory they hold.
    """
    jobs = iter(jobs)
    first = list(islice(jobs, WORTH_SHARING))
    if workers < 2 or len(first) < WORTH_SHARING:
        for job in chain(first, jobs):
            yield work(shared, job)
        return

    from concurrent.futures import Future

    from renderer.system.workers import Workers

    running: deque[Future[Result]] = deque()
    with closing(Workers(partial(work, shared), workers)) as pool:
        pool.start(start_method())
        for job in chain(first, jobs):
            running.append(pool.submit(job))
            if len(running) > ahead * workers:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


def in_own_process(work: Callable[[Job], Result], job: Job) -> Result:
    """For native code, which hears no signal until it returns and may not survive a fork."""
    from renderer.system.workers import Workers

    with closing(Workers(work, 1)) as pool:
        pool.start("spawn")
        return pool.submit(job).result()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Stop the garbage collector from rescanning a schedule that only grows."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
