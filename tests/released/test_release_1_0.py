"""The files beside this one were written for release 1.0, and are never brought up to date."""

import runpy
from pathlib import Path

HERE = Path(__file__).parent


def test_its_program_settings_and_templates():
    assert runpy.run_path(str(HERE / "program.py"))["entry"].number == "355.2"


def test_its_site_folder_is_rebuilt(scopenote):
    Path("site/en").mkdir(parents=True)
    Path("site/en/old.html").touch()
    Path("site/CNAME").touch()
    Path("site/.scopenote").write_text(
        "# Scopenote wrote these\nassets\nen\nindex.html\nwidget\nwidget.js\n"
    )
    result = scopenote(
        "site",
        HERE.parents[1] / "renderer/sample",
        "--config",
        HERE / "scopenote.toml",
        "--out",
        "site",
    )
    assert (result.status, Path("site/CNAME").exists(), Path("site/en").exists()) == (
        0,
        True,
        False,
    )
