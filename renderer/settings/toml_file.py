"""Read `scopenote.toml`, however an editor saved it."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from renderer.problems import Place, Problem, ScopenoteError, failure, problem, system_cause
from renderer.problems.causes import toml_cause
from renderer.system.encodings import UTF8, WINDOWS, marked_encoding

FORMAT_VERSION = 1
USUAL_NAME = "scopenote.toml"
_LATER_VERSION = re.compile(r"[2-9]|[1-9]\d+")
_SET_WHOLE = re.compile(r"""^\s*(?:\[\s*["']?(\w+)|["']?(\w+)["']?\s*=)""", re.MULTILINE)


class SettingsFile(NamedTuple):
    name: str
    # The settings given as `columns = …` or `[columns]`. TOML lets no other line add to those.
    closed: tuple[str, ...]
    sections: tuple[str, ...] = ()  # those of them that are given as `[columns]`


def read_values(path: Path, known: list[str]) -> tuple[dict[str, Any], SettingsFile, list[Problem]]:
    """The file's values by setting, and any warning. Raises `ScopenoteError` for an unknown key."""
    place = Place(str(path))
    table, text, warnings = read_toml(path)
    values = {key.replace("-", "_"): value for key, value in table.items()}
    _check_version(values.pop("version", FORMAT_VERSION), place)
    unknown = [_unknown_key(key, known, place) for key in values if key not in known]
    if unknown:
        raise ScopenoteError(*unknown)
    set_whole = _SET_WHOLE.findall(text)
    closed = tuple(as_section or as_key for as_section, as_key in set_whole)
    sections = tuple(as_section for as_section, _as_key in set_whole if as_section)
    return values, SettingsFile(str(path), closed, sections), warnings


def toml_failure(error: Exception, path: Path, data: bytes) -> ScopenoteError:
    """The parser's error in our words. Where it names no line, it ran out of text."""
    named = re.search(r"at line (\d+)", str(error))
    line = named[1] if named else str(data.count(b"\n") + 1)
    return failure("config-syntax", Place(str(path)), line=line, cause=toml_cause(str(error)))


def _check_version(version: object, place: Place) -> None:
    written = str(version)
    if version == FORMAT_VERSION or written.strip() in ("1", "1.0"):
        return
    if _LATER_VERSION.fullmatch(written):
        raise failure("config-version", place, version=written)
    raise failure("setting-choice", place, key="version", value=written, choices="1")


def _unknown_key(key: str, known: list[str], place: Place) -> Problem:
    from difflib import get_close_matches

    meant = "lang" if "lang" in key else key.lower()  # `language` is too far from `lang`
    nearest = get_close_matches(meant, known, n=1)
    if nearest:
        return problem("setting-misspelt", place, key=key, nearest=nearest[0])
    return problem("setting-unknown", place, key=key, known=", ".join(known))


def read_toml(path: Path) -> tuple[dict[str, Any], str, list[Problem]]:
    """The file's table, its text with plain line ends, and any warning."""
    import tomllib

    place = Place(str(path))
    try:
        data = path.read_bytes()
    except OSError as error:
        raise failure("file-unreadable", place, cause=system_cause(error)) from None
    text, warnings = _decoded(data, place)
    text = text.strip("\ufeff\x1a")  # a byte-order mark, and DOS's end of file
    text = re.sub("\r*\n|\r", "\n", text)
    try:
        return tomllib.loads(text), text, warnings
    except (ValueError, RecursionError) as error:
        raise toml_failure(error, path, data) from None


def _decoded(data: bytes, place: Place) -> tuple[str, list[Problem]]:
    try:
        return data.decode(marked_encoding(data) or UTF8), []
    except UnicodeError:
        text = data.decode(WINDOWS, "replace")  # Notepad's "ANSI", we hope
    near = next((line for line in text.splitlines() if not line.isascii()), "")
    return text, [problem("config-encoding", place, near=near[:80])]
