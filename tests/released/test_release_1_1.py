"""The files in `release_1_1` were written for that release or by it, and are never brought up to date.

Its widget is tried in `tests/browser/test_widget.py`.
"""

import runpy
import shutil
from pathlib import Path

import pypdf

import renderer
from renderer.resources import STARTER
from tests.support import saved

RELEASE = Path(__file__).parent / "release_1_1"


def test_its_program_settings_plan_layer_records_and_word_lists():
    assert runpy.run_path(str(RELEASE / "program.py"))["built"].number == "520.1"


def test_its_site_folder_is_rebuilt(scopenote):
    Path("site/en").mkdir(parents=True)
    Path("site/en/old.html").touch()
    shutil.copyfile(RELEASE / "marker.txt", "site/.scopenote")
    result = scopenote(
        "site", RELEASE / "plan.csv", "--config", RELEASE / "scopenote.toml", "--out", "site"
    )
    assert (result.status, result.err) == (0, "")
    assert (Path("site/en").exists(), Path("site/fr/index.html").exists()) == (False, True)


def test_its_guide_layout_still_sets_todays_data():
    saved("own/guide/guide.typ", "").write_bytes((RELEASE / "guide.typ").read_bytes())
    settings = renderer.Settings(templates=["own"], lang="en,fr")
    for source in (renderer.SAMPLE, STARTER):
        renderer.write_guide(renderer.load(source), "guide.pdf", settings)
        outline = pypdf.PdfReader("guide.pdf").outline
        titles = [entry.title for entry in outline if not isinstance(entry, list)]
        assert any("Index alphabétique" in title for title in titles)
