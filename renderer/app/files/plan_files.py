"""The files of one plan, and the user's own folders that hold plans."""

import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from renderer.problems import Place, failure, system_cause
from renderer.settings.toml_file import USUAL_NAME
from renderer.system.clutter import ASIDE_MARKER

_VARIABLE = "SCOPENOTE_PLANS"


@dataclass(frozen=True)
class PlanFiles:
    folder: Path  # holds the settings
    names: tuple[str, ...]  # as one would type them in that folder

    @classmethod
    def named(cls, names: Sequence[str]) -> "PlanFiles":
        """Files that are used where they lie. The settings are beside the first."""
        for name in names:
            try:
                Path(name).stat()
            except OSError as error:
                raise failure("file-unreadable", Place(name), cause=system_cause(error)) from None
        paths = [Path(os.path.abspath(name)) for name in names]  # noqa: PTH100 (links stay links)
        folder = paths[0] if paths[0].is_dir() else paths[0].parent
        return cls(folder, tuple(_name_in(folder, path) for path in paths))

    @property
    def id(self) -> str:
        """It is in each page's address, so that a forgotten tab cannot change another plan."""
        return hashlib.sha256(b"\0".join(map(os.fsencode, self.paths))).hexdigest()[:10]

    @property
    def paths(self) -> list[Path]:
        return [self.folder / name for name in self.names]

    @property
    def title(self) -> str:
        return ", ".join(path.name for path in self.paths)

    @property
    def stem(self) -> str:
        return self.paths[0].stem

    @property
    def settings(self) -> Path:
        return self.folder / USUAL_NAME

    @property
    def aside(self) -> Path:
        """For all that the app writes but the settings. It is never read as part of a plan."""
        return self.folder / f"{self.stem}-scopenote"

    @property
    def versions(self) -> Path:
        return self.aside / "versions"

    @property
    def layers(self) -> Path:
        """For the copies of the library's own layer."""
        return self.aside / "local"

    @property
    def exports(self) -> Path:
        """For the copies of what the catalogue exports."""
        return self.aside / "holdings"

    @property
    def earlier(self) -> Path:
        """For the copy of an earlier edition, which the plan is compared with."""
        return self.aside / "earlier"

    @property
    def published(self) -> Path:
        """The checksums of what the last public site held."""
        return self.aside / ".published.json"

    @property
    def is_copy(self) -> bool:
        """Only then may the app put a new version in a file's place."""
        return self.folder.parent == plans_folder() and all(
            path.parent == self.folder for path in self.paths
        )

    def make_aside(self) -> Path:
        self.aside.mkdir(exist_ok=True)
        (self.aside / ASIDE_MARKER).touch()
        return self.aside

    def name_of(self, path: Path) -> str:
        """As the settings would name it."""
        return _name_in(self.folder, path)


def _name_in(folder: Path, path: Path) -> str:
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def plans_folder() -> Path:
    """Each dropped file gets a folder in this one."""
    if chosen := os.environ.get(_VARIABLE):
        return Path(chosen).resolve()
    return platformdirs.user_documents_path().resolve() / "Scopenote"


def recents_file() -> Path:
    if os.environ.get(_VARIABLE):
        return plans_folder() / ".recent.json"
    return platformdirs.user_state_path("scopenote", appauthor=False) / "recent.json"
