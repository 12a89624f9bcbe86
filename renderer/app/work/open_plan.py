"""The plan that the app has open."""

import tempfile
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from renderer.app.files import exports
from renderer.app.files.copies import Upload
from renderer.app.files.plan_files import PlanFiles
from renderer.app.work import tasks
from renderer.app.work.arrival import Arrival
from renderer.app.work.auditing import Auditing, AuditStamp
from renderer.app.work.build import PRODUCTS, PUBLIC_SITE, Build, Product
from renderer.app.work.comparing import Comparing
from renderer.app.work.inputs import Inputs
from renderer.app.work.jobs import Advance, Answer, Jobs, faults_of
from renderer.app.work.reading import Reading
from renderer.app.work.results import Results
from renderer.language.translation import Translator
from renderer.problems import ScopenoteError
from renderer.settings import Settings, languages
from renderer.settings.editing import Edit, edit_settings
from renderer.system.retry import remove_folder

READING = "reading"  # the name of that job, beside those of `PRODUCTS`
AUDIT = "audit"  # likewise
COMPARISON = "comparison"


class OpenPlan:
    def __init__(self, files: PlanFiles, jobs: Jobs, arrival: Arrival | None = None) -> None:
        """With an `arrival` of the same files, they are not read again."""
        self.files = files
        self.inputs = Inputs(files)
        self.reading = Reading(files, jobs)
        self.results = Results(files, self.inputs)
        self.builds: dict[str, Build] = {}
        self.kept_version: Path | None = None  # what the last dropped file took the place of
        self.tried: list[str] = []  # the call numbers of Preview
        self._jobs = jobs
        self._scratch = Path(tempfile.mkdtemp(prefix="scopenote-"))  # only its owner can read it
        self.auditing = Auditing(jobs, self._scratch / "audit.xlsx")
        self.comparing = Comparing(files, jobs, self._scratch)
        self._previews: dict[str, tasks.Preview] = {}  # what each was last asked to show
        self._read_stamp: object = None
        if arrival:
            arrival.hand_over(self.reading)
            self._read_stamp = self.inputs.reading_stamp
        self._follow_inputs(keeps_view=True)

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
        if self.auditing.job:
            steps[AUDIT] = self.auditing.job.step
        if self.comparing.job:
            steps[COMPARISON] = self.comparing.job.step
        return steps

    def has_changed(self) -> bool:
        changes = [self._has_ended(name) for name in self.builds]
        if self.inputs.has_changed():
            changes.append(True)
            self._follow_inputs(keeps_view=True)
        changes.append(self._has_audit_ended())
        changes.append(self.comparing.has_ended())
        changes.append(self.reading.has_changed())
        if not self.reading.loaded:
            for name in self._previews:
                self.builds[name].has_pages = False
                self.builds[name].is_outdated = True
        return any(changes)

    def edit(self, edits: Iterable[Edit]) -> None:
        edit_settings(self.files.settings, edits)
        self.notice_changes()

    def notice_changes(self) -> None:
        """Those that she has just made in the app."""
        self.inputs.read_again()
        self._follow_inputs(keeps_view=False)

    def site_languages(self, page_lang: str) -> list[str]:
        """Those of the settings, or else those of the plan, or else the page's."""
        if self.settings.lang:
            return languages(self.settings)
        held = self.reading.survey.languages if self.reading.survey else []
        return sorted(held, key=lambda lang: lang != page_lang) or [page_lang]

    def make(self, name: str, _: Translator) -> Build:
        """Only while the plan `is_ready`."""
        product = PRODUCTS[name]
        lang = ",".join(self.site_languages(_.lang))
        if product.name and not self.settings.lang:  # or `scopenote site` would take every language
            self.edit([Edit(["lang"], lang)])
        earlier = self.builds.get(name)
        if earlier:
            earlier.stop()
        stamp = self._stamp_of(product)
        if product.name:
            outputs = self.results.outputs_for(product, _)
            task = partial(tasks.make, self.reading.as_read, product, outputs, lang)
            self.builds[name] = Build(
                product, outputs, lang, stamp, self._jobs.start(task), earlier
            )
        else:
            assert self.reading.loaded
            preview = tasks.Preview(self.files, product, lang, self.inputs.stamp_of(product))
            opening = self.reading.loaded.job.ask(partial(tasks.open_preview, preview))
            self._previews[name] = preview
            self.builds[name] = Build(product, None, lang, stamp, opening, earlier)
        return self.builds[name]

    def preview_file(self, name: str, path: str) -> Answer[bytes | None] | None:
        """None where there is no such preview to look at."""
        if not (name in self._previews and self.builds[name].has_pages and self.reading.loaded):
            return None
        return self.reading.loaded.job.ask(partial(tasks.preview_file, self._previews[name], path))

    def preview(self, name: str, _: Translator) -> Build | None:
        """Made when it is first looked at, and again when it is looked at out of date."""
        build = self.builds.get(name)
        lang = ",".join(self.site_languages(_.lang))
        is_wanted = build is None or build.is_outdated or build.lang != lang
        if is_wanted and self.is_ready:
            return self.make(name, _)
        return build

    def is_current(self, build: Build) -> bool:
        return build.is_made and not (build.is_outdated or self.inputs.is_being_saved())

    def audit(self, lang: str) -> None:
        """Made when it is first looked at, and again when it is looked at out of date."""
        stamp = self._audit_stamp(lang)
        is_wanted = self.settings.holdings and not (self.inputs.faults or self.auditing.dropped)
        if is_wanted and not self.reading.is_busy and self.auditing.stamp != stamp:
            self.auditing.start(self.reading.as_read, stamp)

    def has_current_audit(self, lang: str) -> bool:
        auditing = self.auditing
        is_made = auditing.result is not None and not (auditing.job or auditing.is_cancelled)
        return is_made and auditing.stamp == self._audit_stamp(lang)

    def compare(self, lang: str) -> None:
        """Made when it is first looked at, and again when it is looked at out of date."""
        if self.is_ready:
            self.comparing.follow(self.reading.as_read, self._comparison_stamp(), lang)

    def has_current_comparison(self, lang: str) -> bool:
        return self.is_ready and self.comparing.is_made_for(self._comparison_stamp(), lang)

    def try_export(self, uploads: Sequence[Upload], saved: float | None, lang: str) -> None:
        """It replaces the present one only once it has been read."""
        self.auditing.cancel()
        dropped = exports.set_down(uploads, saved, self._scratch / "dropped")
        self.auditing.start(self.reading.as_read, self._audit_stamp(lang), dropped)

    def forget_export(self) -> None:
        self._use_export([])
        self.auditing.forget()

    def cancel(self, name: str) -> None:
        if name == READING:
            self.reading.cancel()
            for build in self.builds.values():  # no new edition is on its way
                build.has_pages &= not build.is_outdated
        elif name == AUDIT:
            self.auditing.cancel()
        elif name == COMPARISON:
            self.comparing.cancel()
        elif name in self.builds:
            self.builds[name].cancel()

    def close(self) -> None:
        for name in self.steps():
            self.cancel(name)
        self.reading.close()
        remove_folder(self._scratch)

    def _has_ended(self, name: str) -> bool:
        build = self.builds[name]
        # A save that is still under way may overtake it.
        if not build.job or self.inputs.is_being_saved() or not build.has_ended():
            return False
        if build.is_made and build.outputs:
            self.results.note_made(build.product, build.outputs)
            if name == PUBLIC_SITE and self.reading.survey:
                self.results.note_published(self.reading.survey.digests())
        return True

    def _comparison_stamp(self) -> object:
        return self.inputs.reading_stamp, self.inputs.building_stamp

    def _audit_stamp(self, lang: str) -> AuditStamp:
        return AuditStamp(self.inputs.building_stamp, lang)

    def _has_audit_ended(self) -> bool:
        auditing = self.auditing
        if not auditing.has_ended():
            return False
        if not (auditing.dropped and auditing.stamp):
            return True
        is_current = auditing.stamp.inputs == self.inputs.building_stamp
        try:
            self._use_export(exports.adopt(auditing.dropped, self.files))
        except (ScopenoteError, OSError) as error:
            auditing.refuse(faults_of(error))
            return True
        auditing.dropped = ()
        if is_current:  # so it need not be read again where it now lies
            auditing.stamp = self._audit_stamp(auditing.stamp.lang)
        return True

    def _use_export(self, paths: list[Path]) -> None:
        replaced = [path for path in map(Path, self.settings.holdings) if path not in paths]
        self.edit([Edit(["holdings"], list(map(self.files.name_of, paths)) or None)])
        exports.discard(replaced, self.files)

    def _follow_inputs(self, keeps_view: bool) -> None:
        self._read_if_changed(keeps_view)
        for build in self.builds.values():
            if build.stamp != self._stamp_of(build.product):
                build.is_outdated = True
                if build.product.name:  # she must see what has changed before it goes out
                    build.stop()
        self.results.mark_outdated()

    def _stamp_of(self, product: Product) -> object:
        return self.inputs.reading_stamp, self.inputs.stamp_of(product)

    def _read_if_changed(self, keeps_view: bool) -> None:
        """With broken settings nothing is read: it could only show what is not to be."""
        if self.inputs.faults:
            self.reading.cancel()
            self._read_stamp = None
        elif self.inputs.reading_stamp != self._read_stamp:
            self._read_stamp = self.inputs.reading_stamp
            self.reading.start(keeps_view)
