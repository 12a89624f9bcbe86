"""Every row of the table, through every reader and writer. A new row is tested by being there."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import renderer
from renderer.language.word_lists import word_list
from renderer.note_kinds import CODINGS, LEGENDS, NOTE_KINDS, NoteKind, Rank
from tests.support import ROOT, entries_of, load, saved

WITH_HEADINGS = [name for name in CODINGS if name not in ("unknown", "public", "struck", "search")]


def notes_of(path, audience):
    entry = entries_of(path, audience=audience)["1"]
    return [(note.kind, note.text) for note in entry.notes + entry.terms]


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("name", WITH_HEADINGS)
def test_a_column_keeps_its_audience_in_every_format(name, lang):
    kind = NOTE_KINDS[name]
    heading = word_list(f"headings.{name}", lang)[0]
    plan = saved("plan.csv", f"Code;prefLabel;{heading}\n1;Boats;Some words\n")
    expected = [(kind.shown_as, "Some words")]
    for out in ("plan.xml", "plan.ttl"):
        renderer.convert(renderer.load(plan), out, renderer.Settings(audience="classifier"))
    for path in (plan, "plan.xml", "plan.ttl"):
        assert notes_of(path, "classifier") == expected, path
        assert notes_of(path, "public") == (expected if kind.is_public else []), path


def test_these_are_the_public_kinds():
    public = {name for name, kind in NOTE_KINDS.items() if kind.is_public}
    assert public == {
        "scope",
        "includes",
        "examples",
        "see",
        "excludes",
        "see-also",
        "public",
        "search",
        "caption",
        "index",
    }


def test_every_kind_has_a_line_in_the_key():
    assert {kind.shown_as for kind in NOTE_KINDS.values()} == set(LEGENDS)


def test_a_public_kind_cannot_be_left_to_the_staff_property():
    with pytest.raises(ValueError, match="SKOS property"):
        NoteKind("tip", "Tip", Rank.SCOPE, is_public=True)


def test_a_public_note_of_an_unknown_variant_is_exported_as_public():
    renderer.convert(load("153 ##$a1$jBoats\n680 0#$iSome words$9note=tip", "generic"), "plan.ttl")
    assert notes_of("plan.ttl", "public") == [("scope", "Some words")]


def test_a_history_note_of_an_unknown_variant_is_shown_as_text():
    schedule = load("153 ##$a1$jBoats\n685 88$iSome words$9note=tip", "generic")
    renderer.convert(schedule, "plan.xml")
    assert notes_of("plan.xml", "classifier") == [("history", "Some words")]


NEW_ROW = """_ROWS = (
    NoteKind("tip", "Tip", Rank.SCOPE, is_public=True, variant_of="scope",
             coding=Coding("680", "0 ", "public tips", is_named=True),
             read_from_skos=("xkos:tipNote",), written_to_skos="xkos:tipNote"),
"""


def test_a_new_kind_takes_one_row_and_its_headings():
    for folder in ("renderer", "templates", "locales"):
        shutil.copytree(ROOT / folder, folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name, old, new in (
        ("renderer/note_kinds.py", "_ROWS = (\n", NEW_ROW),
        ("locales/en/words.toml", "[headings]\n", '[headings]\ntip = ["tip"]\n'),
    ):
        Path(name).write_text(Path(name).read_text("utf-8").replace(old, new), "utf-8")
    saved("plan.csv", "Code;Title;Tips\n1;Boats;Start small\n")

    def run(*arguments):
        copy = "import sys; sys.path.insert(0, ''); from renderer.cli import main; main()"
        return subprocess.check_output([sys.executable, "-c", copy, *arguments], encoding="utf-8")

    run("convert", "plan.csv", "--out", "plan.ttl")
    assert "xkos:tipNote" in Path("plan.ttl").read_text("utf-8")
    assert "Tip: Start small" in run("show", "plan.ttl")
