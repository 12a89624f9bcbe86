"""What Windows, an antivirus or a network drive does to files, imitated on any system."""

import errno
import os
import socket
import sqlite3
import sys
from contextlib import closing
from pathlib import Path, PureWindowsPath

import filelock
import pytest

from renderer import SAMPLE
from renderer.cache.pages import _address_of
from tests.support import files_of, saved

SITE = ("site", SAMPLE, "--lang", "en", "--out", "site")


@pytest.fixture
def refuse(monkeypatch):
    """Refuses the renames whose turn, from 1, the given rule picks."""
    monkeypatch.setattr("time.sleep", lambda seconds: None)

    def by(rule):
        turns = []

        def refusing(rename):
            def step(source, target):
                turns.append(source)
                if rule(len(turns)):
                    raise PermissionError(errno.EACCES, "Access is denied", str(source))
                return rename(source, target)

            return step

        for name in ("rename", "replace"):
            monkeypatch.setattr(os, name, refusing(getattr(os, name)))

    return by


def test_a_rename_that_is_refused_for_a_moment_is_tried_again(scopenote, refuse):
    scopenote(*SITE)
    before = files_of(Path("site"))
    refuse(lambda turn: turn % 3)
    assert scopenote(*SITE).status == 0 and files_of(Path("site")) == before
    assert scopenote("guide", SAMPLE, "--out", "guide.txt").status == 0


def test_a_site_that_stays_held_is_put_back_whole(scopenote, refuse):
    scopenote(*SITE)
    before = files_of(Path("site"))
    refuse(lambda turn: 4 <= turn <= 13)  # the first steps back are refused too
    result = scopenote(*SITE, "--audience", "classifier")
    assert result.status == 1 and "close it" in result.err
    assert files_of(Path("site")) == before


@pytest.mark.parametrize(("command", "name"), [("guide", "guide.txt"), ("convert", "plan.xlsx")])
def test_a_file_that_is_open_elsewhere_must_be_closed(scopenote, refuse, command, name):
    with saved(name, "Earlier").open():
        if sys.platform != "win32":  # which refuses by itself
            refuse(lambda turn: True)
        result = scopenote(command, SAMPLE, "--out", name)
    assert result.status == 1 and name in result.err and "close it" in result.err
    assert files_of(Path()) == {name: b"Earlier"}


@pytest.mark.parametrize("name", ["desktop.ini", "Desktop.ini", "Thumbs.db", ".DS_Store", "._en"])
def test_a_folder_with_only_the_systems_files_is_empty(scopenote, name):
    saved(f"site/{name}", "Theirs")
    assert scopenote(*SITE).status == 0
    assert Path("site", name).read_text() == "Theirs"


@pytest.mark.parametrize("code", ["ENOLCK", "EOPNOTSUPP", "ENOSYS"])
def test_a_drive_with_no_locks(scopenote, monkeypatch, code):
    def no_lock(*arguments, **options):
        raise OSError(getattr(errno, code), code)

    if sys.platform == "win32":
        monkeypatch.setattr(filelock.FileLock, "acquire", no_lock)
    else:
        monkeypatch.setattr("fcntl.flock", no_lock)
    old = saved("site/.scopenote-partial-old/page", "").parent
    os.utime(old, (0, 0))
    assert [scopenote(*SITE).status for _ in range(2)] == [0, 0]
    assert [path.name for path in Path("site").glob(".*")] == [".scopenote"]


def test_sqlite_takes_the_address_of_a_cache_on_a_server():
    address = _address_of(PureWindowsPath(r"\\localhost\no share\é #1.sqlite"))
    assert address == "file:////localhost/no%20share/%C3%A9%20%231.sqlite"
    path = Path("é #1.sqlite").resolve()
    with closing(sqlite3.connect(_address_of(path), uri=True)) as connection:
        connection.execute("create table pages (id)")
    assert path.exists()


def test_a_port_in_use_is_said_to_be(scopenote):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = scopenote("serve", SAMPLE, "--port", taken.getsockname()[1])
    assert result.status == 1 and "the address is in use" in result.err
