"""The plan that the app has open."""

import tempfile
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from renderer.app.files.plan_files import PlanFiles
from renderer.app.work import tasks
from renderer.app.work.build import PRODUCTS, Build
from renderer.app.work.inputs import Inputs
from renderer.app.work.jobs import Advance, Jobs
from renderer.app.work.reading import Reading
from renderer.language.translation import Translator
from renderer.settings import Settings, languages
from renderer.settings.editing import Edit, edit_settings
from renderer.system.retry import remove_folder

READING = "reading"  # the name of that job, beside those of `PRODUCTS`


class OpenPlan:
    def __init__(self, files: PlanFiles, jobs: Jobs) -> None:
        self.files = files
        self.inputs = Inputs(files)
        self.reading = Reading(files, jobs)
        self.builds: dict[str, Build] = {}
        self.kept_version: Path | None = None  # what the last dropped file took the place of
        self.tried: list[str] = []  # the call numbers of Preview
        self._jobs = jobs
        self._previews = Path(tempfile.mkdtemp(prefix="scopenote-"))  # only its owner can read it
        self._read_stamp: object = None
        self._read_if_changed(keeps_view=True)

    @property
    def settings(self) -> Settings:
        return self.inputs.settings

    @property
    def is_sound(self) -> bool:
        """Whether anything can be made of it as it is now."""
        latest = self.reading.latest
        return latest is not None and latest.is_readable and not self.inputs.faults

    @property
    def is_ready(self) -> bool:
        """Whether what the page says of it is also what would be published."""
        return self.is_sound and not (self.reading.is_busy or self.reading.is_cancelled)

    def steps(self) -> dict[str, Advance | None]:
        """How far each running job is."""
        steps = {name: build.job.step for name, build in self.builds.items() if build.job}
        if self.reading.job:
            steps[READING] = self.reading.job.step
        return steps

    def has_changed(self) -> bool:
        changes = [build.has_ended() for build in self.builds.values()]
        if self.inputs.has_changed():
            changes.append(True)
            self._read_if_changed(keeps_view=True)
        changes.append(self.reading.has_changed())
        return any(changes)

    def edit(self, edits: Iterable[Edit]) -> None:
        edit_settings(self.files.settings, edits)
        self.inputs.read_again()
        self._read_if_changed(keeps_view=False)

    def notice_new_files(self) -> None:
        self.inputs.read_again()
        self._read_if_changed(keeps_view=True)

    def site_languages(self, page_lang: str) -> list[str]:
        """Those of the settings, or else those of the plan, or else the page's."""
        if self.settings.lang:
            return languages(self.settings)
        held = self.reading.survey.languages if self.reading.survey else []
        return sorted(held, key=lambda lang: lang != page_lang) or [page_lang]

    def make(self, name: str, _: Translator) -> Build:
        product = PRODUCTS[name]
        lang = ",".join(self.site_languages(_.lang))
        if product.name:
            if not self.settings.lang:  # or `scopenote site` would build in every language
                self.edit([Edit(["lang"], lang)])
            out = self.files.make_aside() / _(product.name)
        else:
            out = self._previews / name
        earlier = self.builds.get(name)
        if earlier:
            earlier.cancel()
        job = self._jobs.start(partial(tasks.make, self.files, product, out, lang))
        edition = earlier.edition if earlier else 0
        self.builds[name] = Build(product, out, self._stamp(_.lang), job, edition)
        return self.builds[name]

    def preview(self, name: str, _: Translator) -> Build | None:
        """Made when it is first looked at, and again when it is looked at out of date."""
        build = self.builds.get(name)
        is_wanted = build is None or self.is_out_of_date(build, _.lang)
        if is_wanted and self.is_ready:
            return self.make(name, _)
        return build

    def is_out_of_date(self, build: Build, page_lang: str) -> bool:
        return build.stamp != self._stamp(page_lang)

    def cancel(self, name: str) -> None:
        if name == READING:
            self.reading.cancel()
        elif name in self.builds:
            self.builds[name].cancel()

    def close(self) -> None:
        for name in self.steps():
            self.cancel(name)
        remove_folder(self._previews)

    def _stamp(self, page_lang: str) -> object:
        return self.inputs.building_stamp, self.site_languages(page_lang)

    def _read_if_changed(self, keeps_view: bool) -> None:
        """With broken settings nothing is read: it could only show what is not to be."""
        if self.inputs.faults:
            self.reading.cancel()
            self._read_stamp = None
        elif self.inputs.reading_stamp != self._read_stamp:
            self._read_stamp = self.inputs.reading_stamp
            self.reading.start(keeps_view)
