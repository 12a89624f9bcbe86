"""What each setting accepts, and the one form in which its value is kept."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from renderer.language.codes import language_code
from renderer.language.colours import colour_code
from renderer.language.translation import N_, available_languages
from renderer.language.word_lists import WORD_FILE, BadWordFile, check_word_file
from renderer.problems import Phrase, Place, failure, system_cause
from renderer.problems.codes import ERRORS, WARNINGS
from renderer.settings.call_numbers import stated_prefixes
from renderer.settings.catalogues import PRESETS, SEARCHES
from renderer.settings.toml_file import toml_failure
from renderer.system.encodings import codec_name

_CHOICES = {
    "audience": ("public", "classifier"),
    "input_format": ("xml", "iso2709", "json", "mrk", "lines"),
    "paper": ("a4", "letter", "a3", "tabloid"),
    "downloads": ("pdf", "xlsx", "ttl"),
    "catalogue": tuple(SEARCHES),
    "catalogue_preset": PRESETS,
    "tree": ("parents", "levels", "indent", "numbers", "flat"),
    "order": ("numbers", "rows"),
    "hidden": ("staff", "public"),
    "use": ("public", "staff", "ignore"),
    "separator": ("comma", "semicolon", "tab", "bar", "none"),
}
# What `readings` may state of one file or one sheet.
_OF_ONE_SHEET = ("use", "columns", "sheets", "tree", "order", "hidden", "header", "separator")
_FLAGS = ("strict", "skip_bad")
_COUNTS = ("cache_seconds", "workers", "header")
_FOLDERS = ("templates", "locales", "fonts")
_LISTS = ("adopt", "public_tags", "cors", "ignore", "local", "sheets", "downloads", *_FOLDERS)
_BY_LANGUAGE = ("title", "credit", "institution_name", "introduction", "home_url", "catalogue_link")
_ADDRESSES = ("catalogue_link", "site_url")

_TEXT = N_("text in quotation marks")
_LANGUAGE_TAG = re.compile(r"[a-zA-Z]{2,3}(?:$|[-_])")
_WEB_ADDRESS = re.compile(r"https?://|[\w./?-]*(?:$|[/?])", re.IGNORECASE)  # or a relative one
_LINK_ELSEWHERE = re.compile(r"https?://|/|\.\./", re.IGNORECASE)
_URI = re.compile(r'[A-Za-z][\w+.-]*:[^\s<>"{}|^`\\]*')
_ORIGIN = re.compile(r"\*|null|https?://[\w.:\[\]-]+/?", re.ASCII)
_NOTE_TAG = re.compile(r"6\d\d|76\d")


def checked(key: str, value: Any) -> object:
    """Raises `ScopenoteError` for a value that the setting cannot take."""
    if key in _FLAGS:
        _expect(isinstance(value, bool), key, N_("true or false"))
        return value
    if key in _COUNTS:
        _expect(type(value) is int and value >= 0, key, N_("a whole number"))
        return value
    if key in _LISTS:
        items = _strings(key, value)
        if key in _CHOICES:
            return tuple(dict.fromkeys(_checked_text(key, item) for item in items))
        for item in items:
            _check_item(key, item)
        return items
    if key in _BY_LANGUAGE and isinstance(value, Mapping):
        _expect(all(map(_LANGUAGE_TAG.match, value)), key, _TEXT)
        return {language_code(lang): checked(key, text) for lang, text in value.items()}
    if key == "columns":
        _expect(_is_table(value), key, N_("a table of headings, each with what its column holds"))
        return value
    if key == "prefixes":
        _expect(_is_table(value), key, N_("a table of collections, each with its prefix"))
        return value
    if key == "call_numbers":
        _expect(_is_table(value), key, N_("a table of prefixes, each with what it means"))
        stated_prefixes(value)
        return value
    if key == "readings":
        return _checked_readings(value)
    if key == "logo" and isinstance(value, Path):
        return value
    if key == "lang":
        return ",".join(_strings(key, value))
    if key == "edition" and type(value) is int:
        return str(value)
    _expect(isinstance(value, str), key, _TEXT)
    return _checked_text(key, value.strip())


def checked_languages(written: str, locales: tuple[Path, ...]) -> str:
    """`fr-CA; eng` is kept as `fr,en`. Each must have a translation."""
    tags = re.findall(r"[^,;\s]+", written)
    codes = list(dict.fromkeys(map(language_code, tags)))
    available = available_languages(locales)
    if not codes or not set(codes) <= set(available):
        raise failure("setting-choice", key="lang", value=written, choices=", ".join(available))
    return ",".join(codes)


def checked_colour(written: str, locales: tuple[Path, ...]) -> str:
    """It is kept as a hex code."""
    code = colour_code(written, locales)
    if code is None:
        raise failure("colour-unknown", colour=written)
    return code


def with_paths_from(folder: Path, values: Mapping[str, Any]) -> dict[str, Any]:
    """The same values, with the names of files and folders taken as relative to a folder."""
    resolved = dict(values)
    for key in (*_FOLDERS, "local"):
        if key in values:
            resolved[key] = [folder / name for name in _strings(key, values[key])]
    if values.get("logo") and isinstance(values["logo"], str):
        resolved["logo"] = folder / values["logo"]
    return resolved


def _checked_readings(value: Any) -> dict[str, dict[str, object]]:
    expected = N_("a table of files or sheets, each with its own settings")
    _expect(isinstance(value, Mapping), "readings", expected)
    readings = {}
    for name, stated in value.items():
        _expect(isinstance(stated, Mapping), "readings", expected)
        for key in stated:
            if key not in _OF_ONE_SHEET:
                known = ", ".join(_OF_ONE_SHEET)
                raise failure("setting-choice", key="readings", value=key, choices=known)
        readings[name] = {key: checked(key, given) for key, given in stated.items()}
    return readings


def _checked_text(key: str, text: str) -> str:
    if key == "scheme":
        return text.lower()
    if key in _CHOICES:
        choice = text.lower()
        if choice not in _CHOICES[key]:
            raise failure("setting-choice", key=key, value=choice, choices=", ".join(_CHOICES[key]))
        return choice
    if not text:
        return text
    if key == "encoding":
        name = codec_name(text)
        _expect(name, key, N_("an encoding such as utf-8, cp1252 or marc-8"))
        return str(name)
    if key in _ADDRESSES:
        _expect(_WEB_ADDRESS.match(text), key, N_("an http or https address"))
    if key in (
        "home_url",
        "catalogue_url",
    ):  # `www.example.org` would be taken for a page of the site
        _expect(_LINK_ELSEWHERE.match(text), key, N_("an http or https address"))
    if key == "catalogue_link":
        has_place = "{number}" in text or "{stem}" in text
        _expect(has_place, key, N_("an address that contains {number} or {stem}"))
    if key == "base_uri":
        _expect(_URI.fullmatch(text), key, N_("a URI"))
    return text


def _check_item(key: str, item: str) -> None:
    if key in _FOLDERS and not Path(item).is_dir():
        raise failure("setting-folder", key=key, folder=item)
    if key == "locales":
        _check_word_files(Path(item))
    if key == "public_tags":
        _expect(_NOTE_TAG.fullmatch(item), key, N_("tags of notes, 6XX or 76X"))
    if key == "ignore":
        is_code = item in ERRORS or item in WARNINGS
        _expect(is_code, key, N_("codes as messages give them, such as missing-084"))
    if key == "cors":
        _expect(_ORIGIN.fullmatch(item), key, N_("origins such as https://example.org, or *"))


def _check_word_files(folder: Path) -> None:
    for path in sorted(folder.glob(f"*/{WORD_FILE}")):
        place = Place(str(path))
        try:
            check_word_file(path)
        except BadWordFile as error:
            raise failure("word-list", place, key=error.key) from None
        except OSError as error:
            raise failure("file-unreadable", place, cause=system_cause(error)) from None
        except UnicodeError:
            raise failure("word-file-encoding", place) from None
        except ValueError as error:
            raise toml_failure(error, path, path.read_bytes()) from None


def _strings(key: str, value: object) -> tuple[str, ...]:
    """One value stands for a list of one. A bare 780.10 would lose its zero, so is refused."""
    items = value if isinstance(value, list | tuple | set | frozenset) else [value]
    is_text = all(isinstance(item, str | Path) or type(item) is int for item in items)
    _expect(is_text, key, N_("a list of texts in quotation marks"))
    return tuple(str(item).strip() for item in items)


def _is_table(value: object) -> bool:
    return isinstance(value, Mapping) and all(isinstance(text, str) for text in value.values())


def _expect(holds: object, key: str, expected: str) -> None:
    if not holds:
        raise failure("setting-type", key=key, expected=Phrase(expected))
