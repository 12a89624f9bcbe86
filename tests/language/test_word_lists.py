import re
import tomllib
from pathlib import Path

import pytest

import renderer
from renderer.language.released_word_lists import MESSAGE_IDS
from renderer.language.word_lists import any_word_of, in_any_language, word_list
from renderer.resources import LOCALES
from tests.support import entries_of, saved

HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'


def names_in(lang):
    tables = tomllib.loads((LOCALES / lang / "words.toml").read_text("utf-8"))
    return [f"{table}.{key}" for table, lists in tables.items() for key in lists]


def own_folder(words=None, translation=None, lang="en"):
    if words is not None:
        saved(f"own/{lang}/words.toml", words)
    if translation is not None:
        saved(f"own/{lang}/LC_MESSAGES/scopenote.po", HEADER + translation)
    return (Path("own").absolute(),)


def test_each_language_has_every_list_and_no_released_list_has_gone():
    assert names_in("fr") == names_in("en")
    assert set(MESSAGE_IDS) <= set(names_in("en"))


def test_an_english_synonym_leaves_the_french_headings_alone():
    locales = own_folder('[headings]\nscope = ["scope note", "what goes here"]\n')
    english = saved("a.csv", "Number;Caption;What goes here\n1;Boats;Dinghies\n")
    french = saved("b.csv", "Indice;Intitulé;Note de portée\n2;Avions;Planeurs\n")
    entries = entries_of(english, french, locales=locales)
    assert [entry.notes[0].text for entry in entries.values()] == ["Dinghies", "Planeurs"]


def test_a_file_replaces_only_the_lists_that_it_gives():
    locales = own_folder('[index]\narticles = ["L’", "Des"]\n', lang="fr")
    assert word_list("index.articles", "fr", locales) == ("l'", "des")
    assert word_list("citations.here", "fr", locales) == ("ici",)
    assert word_list("index.articles", "en", locales) == ("the", "a", "an")


def test_a_translation_can_still_give_a_list_and_a_word_file_wins_over_it():
    translation = 'msgid "the|a|an"\nmsgstr "der|die"\n\nmsgid "here"\nmsgstr "hier"\n'
    locales = own_folder('[citations]\nhere = ["hierher"]\n', translation, lang="de")
    assert word_list("index.articles", "de", locales) == ("der", "die")
    assert in_any_language("citations.here", locales) == ("hierher", "here", "ici")
    assert word_list("sheets.book-titles", "de", locales) == ("title", "name")


def test_an_empty_list_matches_nothing():
    own_folder("[notes]\nreferring = []\n", lang="fr")
    locales = own_folder("[notes]\nreferring = []\n")
    assert re.search(any_word_of("notes.referring", locales), "see 598") is None


@pytest.mark.parametrize(
    ("data", "code", "named"),
    [
        (b'[headings]\nscopes = ["x"]\n', "word-list", "headings.scopes"),
        (b'[headings]\nscope = "x"\n', "word-list", "headings.scope"),
        (b'[headings]\nscope = [""]\n', "word-list", "headings.scope"),
        (b'scope = ["x"]\n', "word-list", "scope"),
        (b"[headings]\nscope = [x]\n", "config-syntax", "Line 2"),
        (b'[headings]\nscope = ["port\xe9e"]\n', "word-file-encoding", "UTF-8"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(scopenote, data, code, named):
    saved("own/en/words.toml", "").write_bytes(data)
    saved("scopenote.toml", 'locales = ["own"]')
    result = scopenote("show", renderer.SAMPLE)
    assert (result.status, result.out) == (1, "")
    assert re.fullmatch(rf"own.en.words\.toml: error: .*{named}.*\[{code}\]\n", result.err)
