"""The catalogue widget: its scripts and its manifest."""

import hashlib
from collections.abc import Mapping

from renderer.language.colours import legible_on
from renderer.outputs.opac import call_numbers
from renderer.outputs.scripts import script
from renderer.outputs.site.site import Site
from renderer.settings.call_numbers import reason_phrases
from renderer.system.safe_write import write_text

_PAPER = "#fcfaf5"  # see `widget.css`


def write_shelves(site: Site, only: str = "") -> None:
    """They are the same in every language. A browser may hold an old manifest, so they upgrade."""
    files = call_numbers.shelf_files(site.public_entries.reader.schedule)
    if only:
        files = {name: nodes for name, nodes in files.items() if name == only}
    call_numbers.write_shelves(site, files, "widget", _upgrade(site, _code_digest(site)))


def write_widget(sites: Mapping[str, Site]) -> None:
    """The script and its manifest, once all the other files are written."""
    site = next(iter(sites.values()))
    languages = _plans_language_first(sites)
    manifest = {
        **call_numbers.lookup_rules(site, site.public_entries.reader),
        "parts": site.pagination.starts,
        "phrases": {lang: _phrases(sites[lang]) for lang in languages},
        "style": _style(site),
    }
    digest = _code_digest(site)
    code = script(site.templates, "widget/widget.js", {"CODE": digest})
    write_text(site.root / "widget.js", code)
    write_text(site.root / "widget/current.js", code)
    site.write_data("widget/panel.js", None, script(site.templates, "widget/panel.js"))
    debug_phrases = {lang: _debug_phrases(sites[lang]) for lang in languages}
    debug = script(site.templates, "widget/debug.js", {"PHRASES": debug_phrases})
    site.write_data("widget-debug.js", None, debug)
    site.write_manifest("widget", manifest, _upgrade(site, digest))


def _plans_language_first(sites: Mapping[str, Site]) -> list[str]:
    """The first is spoken on a page that has none of them, or that does not say which it has."""
    schedule = next(iter(sites.values())).schedule
    return sorted(sites, key=lambda lang: lang not in schedule.languages)


def _code_digest(site: Site) -> str:
    """What tells today's script from that of any other release."""
    return hashlib.sha256(script(site.templates, "widget/widget.js").encode()).hexdigest()[:10]


def _upgrade(site: Site, digest: str) -> str:
    return script(site.templates, "widget/upgrade.js", {"CODE": digest})


def _style(site: Site) -> str:
    style = site.templates.source("widget/widget.css")
    if colour := site.settings.colour:
        style += f":host {{ --plan-accent: {legible_on(_PAPER, colour)}; --band: {colour}; }}\n"
    return style


def _phrases(site: Site) -> dict[str, str]:
    _ = site.reader.phrases
    return {
        "about": _("About this shelf") + _(": "),
        "broader": _("This call number falls within a broader class."),
        "books": _("See the books on this shelf"),
        "close": _("Close"),
        "inherited": _("Notes from broader classes"),
        "madeOf": _("Made of") + _(": "),
        "narrower": _("Narrower shelves"),
        "neighbours": _("Neighbouring shelves"),
        "more": _("See them all"),
        "unavailable": _("These notes cannot be loaded. Try again later."),
    }


def _debug_phrases(site: Site) -> dict[str, str]:
    _ = site.reader.phrases
    return {
        "title": _("What Scopenote found on this page"),
        "preset": _("Give data-selector, or one of these in data-preset: {names}"),
        "place": _("Elements that match {selector}: {count}"),
        "missing": _("This file cannot be loaded: {address}"),
        "stale": _("This file is from another build of the site: {address}"),
        "selector": _("This selector is not valid: {selector}"),
        "failed": _("Something failed ({cause})"),
        **reason_phrases(_),
        "exact": _("“{text}” is class {number}"),
        "broader": _("“{text}” falls within class {number}"),
        "none": _("“{text}” is in no class"),
        "offer": _(
            "State it in the app’s Preview, or under [call_numbers] in scopenote.toml: {plan} if a "
            "number of the plan follows, {none} for no class, or {named} for a class."
        ),
    }
