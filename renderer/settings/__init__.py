"""What a library chooses. Private but for `Settings`."""

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from renderer.language.codes import regional_tags
from renderer.language.translation import Translator, translator
from renderer.problems import Problem, ScopenoteError, failure, not_ignored
from renderer.settings.toml_file import SettingsFile, read_values
from renderer.settings.values import checked, checked_colour, checked_languages, with_paths_from

Text = str | Mapping[str, str]  # one text, or one for each language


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
    introduction: Text | None = None
    logo: str | Path | None = None
    colour: str | None = None
    home_url: Text | None = None
    downloads: Sequence[str] = ()
    catalogue: str | None = None
    catalogue_url: str | None = None
    catalogue_link: Text | None = None
    catalogue_preset: str | None = None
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
    sheets: Sequence[str] = ()
    prefixes: Mapping[str, str] | None = None
    call_numbers: Mapping[str, str] | None = None
    tree: str | None = None
    order: str | None = None
    hidden: str | None = None
    readings: Mapping[str, Mapping[str, Any]] | None = None
    base_uri: str | None = None
    workers: int = 0  # one process from Python; one for each core from the command line
    # These two are no settings. They are fields so that `dataclasses.replace` keeps them.
    _file: SettingsFile | None = field(default=None, repr=False, compare=False)
    _regional_tags: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def __post_init__(self) -> None:
        for setting in fields(self):
            if setting.name in SETTING_NAMES:
                given = getattr(self, setting.name)
                value = setting.default if given is None else checked(setting.name, given)
                object.__setattr__(self, setting.name, value)  # the way to set a frozen field
        lacks_address = self.catalogue and not self.catalogue_url
        lacks_software = self.catalogue_url and not (self.catalogue or self.catalogue_preset)
        if lacks_address or lacks_software:
            raise failure("catalogue-incomplete")
        if self.colour:
            object.__setattr__(self, "colour", checked_colour(self.colour, folders(self.locales)))
        if self.lang:
            if tags := regional_tags(self.lang):
                object.__setattr__(self, "_regional_tags", tags)
            object.__setattr__(self, "lang", checked_languages(self.lang, folders(self.locales)))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], **overrides: Any) -> "Settings":
        """Read a TOML file. Its folders are relative to it; `overrides` win over it."""
        settings, problems = read_settings(Path(path))
        for warning in problems:
            warnings.warn(str(warning), stacklevel=2)
        return cls(**{**vars(settings), **overrides})


SETTING_NAMES = [setting.name for setting in fields(Settings) if not setting.name.startswith("_")]


def read_settings(path: Path) -> tuple[Settings, list[Problem]]:
    """The settings in a file, and any warning about it."""
    values, file, problems = read_values(path, known=SETTING_NAMES)
    try:
        settings = Settings(**with_paths_from(path.parent, values), _file=file)
    except ScopenoteError as error:
        fault = error.problems[0]
        raise ScopenoteError(replace(fault, file=fault.file or str(path))) from None
    return settings, not_ignored(problems, settings.ignore)


def file_of(settings: Settings) -> SettingsFile | None:
    """The file that they were read from, if any."""
    return settings._file


def regions_asked(settings: Settings) -> tuple[str, ...]:
    """Such as `fr-ca`, which `lang` keeps only as `fr`."""
    return settings._regional_tags


def folders(names: Sequence[str | Path]) -> tuple[Path, ...]:
    return tuple(map(Path, names))


def languages(settings: Settings) -> list[str]:
    return (settings.lang or "en").split(",")


def phrases(settings: Settings, lang: str | None = None) -> Translator:
    """Our phrases in a language, which is by default the first that the settings name."""
    return translator(lang or languages(settings)[0], folders(settings.locales))


def in_language(text: Text | None, lang: str) -> str:
    """A text in this language, or else in the first that it is given in."""
    if isinstance(text, Mapping):
        return text.get(lang) or next(iter(text.values()), "")
    return text or ""


def paragraphs(text: Text | None, lang: str) -> list[str]:
    """An empty line parts two paragraphs."""
    parts = re.split(r"\n\s*\n", in_language(text, lang))
    return [re.sub(r"\s*\n\s*", " ", part.strip()) for part in parts if part.strip()]
