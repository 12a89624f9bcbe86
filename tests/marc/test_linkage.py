"""An 880 is for the same readers as the field that it repeats in another script."""

import pytest

from tests.support import texts, view

HEADING = "153 ##$a510$jBread\n"


@pytest.mark.parametrize(
    "link",
    ["680-01", "680-1", "680-01/(N", "680-07"],
    ids=["linked", "without its zero", "with a script", "broken"],
)
def test_the_880_of_a_local_note_is_local(link):
    text = f"{HEADING}680 0#$6880-01$iOurs$5QQ\n880 0#$6{link}$iНаши"
    assert texts(view(text).entry("510")) == []
    assert texts(view(text, audience="classifier", institution="ZZ").entry("510")) == []
    notes = view(text, institution="QQ").entry("510").notes
    assert [(note.text, note.institutions) for note in notes] == [
        ("Ours", ["QQ"]),
        ("Наши", ["QQ"]),
    ]


def test_the_880_of_a_public_note_stays_public_beside_a_local_one():
    text = f"{HEADING}680 0#$6880-01$iOurs$5QQ\n680 0#$6880-02$iAll\n880 0#$6680-02$iВсе\n880 0#$6680-00$iОдна"
    assert texts(view(text).entry("510")) == ["All", "Все", "Одна"]


def test_an_880_keeps_an_institution_of_its_own():
    text = f"{HEADING}680 0#$6880-01$iOurs$5QQ\n880 0#$6680-01$iИх$5ZZ"
    assert texts(view(text, institution="QQ").entry("510")) == ["Ours"]


@pytest.mark.parametrize("link", ["553-01", "553-07"], ids=["linked", "broken"])
@pytest.mark.parametrize("code", "ab")
def test_the_880_of_a_history_tracing_is_history(link, code):
    text = f"{HEADING}553 0#$6880-01$w{code}$a520$tRolls\n880 0#$6{link}$a520$tБулочки"
    assert [entry.number for entry in view(text).entries()] == ["510"]
    assert "Булочки" in texts(view(text, audience="classifier").entry("520"))[-1]
