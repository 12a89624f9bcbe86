import re

import pytest
from babel.messages.pofile import read_po

from locales.update import LOCALES, extracted
from tests.support import sample_view


def messages(path):
    with path.open("rb") as file:
        translation = read_po(file)
    assert not translation.obsolete
    return [message for message in translation if message.id]


def forms(text):
    return text if isinstance(text, tuple) else (text,)


@pytest.mark.parametrize(
    "name", ["scopenote.pot", "en/LC_MESSAGES/scopenote.po", "fr/LC_MESSAGES/scopenote.po"]
)
def test_no_message_is_missing_or_stale(name):
    """If this fails, run `python3 dev.py messages` and translate what is new."""
    assert {each.id for each in messages(LOCALES / name)} == {
        each.id for each in extracted() if each.id
    }


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_every_message_is_translated_with_its_placeholders(lang):
    for message in messages(LOCALES / lang / "LC_MESSAGES/scopenote.po"):
        wanted = set(re.findall(r"\{\w*\}", forms(message.id)[0]))
        assert not message.fuzzy, message.id
        assert all(
            text and set(re.findall(r"\{\w*\}", text)) == wanted for text in forms(message.string)
        ), message.id


def test_french_typography():
    french = [
        text
        for each in messages(LOCALES / "fr/LC_MESSAGES/scopenote.po")
        for text in forms(each.string)
    ]
    assert [
        text for text in french if re.search(r'(?<!\u00a0)(?::(?!//)|»)|«(?!\u00a0)|["“”]', text)
    ] == []
    assert {text for text in french if "'" in text} == {"d'er' MMMM y"}  # a date pattern


def test_french_has_one_term_for_each_thing():
    french = (LOCALES / "fr/LC_MESSAGES/scopenote.po").read_text("utf-8").replace('"\n"', "")
    others = r"pas utilisé|en usage|termes? d’index\b|réemploy|[Ll]a Dewey\b"
    assert re.findall(others, french) == []


def test_a_library_can_add_a_language_or_change_a_phrase(tmp_path):
    for lang, label in (("de", "Erläuterung"), ("fr", "Contenu")):
        (tmp_path / lang / "LC_MESSAGES").mkdir(parents=True)
        header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n'
        (tmp_path / lang / "LC_MESSAGES/scopenote.po").write_text(
            f'{header}\nmsgid "Scope note"\nmsgstr "{label}"\n', "utf-8"
        )
    labels = [
        [note.label for note in sample_view(lang=lang, locales=[tmp_path]).entry("010").notes]
        for lang in ("de", "fr")
    ]
    assert labels == [["Erläuterung", "See also"], ["Contenu", "Voir aussi"]]
