"""What a browser needs to read a call number: the rules for `lookup.js`, and the shelves.

A shelf is a scheme's classes in the order of their keys, in files that each hold a run of them.
"""

from collections.abc import Mapping, Sequence

from renderer import limits
from renderer.display.reader import Reader
from renderer.language.folding import LIGATURES
from renderer.outputs.site.site import Site
from renderer.schedule.lookup import CERTAIN
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.prefixes import SEPARATORS, class_named
from renderer.schedule.unpatterned import digits_nest
from renderer.schemes import scheme_for
from renderer.schemes.notation import COUNTED, TIDY

_SHARD_CLASSES = 800


def shelf_files(schedule: Schedule) -> dict[str, Sequence[Node]]:
    """The classes of each, by its name."""
    files = {}
    for index, code in enumerate(schedule.schemes):
        shelf = schedule.shelf(code)
        for shard, start in enumerate(range(0, len(shelf), _SHARD_CLASSES)):
            files[f"shelf-{index}-{shard}.js"] = shelf[start : start + _SHARD_CLASSES]
    return files


def write_shelves(
    site: Site, files: Mapping[str, Sequence[Node]], folder: str, then_run: str = ""
) -> None:
    for name, nodes in files.items():
        site.write_data(f"{folder}/{name}", _shelf_rows(site, nodes), then_run)


def lookup_rules(site: Site, reader: Reader, path_to_shelves: str = "") -> dict[str, object]:
    """`path_to_shelves` leads from the folder of the manifest that will hold them."""
    schedule = reader.schedule
    return {
        "schemes": [
            _scheme_rules(schedule, code, f"{path_to_shelves}shelf-{index}")
            for index, code in enumerate(schedule.schemes)
        ],
        "own": [
            (key, node.number, site.position_of(node.scheme.code, node.number), node.scheme.code)
            for key, node in schedule.own_numbers.items()
        ],
        "prefixes": [
            {
                "key": key,
                "written": prefix.written,
                "meaning": prefix.meaning,
                "found": _as_exact_match(site, class_named(schedule, prefix)),
            }
            for key, prefix in reader.prefixes.by_key.items()
        ],
        "mayGuess": reader.prefixes.allow_guesses,
        "separators": SEPARATORS,
        "ligatures": LIGATURES,
        "counted": COUNTED,
        "tidy": TIDY.for_javascript(),
        "certain": CERTAIN,
        "longest": limits.QUERY_CHARACTERS,
    }


def _scheme_rules(schedule: Schedule, code: str, shelf_name: str) -> dict[str, object]:
    scheme = scheme_for(code)
    return {
        "code": scheme.code,
        "hasPattern": scheme.has_pattern,
        "digitsNest": not scheme.has_pattern and digits_nest(schedule, code),
        "sizeMark": scheme.size_mark,
        "workMark": scheme.work_mark,
        "readings": scheme.call_numbers,
        "key": scheme.key.for_javascript(),
        "itemMark": scheme.item_mark,
        "shelf": shelf_name,
        "firsts": [node.low for node in schedule.shelf(code)[::_SHARD_CLASSES]],
    }


def _as_exact_match(site: Site, node: Node | None) -> dict[str, object] | None:
    if node is None:
        return None
    position = site.position_of(node.scheme.code, node.number)
    return {
        "scheme": node.scheme.code,
        "number": node.number,
        "position": position,
        "isExact": True,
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
