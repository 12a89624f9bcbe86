"""Share jobs among processes, and take their results in order. Private."""

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any, TypeVar

Context = TypeVar("Context")
Job = TypeVar("Job")
Result = TypeVar("Result")
Progress = Callable[[str, int, int | None], None]

WORTH_SHARING = 6  # fewer jobs are done sooner than the workers would start
MOST_CLASSES_SHARED = 400_000
_context: Any = None


def quiet(stage: str, done: int, total: int | None) -> None:
    """The progress callback that shows nothing."""


def start_method() -> str:
    """Forking is free, but safe only on Linux with one thread. Spawning works everywhere."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def affordable(workers: int, classes: int) -> int:
    """A worker ends up with its own copy of much of a schedule, so a huge one is not shared."""
    return workers if classes <= MOST_CLASSES_SHARED else 1


def ordered_map(
    work: Callable[[Context, Job], Result], context: Context, jobs: Iterable[Job], workers: int
) -> Generator[Result, None, None]:
    """Yield `work(context, job)` for each job. Each worker is given the context once."""
    jobs = iter(jobs)
    first = list(islice(jobs, WORTH_SHARING))
    if workers < 2 or len(first) < WORTH_SHARING:
        for job in chain(first, jobs):
            yield work(context, job)
        return

    from concurrent.futures import Future, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(workers, get_context(start_method()), _adopt, (context,))
    running: deque[Future[Result]] = deque()
    try:
        for job in chain(first, jobs):
            running.append(pool.submit(_run, work, job))
            if len(running) > 3 * workers:  # bounds the memory held by waiting jobs
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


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


def _adopt(context: object) -> None:
    global _context
    _context = context
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    gc.freeze()  # a collection would touch, and so copy, every page shared with the parent
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(work: Callable[[Any, Job], Result], job: Job) -> Result:
    return work(_context, job)
