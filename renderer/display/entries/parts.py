"""What a call number means beyond its class: captions only, so the public may see them."""

from renderer.arithmetic.analysis import analysed
from renderer.arithmetic.dewey import DDC
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.lcc import LCC
from renderer.display.entries.entries import Display
from renderer.display.entry import Part
from renderer.schedule.lookup import Shelved


def parts_of(display: Display, shelved: Shelved) -> list[Part]:
    found = shelved.found
    if shelved.scheme == DDC and shelved.key.isdigit() and found and not found.is_exact:
        is_sure = not (shelved.is_guess or found.node.is_invalid)
        pieces = analysed(display.dewey, Digits(shelved.key)) if is_sure else ()
        parts = list(map(display.part, pieces))
        return parts if all(part.caption for part in parts) else []
    if shelved.scheme == LCC and (
        reached := display.tables.reached(shelved.key, found.node if found else None)
    ):
        node, rows = reached
        write = node.scheme.write
        return [display.part(node), *(Part(write(r.number), r.caption, r.lang) for r in rows)]
    return []
