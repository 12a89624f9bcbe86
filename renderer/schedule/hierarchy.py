"""Give each class its parent and its place in the shelf order."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from renderer import limits
from renderer.problems import Problem, failure, problem
from renderer.schedule.nesting import nest
from renderer.schedule.node import AT_THE_TOP, LOW, TERMS, Node, narrowest_on
from renderer.schedule.store import MemoryStore
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC
from renderer.schemes.generic import Scheme, natural
from renderer.schemes.notation import TIDY, Number

_UNMEASURED = -1
_DEWEY_DIGITS = re.compile(r"(?<!\d)\d{3}(?:\.\d+)?(?!\d)")
_PREFIXED_ROUND_NUMBER = re.compile(r"(\D+ (?=\d{3}$)\d\d??)0+")

_Followers = Mapping[Node | None, list[Node]]  # the classes to list after each class


def arrange(store: MemoryStore) -> list[Problem]:
    """Fill in a store's order and shelves. Returns the cycles that it had to break."""
    problems = []
    for code in sorted(store.classes):
        problems += _arrange_scheme(scheme_for(code), store)
    for index, node in enumerate(store.order):
        node.index = index
    return problems


def _arrange_scheme(scheme: Scheme, store: MemoryStore) -> list[Problem]:
    classes = store.classes[scheme.code]
    local_nodes: list[Node] = []  # the library's own numbers
    in_add_tables: list[Node] = []
    by_table: dict[str, list[Node]] = defaultdict(list)
    for node in classes.values():
        if node.is_own:
            local_nodes.append(node)
        elif node.notation.added:
            in_add_tables.append(node)
        else:
            by_table[node.notation.table].append(node)

    shelved: list[Node] = []
    for table in sorted(by_table, key=lambda table: (table == TERMS, natural(table))):
        store.shelves[scheme.code, table] = nest(by_table[table])
        shelved += store.shelves[scheme.code, table]
    if in_add_tables:
        shelved = _with_add_tables(shelved, in_add_tables, classes)

    for node in shelved:
        if node.named_parents == AT_THE_TOP:
            node.parent = None
        elif node.named_parents:
            node.parent = _named_parent(node, classes) or node.parent
    local_nodes.sort(key=_own_order)
    for node in local_nodes:
        node.parent = _parent_of_own_number(node, store)

    found_by_name = [node for node in local_nodes if not node.is_unnumbered]
    if scheme.compound:
        found_by_name += [node for node in shelved if scheme.compound.search(node.number)]
    store.own_numbers |= {TIDY(node.number): node for node in found_by_name}

    if scheme.code == DDC:
        store.own_numbers = _by_stem(found_by_name) | store.own_numbers

    cycles = _measure_depths(shelved + local_nodes)
    if local_nodes:
        shelved = _with_own_numbers(shelved, local_nodes)
    is_in_shelf_order = scheme.is_positional and all(node.rank is None for node in shelved)
    store.order += shelved if is_in_shelf_order else _tree_order(shelved)
    editions = {record.edition for node in shelved for record in node.records}
    store.editions[scheme.code] = sorted(editions - {""}, key=natural)
    return cycles


def _by_stem(own_numbers: list[Node]) -> dict[str, Node]:
    """As 610 holds 612, so `J 610` holds `J 612`. A call number finds it by its stem, `J 61`."""
    stems = {}
    for node in own_numbers:
        if round_number := _PREFIXED_ROUND_NUMBER.fullmatch(node.number):
            stems[TIDY(round_number[1])] = node
    return stems


def _with_add_tables(
    shelved: list[Node], rows: list[Node], classes: Mapping[str, Node]
) -> list[Node]:
    """An add table follows the class that holds it: `616.1-616.9:02` follows 616.1-616.9."""
    tables: dict[tuple[str, str], list[Node]] = defaultdict(list)
    for row in rows:
        holder_number = row.number.rpartition(":")[0]
        sequence, _, notation = row.notation.added.rpartition(":")[2].rpartition(";")
        start, _, end = notation.partition("-")
        # From here on, its keys are those within its table.
        row.low, row.high = row.scheme.bounds(Number(start or "0", end, table="add"))
        tables[holder_number, sequence].append(row)

    followers: dict[Node | None, list[Node]] = defaultdict(list)
    for holder_number, sequence in sorted(tables, key=lambda table: (table[0], natural(table[1]))):
        holder = classes.get(holder_number)
        for row in nest(tables[holder_number, sequence]):
            row.parent = row.parent or holder
            followers[holder].append(row)
    return list(_with_followers(shelved + followers[None], followers))


def _named_parent(node: Node, classes: Mapping[str, Node]) -> Node | None:
    """The nearest of its $e numbers. They run broadest first, unless their notation says not."""
    named = [classes[number] for number in node.named_parents if number in classes]
    if not named:
        return None
    first = named[0]
    last = named[-1]
    is_narrowest_first = last.low <= first.low and first.high <= last.high
    return first if is_narrowest_first else last


def _own_order(node: Node) -> tuple[bool, Sequence[str | int]]:
    if node.is_unnumbered:
        return True, natural(node.number.upper())
    return False, [node.number]


def _parent_of_own_number(node: Node, store: MemoryStore) -> Node | None:
    """Its stated parent; else a number that it extends; else the class of its digits."""
    classes = store.classes[node.scheme.code]
    stated = _named_parent(node, classes)
    if stated or node.is_unnumbered or node.named_parents == AT_THE_TOP:
        return stated
    for length in range(len(node.number) - 1, 0, -1):
        shorter = classes.get(node.number[:length])
        if shorter and _extends(node, shorter):
            return shorter
    if digits := _DEWEY_DIGITS.search(node.number):
        key = node.scheme.key(digits[0])
        return narrowest_on(store.shelves.get((node.scheme.code, ""), []), key, key)
    return None


def _extends(node: Node, shorter: Node) -> bool:
    """C843.5 extends C843, and `BD J` extends BD; but BDX does not."""
    following = node.number[len(shorter.number)]
    return shorter.is_own and (shorter.number[-1].isdigit() or not following.isalnum())


def _with_own_numbers(shelved: list[Node], local_nodes: list[Node]) -> list[Node]:
    """Each follows its parent. Those with none end the main schedule, before the tables."""
    followers = _by_parent(local_nodes)
    main_size = sum(not node.notation.table for node in shelved)
    listed = [*shelved[:main_size], *followers[None], *shelved[main_size:]]
    return list(_with_followers(listed, followers))


def _with_followers(nodes: list[Node], followers: _Followers) -> Iterator[Node]:
    for node in nodes:
        yield node
        if node in followers:
            yield from _with_followers(followers[node], followers)


def _by_parent(nodes: list[Node]) -> _Followers:
    children: dict[Node | None, list[Node]] = defaultdict(list)
    for node in nodes:
        children[node.parent].append(node)
    return children


def _measure_depths(nodes: list[Node]) -> list[Problem]:
    """Also breaks each cycle, and returns a problem for it."""
    cycles = []
    for node in nodes:
        node.depth = _UNMEASURED
    for node in nodes:
        while node.depth == _UNMEASURED:
            path, above = _climb(node)
            if above and above.depth == _UNMEASURED:
                cycles.append(_break_cycle(path[path.index(above) :]))
                continue
            top_depth = above.depth + 1 if above else 0
            for depth, climbed in enumerate(reversed(path), top_depth):
                climbed.depth = depth
            if node.depth >= limits.HIERARCHY_DEPTH:
                raise failure("too-deep", node.place(), limit=limits.HIERARCHY_DEPTH)
    return cycles


def _climb(node: Node) -> tuple[list[Node], Node | None]:
    """The unmeasured classes from this one up; and the next, which is measured or met before."""
    path: dict[Node, None] = {}
    above: Node | None = node
    while above and above.depth == _UNMEASURED and above not in path:
        path[above] = None
        above = above.parent
    return list(path), above


def _break_cycle(cycle: list[Node]) -> Problem:
    """The class that comes first on the shelf goes to the top."""
    first = min(cycle, key=LOW)
    first.parent = None
    numbers = " → ".join(node.number for node in (*cycle[:10], cycle[0]))
    return problem("cycle", first.place(), numbers=numbers)


def _tree_order(shelved: list[Node]) -> list[Node]:
    """Each class, then all that stands under it."""
    children = _by_parent(shelved)
    order: list[Node] = []
    waiting = list(reversed(_sibling_order(children[None])))
    while waiting:
        node = waiting.pop()
        order.append(node)
        if node in children:
            waiting += reversed(_sibling_order(children[node]))
    return order


def _sibling_order(siblings: list[Node]) -> list[Node]:
    """Digits file as decimals, unless they are a count. Ranks order the classes that have them."""
    may_count = len(siblings) > 2 and not siblings[0].scheme.is_positional
    if may_count and any(_counts_on(*pair) for pair in pairwise(siblings)):
        siblings = sorted(siblings, key=_counting_order)
    ranked = [node for node in siblings if node.rank is not None]
    in_rank_order = iter(sorted(ranked, key=lambda node: node.rank or 0))
    return [node if node.rank is None else next(in_rank_order) for node in siblings]


def _counts_on(first: Node, second: Node) -> bool:
    """1 and 10 can only be siblings where digits are a count."""
    if not second.low.startswith(first.low):
        return False
    return bool(re.match(r"\d\d", second.low[len(first.low) - 1 :]))


def _counting_order(node: Node) -> tuple[object, ...]:
    return node.is_term, natural(node.notation.table), natural(node.low)
