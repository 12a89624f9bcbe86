"""One language of a site that is being built: what every job needs, and how it writes files."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from renderer.display.entries.entries import Entries
from renderer.display.entry import Entry, Link
from renderer.display.legend import credit_line, explained_marks, work_title
from renderer.display.reader import Reader
from renderer.language.colours import ink_on, legible_on
from renderer.language.translation import translator
from renderer.outputs.counts import counted_on
from renderer.outputs.environment import Templates, templates_for
from renderer.outputs.markup import Html, LaidOut
from renderer.outputs.scripts import script
from renderer.outputs.site.pagination import Page, Pagination
from renderer.schedule.model import Schedule
from renderer.settings import Settings, folders, in_language, languages
from renderer.settings.logo import read_logo
from renderer.system.safe_write import write_text

CLASSIFIER_STYLES = "classifier.css"  # only their site has it
FORWARDER = "go.html"  # see `templates/site/place.js`

# The palest background of the dark theme, and the darkest of the light one: see `site.css`.
_LIGHT_TINT = "#f3eee1"
_DARK_TINT = "#282621"


class Site:
    def __init__(
        self, schedule: Schedule, pagination: Pagination, settings: Settings, lang: str, root: Path
    ) -> None:
        self.pagination = pagination
        self.lang = lang
        self.root = root
        self.languages = languages(settings)
        self.settings = replace(settings, lang=lang)
        self.reader = Reader(schedule, self.settings)
        self.schedule = self.reader.schedule
        self.entries = Entries(self.reader)
        # The widget stands in a public catalogue, whoever the site is for.
        self.public_entries = self.entries
        if not self.reader.is_public:
            self.public_entries = Entries(
                Reader(schedule, replace(self.settings, audience="public"))
            )
        self.html = Html(lang, pagination.href, is_page=True)
        self.logo = read_logo(settings)
        self.logo_name = f"logo.{self.logo.format}" if self.logo else ""

    @property
    def templates(self) -> Templates:
        return templates_for(self.settings, self.reader.phrases)

    @cached_property
    def assets(self) -> dict[str, str]:
        """The script and the style sheets. Pages ask for them by their digest."""
        sheets = ["site.css"]
        scripts = ["site/site.js"]
        if not self.reader.is_public:
            sheets.append(CLASSIFIER_STYLES)
            scripts.append("site/building.js")
        styles = {name: self.templates.source(f"site/{name}") for name in sheets}
        if self.settings.colour:
            styles["site.css"] += _accent_styles(self.settings.colour)
        return {**styles, "site.js": "".join(script(self.templates, name) for name in scripts)}

    @cached_property
    def marks(self) -> dict[str, list[tuple[str, str]]]:
        """By scheme: the marks that it uses, and what they mean."""
        order = self.schedule.order
        return {
            code: explained_marks(code, order, self.reader.phrases)
            for code in self.schedule.schemes
        }

    @cached_property
    def shared(self) -> dict[str, object]:
        """The variables that every page template has."""
        names = {
            lang: translator(lang, folders(self.settings.locales)).language_name(lang).capitalize()
            for lang in self.languages
        }
        assets = "".join(self.assets.values()).encode() + (self.logo.data if self.logo else b"")
        stock = self.reader.stock
        return {
            "html": self.html,
            "site_title": work_title(self.reader, self.schedule.schemes),
            "credit": credit_line(self.reader),
            "counted_on": counted_on(stock.date, self.reader.phrases) if stock else "",
            "logo": self.logo_name,
            "home_url": in_language(self.settings.home_url, self.lang),
            "institution": in_language(self.settings.institution_name, self.lang),
            "is_classifier": not self.reader.is_public,
            "languages": names,
            "other_languages": {
                lang: self.reader.phrases.language_name(lang)
                for lang in self.languages
                if lang != self.lang
            },
            "version": hashlib.sha256(assets).hexdigest()[:10],
        }

    def prepare(self) -> None:
        """Do once what every forked worker would do for itself."""
        self.shared  # noqa: B018
        self.marks  # noqa: B018
        self.templates.compile("site/base.html", "site/main.html", "site/parts.html")

    def position_of(self, scheme: str, number: str) -> int:
        """Where a public class stands in this site, which may have more classes."""
        return self.schedule.classes[scheme][number].index

    def links(self, positions: Sequence[int]) -> list[Link]:
        return [self.entries.links.to(self.schedule.order[position]) for position in positions]

    def entries_on(self, page: Page) -> list[Entry]:
        return self.entries.listing(self.schedule.order[page.start : page.stop])

    def lay_out(self, entries: Sequence[Entry], html: Html) -> list[LaidOut]:
        captions = (html.text(entry.caption_pieces, entry.lang) for entry in entries)
        notes = self.templates.render_each("html/notes.html", "entry", entries, html=html)
        return list(map(LaidOut, entries, captions, notes))

    def write_page(self, name: str, template: str, /, **values: object) -> None:
        """A page that `may_move` has another name after some rebuilds."""
        usual = {"page_name": name, "twin": name, "may_move": False}
        text = self.templates.render(template, **{**self.shared, **usual, **values})
        write_text(self.root / self.lang / name, text)

    def write_data(self, name: str, data: object, then_run: str = "") -> None:
        """Data is a script, which loads from disk and from another origin where JSON does not.

        It is ASCII because a catalogue's pages may not be UTF-8.
        """
        text = json.dumps([self.pagination.version, data], separators=(",", ":"))
        source = f"document.currentScript.scopenote={text}\n"
        if then_run:
            source += f";{then_run}"
        write_text(self.root / name, source)

    def write_manifest(self, folder: str, manifest: dict[str, object], then_run: str = "") -> None:
        """The last file of a folder. Its digest of the others goes in their addresses."""
        digest = hashlib.sha1(usedforsecurity=False)
        for path in sorted((self.root / folder).iterdir()):
            digest.update(path.read_bytes())
        with_build = {**manifest, "build": digest.hexdigest()[:10]}
        self.write_data(f"{folder}/manifest.js", with_build, then_run)


def _accent_styles(colour: str) -> str:
    """Surfaces take the colour itself. Text takes a shade of it that can be read."""
    return (
        f"\n@media screen {{ :root {{ --sn-accent: {legible_on(_LIGHT_TINT, colour)};"
        f" --sn-brand: {colour}; --sn-on-brand: {ink_on(colour)}; }} }}\n"
        "@media screen and (prefers-color-scheme: dark) {"
        f" :root {{ --sn-accent: {legible_on(_DARK_TINT, colour)}; }} }}\n"
    )
