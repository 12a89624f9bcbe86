"""The examples in the manual run, and its tables are complete."""

import os
import re
import shlex
import shutil
import textwrap
from pathlib import Path

import pytest

import renderer
from renderer.problems.codes import ERRORS, INFO, WARNINGS
from renderer.resources import SHOWCASE, STARTER
from renderer.settings import DECLARATIONS
from tests.support import ROOT, spaced

PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
BLOCK = re.compile(r"^ *```(\w+)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)


def examples(language):
    found = [
        pytest.param(textwrap.dedent(code), id=f"{page.name}-{index}")
        for page in PAGES
        for index, (name, code) in enumerate(BLOCK.findall(page.read_text("utf-8")))
        if name == language
    ]
    assert found
    return found


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


@pytest.fixture(autouse=True)
def _as_in_a_checkout(tmp_path):
    shutil.copytree(renderer.SAMPLE, tmp_path / "renderer/sample")
    shutil.copytree(STARTER.parent, tmp_path / "renderer/starter")
    shutil.copytree(SHOWCASE, tmp_path / "renderer/showcase")


@pytest.mark.parametrize("example", examples("console"))
def test_commands(scopenote, example):
    command, *lines = spaced(example).splitlines()
    result = scopenote(*shlex.split(command)[2:])
    pattern = "".join("(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in lines)
    assert (result.status, result.err) == (0, "")
    assert re.fullmatch(pattern, spaced(result.out).replace(os.sep, "/")), result.out


@pytest.mark.parametrize("example", examples("python"))
def test_python(example):
    names = {}
    exec(example, names)
    assert names["renderer"] is renderer


@pytest.mark.parametrize("example", examples("toml"))
def test_settings(scopenote, example):
    Path("scopenote.toml").write_text(example, "utf-8")
    assert "Feast" in scopenote("show", "renderer/sample", "--number", "590").out


@pytest.mark.parametrize("example", examples("marc"))
def test_records(example):
    Path("records.txt").write_text(example, "utf-8")
    assert [
        each for each in renderer.check("records.txt") if each.code != "reference-missing"
    ] == []


@pytest.mark.parametrize("example", examples("jinja"))
def test_templates(example):
    path = Path("own", example.split()[1])
    path.parent.mkdir(parents=True)
    path.write_text(example, "utf-8")

    def outputs(**settings):
        schedule, settings = (
            renderer.load(renderer.SAMPLE),
            renderer.Settings(lang="en", **settings),
        )
        renderer.build_site(schedule, "site", settings)
        return renderer.render(renderer.View(schedule, settings)), Path(
            "site/en/index.html"
        ).read_bytes()

    assert outputs(templates=["own"]) != outputs()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [text.lower().replace(".", "").replace(" ", "-") for text in headings]


@pytest.mark.parametrize("name", ["checks.md", "fr/verification.md"])
def test_every_code_is_listed(name):
    cells = re.findall(r"(?m)^\| (`.*?`) \|", text_of(name))
    assert set(re.findall("`(.*?)`", " ".join(cells))) == {*ERRORS, *WARNINGS, *INFO}


@pytest.mark.parametrize(
    "names", [("commands.md", "look.md"), ("fr/commandes.md", "fr/apparence.md")]
)
def test_every_setting_is_listed_once(names):
    rows = re.findall(r"(?m)^\| `(\w+)` \|", "".join(map(text_of, names)))
    assert [setting for setting in DECLARATIONS if rows.count(setting) != 1] == []


def test_the_public_api_is_what_its_page_says():
    page = text_of("api.md")
    assert [
        name
        for name in renderer.__all__
        if not re.search(rf"`{name}\b", page) or not hasattr(renderer, name)
    ] == []
    for name, cell in re.findall(r"(?m)^\| `(\w+)` \| (.*) \|", page.partition("## Data")[2]):
        assert [
            each
            for each in re.findall(r"`(\w+)", cell)
            if not hasattr(getattr(renderer, name), each)
        ] == []
