"""Schedule pages and the home page."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from renderer.arithmetic.dewey import DDC
from renderer.display.entry import Entry, Link
from renderer.display.legend import KINDS, edition_line, marc_view, marks, scheme_title, table_title
from renderer.outputs.markup import LaidOut, anchor
from renderer.outputs.site import navigation
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import section
from renderer.schedule.model import Node
from renderer.settings import in_language

_SUMMARY_LINES = 120
_HOME_LINES = 1000


class Block(NamedTuple):
    """A class as its page sets it."""

    entry: Entry
    id: str
    number: str
    caption: Markup
    notes: Markup
    indent: int
    heading: int
    summary: Sequence[Link]  # its children, where some are on other pages
    holdings: str
    marc: Sequence[str]
    forms: Sequence[dict[str, object]]


def write_schedule_page(site: Site, index: int, classes: Sequence[LaidOut]) -> None:
    plan, display, _ = site.plan, site.display, site.display.phrases
    page = plan.pages[index]
    nodes = site.schedule.order[page.start : page.stop]
    entries = [each.entry for each in classes]
    top = min(node.depth for node in nodes)
    outermost = min(entry.level - len(entry.headings) for entry in entries)
    pattern = in_language(site.settings.catalogue_link, site.lang)
    has_forms = not display.is_public and nodes[0].scheme.code == DDC
    blocks, heading = [], 1
    for node, (entry, caption, notes) in zip(nodes, classes, strict=True):
        heading = min(heading + 1, node.depth - top + 2, 6)
        children = plan.children.get(node.index, [])
        is_split = children and not page.start <= children[0] <= children[-1] < page.stop
        summary = (
            navigation.lines(site, plan.abridged(children, _SUMMARY_LINES)) if is_split else ()
        )
        blocks.append(
            Block(
                entry,
                id=anchor(entry),
                number=site.html.number(entry),
                caption=caption,
                notes=notes,
                indent=min(entry.level - outermost, navigation.DEEPEST_INDENT),
                heading=heading,
                summary=summary,
                holdings=_holdings(pattern, node) if pattern else "",
                marc=() if display.is_public else marc_view(display, node),
                forms=_forms(site, node) if has_forms else (),
            )
        )
    code, table = section(nodes[0])
    tops = [node for node in nodes if node.depth == top]
    kinds = {note.kind for entry in entries for note in entry.notes + entry.terms}
    site.write_page(
        page.name,
        "site/schedule.html",
        blocks=blocks,
        first=display.link(nodes[0]),
        last=display.link(tops[-1]),
        scheme=scheme_title(display, code),
        table=table_title(table, _) if table else "",
        ancestors=display.ancestors(nodes[0]),
        trail=display.outline.through(nodes[0].parent) if nodes[0].parent else (),
        top=outermost,
        from_above=display.handed_down(nodes),
        tree=navigation.tree(site, nodes[0], page),
        previous=site.links(plan.starts[max(index - 1, 0) : index]),
        next=site.links(plan.starts[index + 1 : index + 2]),
        marks=marks(code, _),
        kinds={kind: _(name) for kind, (name, _purpose) in KINDS.items() if kind in kinds},
    )


def write_home(site: Site, initials: list[str]) -> None:
    plan, display = site.plan, site.display
    sections = [key for key in plan.children if isinstance(key, tuple)]
    schemes = []
    for code, own in groupby(sections, lambda key: key[0]):
        tables = list(own)
        most = _HOME_LINES // len(tables)
        parts = [
            (
                table_title(key[1], display.phrases),
                site.links(plan.abridged(plan.children[key], most)),
                navigation.main_classes(site, *key),
            )
            for key in tables
        ]
        schemes.append((scheme_title(display, code), edition_line(display, code), parts))
    site.write_page("index.html", "site/home.html", schemes=schemes, initials=initials)


def _forms(site: Site, node: Node) -> list[dict[str, object]]:
    """What `building.js` needs to work out each instruction of a class."""
    dewey = site.display.dewey
    return [
        {
            "prefix": each.rule.prefix,
            "table": each.rule.base.table,
            "root": each.rule.root,
            "sourceTable": each.rule.table,
            "ranges": each.rule.stems,
            "allowed": ", ".join(map(node.scheme.write, each.rule.spans())),
            "caption": site.display.link(dewey.node(each.rule.base) or node).caption,
            "relocated": list(dewey.relocations(node)),
        }
        for each in (() if node.notation.added else dewey.held_by(node))
    ]


def _holdings(pattern: str, node: Node) -> str:
    """Nothing is shelved at a table number."""
    if node.notation.table or node.notation.added or node.is_unnumbered:
        return ""
    return pattern.replace("{number}", quote(node.number, "")).replace(
        "{scheme}", quote(node.scheme.code, "")
    )
