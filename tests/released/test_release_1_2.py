"""The files in `release_1_2` were written for that release or by it, and are never brought up to date.

`Scopenote` is the folder that its app wrote, less the pages of the site. In the list of recent plans,
`PLANS` stands for that folder's path. The two JSON files are what `show` gave.
"""

import json
import runpy
import shutil
from pathlib import Path

import pytest

from tests.app.conftest import app  # noqa: F401
from tests.support import files_of

RELEASE = Path(__file__).parent / "release_1_2"


def test_its_program():
    assert runpy.run_path(str(RELEASE / "program.py"))["first"].number == "110"


@pytest.mark.parametrize("audience", ["public", "classifier"])
def test_its_answers_give_what_they_gave(scopenote, monkeypatch, audience):
    monkeypatch.chdir(RELEASE / "Scopenote/Notre plan")
    result = scopenote("show", "Notre plan.csv", "--audience", audience, "--format", "json")
    earlier = json.loads((RELEASE / f"{audience}.json").read_text("utf-8"))
    assert result.err == ""
    assert [{key: entry[key] for key in earlier[0]} for entry in result.json()] == earlier


def test_its_apps_folder_opens_whole_and_is_published_again(app):  # noqa: F811
    plans = shutil.copytree(RELEASE / "Scopenote", Path("Documents").resolve())
    recent = plans / ".recent.json"
    recent.write_text(recent.read_text("utf-8").replace("PLANS", plans.as_posix()), "utf-8")
    before = files_of(plans / "Notre plan")

    (plan_id,) = app.page("/file").xpath("//form[@action='/recent']//*[@name='id']/@value")
    app.post("/recent", id=plan_id)
    assert app.state.plan.reading.survey.questions == []
    assert 'src="https://example.org/plan/widget.js"' in app.page("publish").text_content()
    app.post("/language", lang="fr")
    app.post("make/site")

    after = files_of(plans / "Notre plan")
    site = "Notre plan-scopenote/site-public/"
    assert [name for name in before if after[name] != before[name]] == [f"{site}.scopenote"]
    home = after[f"{site}fr/index.html"].decode()
    assert all(text in home for text in ("Nos rayons", "Suivez une couleur.", "logo.svg"))
    assert not any(b"comptoir" in after[name] for name in after if name.startswith(site))
