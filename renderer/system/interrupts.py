"""Ctrl-C, SIGTERM and SIGHUP all end a job in the same orderly way. Private."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]
INTERRUPTED = 130  # the exit status
_CAN_BLOCK = hasattr(signal, "pthread_sigmask")
_SECONDS_TO_INSIST = 0.5


def raise_on_signals() -> None:
    """Make each raise KeyboardInterrupt, until one is heeded. A second does not stop the clean-up.

    An import or a finalizer can swallow the exception, so a timer raises it again.
    """

    def interrupt(number: int, frame: object) -> None:
        if hasattr(signal, "setitimer"):
            signal.signal(signal.SIGALRM, interrupt)
            signal.setitimer(signal.ITIMER_REAL, _SECONDS_TO_INSIST)
        if not isinstance(sys.exception(), KeyboardInterrupt | GeneratorExit):
            raise KeyboardInterrupt

    def report(lost: "sys.UnraisableHookArgs") -> None:
        if lost.exc_type is not KeyboardInterrupt:
            sys.__unraisablehook__(lost)

    sys.unraisablehook = report
    for number in SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # as `nohup` asks
            signal.signal(number, interrupt)


def ignore_signals() -> None:
    """For when the job is over, and only the exit remains."""
    for number in SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    if hasattr(signal, "SIGALRM"):
        signal.signal(signal.SIGALRM, signal.SIG_IGN)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Signals wait for the end of the block. A process started in it begins with them held."""
    if not _CAN_BLOCK:
        yield
        return
    held_before = signal.pthread_sigmask(signal.SIG_BLOCK, SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, held_before)


def leave_to_parent() -> None:
    """For a worker: its parent answers Ctrl-C, and any other signal ends it at once."""
    for number in SIGNALS:
        if number == signal.SIGINT:
            signal.signal(number, signal.SIG_IGN)
        elif signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)
    if _CAN_BLOCK:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, SIGNALS)
