"""Everything that Scopenote makes, from the bundled sample."""

import os
import shutil
from dataclasses import replace
from pathlib import Path

from renderer.display.view import View
from renderer.holdings.auditing import audit
from renderer.outputs.audit.formats import audit_workbook
from renderer.outputs.changes.formats import render_changes
from renderer.outputs.environment import templates_for
from renderer.outputs.guide.writing import write_guide
from renderer.outputs.site.build import build_site
from renderer.resources import SAMPLE, SHOWCASE, starter_in
from renderer.revisions.listing import changes
from renderer.schedule.loading import load
from renderer.settings import Settings, phrases
from renderer.system.safe_write import replacing_folder, write_text

_SHELF_IN_CATALOGUE = "../../catalogue.html?shelf={stem}"  # from a page of a site


def build_demo(
    out: str | os.PathLike[str], settings: Settings | None = None
) -> list[tuple[str, Path]]:
    """Write the demonstration to a folder. Returns what each file to open is, and its path."""
    settings = settings or Settings()
    _ = phrases(settings)
    translators = [phrases(settings, lang) for lang in ("en", "fr")]
    library = replace(
        settings,
        lang="en,fr",
        institution="LANT",
        adopt=["590"],
        institution_name={_.lang: _("Lantern Island Library") for _ in translators},
        credit={
            _.lang: _("An invented scheme, written to show what Scopenote does.")
            for _ in translators
        },
    )
    classifier = replace(library, lang=_.lang, audience="classifier")
    schedule = load(SAMPLE)
    island = load(*sorted(SAMPLE.glob("island.*")))
    with replacing_folder(Path(out)) as root:
        for audience in ("public", "classifier"):
            site = replace(library, audience=audience, catalogue_link=_SHELF_IN_CATALOGUE)
            build_site(schedule, root / audience, site)
        catalogue = templates_for(settings, _).render("demo/catalogue.html")
        write_text(root / "catalogue.html", catalogue)
        write_guide(island, root / "guide.pdf", classifier)
        write_guide(island, root / "guide-en-fr.pdf", replace(classifier, lang="en,fr"))
        view = View(schedule, classifier)
        write_text(root / "changes.csv", render_changes(view, changes(view), "csv"))
        shutil.copyfile(starter_in(_.lang), root / "plan.xlsx")
        _build_showcase(root, _.lang)
    made = {
        "plan/index.html": _("A library’s own plan, with its logo and its colours"),
        "signs.pdf": _("Its shelf signs"),
        "poster.pdf": _("Its poster"),
        "audit.xlsx": _("The audit of its copies"),
        "public/index.html": _("Schedule pages for the public"),
        "classifier/index.html": _("Schedule pages for classifiers"),
        "catalogue.html": _("A catalogue page with the widget"),
        "guide.pdf": _("Classifier’s guide"),
        "guide-en-fr.pdf": _("The guide in two languages"),
        "changes.csv": _("What changed"),
        "plan.xlsx": _("A workbook to start your own plan from"),
    }
    return [(what, Path(out, name)) for name, what in made.items()]


def _build_showcase(root: Path, lang: str) -> None:
    settings = Settings.from_file(SHOWCASE / "scopenote.toml")
    plan = load(SHOWCASE / "plan.csv", settings=settings)
    build_site(plan, root / "plan", settings)
    in_language = replace(settings, lang=lang)
    (root / "audit.xlsx").write_bytes(audit_workbook(audit(plan, in_language), in_language))
    write_guide(plan, root / "signs.pdf", in_language, layout="signs", depth=1)
    write_guide(plan, root / "poster.pdf", in_language, layout="poster")
