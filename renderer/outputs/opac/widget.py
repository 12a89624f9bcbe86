"""The catalogue widget: its script, and the shelf in key order for its lookups."""

import hashlib
from collections.abc import Mapping, Sequence

from renderer import limits
from renderer.outputs.scripts import script
from renderer.outputs.shades import legible_on
from renderer.outputs.site.site import Site
from renderer.schedule.lookup import CERTAIN
from renderer.schedule.node import Node
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import TIDY
from renderer.system.safe_write import write_text

_SHARD_CLASSES = 600
_PAPER = "#fcfaf5"  # see `widget.css`


def write_shelves(site: Site) -> None:
    """They are the same in every language. A browser may hold an old manifest, so they upgrade."""
    upgrade = _upgrade(site, _code_digest(site))
    for index, shelf in enumerate(_shelves(site).values()):
        for shard, start in enumerate(range(0, len(shelf), _SHARD_CLASSES)):
            rows = _shelf_rows(site, shelf[start : start + _SHARD_CLASSES])
            site.write_data(f"widget/shelf-{index}-{shard}.js", rows, upgrade)


def write_widget(sites: Mapping[str, Site]) -> None:
    """The script and its manifest, once all the other files are written."""
    site = next(iter(sites.values()))
    own_numbers = site.public_entries.reader.schedule.own_numbers
    manifest = {
        "schemes": [
            _scheme_rules(scheme_for(code), shelf) for code, shelf in _shelves(site).items()
        ],
        "own": [
            (key, node.number, site.position_of(node.scheme.code, node.number), node.scheme.code)
            for key, node in own_numbers.items()
        ],
        "tidy": TIDY.for_javascript(),
        "certain": CERTAIN,
        "longest": limits.QUERY_CHARACTERS,
        "parts": site.pagination.part_starts,
        "phrases": {lang: _phrases(sites[lang]) for lang in sites},
        "style": _style(site),
    }
    digest = _code_digest(site)
    constants = {
        "CODE": digest,
        "DEBUG_PHRASES": {lang: _debug_phrases(sites[lang]) for lang in sites},
    }
    code = script(site.templates, "widget/widget.js", constants)
    write_text(site.root / "widget.js", code)
    write_text(site.root / "widget/current.js", code)
    site.write_data("widget/panel.js", None, script(site.templates, "widget/panel.js"))
    site.write_manifest("widget", manifest, _upgrade(site, digest))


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


def _shelves(site: Site) -> dict[str, Sequence[Node]]:
    schedule = site.public_entries.reader.schedule
    return {code: schedule.shelf(code) for code in schedule.schemes}


def _scheme_rules(scheme: Scheme, shelf: Sequence[Node]) -> dict[str, object]:
    """What `lookup.js` needs to read a call number, and to know which shard to load."""
    return {
        "code": scheme.code,
        "hasPattern": scheme.has_pattern,
        "sizeMark": scheme.size_mark,
        "readings": scheme.call_numbers,
        "key": scheme.key.for_javascript(),
        "itemMark": scheme.item_mark,
        "firsts": [node.low for node in shelf[::_SHARD_CLASSES]],
    }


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
    }


def _debug_phrases(site: Site) -> dict[str, str]:
    """These go in the script itself, since they must tell of data that cannot be loaded."""
    _ = site.reader.phrases
    return {
        "title": _("What Scopenote found on this page"),
        "preset": _("Give data-selector, or one of these in data-preset: {names}"),
        "place": _("Elements that match {selector}: {count}"),
        "exact": _("“{text}” is class {number}"),
        "broader": _("“{text}” falls within class {number}"),
        "none": _("“{text}” is in no class"),
        "missing": _("This file cannot be loaded: {address}"),
        "stale": _("This file is from another build of the site: {address}"),
        "selector": _("This selector is not valid: {selector}"),
        "failed": _("Something failed ({cause})"),
    }


def _shelf_rows(site: Site, nodes: Sequence[Node]) -> list[tuple[object, ...]]:
    """A run of the shelf, after the classes that contain its first, so that it stands alone."""
    while nodes[0].container:
        nodes = [nodes[0].container, *nodes]
    row_of = {node: row for row, node in enumerate(nodes)}
    return [
        (
            node.low,
            _short_high(node),
            node.scheme.last_key(node.notation),
            row_of[node.container] if node.container else -1,
            node.number,
            site.position_of(node.scheme.code, node.number),
        )
        for node in nodes
    ]


def _short_high(node: Node) -> str | list[str]:
    """A class's last key, as what it adds to its first; or else whole, in a list."""
    if node.high.startswith(node.low):
        return node.high.removeprefix(node.low)
    return [node.high]
