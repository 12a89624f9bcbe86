"""Run each long task in a process of its own.

The page then stays quick, a task can be cancelled at any point, and its memory goes with it. A task
may also keep something in its process, and answer questions about that until it is cancelled.
"""

import gc
import importlib
import os
import time
import traceback
from collections.abc import Callable
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor
from contextlib import chdir, suppress
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from renderer.problems import Place, Problem, ScopenoteError, problem, system_cause
from renderer.system.interrupts import leave_to_parent, raise_on_signals, uninterrupted
from renderer.system.parallel import Progress
from renderer.system.workers import start_worker

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

Result = TypeVar("Result")
Reply = TypeVar("Reply")

_SLOW_TO_IMPORT = ("renderer.app.work.tasks", "openpyxl")
_SECONDS_BETWEEN_REPORTS = 0.2
_SECONDS_TO_TIDY_UP = 2
_ALLOCATIONS_BETWEEN_COLLECTIONS = 1_000_000  # a schedule is many objects and no garbage


class Advance(NamedTuple):
    stage: str
    done: int
    total: int | None


class Ending(NamedTuple, Generic[Result]):
    result: Result | None
    faults: tuple[Problem, ...] = ()  # why there is no result


class Staying(NamedTuple, Generic[Result]):
    """What a task returns for its process to stay."""

    result: Result
    kept: object  # each question is called with it, and with a `Progress`


Task = Callable[[Progress], Result | Staying[Result]]
Question = Callable[[Any, Progress], Result]


class Worker:
    """A process that waits for one task."""

    def __init__(self) -> None:
        # It is no daemon, since a task has workers of its own.
        self.pipe = start_worker("spawn", _serve, self._keep, is_daemon=False)

    def _keep(self, process: "BaseProcess") -> None:
        self._process = process

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def kill(self) -> None:
        self._process.kill()

    def stop(self) -> None:
        self.pipe.close()
        self._process.terminate()
        self._process.join(_SECONDS_TO_TIDY_UP)
        self._process.kill()
        self._process.join()


class Answer(Generic[Result]):
    """To a question. It is followed as a job is, but cancelling it only stops the waiting."""

    def __init__(self, worker: Worker, question: Question[Result], turns: Executor) -> None:
        self.step: Advance | None = None
        self._future = turns.submit(self._exchange, worker.pipe, question)

    def ending(self) -> Ending[Result] | None:
        return self.wait() if self._future.done() else None

    def wait(self) -> Ending[Result]:
        try:
            return self._future.result()
        except (CancelledError, EOFError, OSError):
            return Ending(None, (problem("worker-lost"),))

    def cancel(self) -> None:
        self._future.cancel()

    def _exchange(self, pipe: "Connection", question: Question[Result]) -> Ending[Result]:
        pipe.send(question)
        while True:
            message: Advance | Ending[Result] = pipe.recv()
            if isinstance(message, Ending):
                return message
            self.step = message


class Job(Generic[Result]):
    def __init__(self, worker: Worker, task: Task[Result]) -> None:
        self.step: Advance | None = None
        self._worker = worker
        self._turns: Executor | None = None  # one question at a time has the pipe
        with suppress(OSError):  # `ending` will tell of the loss
            worker.pipe.send(task)

    @property
    def is_alive(self) -> bool:
        return self._worker.is_alive

    def ending(self) -> Ending[Result] | None:
        """None while it runs."""
        pipe = self._worker.pipe
        try:
            while pipe.poll():
                message: Advance | Ending[Result] = pipe.recv()
                if isinstance(message, Ending):
                    return message
                self.step = message
        except (EOFError, OSError):
            self._worker.stop()
            return Ending(None, (problem("worker-lost"),))
        return None

    def ask(self, question: Question[Reply]) -> Answer[Reply]:
        """Once a task has ended, and has stayed."""
        self._turns = self._turns or ThreadPoolExecutor(1)
        with uninterrupted():  # so that a new thread leaves signals to the main one
            return Answer(self._worker, question, self._turns)

    def cancel(self) -> None:
        if self._turns:  # a thread may be reading the pipe, which must not be closed under it
            self._worker.kill()
            self._turns.shutdown(cancel_futures=True)
        self._worker.stop()


class Jobs:
    """Keeps one worker in reserve, so that a save does not wait for Python to start."""

    def __init__(self) -> None:
        self._spare: Worker | None = None

    def start(self, task: Task[Result]) -> Job[Result]:
        worker, self._spare = self._spare, None
        if worker is None or not worker.is_alive:
            worker = Worker()
        return Job(worker, task)

    def warm_up(self) -> None:
        self._spare = self._spare or Worker()

    def close(self) -> None:
        if self._spare:
            self._spare.stop()


def _serve(pipe: "Connection") -> None:
    with suppress(KeyboardInterrupt, EOFError, OSError):  # it is cancelled, or the app has gone
        gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
        for module in _SLOW_TO_IMPORT:
            importlib.import_module(module)
        task = pipe.recv()
        raise_on_signals()  # so that a cancelled task removes what it has half written
        kept = _do(task, pipe)
        leave_to_parent()  # from here on, it writes nothing that the app will not remove
        while kept is not None:
            _do(partial(pipe.recv(), kept), pipe)
    leave_to_parent()
    os._exit(0)  # Python would free the schedule one object at a time


def _do(task: Task[Result], pipe: "Connection") -> object:
    """Returns what the task keeps, if anything."""
    ending, kept = outcome_of(task, _reporter(pipe))
    pipe.send(ending)
    return kept


def outcome_of(task: Task[Result], progress: Progress) -> tuple[Ending[Result], object]:
    try:
        # A task goes to its plan's folder, and Windows cannot remove one that a process is in.
        with chdir("."):
            result = task(progress)
    except Exception as error:
        return Ending(None, faults_of(error)), None
    if isinstance(result, Staying):
        return Ending(result.result), result.kept
    return Ending(result), None


def faults_of(error: Exception) -> tuple[Problem, ...]:
    """Whatever went wrong, as something that a page can say."""
    if isinstance(error, ScopenoteError):
        return error.problems
    if isinstance(error, OSError) and error.filename:
        return (problem("unwritable", Place(str(error.filename)), cause=system_cause(error)),)
    if os.environ.get("SCOPENOTE_DEBUG"):
        traceback.print_exception(error)
    return (problem("unexpected", cause=type(error).__name__),)


def _reporter(pipe: "Connection") -> Progress:
    reported_at = 0.0

    def report(stage: str, done: int, total: int | None) -> None:
        nonlocal reported_at
        if time.monotonic() - reported_at > _SECONDS_BETWEEN_REPORTS:
            reported_at = time.monotonic()
            pipe.send(Advance(stage, done, total))

    return report
