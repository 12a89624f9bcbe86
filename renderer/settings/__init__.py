"""What a library chooses. Private but for `Settings`.

To add a setting, declare it in `Settings`, and give it a row in the manual's table of settings.
"""

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum, auto
from pathlib import Path
from typing import Any, NamedTuple

from renderer.language.codes import SOURCE_LANGUAGE, available_languages, regional_tags
from renderer.language.translation import N_, Translator, translator
from renderer.problems import Problem, ScopenoteError, failure, not_ignored
from renderer.settings import values
from renderer.settings.catalogues import PRESETS, SEARCHES
from renderer.settings.layouts import PAPERS, table_of_layouts
from renderer.settings.toml_file import SettingsFile, read_values
from renderer.settings.values import Check, list_of, one_of, some_of, table_of_texts

Text = str | Mapping[str, str]  # one text, or one for each language


class Stale(IntEnum):
    """What must be done again when a setting changes. Each takes in the one before."""

    NOTHING = auto()
    ITS_OUTPUTS = auto()  # only those of one audience or layout: see `bearing_on_output`
    OUTPUTS = auto()  # the site and the guides
    READING = auto()  # what was read, and who sees it: the cache, and the app's survey


class Declaration(NamedTuple):
    check: Check
    stale: Stale
    by_language: bool  # it may be a table, with a value for each language
    by_sheet: bool  # `readings` may state it for one file or sheet
    names_files: bool  # which a settings file gives from its own folder


def _setting(
    check: Check,
    stale: Stale,
    *,
    default: object = None,
    by_language: bool = False,
    by_sheet: bool = False,
    names_files: bool = False,
) -> Any:
    declaration = Declaration(check, stale, by_language, by_sheet, names_files)
    return field(default=default, metadata={"declaration": declaration})


def _readings(key: str, value: Any) -> dict[str, dict[str, object]]:
    expected = N_("a table of files or sheets, each with its own settings")
    values.expect(isinstance(value, Mapping), key, expected)
    readings = {}
    for name, stated in value.items():
        values.expect(isinstance(stated, Mapping), key, expected)
        readings[name] = {inner: checked_for_sheet(inner, stated[inner]) for inner in stated}
    return readings


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The options of every job. `docs/commands.md` describes each one.

    A bad value raises `ScopenoteError`.
    """

    audience: str | None = _setting(one_of("public", "classifier"), Stale.READING)
    lang: str | None = _setting(values.joined_texts, Stale.OUTPUTS)
    institution: str | None = _setting(values.text, Stale.READING)
    adopt: Sequence[str] = _setting(values.texts, Stale.READING, default=())
    scheme: str | None = _setting(values.lower_case, Stale.READING)
    edition: str | None = _setting(values.text_or_number, Stale.READING)
    encoding: str | None = _setting(values.encoding_name, Stale.READING)
    input_format: str | None = _setting(
        one_of("xml", "iso2709", "json", "mrk", "lines"), Stale.READING
    )
    strict: bool = _setting(values.flag, Stale.READING, default=False)
    skip_bad: bool = _setting(values.flag, Stale.READING, default=False)
    title: Text | None = _setting(values.text, Stale.OUTPUTS, by_language=True)
    credit: Text | None = _setting(values.text, Stale.OUTPUTS, by_language=True)
    institution_name: Text | None = _setting(values.text, Stale.OUTPUTS, by_language=True)
    introduction: Text | None = _setting(values.text, Stale.OUTPUTS, by_language=True)
    policy: Text | None = _setting(values.text, Stale.ITS_OUTPUTS, by_language=True)
    logo: str | Path | None = _setting(values.file_name, Stale.OUTPUTS, names_files=True)
    colour: str | None = _setting(values.text, Stale.OUTPUTS)
    home_url: Text | None = _setting(values.address_elsewhere, Stale.OUTPUTS, by_language=True)
    downloads: Sequence[str] = _setting(some_of("pdf", "xlsx", "ttl"), Stale.OUTPUTS, default=())
    catalogue: str | None = _setting(one_of(*SEARCHES), Stale.OUTPUTS)
    catalogue_url: str | None = _setting(values.address_elsewhere, Stale.OUTPUTS)
    catalogue_link: Text | None = _setting(
        values.address_of_a_search, Stale.OUTPUTS, by_language=True
    )
    catalogue_preset: str | None = _setting(one_of(*PRESETS), Stale.NOTHING)
    site_url: str | None = _setting(values.address, Stale.NOTHING)
    public_tags: Sequence[str] = _setting(list_of(values.note_tag), Stale.READING, default=())
    templates: Sequence[str | Path] = _setting(
        list_of(values.folder), Stale.OUTPUTS, default=(), names_files=True
    )
    locales: Sequence[str | Path] = _setting(
        list_of(values.locale_folder), Stale.READING, default=(), names_files=True
    )
    fonts: Sequence[str | Path] = _setting(
        list_of(values.folder), Stale.OUTPUTS, default=(), names_files=True
    )
    paper: str = _setting(one_of(*PAPERS), Stale.OUTPUTS, default="a4")
    layouts: Mapping[str, Mapping[str, Any]] | None = _setting(table_of_layouts, Stale.ITS_OUTPUTS)
    cors: Sequence[str] = _setting(list_of(values.origin), Stale.NOTHING, default=())
    cache_seconds: int = _setting(values.count, Stale.NOTHING, default=3600)
    ignore: Sequence[str] = _setting(list_of(values.problem_code), Stale.READING, default=())
    local: Sequence[str | Path] = _setting(
        values.texts, Stale.READING, default=(), names_files=True
    )
    columns: Mapping[str, str] | None = _setting(
        table_of_texts(N_("a table of headings, each with what its column holds")),
        Stale.READING,
        by_sheet=True,
    )
    sheets: Sequence[str] = _setting(values.texts, Stale.READING, default=(), by_sheet=True)
    prefixes: Mapping[str, str] | None = _setting(
        table_of_texts(N_("a table of collections, each with its prefix")), Stale.READING
    )
    # Reading says whether the plan has the classes that it names.
    call_numbers: Mapping[str, str] | None = _setting(values.table_of_prefixes, Stale.READING)
    holdings: Sequence[str | Path] = _setting(
        values.texts, Stale.READING, default=(), names_files=True
    )
    holdings_column: str | None = _setting(values.text_or_number, Stale.OUTPUTS)
    holdings_field: str | None = _setting(values.field_name, Stale.OUTPUTS)
    collections: Mapping[str, str] | None = _setting(values.table_of_collections, Stale.OUTPUTS)
    max_decimals: int | None = _setting(values.count, Stale.OUTPUTS)
    only_held: bool = _setting(values.flag, Stale.OUTPUTS, default=False)
    show_titles: bool = _setting(values.flag, Stale.OUTPUTS, default=False)
    tree: str | None = _setting(
        one_of("parents", "levels", "indent", "numbers", "counting", "flat"),
        Stale.READING,
        by_sheet=True,
    )
    order: str | None = _setting(one_of("numbers", "rows"), Stale.READING, by_sheet=True)
    hidden: str | None = _setting(one_of("staff", "public"), Stale.READING, by_sheet=True)
    marks: str | None = _setting(one_of("staff", "public"), Stale.READING, by_sheet=True)
    parts: Mapping[str, str] | None = _setting(values.table_of_audiences, Stale.READING)
    readings: Mapping[str, Mapping[str, Any]] | None = _setting(_readings, Stale.READING)
    base_uri: str | None = _setting(values.uri, Stale.OUTPUTS)
    # 0 is one process from Python, and one for each core from the command line.
    workers: int = _setting(values.count, Stale.NOTHING, default=0)
    # These are no settings. They are fields so that `dataclasses.replace` keeps them.
    _file: SettingsFile | None = field(default=None, repr=False, compare=False)
    _regional_tags: tuple[str, ...] = field(default=(), repr=False, compare=False)
    _stand_in: str = field(default="", repr=False, compare=False)  # see `checked_languages`
    _wants_counts: bool = field(default=True, repr=False, compare=False)  # see `without_counts`

    def __post_init__(self) -> None:
        for setting in fields(self):
            if setting.name in DECLARATIONS:
                given = getattr(self, setting.name)
                value = setting.default if given is None else checked(setting.name, given)
                object.__setattr__(self, setting.name, value)  # the way to set a frozen field
        lacks_address = self.catalogue and not self.catalogue_url
        lacks_software = self.catalogue_url and not (self.catalogue or self.catalogue_preset)
        if lacks_address or lacks_software:
            raise failure("catalogue-incomplete")
        locales = folders(self.locales)
        if self.colour:
            object.__setattr__(self, "colour", values.checked_colour(self.colour, locales))
        if self.lang:
            if tags := regional_tags(self.lang):
                object.__setattr__(self, "_regional_tags", tags)
            lang, stand_in = values.checked_languages(self.lang, locales, self._stand_in)
            object.__setattr__(self, "lang", lang)
            object.__setattr__(self, "_stand_in", stand_in)

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], **overrides: Any) -> "Settings":
        """Read a TOML file. Its folders are relative to it; `overrides` win over it."""
        settings, problems = read_settings(Path(path))
        for warning in problems:
            warnings.warn(str(warning), stacklevel=2)
        return cls(**{**vars(settings), **overrides})


DECLARATIONS: dict[str, Declaration] = {
    setting.name: setting.metadata["declaration"]
    for setting in fields(Settings)
    if setting.metadata
}
# What `readings` may state of one file or one sheet.
_OF_ONE_SHEET = {
    "use": one_of("public", "staff", "ignore"),
    **{name: declared.check for name, declared in DECLARATIONS.items() if declared.by_sheet},
    "header": values.count,
    "separator": one_of("comma", "semicolon", "tab", "bar", "none"),
    "known_by": values.text,
}


def checked(name: str, value: Any) -> object:
    """Raises `ScopenoteError` for a value that the setting cannot take."""
    declared = DECLARATIONS[name]
    if declared.by_language and isinstance(value, Mapping):
        return values.in_each_language(declared.check, name, value)
    return declared.check(name, value)


def checked_for_sheet(name: str, value: Any) -> object:
    if name not in _OF_ONE_SHEET:
        known = ", ".join(_OF_ONE_SHEET)
        raise failure("setting-choice", key="readings", value=name, choices=known)
    return _OF_ONE_SHEET[name](name, value)


def bearing_on(work: Stale, settings: Settings) -> dict[str, object]:
    """The settings that some work depends on. While they stay the same, so does its result."""
    names = [name for name, declared in DECLARATIONS.items() if declared.stale >= work]
    return {name: getattr(settings, name) for name in names} | {"regions": regions_asked(settings)}


def bearing_on_output(audience: str, layout: str, settings: Settings) -> dict[str, object]:
    """Those that only some outputs depend on. A poster's paper leaves the site as it is."""
    policy = settings.policy if audience == "classifier" else None
    return {"policy": policy, "layout": choices_for(layout, settings)}


def choices_for(layout: str, settings: Settings) -> Mapping[str, Any]:
    return (settings.layouts or {}).get(layout, {})


def without_counts(settings: Settings) -> Settings:
    """For the jobs that are about the whole plan, whatever stands on the shelves."""
    return replace(settings, _wants_counts=False)


def counts_copies(settings: Settings) -> bool:
    return bool(settings.holdings) and settings._wants_counts


def with_paths_from(folder: Path, given: Mapping[str, Any]) -> dict[str, Any]:
    """The same values, with the names of files and folders taken as relative to a folder."""
    resolved = dict(given)
    for setting in fields(Settings):
        if setting.name not in given or not setting.metadata["declaration"].names_files:
            continue
        value = given[setting.name]
        if setting.default == ():
            resolved[setting.name] = [folder / name for name in values.texts(setting.name, value)]
        elif value and isinstance(value, str):
            resolved[setting.name] = folder / value
    return resolved


def read_settings(path: Path) -> tuple[Settings, list[Problem]]:
    """The settings in a file, and any warning about it."""
    given, file, problems = read_values(path, known=list(DECLARATIONS))
    try:
        settings = Settings(**with_paths_from(path.parent, given), _file=file)
    except ScopenoteError as error:
        fault = error.problems[0]
        raise ScopenoteError(replace(fault, file=fault.file or str(path))) from None
    return settings, not_ignored(problems, settings.ignore)


def locales_named_in(path: Path) -> tuple[Path, ...]:
    """The locale folders of a settings file. None if it is missing or broken."""
    try:
        settings, _warnings = read_settings(path)
    except ScopenoteError:
        return ()
    return tuple(folder.absolute() for folder in folders(settings.locales))


def file_of(settings: Settings) -> SettingsFile | None:
    """The file that they were read from, if any."""
    return settings._file


def regions_asked(settings: Settings) -> tuple[str, ...]:
    """Such as `fr-ca`, which `lang` keeps only as `fr`."""
    return settings._regional_tags


def folders(names: Sequence[str | Path]) -> tuple[Path, ...]:
    return tuple(map(Path, names))


def languages(settings: Settings) -> list[str]:
    return (settings.lang or SOURCE_LANGUAGE).split(",")


def translated_languages(settings: Settings) -> list[str]:
    """All that have a translation, with English first."""
    available = available_languages(folders(settings.locales))
    return sorted(available, key=lambda lang: lang != SOURCE_LANGUAGE)


def phrases(settings: Settings, lang: str | None = None) -> Translator:
    """Our phrases in a language, which is by default the first that the settings name."""
    lang = lang or languages(settings)[0]
    return translator(lang, folders(settings.locales), settings._stand_in)


def in_language(text: Text | None, lang: str) -> str:
    """A text in this language, or else in the first that it is given in."""
    if isinstance(text, Mapping):
        return text.get(lang) or next(iter(text.values()), "")
    return text or ""


def paragraphs(text: Text | None, lang: str) -> list[str]:
    """An empty line parts two paragraphs. A paragraph keeps its line breaks."""
    parts = re.split(r"\n\s*\n", in_language(text, lang))
    return [re.sub(r"\s*\n\s*", "\n", part.strip()) for part in parts if part.strip()]
