"""Shorthands: a rule is tested by a few lines of record and the result expected."""

import io
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import renderer
from renderer.marc.record import Record
from renderer.readers.choosing import read_files
from renderer.system.interrupts import SIGNALS

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"
COMMAND = [sys.executable, "-m", "renderer"]


def records(text, scheme="ddc", lang="eng"):
    """Typed records, each given an 084 if it has none."""
    blocks = re.split(r"\n\s*\n", re.sub(r"(?m)^ +", "", text).strip())
    identity = f"084 0#$a{scheme}$e{lang}\n"
    return "\n\n".join(block if "084 " in block else identity + block for block in blocks) + "\n"


def load(text, scheme="ddc", lang="eng", **settings):
    return renderer.load(
        io.StringIO(records(text, scheme, lang)), settings=renderer.Settings(**settings)
    )


def view(text, scheme="ddc", **settings):
    return renderer.View(load(text, scheme), renderer.Settings(**settings))


def sample_view(**settings):
    return renderer.View(renderer.load(renderer.SAMPLE), renderer.Settings(**settings))


def texts(entry):
    return [note.text for note in entry.notes]


def read(data, encoding=None, container=None):
    """What the readers alone make of some bytes: records as lines, and problems."""
    items = [
        item
        for file in read_files(
            io.BytesIO(data), renderer.Settings(encoding=encoding, input_format=container)
        )
        for batch in file.batches
        for item in batch()
    ]
    found = [
        [str(field) for field in item.fields() if field.tag != "LDR"]
        for item in items
        if isinstance(item, Record)
    ]
    return found, [item for item in items if not isinstance(item, Record)]


def codes(problems):
    return [each.code for each in problems]


def spaced(text):
    return text.replace("\u00a0", " ")


def files_of(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }


def process(*arguments, **options):
    """Start the real command."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    if os.name == "posix":  # a test run in the background inherits an ignored Ctrl-C
        pipes["preexec_fn"] = lambda: [signal.signal(n, signal.SIG_DFL) for n in SIGNALS]
    return subprocess.Popen([*COMMAND, *map(str, arguments)], **{**pipes, **options})


def call_number_cases(shared, name):
    lines = (shared / "cases" / f"{name}-call-numbers.tsv").read_text("utf-8").splitlines()[1:]
    files = {"ddc": "standard/ddc.fr.txt", "lcc": "converted/lcc-outline.xml.gz"}
    return renderer.load(shared / "records" / files[name]), [line.split("\t") for line in lines]


def saved(name, text):
    """A file in the test's own folder."""
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(re.sub(r"(?m)^ +", "", text).lstrip("\n"), "utf-8")
    return path


def entries_of(*paths, **settings):
    """By number."""
    settings = renderer.Settings(**settings)
    found = renderer.View(renderer.load(*paths, settings=settings), settings).entries()
    return {entry.number: entry for entry in found}


def refusal(*paths, **settings):
    with pytest.raises(renderer.ScopenoteError) as raised:
        renderer.load(*paths, settings=renderer.Settings(**settings))
    return raised.value.problems[0]
