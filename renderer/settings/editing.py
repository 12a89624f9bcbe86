"""Change values in `scopenote.toml`, and keep all else that was typed there."""

import copy
import tomllib
from collections.abc import Iterable, MutableMapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import tomlkit
from tomlkit.exceptions import TOMLKitError

from renderer.problems import Place, failure
from renderer.settings import Settings, read_settings, with_paths_from
from renderer.settings.advice import dotted_lines
from renderer.settings.toml_file import FORMAT_VERSION, read_toml
from renderer.settings.values import texts
from renderer.system.locking import one_at_a_time
from renderer.system.safe_write import replacing_file

_Table = MutableMapping[str, Any]


class Additions(dict[str, Any]):
    """As the value of an `Edit`, they are added to the table, and do not replace it."""


class Edit(NamedTuple):
    path: Sequence[str]  # such as `("columns", "Floor")`; or `("adopt", "780")`, in a list
    value: Any = None  # None removes it. In a list, any other adds it


def edit_settings(path: Path, edits: Iterable[Edit]) -> None:
    """Raises `ScopenoteError`, and writes nothing, if the file is broken or a value is bad."""
    with one_at_a_time(path):  # another app may have the same plan open
        _edit_file(path, edits)


def copy_settings(source: Path, target: Path) -> None:
    """To another folder. The files that they name stay where they are."""
    given, text, _warnings = read_toml(source)
    for key, value in with_paths_from(source.parent.absolute(), given).items():
        if value != given[key]:
            whole = list(map(str, value)) if isinstance(value, list) else str(value)
            text = _edited(text, Edit([key], whole), source)
    with replacing_file(target) as scratch:
        scratch.write_text(text, "utf-8")


def _edit_file(path: Path, edits: Iterable[Edit]) -> None:
    text = f"version = {FORMAT_VERSION}\n"
    line_end = "\n"
    if path.exists():
        read_settings(path)
        text = read_toml(path)[1]
        if b"\r\n" in path.read_bytes():
            line_end = "\r\n"

    edited = text
    for edit in edits:
        edited = _edited(edited, edit, path)
    for name in _entries_left_empty(tomllib.loads(edited)):
        edited = _edited(edited, Edit(["readings", name]), path)
    values = {key.replace("-", "_"): value for key, value in tomllib.loads(edited).items()}
    values.pop("version", None)
    Settings(**with_paths_from(path.parent, values))
    if edited != text:
        with replacing_file(path) as scratch:
            scratch.write_text(edited, "utf-8", newline=line_end)


def _entries_left_empty(values: _Table) -> list[str]:
    """Those of `readings` that know a sheet, and say nothing of it."""
    readings = values.get("readings")
    entries = readings.items() if isinstance(readings, dict) else ()
    return [name for name, entry in entries if isinstance(entry, dict) and {*entry} == {"known_by"}]


def _edited(text: str, edit: Edit, path: Path) -> str:
    """TOML has three ways to write a table. So each way to edit is tried, and read back."""
    present = tomllib.loads(text)
    edit = _as_whole_list(_as_spelt(edit, present), present)
    wanted = copy.deepcopy(present)
    _apply(edit, wanted)
    if wanted == present:
        return text
    for rewrite in (_in_place, _as_first_line):
        with suppress(TOMLKitError, ValueError, KeyError):
            edited = rewrite(text, edit)
            if _pruned(tomllib.loads(edited)) == _pruned(wanted):
                return edited
    raise failure("config-not-edited", Place(str(path)), key=edit.path[0])


def _as_spelt(edit: Edit, present: _Table) -> Edit:
    """The file may write `home_url` as `home-url`."""
    setting, *rest = edit.path
    spelt = next((key for key in present if key.replace("-", "_") == setting), setting)
    return Edit((spelt, *rest), edit.value)


def _as_whole_list(edit: Edit, present: _Table) -> Edit:
    """One item is added to the list as it now is, so that no other is lost."""
    *to_list, item = edit.path
    setting = to_list[2:] if to_list[:1] == ["readings"] else to_list
    if len(setting) != 1 or not isinstance(getattr(Settings, setting[0], None), tuple):
        return edit
    written: Any = present
    for key in to_list:
        written = written.get(key, {})
    items = [other for other in texts(item, written or []) if other != item]
    if edit.value is not None:
        items.append(item)
    return Edit(to_list, items or None)


def _in_place(text: str, edit: Edit) -> str:
    document = tomlkit.parse(text)
    _apply(edit, document)
    return tomlkit.dumps(document)


def _as_first_line(text: str, edit: Edit) -> str:
    """For a table that is made of dotted keys, as the lines that `check` advises are."""
    return "".join(f"{line}\n" for line in dotted_lines(list(edit.path), edit.value)) + text


def _apply(edit: Edit, table: _Table) -> None:
    """A table that is left empty goes too."""
    key, *rest = edit.path
    if edit.value is None and key not in table:
        return
    if rest and isinstance(table.get(key), MutableMapping):
        _apply(Edit(rest, edit.value), table[key])
        if not table[key] and "#" not in _written(table[key]):
            del table[key]
    elif isinstance(edit.value, Additions) and isinstance(table.get(key), MutableMapping):
        table[key].update(edit.value)
    elif edit.value is None:
        del table[key]
    else:
        value = edit.value
        for inner_key in reversed(rest):
            value = {inner_key: value}
        table[key] = value


def _written(table: _Table) -> str:
    """With its comments, if it is of a document."""
    return table.as_string() if isinstance(table, tomlkit.items.Table) else ""


def _pruned(value: Any) -> Any:
    """Without its empty tables, which state nothing."""
    if not isinstance(value, dict):
        return value
    inner = {key: _pruned(item) for key, item in value.items()}
    return {key: item for key, item in inner.items() if item != {}}
