"""The programs that a build needs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON_VERSION = "3.11"  # 3.12 crashes under Wine 8, so it could not be tested

_HOW_TO_GET = {
    "micromamba": "It is one file: see https://mamba.readthedocs.io, under Installation.",
    "wine": "On Debian: apt-get install wine wine64",
    "x86_64-w64-mingw32-gcc": "On Debian: apt-get install gcc-mingw-w64-x86-64-win32",
}


def program(name: str) -> str:
    return shutil.which(name) or sys.exit(f"This needs {name} on the PATH. {_HOW_TO_GET[name]}")


def run(*command: object, **variables: str) -> None:
    """What it prints goes to standard error, since standard output is for the result."""
    words = [str(part) for part in command]
    if status := subprocess.call(words, env={**os.environ, **variables}, stdout=sys.stderr):
        sys.exit(f"This failed, with the status {status}: {' '.join(words)}")


def pip(*arguments: object) -> None:
    run(sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments)
