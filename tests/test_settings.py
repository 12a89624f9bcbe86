from pathlib import Path

import pytest

import renderer

# Format version 1, with every key. Every later release must open this as it is.
VERSION_1 = """
version = 1
audience = "classifier"
lang = "fr-CA"
institution = "LANT"
adopt = ["590"]
scheme = "DDC"
edition = 3
encoding = "UTF8"
input_format = "lines"
strict = true
skip-bad = true
title = { en = "Schedules", fr = "Tables générales" }
credit = "© Île"
institution_name = "Bibliothèque"
catalogue_link = "https://example.org/?q={number}"
site_url = "https://example.org/schedule"
public_tags = [684]
templates = ["own"]
locales = "own"
fonts = ["own"]
paper = "Letter"
cors = ["*"]
cache_seconds = 60
ignore = ["missing-084"]
workers = 1
"""


@pytest.mark.filterwarnings("ignore:.*config-encoding")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_format_version_1_as_notepad_saves_it(tmp_path, encoding):
    (tmp_path / "etc/own").mkdir(parents=True)
    (tmp_path / "etc/a.toml").write_bytes(VERSION_1.replace("\n", "\r\n").encode(encoding))
    settings = renderer.Settings.from_file("etc/a.toml", audience="public")
    assert (settings.audience, settings.lang, settings.scheme, settings.edition) == (
        "public",
        "fr",
        "ddc",
        "3",
    )
    assert (settings.title["fr"], settings.credit, settings.skip_bad) == (
        "Tables générales",
        "© Île",
        True,
    )
    assert (settings.public_tags, Path(settings.templates[0])) == (("684",), Path("etc/own"))


def test_the_file_is_found_and_options_win(scopenote):
    Path("scopenote.toml").write_text('lang = "fr"\naudience = "classifier"')
    assert "Note historique" in scopenote("show", renderer.SAMPLE).out
    assert "Note historique" not in scopenote("show", renderer.SAMPLE, "--audience", "public").out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('audiance = "public"', "Did you mean “audience”?"),
        ('language = "fr"', "Did you mean “lang”?"),
        ("zzz = 1", "The settings are: audience"),
        ('audience = "all"', "public, classifier"),
        ('strict = "no"', "true or false"),
        ("adopt = [780.10]", "quotation marks"),
        ('catalogue_link = "javascript:x({number})"', "http or https"),
        ('catalogue_link = "https://example.org"', "{number}"),
        ('public_tags = ["553"]', "6XX"),
        ('templates = ["absent"]', "does not exist"),
        ("title = “x”", "not valid TOML"),
        ("version = 2", "later Scopenote"),
    ],
)
def test_a_mistake_is_named_with_its_file(scopenote, line, message):
    Path("scopenote.toml").write_text(line, "utf-8")
    result = scopenote("show", renderer.SAMPLE)
    assert (result.status, result.err.startswith("scopenote.toml: error")) == (1, True)
    assert message in result.err


def test_a_version_in_quotation_marks_is_the_same_version():
    Path("a.toml").write_text('version = "1"\ntitle = "Ours"')
    assert renderer.Settings.from_file("a.toml").title == "Ours"


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac_roman"])
def test_a_legacy_encoding_opens_with_a_warning(scopenote, encoding):
    Path("scopenote.toml").write_bytes('strict = true\ntitle = "Générales"'.encode(encoding))
    result = scopenote("show", renderer.SAMPLE)
    assert (result.status, "[config-encoding]" in result.err) == (0, True)
    with pytest.warns(UserWarning, match="not UTF-8"):
        renderer.Settings.from_file("scopenote.toml")
