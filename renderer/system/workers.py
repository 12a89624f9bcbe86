"""Worker processes that can be lost or stopped at any moment. Private.

The standard library's pools share one pipe among their workers, and wait for ever if one is
killed while it writes. Here each worker has a pipe of its own, which its death closes.
"""

import gc
import multiprocessing
import os
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from renderer.problems import failure
from renderer.system.interrupts import leave_to_parent, uninterrupted

Job = TypeVar("Job")
Result = TypeVar("Result")


def start_worker(
    method: str,
    serve: Callable[[Connection], None],
    keep: Callable[[BaseProcess], None],
    is_daemon: bool = True,
) -> Connection:
    """Run `serve` in a new process, with one end of a pipe. Returns the other end.

    `keep` is given the process before any signal can come, so that it is sure to be stopped.
    The process leaves Ctrl-C to its parent. A daemon cannot have workers of its own.
    """
    context: Any = multiprocessing.get_context(method)
    if method == "spawn" and os.name == "posix":
        resource_tracker.ensure_running()  # starting it would let the held signals through
    ours, theirs = multiprocessing.Pipe()
    process = context.Process(target=_live, args=(serve, theirs), daemon=is_daemon)
    with uninterrupted():
        process.start()
        keep(process)
    theirs.close()
    return ours


def _live(serve: Callable[[Connection], None], pipe: Connection) -> None:
    leave_to_parent()
    serve(pipe)


class Workers(Generic[Job, Result]):
    """Close it in a `finally` block that also covers `start`."""

    def __init__(self, work: Callable[[Job], Result], count: int) -> None:
        self._work = work
        self._count = count
        self._processes: list[BaseProcess] = []
        self._idle: SimpleQueue[Connection] = SimpleQueue()
        self._threads = ThreadPoolExecutor(count)  # each waits on a pipe

    def start(self, method: str) -> None:
        # A forked worker has the work already. A spawned one is sent it, once it has started.
        inherited = self._work if method == "fork" else None
        pipes = []
        for _ in range(self._count):
            pipes.append(start_worker(method, partial(_serve, inherited), self._processes.append))
        for pipe in pipes:
            if inherited is None:
                with suppress(OSError):  # its first job will tell of the loss
                    pipe.send(self._work)
            self._idle.put(pipe)

    def submit(self, job: Job) -> Future[Result]:
        with uninterrupted():  # so that a new thread leaves signals to the main one
            return self._threads.submit(self._ask, job)

    def close(self) -> None:
        with uninterrupted():
            for process in self._processes:
                process.kill()
            self._threads.shutdown(cancel_futures=True)
            for process in self._processes:
                process.join()

    def _ask(self, job: Job) -> Result:
        pipe = self._idle.get()
        try:
            pipe.send(job)
            result, error = pipe.recv()
        except (EOFError, OSError):
            raise failure("worker-lost") from None
        finally:
            self._idle.put(pipe)
        if error:
            raise error
        return result  # type: ignore[no-any-return]


def _serve(work: Callable[[Any], object] | None, pipe: Connection) -> None:
    """A worker's life: it answers each job with a result or an error, until its pipe closes."""
    gc.freeze()  # a collection would touch, and so copy, every page shared with the parent
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        if work is None:
            work = pipe.recv()
        while True:
            job = pipe.recv()
            pipe.send(_attempt(work, job))


def _attempt(work: Callable[[Any], object], job: object) -> tuple[object, Exception | None]:
    try:
        return work(job), None
    except Exception as error:
        return None, error


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
