"""A preview is drawn file by file, from a plan that was read once."""

import re
from pathlib import Path

import pytest

import renderer
from renderer.schedule.file_reader import FileReader
from tests.benchmarks import made_up
from tests.support import files_of, saved

PLAN = "Number,Caption,Instruction,See also\n100,Boats,SECRET,200\n110,Punts,,\n200,Birds,,\n"


@pytest.fixture
def opened(app):
    app.open(saved("ours/plan.csv", PLAN))
    return app


def without_digest(content):
    """A manifest has one of the files that were written before it."""
    return re.sub(rb'"build":"\w+"', b"", content)


@pytest.mark.parametrize(("name", "audience"), [("public", "public"), ("staff", "classifier")])
def test_every_file_is_that_of_the_site(app, name, audience):
    saved("ours/scopenote.toml", 'audience = "classifier"\nlang = "en,fr"\ndownloads = ["ttl"]\n')
    sources = [
        saved(f"ours/{path.name}", path.read_text("utf-8")) for path in renderer.SAMPLE.iterdir()
    ]
    app.open(*sources)
    app.get("preview?for=staff")
    settings = renderer.Settings.from_file("ours/scopenote.toml", audience=audience)
    renderer.build_site(renderer.load(*sources), "site", settings)
    built = files_of(Path("site"))
    del built[".scopenote"]
    for path, content in built.items():
        drawn = app.get(f"sites/{name}-preview/{path}").data
        assert without_digest(drawn) == without_digest(content), path


def test_so_are_the_pages_of_a_long_index(app, monkeypatch):
    monkeypatch.setattr("renderer.outputs.site.alphabetical._PAGE_BYTES", 20_000)
    plan = made_up.plan(saved("ours/plan.csv", ""), 700)
    app.open(plan)
    app.get("look")
    renderer.build_site(renderer.load(plan), "site")
    for path in ("en/index-t-3.html", "en/index.html", "en/go.html"):
        assert app.get(f"sites/public-preview/{path}").data == Path("site", path).read_bytes()


def test_only_the_page_in_view_is_drawn(opened):
    opened.get("look")
    folder = opened.state.plan.reading.loaded.folder
    assert sorted(path.name for path in folder.rglob("en/*.html")) == ["index.html"]


def test_a_preview_gives_nothing_from_outside_its_site(opened):
    opened.get("look")
    assert (opened.state.plan.reading.loaded.folder / "schedule").is_file()
    for path in ("../schedule", "en/nothing.html", "widget/en-nearby-1.js", "de/index.html"):
        assert opened.get(f"sites/public-preview/{path}").status_code == 404
    assert opened.get("sites/site/en/index.html").status_code == 404


def test_a_save_is_read_once_for_all_the_steps(app, monkeypatch):
    readings = []
    read = FileReader.__init__
    monkeypatch.setattr(FileReader, "__init__", lambda *given: readings.append(read(*given)))
    saved("ours/copies.csv", "Call number,Barcode\n110 ABC,b1\n")
    saved("ours/scopenote.toml", 'holdings = ["copies.csv"]\n')
    app.open(saved("ours/plan.csv", PLAN))
    for step in ("copies", "look", "preview?for=staff"):
        app.get(step)
    app.post("look/text/title", en="Ours")
    app.get("look")
    assert "Ours" in app.get("sites/public-preview/en/index.html").text
    assert "1 copy" in app.published()
    assert len(readings) == 1


def test_a_dropped_plan_is_not_read_again_for_its_preview(app):
    app.drop("/file", "plan.csv", PLAN)
    app.finish_jobs()
    app.get("/arrival")
    assert app.state.plan.reading.job is None
    app.get("look")
    assert "Boats" in app.get("sites/public-preview/en/index.html").text


def test_it_follows_an_export_and_a_template_that_change(app):
    saved("ours/copies.csv", "Call number,Barcode\n110 ABC,b1\n")
    template = '{%% extends "site/base.html" %%}{%% block footer %%}%s{%% endblock %%}'
    saved("ours/own/site/main.html", template % "First")
    saved("ours/scopenote.toml", 'holdings = ["copies.csv"]\ntemplates = ["own"]\n')
    app.open(saved("ours/plan.csv", PLAN))
    app.get("look")
    saved("ours/copies.csv", "Call number,Barcode\n110 ABC,b1\n110 DEF,b2\n")
    saved("ours/own/site/main.html", template % "Second")
    app.notice_save()
    app.get("look")
    home = app.get("sites/public-preview/en/index.html").text
    assert "2 copies" in home and "Second" in home


def test_a_strict_plan_with_a_warning_is_not_published(app):
    saved("ours/scopenote.toml", "strict = true\n")
    app.open(saved("ours/plan.csv", "Number,Caption,Whim\n100,Boats,a\n200,Birds,b\n"))
    app.post("make/site")
    assert app.get("download/site").status_code == 404
