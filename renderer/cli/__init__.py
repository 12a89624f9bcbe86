"""The `scopenote` command. It parses options and calls the public API. Private."""

import gc
import sys
from collections.abc import Sequence

from renderer.system.interrupts import INTERRUPTED, ignore_signals, raise_on_signals

_ALLOCATIONS_BETWEEN_COLLECTIONS = 1_000_000  # a schedule is many objects and no garbage
_SECONDS_BETWEEN_THREADS = 0.0002  # a worker stands idle until the thread that feeds it has a turn


def main() -> None:
    try:
        raise_on_signals()
        for stream in (sys.stdout, sys.stderr):
            if reconfigure := getattr(stream, "reconfigure", None):
                reconfigure(encoding="utf-8", errors="replace", newline="\n")
        gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
        sys.setswitchinterval(_SECONDS_BETWEEN_THREADS)
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    ignore_signals()
    gc.freeze()  # or Python would free the schedule, one object at a time, as it exits
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    from renderer.cli.running import run_command  # most of start-up, so signals are heard first

    return run_command(arguments)
