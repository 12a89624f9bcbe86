"""A change to the settings keeps all else that was typed."""

import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import renderer
from renderer.settings.editing import Edit, edit_settings
from tests.support import entries_of, saved

PATH = Path("scopenote.toml")
WAYS = {
    "dotted": '# Ours\ncolumns."A" = "staff"  # why\npaper = "letter"\n',
    "inline": '# Ours\ncolumns = { A = "staff" }  # why\npaper = "letter"\n',
    "table": '# Ours\npaper = "letter"\n\n[columns]\nA = "staff"  # why\n',
}


@pytest.mark.parametrize("way", WAYS)
def test_each_way_to_write_a_table(way):
    saved(PATH, WAYS[way])
    edit_settings(PATH, [Edit(["columns", "B.c"], "public"), Edit(["title"], "Plan")])
    text = PATH.read_text("utf-8")
    assert "# Ours" in text and "# why" in text
    assert tomllib.loads(text) == {
        "paper": "letter",
        "title": "Plan",
        "columns": {"A": "staff", "B.c": "public"},
    }


def test_a_file_from_notepad_keeps_its_line_ends_and_its_spelling():
    PATH.write_bytes('\ufeff# Été\r\nsite-url = "https://a.example/"\r\n'.encode())
    edit_settings(PATH, [Edit(["site_url"], "https://b.example/")])
    assert PATH.read_bytes().decode("utf-8-sig") == '# Été\r\nsite-url = "https://b.example/"\r\n'


@pytest.mark.parametrize(
    ("typed", "edit"),
    [
        ('title = "Ours\n', Edit(["tree"], "flat")),
        ('tilte = "Ours"\n', Edit(["tree"], "flat")),
        ("version = 99\n", Edit(["tree"], "flat")),
        ('title = "Ours"\n', Edit(["tree"], "sideways")),
    ],
)
def test_nothing_is_written_over_a_fault(typed, edit):
    saved(PATH, typed)
    with pytest.raises(renderer.ScopenoteError):
        edit_settings(PATH, [edit])
    assert PATH.read_text("utf-8") == typed


@given(st.text(st.characters(codec="utf-8"), min_size=1))
def test_any_text_comes_back_as_it_was(text):
    PATH.unlink(missing_ok=True)
    edit_settings(PATH, [Edit(["title"], text)])
    assert tomllib.loads(PATH.read_bytes().decode()) == {"version": 1, "title": text}


def public_notes(text, **columns):
    return [note.text for note in entries_of(saved("plan.csv", text), **columns)["1"].notes]


def test_an_answer_about_a_column_with_no_heading_does_not_pass_to_a_new_one():
    stated = {"#C/3": "public"}
    assert public_notes("Number,Caption,\n1,A,Upstairs\n", columns=stated) == ["Upstairs"]
    assert public_notes("Number,Caption,,\n1,A,SECRET,Upstairs\n", columns=stated) == []


def test_one_of_two_columns_of_the_same_name():
    text = "Number,Caption,Memo,Memo\n1,A,SECRET,Upstairs\n"
    assert public_notes(text, columns={"Memo#2": "public"}) == ["Upstairs"]
