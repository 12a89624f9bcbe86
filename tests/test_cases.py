"""The model-labelled cases of `../shared/cases/commands.toml`, read in place."""

import importlib.machinery
import importlib.util
import shlex
import subprocess
import tomllib

import pytest

from tests.support import SHARED

TOPICS = (
    "input",
    "displays",
    "plans",
    "catalogues",
    "classifying",
    "readings",
    "vocabularies",
    "advice",
    "shelves",
    "withholding",
    "holdings",
    "trees",
    "finding",
    "zeros",
    "policy",
)
FILE = SHARED / "cases/commands.toml"
CASES = tomllib.loads(FILE.read_text("utf-8"))["case"] if FILE.is_file() else [{"topic": TOPICS[0]}]


def _is_whole(case):
    return any(folder in case.get("run", "") for folder in ("/published/", "/converted/"))


@pytest.fixture
def judge(shared, scopenote, monkeypatch):
    """The cases' own runner, calling the command in this process."""
    monkeypatch.setattr("sys.dont_write_bytecode", True)
    loader = importlib.machinery.SourceFileLoader("runner", str(shared / "cases/run"))
    runner = importlib.util.module_from_spec(importlib.util.spec_from_loader("runner", loader))
    loader.exec_module(runner)

    def call(program, line, folder):
        words = [
            each
            for word in shlex.split(line)
            for each in (sorted(shared.glob(word[1:])) if word.startswith("@") else [word])
        ]
        return subprocess.CompletedProcess(words, *scopenote(*words))

    runner.call = call
    return runner.fault


@pytest.mark.parametrize(
    "case",
    [
        pytest.param(case, id=case.get("why"), marks=[pytest.mark.slow] * _is_whole(case))
        for case in CASES
        if case.get("topic") in TOPICS
    ],
)
def test_case(judge, tmp_path, case):
    assert judge("scopenote", case, tmp_path) == ""
