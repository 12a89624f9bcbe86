"""The checks that a setting may be declared with.

Each takes the setting's name and what was given. It returns the one form in which that value is
kept, or raises `ScopenoteError`.
"""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from renderer.language.codes import available_languages, is_language_code, language_code
from renderer.language.colours import colour_code
from renderer.language.translation import N_
from renderer.language.word_lists import WORD_FILE, BadWordFile, check_word_file
from renderer.problems import Phrase, Place, failure, system_cause
from renderer.problems.codes import ERRORS, WARNINGS
from renderer.settings.call_numbers import allows_guesses, stated_prefixes
from renderer.settings.toml_file import toml_failure
from renderer.system.encodings import codec_name

Check = Callable[[str, Any], Any]

_TEXT = N_("text in quotation marks")
_LANGUAGE_TAG = re.compile(r"[a-zA-Z]{2,3}(?:$|[-_])")
_WEB_ADDRESS = re.compile(r"https?://|[\w./?-]*(?:$|[/?])", re.IGNORECASE)  # or a relative one
_LINK_ELSEWHERE = re.compile(r"https?://|/|\.\./", re.IGNORECASE)
_URI = re.compile(r'[A-Za-z][\w+.-]*:[^\s<>"{}|^`\\]*')
_ORIGIN = re.compile(r"\*|null|https?://[\w.:\[\]-]+/?", re.ASCII)
_FIELD_NAME = re.compile(r"[0-9]{3}[a-z0-9]+")
_NOTE_TAG = re.compile(r"6\d\d|76\d")


def expect(holds: object, key: str, expected: str) -> None:
    if not holds:
        raise failure("setting-type", key=key, expected=Phrase(expected))


# One value


def flag(key: str, value: Any) -> bool:
    expect(isinstance(value, bool), key, N_("true or false"))
    return bool(value)


def count(key: str, value: Any) -> int:
    expect(type(value) is int and value >= 0, key, N_("a whole number"))
    return int(value)


def text(key: str, value: Any) -> str:
    expect(isinstance(value, str), key, _TEXT)
    return str(value).strip()


def text_or_number(key: str, value: Any) -> str:
    return str(value) if type(value) is int else text(key, value)


def lower_case(key: str, value: Any) -> str:
    return text(key, value).lower()


def one_of(*choices: str) -> Check:
    def check(key: str, value: Any) -> str:
        choice = lower_case(key, value)
        if choice not in choices:
            raise failure("setting-choice", key=key, value=choice, choices=", ".join(choices))
        return choice

    return check


def file_name(key: str, value: Any) -> str | Path:
    return value if isinstance(value, Path) else text(key, value)


def encoding_name(key: str, value: Any) -> str:
    written = text(key, value)
    if not written:
        return written
    name = codec_name(written)
    expect(name, key, N_("an encoding such as utf-8, cp1252 or marc-8"))
    return str(name)


def address(key: str, value: Any) -> str:
    return _unless_empty(_WEB_ADDRESS.match, key, value, N_("an http or https address"))


def address_elsewhere(key: str, value: Any) -> str:
    """It may not be `www.example.org`, which a browser would take for a page of the site."""
    return _unless_empty(_LINK_ELSEWHERE.match, key, value, N_("an http or https address"))


def address_of_a_search(key: str, value: Any) -> str:
    has_place = re.compile(r"\{(?:number|stem)\}").search
    expected = N_("an address that contains {number} or {stem}")
    return _unless_empty(has_place, key, address(key, value), expected)


def uri(key: str, value: Any) -> str:
    return _unless_empty(_URI.fullmatch, key, value, N_("a URI"))


def field_name(key: str, value: Any) -> str:
    """`949 $a` is kept as `949a`."""
    name = re.sub(r"[\s$]", "", text_or_number(key, value))
    return _unless_empty(_FIELD_NAME.fullmatch, key, name, N_("a tag and a subfield, such as 949a"))


def _unless_empty(fits: Callable[[str], object], key: str, value: Any, expected: str) -> str:
    written = text(key, value)
    expect(not written or fits(written), key, expected)
    return written


# Lists


def texts(key: str, value: object) -> tuple[str, ...]:
    """One value stands for a list of one. A bare 780.10 would lose its zero, so is refused."""
    items = value if isinstance(value, list | tuple | set | frozenset) else [value]
    is_text = all(isinstance(item, str | Path) or type(item) is int for item in items)
    expect(is_text, key, N_("a list of texts in quotation marks"))
    return tuple(str(item).strip() for item in items)


def joined_texts(key: str, value: Any) -> str:
    return ",".join(texts(key, value))


def list_of(check_item: Check) -> Check:
    def check(key: str, value: Any) -> tuple[str, ...]:
        return tuple(check_item(key, item) for item in texts(key, value))

    return check


def some_of(*choices: str) -> Check:
    def check(key: str, value: Any) -> tuple[str, ...]:
        return tuple(dict.fromkeys(list_of(one_of(*choices))(key, value)))

    return check


def folder(key: str, name: str) -> str:
    if not Path(name).is_dir():
        raise failure("setting-folder", key=key, folder=name)
    return name


def locale_folder(key: str, name: str) -> str:
    for path in sorted(Path(folder(key, name)).glob(f"*/{WORD_FILE}")):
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
    return name


def note_tag(key: str, tag: str) -> str:
    expect(_NOTE_TAG.fullmatch(tag), key, N_("tags of notes, 6XX or 76X"))
    return tag


def problem_code(key: str, code: str) -> str:
    is_code = code in ERRORS or code in WARNINGS
    expect(is_code, key, N_("codes as messages give them, such as missing-084"))
    return code


def origin(key: str, written: str) -> str:
    expect(_ORIGIN.fullmatch(written), key, N_("origins such as https://example.org, or *"))
    return written


# Tables


def table_of_texts(expected: str) -> Check:
    def check(key: str, value: Any) -> Any:
        expect(isinstance(value, Mapping), key, expected)
        expect(all(isinstance(item, str) for item in value.values()), key, expected)
        return value

    return check


def table_of_audiences(key: str, value: Any) -> dict[str, str]:
    table_of_texts(N_("a table of parts of a sheet, each with who sees it"))(key, value)
    return {name: one_of("staff", "public")(key, seen) for name, seen in value.items()}


def table_of_prefixes(key: str, value: Any) -> Any:
    table_of_texts(N_("a table of prefixes, each with what it means"))(key, value)
    stated_prefixes(value)
    return value


def table_of_collections(key: str, value: Any) -> Any:
    expected = N_("a table of collections, each with what it means")
    table_of_texts(expected)(key, value)
    expect(allows_guesses(value), key, expected)  # "*" stands for no collection
    stated_prefixes(value)
    return value


def in_each_language(check_text: Check, key: str, value: Mapping[str, Any]) -> dict[str, str]:
    expect(all(map(_LANGUAGE_TAG.match, value)), key, _TEXT)
    return {language_code(lang): check_text(key, written) for lang, written in value.items()}


# These depend on the library's own locale folders, so they come after the others.


def checked_languages(written: str, locales: tuple[Path, ...], stand_in: str) -> tuple[str, str]:
    """`fr-CA; oci` is kept as `fr,oc`. Also returns the language that lends its labels.

    That is the first that has a translation, or else the `stand_in` that was found earlier.
    """
    tags = re.findall(r"[^,;\s]+", written)
    codes = list(dict.fromkeys(map(language_code, tags)))
    available = available_languages(locales)
    stand_in = next((code for code in codes if code in available), stand_in)
    are_known = all(code in available or is_language_code(code) for code in codes)
    if not (codes and stand_in and are_known):
        raise failure("setting-choice", key="lang", value=written, choices=", ".join(available))
    return ",".join(codes), stand_in


def checked_colour(written: str, locales: tuple[Path, ...]) -> str:
    """It is kept as a hex code."""
    code = colour_code(written, locales)
    if code is None:
        raise failure("colour-unknown", colour=written)
    return code
