import json
import os
import sys
from typing import NamedTuple

import pytest
from hypothesis import settings

from renderer.cli import run
from tests.support import SHARED

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=80)
settings.load_profile("seeded")


NO_SHARED = "needs the real records in ../shared, which are not ours to distribute"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs all that the tests need. It cannot install `../shared`, or Linux in Wine."""
    report = yield
    allowed = [NO_SHARED] if sys.platform == "linux" else [NO_SHARED, "needs Linux's", "needs yaz"]
    is_allowed = any(reason in str(report.longrepr).replace("\\", "") for reason in allowed)
    if report.skipped and os.environ.get("CI") and not is_allowed:
        report.outcome = "failed"
        report.longrepr = f"Nothing else is skipped in CI: {report.longrepr}"
    return report


def pytest_make_parametrize_id(val, argname):
    """Bytes make unreadable ids, and an archive holds the time."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session")
def shared():
    """A folder that is there but incomplete fails the tests, and skips none."""
    if not SHARED.exists():
        pytest.skip(NO_SHARED)
    return SHARED


@pytest.fixture(autouse=True)
def _plain_environment(monkeypatch, tmp_path):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "COLUMNS"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LANG", "C.UTF-8")
    monkeypatch.setenv("SCOPENOTE_DEBUG", "1")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path.with_name(tmp_path.name + "-cache")))
    monkeypatch.chdir(tmp_path)


class Result(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)


@pytest.fixture
def scopenote(capsys):
    """Run a command line in this process."""

    def command(*arguments):
        capsys.readouterr()
        return Result(run([str(each) for each in arguments]), *capsys.readouterr())

    return command
