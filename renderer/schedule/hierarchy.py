"""Give each class its parent and its place in the shelf order."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from operator import attrgetter

from renderer import limits
from renderer.marc.emphasis import plain
from renderer.problems import failure, problem
from renderer.schedule.model import AT_THE_TOP, LOW, TERMS, Node, Schedule
from renderer.schemes import scheme_for
from renderer.schemes.generic import natural
from renderer.schemes.notation import TIDY, Number

_RIVALS = 8  # how many overlapping spans are weighed for one class


def arrange(schedule: Schedule) -> None:
    for code in schedule.schemes:
        classes = schedule.classes[code]
        tables: dict[str, list[Node]] = defaultdict(list)
        add_tables: dict[tuple[str, str], list[Node]] = defaultdict(list)
        own: list[Node] = []
        for node in classes.values():
            if node.is_own:
                own.append(node)
            elif node.notation.added:
                add_tables[_enter_add_table(node)].append(node)
            else:
                tables[node.notation.table].append(node)
        shelved: list[Node] = []
        for table in sorted(tables, key=lambda table: (table == TERMS, natural(table))):
            shelved += schedule.shelves.setdefault((code, table), _nest(tables[table]))
        shelved = _with_add_tables(shelved, add_tables, classes)
        for node in shelved:
            if node.named_parents == AT_THE_TOP:
                node.parent = None
            elif node.named_parents:
                node.parent = _named_parent(node.named_parents, classes) or node.parent
        _attach(own, schedule)
        if compound := scheme_for(code).compound:
            schedule.own_numbers |= {
                TIDY(n.number): n for n in shelved if compound.search(n.number)
            }
        _measure_depths(shelved + own, schedule)
        shelved = _with_own(shelved, own) if own else shelved
        schedule.order += shelved if shelved[0].scheme.is_positional else _tree_order(shelved)
        editions = {each.edition for node in shelved for each in node.records}
        schedule.editions[code] = sorted(editions - {""}, key=natural)
    for index, node in enumerate(schedule.order):
        node.index = index


def _nest(nodes: list[Node]) -> list[Node]:
    """Sort broader before narrower, and find what contains each class, in one sweep."""
    nodes.sort(key=attrgetter("number"))
    nodes.sort(key=attrgetter("high"), reverse=True)
    nodes.sort(key=LOW)
    if nodes[0].is_term:
        return nodes
    open_spans: list[Node] = []
    overlapped: dict[Node, Node] = {}
    for node in nodes:
        while open_spans and open_spans[-1].high < node.high:
            closed = open_spans.pop()
            if closed.high > node.low:
                overlapped.setdefault(node, closed)
        if open_spans:
            node.container = parent = open_spans[-1]
            if (
                parent.high == node.high
                and parent.low == node.low
                and not _is_summary(parent, node)
            ):
                node.parent = parent.parent  # two spellings of one range are siblings
            else:
                node.parent = _settle(node, parent, overlapped) if parent in overlapped else parent
        open_spans.append(node)
    return nodes


def _is_summary(outer: Node, inner: Node) -> bool:
    """WebDewey's 78 stands above 780."""
    return len(outer.notation.start) < len(inner.notation.start)


def _settle(node: Node, nearest: Node, overlapped: Mapping[Node, Node]) -> Node:
    """Where overlapping spans both contain a class, its last $h says which is the parent."""
    above = node.records[0].captions_above[-1:]
    rival: Node | None = nearest
    for _ in range(_RIVALS):
        if rival is None:
            break
        if rival.high >= node.high and any(
            [plain(each.caption)] == above for each in rival.records
        ):
            return rival
        rival = overlapped.get(rival)
    return nearest


def _enter_add_table(node: Node) -> tuple[str, str]:
    """Key a notation within its add table, and return that table: its class and its sequence."""
    sequence, _, notation = node.notation.added.rpartition(":")[2].rpartition(";")
    start, _, end = notation.partition("-")
    node.low, node.high = node.scheme.bounds(Number(start or "0", end, table="add"))
    return node.number.rpartition(":")[0], sequence


def _with_add_tables(
    shelved: list[Node],
    add_tables: Mapping[tuple[str, str], list[Node]],
    classes: Mapping[str, Node],
) -> list[Node]:
    """An add table follows the class that holds it."""
    if not add_tables:
        return shelved
    held: dict[Node | None, list[Node]] = defaultdict(list)
    for number, sequence in sorted(add_tables, key=lambda table: (table[0], natural(table[1]))):
        holder = classes.get(number)
        for node in _nest(add_tables[number, sequence]):
            node.parent = node.parent or holder
            held[holder].append(node)
    return list(_followed(shelved + held[None], held))


def _attach(own: list[Node], schedule: Schedule) -> None:
    """A library's own number stands under its stated parent, else with the class of its digits."""
    own.sort(
        key=lambda node: (
            node.is_unnumbered,
            natural(node.number.upper()) if node.is_unnumbered else [node.number],
        )
    )
    for node in own:
        scheme, classes = node.scheme, schedule.classes[node.scheme.code]
        node.parent = _named_parent(node.named_parents, classes)
        if node.is_unnumbered:
            continue
        schedule.own_numbers[TIDY(node.number)] = node
        if node.parent or node.named_parents == AT_THE_TOP:
            continue
        shorter = (classes.get(node.number[:end]) for end in range(len(node.number) - 1, 0, -1))
        node.parent = next((each for each in shorter if each and _extends(node, each)), None)
        if not node.parent and (digits := re.search(r"(?<!\d)\d{3}(?:\.\d+)?(?!\d)", node.number)):
            key = scheme.key(digits[0])
            node.parent = schedule.narrowest(scheme.code, key, key)


def _extends(node: Node, shorter: Node) -> bool:
    """C843.5 extends C843, and `BD J` extends BD; but BDX does not."""
    return shorter.is_own and (
        shorter.number[-1].isdigit() or not node.number[len(shorter.number)].isalnum()
    )


def _with_own(shelved: list[Node], own: list[Node]) -> list[Node]:
    """Each follows its parent. Those with none end the main schedule."""
    held: dict[Node | None, list[Node]] = defaultdict(list)
    for node in own:
        held[node.parent].append(node)
    main = sum(not node.notation.table for node in shelved)
    return list(_followed([*shelved[:main], *held[None], *shelved[main:]], held))


def _followed(nodes: list[Node], held: Mapping[Node | None, list[Node]]) -> Iterator[Node]:
    for node in nodes:
        yield node
        if node in held:
            yield from _followed(held[node], held)


def _named_parent(named: Sequence[str], classes: Mapping[str, Node]) -> Node | None:
    """The nearest of the $e numbers. They run broadest first, unless their notation says not."""
    found = [classes[number] for number in named if number in classes]
    if len(found) > 1 and found[-1].low <= found[0].low and found[0].high <= found[-1].high:
        return found[0]
    return found[-1] if found else None


def _measure_depths(nodes: list[Node], schedule: Schedule) -> None:
    """Also breaks each cycle, at the class that comes first on the shelf."""
    unknown = -1
    for node in nodes:
        node.depth = unknown
    for node in nodes:
        while node.depth == unknown:
            path: dict[Node, None] = {}
            above: Node | None = node
            while above and above.depth == unknown and above not in path:
                path[above] = None
                above = above.parent
            if above in path:
                cycle = list(path)[list(path).index(above) :]
                first = min(cycle, key=LOW)
                numbers = " → ".join(each.number for each in (*cycle[:10], cycle[0]))
                schedule.problems.append(problem("cycle", first.place(), numbers=numbers))
                first.parent = None
                continue
            for depth, each in enumerate(reversed(path), above.depth + 1 if above else 0):
                each.depth = depth
            if node.depth >= limits.HIERARCHY_DEPTH:
                raise failure("too-deep", node.place(), limit=limits.HIERARCHY_DEPTH)


def _tree_order(shelved: list[Node]) -> list[Node]:
    children: dict[Node | None, list[Node]] = defaultdict(list)
    for node in shelved:
        children[node.parent].append(node)
    order: list[Node] = []
    waiting = _sibling_order(children[None])[::-1]
    while waiting:
        order.append(node := waiting.pop())
        if node in children:
            waiting += reversed(_sibling_order(children[node]))
    return order


def _sibling_order(siblings: list[Node]) -> list[Node]:
    """Digits file as decimals. But 1 and 10 can only be siblings where digits are a count."""
    if len(siblings) > 2 and any(
        second.low.startswith(first.low) and re.match(r"\d\d", second.low[len(first.low) - 1 :])
        for first, second in pairwise(siblings)
    ):
        table = attrgetter("notation.table")
        return sorted(siblings, key=lambda n: (n.is_term, natural(table(n)), natural(n.low)))
    return siblings
