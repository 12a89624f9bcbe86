"""All that a plan is made from, watched for changes."""

import hashlib

from renderer.app.files.plan_files import PlanFiles
from renderer.app.work.build import Product
from renderer.problems import Problem, ScopenoteError
from renderer.settings import Settings, Stale, bearing_on, bearing_on_output, read_settings
from renderer.system.watching import Watcher


class Inputs:
    """A stamp is only good for comparing with another."""

    def __init__(self, files: PlanFiles) -> None:
        self.settings = Settings()  # the last that could be read
        self.faults: tuple[Problem, ...] = ()  # why the present ones cannot
        self.warnings: list[Problem] = []
        self._files = files
        self.read_again()

    @property
    def reading_stamp(self) -> object:
        return self._records.settled, bearing_on(Stale.READING, self.settings)

    @property
    def building_stamp(self) -> str:
        """It is the same in a later run, if the files are."""
        files = [*self._records.settled, *self._others.settled]
        saves = [(path.name, size, saved) for path, size, saved, _changed in files]
        described = repr([saves, bearing_on(Stale.OUTPUTS, self.settings)])
        return hashlib.sha256(described.encode(errors="replace")).hexdigest()[:16]

    def stamp_of(self, product: Product) -> str:
        """As `building_stamp`, with the settings that only this product depends on."""
        described = repr(bearing_on_output(product.audience, product.layout, self.settings))
        digest = hashlib.sha256(described.encode(errors="replace")).hexdigest()[:8]
        return f"{self.building_stamp}-{digest}"

    @property
    def last_change(self) -> int:
        """In nanoseconds."""
        files = (file for watcher in self._watchers() for file in watcher.settled)
        return max((saved for _path, _size, saved, _changed in files), default=0)

    def is_being_saved(self) -> bool:
        """A file has changed, and the stamps do not show it yet."""
        return any(watcher.has_any_change() for watcher in self._watchers())

    def has_changed(self) -> bool:
        changes = [watcher.has_settled_change() for watcher in self._watchers()]
        if any(changes):
            self.read_again()
        return any(changes)

    def read_again(self) -> None:
        path = self._files.settings
        self._settings_file = Watcher([path])
        try:
            self.settings, self.warnings = (
                read_settings(path) if path.exists() else (Settings(), [])
            )
            self.faults = ()
        except ScopenoteError as error:
            self.faults = error.problems
        settings = self.settings
        logos = [settings.logo] if settings.logo else []
        self._records = Watcher([*self._files.paths, *settings.local, *settings.locales])
        self._others = Watcher([*logos, *settings.templates, *settings.fonts, *settings.holdings])

    def _watchers(self) -> list[Watcher]:
        return [self._settings_file, self._records, self._others]
