"""The Windows download, built here and run under Wine, with this machine's Chromium."""

import shutil
import subprocess
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.benchmarks import made_up
from tests.browser.app.driving import ROWS, App, unpacked
from tests.readers.sheets.workbooks import workbook
from tests.support import ROOT, files_of
from windows import bundle, wine
from windows.wheels import install_wheels

pytestmark = [
    pytest.mark.slow,
    pytest.mark.wine,
    pytest.mark.skipif(
        not (shutil.which("wine") and shutil.which("micromamba")),
        reason="needs Wine and micromamba",
    ),
]
PLACE = "Mes téléchargements (2)"


class Windows(NamedTuple):
    archive: Path
    drive: Path
    environment: dict

    @contextmanager
    def running(self, script, *arguments, encoding="utf-8", **variables):
        """In a folder that is not the script's."""
        command = [
            "wine",
            "cmd",
            "/c",
            "call",
            "C:\\" + script.replace("/", "\\"),
            *map(str, arguments),
        ]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        environment = {**self.environment, **variables}
        with subprocess.Popen(
            command, env=environment, cwd=self.drive, encoding=encoding, errors="replace", **pipes
        ) as started:
            try:
                yield started
            finally:
                started.kill()

    def command(self, *arguments, **variables):
        with self.running(f"{PLACE}/Scopenote/bin/scopenote.cmd", *arguments, **variables) as run:
            out, err = run.communicate(timeout=300)
        return run.returncode, out, err


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    archive = bundle.build(tmp_path_factory.mktemp("dist"))
    prefix = tmp_path_factory.mktemp("wine")
    with wine.new_windows(prefix) as environment:
        shutil.unpack_archive(archive, prefix / "drive_c" / PLACE)
        yield Windows(archive, prefix / "drive_c", environment)


def test_what_the_download_holds(windows):
    with zipfile.ZipFile(windows.archive) as archive:
        names = archive.namelist()
        listing = archive.read("Scopenote/Licences.txt").decode()
        texts = [archive.read(name) for name in names if ".dist-info/" in name]
    assert windows.archive.stat().st_size <= 100_000_000
    assert len({name.lower() for name in names}) == len(names)
    assert max(map(len, names)) < 130  # half of what Windows allows a path
    assert not [name for name in names if "bcryptprimitives" in name or name.endswith(".so")]
    assert not any(str(ROOT).encode() in text or b"file:///tmp" in text for text in texts)

    parts = listing.replace("\r\n    ", "\t").splitlines()
    assert {"python", "openssl", "typst", "lxml"} <= {part.split()[0] for part in parts}
    # SQLite is in the public domain.
    assert {part.split()[0] for part in parts if "\t" not in part} <= {"libsqlite", "scopenote"}
    files = [file for part in parts for file in part.split("\t")[1:]]
    assert {"Scopenote/" + file.replace("\\", "/") for file in files} <= set(names)


def test_a_workbook_dropped_on_the_launcher_becomes_a_zip_and_a_pdf(windows, new_page, scopenote):
    folder = windows.drive / "Bibliothèque d’été"
    folder.mkdir()
    plan = workbook({"Plan": ROWS}, folder / "Plan révisé.xlsx")
    dropped = f"C:\\{folder.name}\\{plan.name}"
    with windows.running(f"{PLACE}/Scopenote/Scopenote.cmd", dropped, "--no-browser") as launcher:
        app = App(launcher, launcher.stdout.readline().strip(), new_page(locale="fr"))
        app.page.goto(app.address)
        app.answer("Le public")
        workbook({"Plan": [*ROWS, ["300", "Saved since"]]}, plan)
        expect(app.page.locator("#branches")).to_contain_text("Saved since")
        app.step(6)
        zipped = unpacked(app.made("site")[1])
        assert "SECRET" in "".join(
            page.extract_text() for page in PdfReader(app.made("staff-guide")[1]).pages
        )

        with app.page.expect_navigation():
            app.drop("Côte.csv", "Cote;Intitulé\n1;Été\n".encode("cp1252"))
        expect(app.page.locator("#branches")).to_have_text("1 Été")
        expect(app.page.locator("#location")).to_contain_text(r"Documents\Scopenote\Côte")
        app.button("Quitter").click()
        assert launcher.wait(60) == 0
    assert (
        scopenote("site", plan, "--config", folder / "scopenote.toml", "--out", "site").status == 0
    )
    assert zipped == files_of(Path("site"))


def test_two_workers_build_the_same_site_whatever_other_python_there_is(windows, scopenote):
    records = made_up.write(windows.drive / "records.xml", made_up.realistic("ddc", 6000))
    for name in ("renderer.py", "sitecustomize.py", "click.py"):
        (windows.drive / name).write_text("raise SystemExit('another Python')")
    others = {"PYTHONHOME": r"C:\Python27", "PYTHONPATH": "C:\\", "PYTHONUSERBASE": "C:\\"}
    arguments = ("--lang", "fr", "--workers", 2, "--out", "site")
    status, out, err = windows.command("site", records.name, *arguments, **others)
    assert (status, out) == (0, "site\\index.html\n"), err
    assert scopenote("site", records, *arguments).status == 0
    assert files_of(windows.drive / "site") == files_of(Path("site"))
    assert windows.command("show", "missing.xml")[0] == 1


def test_a_cache_on_a_server_is_used(windows):
    records = made_up.write(windows.drive / "cached.xml", made_up.realistic("ddc", 6000))
    share = windows.drive.parent / "dosdevices/unc/server/share"  # Wine's stand-in for a server
    share.mkdir(parents=True)
    question = ("lookup", records.name, "--call-number", "100")

    def stores_after_asking():
        windows.command(*question, XDG_CACHE_HOME=r"\\server\share")
        return {path.name: path.stat().st_ino for path in share.glob("scopenote/*.sqlite")}

    first = stores_after_asking()
    assert first and stores_after_asking() == first  # one that is not read is written again


@pytest.mark.parametrize(
    ("place", "arguments", "said"),
    [
        ("Temp1_scopenote.zip", [], ["l'intérieur du fichier ZIP", "inside the ZIP file"]),
        (f"{PLACE}/Scopenote", ["missing.xlsx"], ["n'a pas pu démarrer", "could not start"]),
    ],
)
def test_a_failed_start_is_said_in_both_languages_and_waits(windows, place, arguments, said):
    launcher = windows.drive / place / "Scopenote.cmd"
    if not launcher.exists():  # Explorer unpacks only the file that was clicked
        launcher.parent.mkdir()
        shutil.copy(windows.drive / PLACE / "Scopenote/Scopenote.cmd", launcher)
    # Wine's `cmd` writes to a pipe in Windows-1252.
    with windows.running(f"{place}/Scopenote.cmd", *arguments, encoding="cp1252") as started:
        lines = [started.stdout.readline() for _ in range(4)]
        assert all(words in "".join(lines) for words in said), lines
        time.sleep(1)
        assert started.poll() is None
        started.communicate("\n", timeout=60)
    assert started.returncode == 1


def test_what_only_windows_needs_is_installed_too(tmp_path):
    install_wheels(["click==8.2.0"], tmp_path)
    assert (tmp_path / "colorama").is_dir()
