"""The line of `scopenote.toml` that settles a doubt, written so that it works when pasted."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from renderer.language.translation import Translator
from renderer.problems import Advice
from renderer.settings import Settings, file_of
from renderer.settings.toml_file import USUAL_NAME


def advice(settings: Settings, key: str, value: Any) -> Advice:
    """For `columns` and `{"Floor": "public"}`, the line is `columns."Floor" = "public"`.

    Any number of such lines can stand together. But where the file has `columns = { … }`, TOML
    allows none. The line then gives the whole setting again, to be put in place of that one.
    """
    file = file_of(settings)
    name = file.name if file else USUAL_NAME
    present = getattr(settings, key)
    is_closed = bool(file and key in file.closed)
    path, innermost = unnested(key, value)
    is_one_entry = not isinstance(innermost, Mapping)
    if is_one_entry and not is_closed and not _holds(present, path[1:]):
        return Advice(name, next(dotted_lines([key], value)), replaced="", stated={key: value})
    line = f"{key} = {_written(_merged(present, value))}"
    return Advice(name, line, replaced=key if is_closed or present else "", stated={key: value})


def added_line(settings: Settings, key: str, name: str, value: str) -> str:
    """One of several lines that each add to a table. `where_to_add` says where they go."""
    file = file_of(settings)
    path = [name] if file and key in file.sections else [key, name]
    return next(dotted_lines(path, value))


def where_to_add(settings: Settings, key: str, _: Translator) -> tuple[str, list[str]]:
    """An instruction, and any lines that must go before those that are added."""
    file = file_of(settings)
    if file and key in file.sections:
        return _(
            "Put the lines that are right under [{key}] in {file}:", key=key, file=file.name
        ), []
    if file and key in file.closed:
        instruction = _(
            "Remove “{key}” from {file}, and put the lines that are right at the top:",
            key=key,
            file=file.name,
        )
        return instruction, list(dotted_lines([key], getattr(settings, key) or {}))
    name = file.name if file else USUAL_NAME
    return _("Put the lines that are right at the top of {file}:", file=name), []


def dotted_lines(path: list[str], value: Any) -> Iterator[str]:
    """A line of TOML for each value in a table of tables."""
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield from dotted_lines([*path, key], inner)
    else:
        yield ".".join(map(_written_key, path)) + " = " + _written(value)


def unnested(key: str, value: Any) -> tuple[list[str], Any]:
    """`columns` and `{"Floor": "public"}` give `["columns", "Floor"]` and `"public"`."""
    path = [key]
    while isinstance(value, Mapping) and len(value) == 1:
        ((inner_key, value),) = value.items()
        path.append(inner_key)
    return path, value


def _holds(value: Any, path: list[str]) -> bool:
    for key in path:
        value = value.get(key) if isinstance(value, Mapping) else None
    return bool(value)


def _merged(present: Any, added: Any) -> Any:
    if not (isinstance(present, Mapping) and isinstance(added, Mapping)):
        return added
    return {**present, **{key: _merged(present.get(key), value) for key, value in added.items()}}


def _written(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = [f"{_written_key(key)} = {_written(inner)}" for key, inner in value.items()]
        return "{ " + ", ".join(pairs) + " }"
    return json.dumps(value, ensure_ascii=False)  # TOML writes texts, numbers and lists alike


def _written_key(key: str) -> str:
    return key if re.fullmatch(r"[a-z_]+", key) else _written(key)
