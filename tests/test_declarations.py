"""A setting is one declaration, a column's meaning is one row, and a language is one folder."""

import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import lxml.html
import pytest

import renderer
from renderer.settings import Stale, bearing_on
from tests.support import COMMAND, ROOT, entries_of, saved


@pytest.mark.parametrize(
    ("change", "is_read_again", "is_built_again"),
    [
        ({"site_url": "https://example.org"}, False, False),
        ({"institution_name": "Ours"}, False, True),
        ({"lang": "fr"}, False, True),
        ({"lang": "fr-CA"}, True, True),  # a vocabulary may have labels for that region
        ({"audience": "classifier"}, True, True),
        ({"public_tags": ["683"]}, True, True),
        ({"institution": "US"}, True, True),
        ({"hidden": "public"}, True, True),
    ],
)
def test_what_a_change_makes_stale(change, is_read_again, is_built_again):
    before = renderer.Settings()
    after = replace(before, **change)
    for work, is_stale in ((Stale.READING, is_read_again), (Stale.OUTPUTS, is_built_again)):
        assert (bearing_on(work, before) != bearing_on(work, after)) == is_stale


def test_a_colour_is_on_the_entry_and_comes_down_from_above():
    plan = saved("plan.csv", "Number,Caption,Colour\n1,A,#112233\n1.1,B,\n1.2,C,#445566\n2,D,\n")
    colours = [entry.colour for entry in entries_of(plan).values()]
    assert colours == ["#112233", "#112233", "#445566", ""]


@pytest.mark.slow
def test_a_newcomer_adds_a_setting_and_a_datum_in_one_place_each():
    def add(name, after, lines):
        text = Path(name).read_text("utf-8")
        assert after in text
        Path(name).write_text(text.replace(after, after + lines, 1), "utf-8")

    for folder in ("renderer", "templates", "locales"):
        shutil.copytree(ROOT / folder, folder)
    add(
        "renderer/settings/__init__.py",
        '    A bad value raises `ScopenoteError`.\n    """\n',
        "    motto: Text | None = _setting(values.text, Stale.OUTPUTS, by_language=True)\n",
    )
    add(
        "renderer/column_meanings.py",
        "_ROWS = (\n",
        '    ColumnMeaning("room", "Room", "the room", "Room", datum=Datum()),\n',
    )
    add("locales/en/words.toml", "[headings]\n", 'room = ["room"]\n')
    saved("own/text/entry.txt", "{{ entry.number }} {{ entry.data.room }}\n")
    saved("scopenote.toml", 'motto = {en = "Read"}\ntemplates = ["own"]\n')
    saved("plan.csv", "Number,Caption,Room\n1,Boats,Attic\n1.1,Rafts,\n")

    def output(*arguments):
        done = subprocess.run([*COMMAND, *arguments], capture_output=True, encoding="utf-8")
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.split()

    for name in ("again.xlsx", "again.xml"):
        output("convert", "plan.csv", "--out", name)
        assert output("show", name) == ["1", "Attic", "1.1", "Attic"]


# Languages

GERMAN = 'msgid "Scope note"\nmsgstr "Erläuterung"\n'
BILINGUAL = (
    "Cote,Intitulé (fr),Intitulé (oc),Note de portée (fr),Note de portée (oc)\n"
    "1,Oiseaux,Aucèls,Tous les oiseaux,Totes los aucèls\n"
)


@pytest.fixture
def german():
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'
    saved("own/de/LC_MESSAGES/scopenote.po", header + GERMAN)
    saved("scopenote.toml", 'locales = ["own"]\n')


def test_a_third_language_is_known_in_a_files_name_and_gets_its_site(scopenote, german):
    saved("plan_de.csv", "Number,Caption\n1,Boote\n")
    assert scopenote("show", "plan_de.csv", "--format", "json").json()[0]["lang"] == "de"
    assert scopenote("site", "plan_de.csv", "--out", "site").status == 0
    assert sorted(page.parent.name for page in Path("site").glob("*/index.html")) == [
        "de",
        "en",
        "fr",
    ]


def test_without_its_translation_de_is_no_mark_in_a_name():
    assert entries_of(saved("plan_de.csv", "Number,Caption\n1,Boats\n"))["1"].lang == "en"


def test_the_app_takes_a_third_language(scopenote, german, monkeypatch):
    started = []
    monkeypatch.setattr(
        "renderer.app.running.run_app", lambda plan, state, *_: started.append(state)
    )
    assert scopenote("app", "--lang", "de").status == 0
    assert started[0].lang == "de"
    assert scopenote("app", "--lang", "it").status == 2


@pytest.mark.parametrize("asked", ["fr,oc", "oc,fr"])
def test_a_plans_language_borrows_the_labels_of_the_first_that_has_any(scopenote, asked):
    plan = saved("plan.csv", BILINGUAL)
    assert scopenote("site", plan, "--lang", asked, "--out", "site").status == 0
    assert scopenote("guide", plan, "--lang", asked, "--out", "guide.html").status == 0
    pages = [page.read_text("utf-8") for page in Path("site/oc").glob("generic*.html")]
    for text in (*pages, Path("guide.html").read_text("utf-8")):
        shown = lxml.html.fromstring(text).text_content().replace("\u00a0", " ")
        assert "Aucèls" in shown
        assert "Note de portée : Totes los aucèls" in shown
    assert len(pages) == 1
    assert "Oiseaux" not in pages[0]


@pytest.mark.parametrize("command", ["site", "guide"])
@pytest.mark.parametrize("asked", ["fr,it", "oc", "fr,xx"])
def test_a_language_needs_labels_and_a_plan_that_is_in_it(scopenote, command, asked):
    result = scopenote(command, saved("plan.csv", BILINGUAL), "--lang", asked, "--out", "out.html")
    assert (result.status, "en, fr" in result.err, Path("out.html").exists()) == (2, True, False)


def test_an_unknown_language_is_wrong_usage_whatever_the_settings_file_names(scopenote):
    saved("scopenote.toml", 'lang = "fr"\n')
    assert scopenote("show", saved("plan.csv", BILINGUAL), "--lang", "it").status == 2
