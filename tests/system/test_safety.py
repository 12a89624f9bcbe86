"""No command loses an input, and a build that is stopped leaves nothing behind."""

import os
import signal
import sys
import time
from pathlib import Path

import psutil
import pytest

from renderer import SAMPLE
from renderer.system.safe_write import replacing_folder
from tests.benchmarks import made_up
from tests.support import files_of, process

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and links")
RECORD = "084 0#$addc\n153 ##$a510$jBread\n680 0#$iIncluding rolls\n"


@pytest.mark.parametrize(
    "line",
    [
        "guide in/a.txt --out in/a.txt",
        "guide in --out ./in/../in/a.txt",
        pytest.param("guide link.txt --out in/a.txt", marks=posix),
        pytest.param("guide in/a.txt --out link.txt", marks=posix),
        "guide in/a.txt --out hard.txt",
        "guide in --config own.txt --out own.txt",
        "show in --out in/a.txt",
        "check in --out in/a.txt",
        "lookup in --call-numbers list.txt --out list.txt",
        "changes in --call-numbers list.txt --out list.txt",
        "site site/en/a.txt --out site",
        pytest.param("site inner.txt --out site", marks=posix),
        "site site --out site",
    ],
)
def test_no_command_replaces_an_input(scopenote, tmp_path, line):
    Path("in").mkdir()
    scopenote("site", SAMPLE, "--out", "site")
    texts = {"in/a.txt": RECORD, "site/en/a.txt": RECORD, "list.txt": "510 A", "own.txt": ""}
    for name, text in texts.items():
        Path(name).write_text(text)
    if os.name == "posix":  # on Windows, only an administrator can make these
        Path("link.txt").symlink_to("in/a.txt")
        Path("inner.txt").symlink_to("site/en/a.txt")
    Path("hard.txt").hardlink_to("in/a.txt")
    before = files_of(tmp_path)
    result = scopenote(*line.split())
    assert (result.status, "[out-is-input]" in result.err) == (1, True)
    assert files_of(tmp_path) == before


def test_standard_input_is_an_input_too():
    Path("a.txt").write_text(RECORD)
    with (
        Path("a.txt").open() as file,
        process("guide", "-", "--out", "a.txt", stdin=file) as running,
    ):
        assert "[out-is-input]" in running.stderr.read()
    assert Path("a.txt").read_text() == RECORD


def test_a_site_inside_the_input_folder_is_passed_over(scopenote):
    Path("a.txt").write_text(RECORD)
    for _ in range(2):
        result = scopenote("site", ".", "--out", "site", "--strict")
        assert (result.status, result.err) == (0, "")


@pytest.mark.parametrize(
    ("name", "text", "is_reported"),
    [
        ("plan - Copy.txt", RECORD.replace("Bread", "Loaves"), True),
        ("Copie de plan.txt", RECORD.replace("rolls", "buns"), True),
        ("plan (1).txt", RECORD + "\n153 ##$a520$jSince deleted", True),
        ("z2019.txt", RECORD.replace("rolls", "buns"), True),
        ("plan - Copy.txt", RECORD, False),
        ("zlocal.txt", "084 0#$addc\n153 ##$a510\n680 0#$iOurs", False),
    ],
)
def test_copies_that_disagree(scopenote, name, text, is_reported):
    Path("in").mkdir()
    Path("in/plan.txt").write_text(RECORD)
    Path("in", name).write_text(text)
    for command in (["show"], ["site", "--out", "site"], ["changes"]):
        assert (f"{name}: warning" in scopenote(*command, "in").err) == is_reported
    assert "510  Bread" in scopenote("show", "in").out


def test_patterns_are_expanded_where_the_shell_did_not(scopenote):
    Path("a[1].mrc").write_text(RECORD)
    assert "Bread" in scopenote("show", "*.mrc").out
    assert "[file-unreadable]" in scopenote("show", "*.xml").err


def test_out_writes_utf_8_in_the_format_of_its_name(scopenote):
    for command, name, start in (
        (["show"], "a.json", "[{"),
        (["lookup", "--call-number", "252"], "a.html", "<div"),
        (["changes"], "a.csv", "\ufeff"),
    ):
        assert scopenote(*command, SAMPLE, "--lang", "fr", "--out", name) == (0, "", "")
        assert Path(name).read_text("utf-8").startswith(start)


@posix
def test_no_folder_of_a_build_is_for_its_owner_alone():
    with replacing_folder(Path("site")) as new:
        modes = {each.stat().st_mode for each in (new, new.parent, Path("site"))}
    assert len(modes) == 1


def test_a_second_build_is_told_that_one_is_running(scopenote):
    with replacing_folder(Path("site")) as new:
        assert "[build-running]" in scopenote("site", SAMPLE, "--out", "site").err
        assert new.is_dir()
    assert scopenote("site", SAMPLE, "--out", "site").status == 0
    assert [each.name for each in Path("site").glob(".*")] == [".scopenote"]


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    return made_up.write(tmp_path_factory.mktemp("large") / "a.xml", made_up.realistic("ddc", 9000))


def wait_for(condition):
    for _ in range(6000):
        if found := condition():
            return found
        time.sleep(0.005)
    raise AssertionError("it never happened")


def workers_of(running):
    return psutil.Process(running.pid).children()


@posix
@pytest.mark.parametrize("stage", ["reading", "writing"])
def test_a_lost_worker_ends_the_build(large, stage):
    with process("site", large, "--out", "site", "--workers", 2) as running:
        wait_for(lambda: stage == "reading" or list(Path().glob("site/*/new/en/*.html")))
        wait_for(lambda: workers_of(running))[0].kill()
        assert "[worker-lost]" in running.communicate(timeout=60)[1]
    assert (running.returncode, list(Path().iterdir())) == (1, [])


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
@pytest.mark.parametrize("out", ["site", "guide.pdf"])
@pytest.mark.slow
def test_a_signal_ends_the_build_and_its_workers(large, name, out):
    command = [out.partition(".")[0], large, "--out", out, "--workers", 2]
    with process(*command, *["--to", "499"] * (out != "site")) as running:
        wait_for(lambda: list(Path().rglob(".scopenote-partial-*")))
        workers = wait_for(lambda: workers_of(running))
        os.kill(running.pid, getattr(signal, name))
        assert running.communicate(timeout=60)[1].strip() == "Interrupted."
    assert (running.returncode, list(Path().iterdir())) == (130, [])
    wait_for(lambda: not any(each.is_running() and each.status() != "zombie" for each in workers))


@posix
def test_ctrl_c_during_start_up_gives_no_traceback(large):
    with process("site", large, "--out", "site") as running:
        wait_for(lambda: "lxml" in Path(f"/proc/{running.pid}/maps").read_text())
        running.send_signal(signal.SIGINT)
        assert "Traceback" not in running.communicate(timeout=60)[1]
    assert (running.returncode, list(Path().iterdir())) == (130, [])
