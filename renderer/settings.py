"""What a library chooses, from keywords or from `scopenote.toml`. Private but for `Settings`."""

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from renderer.language.codes import language_code
from renderer.language.translation import N_, Translator, available_languages, translator
from renderer.problems import (
    Phrase,
    Place,
    Problem,
    ScopenoteError,
    failure,
    not_ignored,
    problem,
    system_cause,
)
from renderer.problems.causes import toml_cause
from renderer.problems.codes import ERRORS, WARNINGS
from renderer.system.encodings import UTF8, WINDOWS, codec_name, marked_encoding

FORMAT_VERSION = 1
CHOICES = {
    "audience": ("public", "classifier"),
    "input_format": ("xml", "iso2709", "json", "mrk", "lines"),
    "paper": ("a4", "letter"),
}
_FLAGS = ("strict", "skip_bad")
_FOLDERS = ("templates", "locales", "fonts")
_LISTS = ("adopt", "public_tags", "cors", "ignore", "local", *_FOLDERS)
_BY_LANGUAGE = ("title", "credit", "institution_name", "catalogue_link")
_ADDRESSES = ("catalogue_link", "site_url")

Text = str | Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The options of every job. `docs/commands.md` describes each one.

    A bad value raises `ScopenoteError`.
    """

    audience: str | None = None
    lang: str | None = None
    institution: str | None = None
    adopt: Sequence[str] = ()
    scheme: str | None = None
    edition: str | None = None
    encoding: str | None = None
    input_format: str | None = None
    strict: bool = False
    skip_bad: bool = False
    title: Text | None = None
    credit: Text | None = None
    institution_name: Text | None = None
    catalogue_link: Text | None = None
    site_url: str | None = None
    public_tags: Sequence[str] = ()
    templates: Sequence[str | Path] = ()
    locales: Sequence[str | Path] = ()
    fonts: Sequence[str | Path] = ()
    paper: str = "a4"
    cors: Sequence[str] = ()
    cache_seconds: int = 3600
    ignore: Sequence[str] = ()
    local: Sequence[str | Path] = ()
    columns: Mapping[str, str] | None = None
    base_uri: str | None = None
    workers: int = 0  # one process from Python; one for each core from the command line

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            value = field.default if value is None else _checked(field.name, value)
            object.__setattr__(self, field.name, value)
        if self.lang:
            codes = list(dict.fromkeys(map(language_code, re.findall(r"[^,;\s]+", self.lang))))
            known = available_languages(folders(self.locales))
            if not codes or not set(codes) <= set(known):
                raise failure(
                    "setting-choice", key="lang", value=self.lang, choices=", ".join(known)
                )
            object.__setattr__(self, "lang", ",".join(codes))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], **overrides: Any) -> "Settings":
        """Read a TOML file. Its folders are relative to it; `overrides` win over it."""
        settings, problems = read_settings(Path(path))
        for each in problems:
            warnings.warn(str(each), stacklevel=2)
        return cls(**{**vars(settings), **overrides})


def read_settings(path: Path) -> tuple[Settings, list[Problem]]:
    """The settings in a file, and any warning about it."""
    place = Place(str(path))
    table, problems = _read_toml(path)
    values = {key.replace("-", "_"): value for key, value in table.items()}
    version = values.pop("version", FORMAT_VERSION)
    if version != FORMAT_VERSION and str(version).strip() not in ("1", "1.0"):
        if re.fullmatch(r"[2-9]|[1-9]\d+", str(version)):
            raise failure("config-version", place, version=str(version))
        raise failure("setting-choice", place, key="version", value=str(version), choices="1")
    _refuse_unknown(values, [field.name for field in fields(Settings)], place)
    try:
        for key in values.keys() & {*_FOLDERS, "local"}:
            values[key] = [path.parent / name for name in _strings(key, values[key])]
        settings = Settings(**values)
    except ScopenoteError as error:
        found = error.problems[0]
        raise failure(found.code, place, **found._values) from None
    return settings, not_ignored(problems, settings.ignore)


def folders(names: Sequence[str | Path]) -> tuple[Path, ...]:
    return tuple(map(Path, names))


def languages(settings: Settings, default: str = "en") -> list[str]:
    return (settings.lang or default).split(",")


def phrases(settings: Settings, lang: str | None = None) -> Translator:
    return translator(lang or languages(settings)[0], folders(settings.locales))


def in_language(text: Text | None, lang: str) -> str:
    if isinstance(text, Mapping):
        return text.get(lang) or next(iter(text.values()), "")
    return text or ""


def _checked(key: str, value: Any) -> object:
    if key in _FLAGS:
        _expect(isinstance(value, bool), key, N_("true or false"))
    elif key in ("cache_seconds", "workers"):
        _expect(type(value) is int and value >= 0, key, N_("a whole number"))
    elif key in _LISTS:
        value = _strings(key, value)
        for item in value:
            _check_item(key, item)
    elif key in _BY_LANGUAGE and isinstance(value, Mapping):
        _expect(all(re.match(r"[a-zA-Z]{2,3}(?:$|[-_])", each) for each in value), key, _TEXT)
        value = {language_code(lang): _checked(key, text) for lang, text in value.items()}
    elif key == "columns":
        is_table = isinstance(value, Mapping) and all(
            isinstance(each, str) for each in value.values()
        )
        _expect(is_table, key, N_("a table of headings, each with what its column holds"))
    elif key == "lang":
        value = ",".join(_strings(key, value))
    else:
        value = str(value) if key == "edition" and type(value) is int else value
        _expect(isinstance(value, str), key, _TEXT)
        value = _checked_text(key, value.strip())
    return value


_TEXT = N_("text in quotation marks")


def _checked_text(key: str, value: str) -> str:
    if key in CHOICES or key == "scheme":
        value = value.lower()
    if key in CHOICES and value not in CHOICES[key]:
        raise failure("setting-choice", key=key, value=value, choices=", ".join(CHOICES[key]))
    if key == "encoding" and value:
        _expect(bool(codec_name(value)), key, N_("an encoding such as utf-8, cp1252 or marc-8"))
        value = codec_name(value) or value
    if key in _ADDRESSES and value:
        is_web = re.match(r"https?://|[\w./?-]*(?:$|[/?])", value, re.IGNORECASE)
        _expect(bool(is_web), key, N_("an http or https address"))
    if key == "base_uri" and value:
        _expect(bool(re.fullmatch(r'[A-Za-z][\w+.-]*:[^\s<>"{}|^`\\]*', value)), key, N_("a URI"))
    if key == "catalogue_link" and value:
        _expect("{number}" in value, key, N_("an address that contains {number}"))
    return value


def _check_item(key: str, item: str) -> None:
    if key in _FOLDERS and not Path(item).is_dir():
        raise failure("setting-folder", key=key, folder=item)
    if key == "public_tags":
        _expect(bool(re.fullmatch(r"6\d\d|76\d", item)), key, N_("tags of notes, 6XX or 76X"))
    if key == "ignore":
        _expect(
            item in ERRORS or item in WARNINGS,
            key,
            N_("codes as messages give them, such as missing-084"),
        )
    if key == "cors":
        is_origin = re.fullmatch(r"\*|null|https?://[\w.:\[\]-]+/?", item, re.ASCII)
        _expect(bool(is_origin), key, N_("origins such as https://example.org, or *"))


def _strings(key: str, value: object) -> tuple[str, ...]:
    """One value stands for a list of one. A bare 780.10 would lose its zero, so is refused."""
    items = value if isinstance(value, list | tuple | set | frozenset) else [value]
    is_text = all(isinstance(item, str | Path) or type(item) is int for item in items)
    _expect(is_text, key, N_("a list of texts in quotation marks"))
    return tuple(str(item).strip() for item in items)


def _expect(holds: bool, key: str, expected: str) -> None:
    if not holds:
        raise failure("setting-type", key=key, expected=Phrase(expected))


def _refuse_unknown(values: Mapping[str, object], known: list[str], place: Place) -> None:
    if unknown := [key for key in values if key not in known]:
        from difflib import get_close_matches

        raise ScopenoteError(
            *(
                problem("setting-misspelt", place, key=key, nearest=near[0])
                if (near := get_close_matches("lang" if "lang" in key else key.lower(), known, 1))
                else problem("setting-unknown", place, key=key, known=", ".join(known))
                for key in unknown
            )
        )


def _read_toml(path: Path) -> tuple[dict[str, Any], list[Problem]]:
    import tomllib

    place, problems = Place(str(path)), []
    try:
        data = path.read_bytes()
        try:
            text = data.decode(marked_encoding(data) or UTF8)
        except UnicodeError:
            text = data.decode(WINDOWS, "replace")  # Notepad's "ANSI", we hope
            near = next((line for line in text.splitlines() if not line.isascii()), "")
            problems.append(problem("config-encoding", place, near=near[:80]))
        return tomllib.loads("\n".join(re.split("\r*\n|\r", text.strip("\ufeff\x1a")))), problems
    except OSError as error:
        raise failure("file-unreadable", place, cause=system_cause(error)) from None
    except (ValueError, RecursionError) as error:
        line = re.search(r"at line (\d+)", str(error))
        at = line[1] if line else str(data.count(b"\n") + 1)
        raise failure("config-syntax", place, line=at, cause=toml_cause(str(error))) from None
