"""Time whole processes in turn, and weigh them with their workers."""

import contextlib
import statistics
import subprocess
import sys
import time
from pathlib import Path

import psutil

PYTHON = sys.executable
SCOPENOTE = Path(PYTHON).with_name("scopenote")
RIVALS = [PYTHON, Path(__file__).with_name("rivals.py")]
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def seconds(command):
    started = time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, **QUIET)
    return time.perf_counter() - started


def in_turn(commands, rounds, before=lambda: None):
    """The median wall time of each command. Taking turns spreads the machine's moods evenly."""
    times = []
    for _ in range(rounds):
        before()
        times.append([seconds(command) for command in commands.values()])
    return dict(zip(commands, map(statistics.median, zip(*times, strict=True)), strict=True))


def weighed(command):
    """Seconds, and the peak memory in MB of a process and its workers, shared pages counted once."""
    started, peak = time.perf_counter(), 0
    running = psutil.Popen(list(map(str, command)), **QUIET)
    while running.poll() is None:
        with contextlib.suppress(psutil.Error):
            sizes = [
                each.memory_full_info() for each in (running, *running.children(recursive=True))
            ]
            peak = max(peak, sum(getattr(size, "pss", size.rss) for size in sizes))
        time.sleep(max(0.01, peak / 2e9))  # looking costs more as the process grows
    if running.returncode:
        raise subprocess.CalledProcessError(running.returncode, command)
    return time.perf_counter() - started, peak / 1e6


def report(title, times, against):
    print(f"\n{title}")
    for name, taken in times.items():
        print(f"  {name:34}{taken:8.2f} s{taken / times[against]:8.1f} x {against}", flush=True)
