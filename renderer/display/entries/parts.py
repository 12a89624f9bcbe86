"""What a call number means beyond its class: captions only, so the public may see them."""

from renderer.arithmetic.analysis import AddedRow, analysed
from renderer.arithmetic.dewey import DeweyRules
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.lcc import LccTables
from renderer.display.entry import Part
from renderer.display.links import Links
from renderer.schedule.lookup import Shelved
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC
from renderer.schemes.lcc import LCC


def parts_of(shelved: Shelved, links: Links) -> list[Part]:
    if shelved.scheme == DDC:
        return _dewey_parts(shelved, links)
    if shelved.scheme == LCC:
        return _lcc_parts(shelved, links)
    return []


def as_part(piece: Node | AddedRow, links: Links) -> Part:
    if isinstance(piece, AddedRow):
        row = piece.row
        return Part(f"{row.holder.number}:{piece.digits}", row.caption, row.lang)
    link = links.to(piece)
    return Part(link.number, link.caption, link.lang)


def _dewey_parts(shelved: Shelved, links: Links) -> list[Part]:
    """The class, and each piece that was added to it."""
    node = shelved.node
    if node is None or node.is_invalid:
        return []
    if shelved.is_exact or shelved.is_guess or not shelved.key.isdigit():
        return []
    analysis = analysed(DeweyRules(links.reader), Digits(shelved.key))
    parts = [as_part(piece, links) for piece in analysis.pieces] if analysis else []
    return parts if all(part.caption for part in parts) else []


def _lcc_parts(shelved: Shelved, links: Links) -> list[Part]:
    """The class, and the rows of its table that the call number falls under."""
    reached = LccTables(links.reader).reached(shelved.key, shelved.node)
    if reached is None:
        return []
    node, rows = reached
    parts = [as_part(node, links)]
    named = 0  # a secondary table's row has the headings of the row that it divides
    for row in rows:
        headings = tuple(filter(None, row.above[named:]))
        parts.append(Part(node.scheme.write(row.number), row.caption, row.lang, headings))
        named = len(row.above) + 1
    return parts
