import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from renderer import SAMPLE
from tests.benchmarks import made_up
from tests.marc.writers import RECORDS, xml
from tests.support import files_of, process, spaced

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and devices")


@pytest.fixture
def damaged():
    Path("damaged.xml").write_text(xml(RECORDS).replace("Amende", "<"), "utf-8")
    return "damaged.xml"


def test_a_number_that_is_not_found_names_the_nearest_and_the_others_show(scopenote):
    result = scopenote(
        "show", SAMPLE, "--number", "355.49", "--number", "141", "--number", "T2--27"
    )
    assert (result.status, result.out.split("\n")[0]) == (1, "141  Eclipses")
    assert "The nearest is 355.4." in result.err
    assert "The nearest is T2--2." in result.err


def test_show_prints_the_others_and_names_the_damaged_record(scopenote, damaged):
    result = scopenote("show", damaged, "--lang", "fr")
    assert (result.status, result.out[:9]) == (1, "510  Pain")
    assert spaced(result.err).startswith("damaged.xml, notice 2 (001 r2) : erreur : La notice")
    assert "un < n’est pas écrit &lt;" in result.err
    assert scopenote("show", damaged, "--skip-bad").status == 0
    assert scopenote("show", damaged, "--skip-bad", "--strict").status == 1
    assert scopenote("show", SAMPLE, "absent.xml", "--skip-bad").status == 1


@pytest.mark.parametrize(("command", "out"), [("site", "site"), ("guide", "guide.txt")])
def test_a_damaged_record_leaves_the_previous_output(scopenote, damaged, tmp_path, command, out):
    assert scopenote(command, SAMPLE, "--out", out).status == 0
    before = files_of(tmp_path)
    assert scopenote(command, damaged, "--out", out).status == 1
    assert files_of(tmp_path) == before
    assert scopenote(command, damaged, "--out", out, "--skip-bad").status == 0
    assert files_of(tmp_path) != before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("shwo", "La commande « shwo »"),
        ("show", "Il faut indiquer FILE.\n"),
        ("demo x", "n’accepte pas « x »"),
        ("show x --numbr 1", "Vouliez-vous dire --number?"),
        ("show x --format pdf", "text, html, json"),
        ("show x --lang xx", "en, fr"),
        ("show x --lang en,fr", "language"),
        ("show x --encoding nope", "cp1252"),
        ("lookup x", "--call-number"),
        ("check x --ignore nope", "missing-084"),
        ("changes SAMPLE --since yesterday", "2024-09-15"),
        ("guide SAMPLE --out x.doc", ".pdf"),
    ],
)
def test_wrong_usage(scopenote, monkeypatch, arguments, message):
    monkeypatch.setenv("LANG", "C" if "en,fr" in arguments else "fr_FR.UTF-8")
    result = scopenote(*(SAMPLE if each == "SAMPLE" else each for each in arguments.split()))
    assert (result.status, result.out) == (2, "")
    assert message in spaced(result.err)


def test_help_follows_the_language(scopenote):
    assert "Afficher cette aide" in scopenote("show", "--lang=fre", "--help").out
    assert "Vérifier" in scopenote("--lang", "fr", "--help").out
    assert "Phares" in scopenote("--lang", "fr", "show", SAMPLE).out
    assert "Proofread records" in scopenote("--help").out


def test_the_environment_gives_the_language_and_the_width(scopenote, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de:fr_CA")
    monkeypatch.setenv("COLUMNS", "40")
    lines = scopenote("show", SAMPLE, "--number", "355").out.splitlines()
    assert (lines[0], max(map(len, lines)) <= 40) == ("355  Phares", True)


def test_lookup_exits_0_where_nothing_matches(scopenote):
    Path("list.txt").write_text("Call number\n355.41 X\n[Fic]\n")
    result = scopenote(
        "lookup", SAMPLE, "--call-number", "141.5", "--call-numbers", "list.txt", "--format", "json"
    )
    assert (result.status, [each["match"] for each in result.json()]) == (
        0,
        ["broader", "exact", "none"],
    )


def test_a_worklist(scopenote):
    Path("list.txt").write_text("290 GRA\n141\n")
    (task,) = scopenote("changes", SAMPLE, "--call-numbers", "list.txt", "--format", "json").json()
    assert (task["call_number"], task["new"], task["kind"]) == ("290 GRA", "722", "relocation")


def test_check_counts_by_code_and_fails_on_errors(scopenote):
    Path("a.txt").write_text("153 ##$a510$jA\n680 9#$iX")
    result = scopenote("check", "a.txt", "--scheme", "ddc")
    assert (result.status, result.out.splitlines()[-1]) == (1, "1 error, 1 warning")
    assert "1  undefined-indicator" in result.out
    result = scopenote(
        "check", "a.txt", "--format", "json", "--ignore", "undefined-indicator,no-scheme"
    )
    (finding,) = result.json()
    assert result.status == 0
    assert (
        finding.items()
        >= {
            "level": "warning",
            "code": "missing-084",
            "file": "a.txt",
            "record": 1,
            "number": "510",
        }.items()
    )


def test_demo_says_where_to_open_what_it_built(scopenote, tmp_path):
    lines = [line for line in scopenote("demo").out.splitlines() if "file:" in line]
    assert len(lines) == 11
    assert all(
        Path("scopenote-demo", line.partition("scopenote-demo/")[2]).is_file() for line in lines
    )


def test_standard_input_in_and_utf_8_out_whatever_the_locale():
    with process(
        "show", "-", stdin=subprocess.PIPE, env={**os.environ, "PYTHONIOENCODING": "ascii"}
    ) as running:
        assert "cœurs" in running.communicate(xml(RECORDS))[0]


@pytest.fixture
def large(tmp_path):
    return made_up.write(tmp_path / "large.xml", made_up.realistic("ddc", 4000))


def test_a_closed_pipe_ends_quietly(large):
    with process("show", large) as running:
        running.stdout.readline()
        running.stdout.close()
        assert (running.stderr.read(), running.wait()) == ("", 0)


@posix
def test_a_full_disk_is_one_line():
    with Path("/dev/full").open("w") as full, process("show", SAMPLE, stdout=full) as running:
        message = running.stderr.read()
    assert (running.returncode, message.count("\n"), "the disk is full" in message) == (1, 1, True)


@posix
def test_ctrl_c_ends_cleanly(large):
    with process("show", large, start_new_session=True) as running:
        running.stdout.readline()  # it now waits for us to read on
        os.killpg(running.pid, signal.SIGINT)
        assert (running.communicate()[1].strip(), running.returncode) == ("Interrupted.", 130)


def test_progress_shows_on_a_terminal_only(scopenote, monkeypatch):
    monkeypatch.setattr("renderer.cli.console._SECONDS_BETWEEN_DRAWS", 0)
    assert scopenote("site", SAMPLE, "--out", "site").err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Writing pages… 1 / " in scopenote("site", SAMPLE, "--out", "site").err


def test_there_is_never_a_traceback(scopenote, monkeypatch):
    monkeypatch.delenv("SCOPENOTE_DEBUG")
    monkeypatch.setattr("renderer.load", lambda *sources, **options: 1 / 0)
    result = scopenote("show", SAMPLE)
    assert (result.status, result.err.count("\n"), "ZeroDivisionError" in result.err) == (
        1,
        1,
        True,
    )


def test_a_long_listing_shared_among_workers_is_one_json_array(large):
    with process("show", large, "--format", "json", "--workers", 2) as running:
        assert len(json.loads(running.communicate()[0])) == 4000
