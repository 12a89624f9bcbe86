"""What the widget needs to take a Dewey number apart: see `templates/widget/parts.js`.

Like `lookup`, it gives the public only digits and captions, and never an instruction's words.
Numbers that share a table and their first two digits share a file. The file `built` has:

    files       the table and the two digits of each of those files
    validity    by table: the invalid classes and those inside them, in shelf order

Each of the other files has, by number:

    classes        the caption, and its language unless it is the site's
    instructions   the rules that add to it, each with its holder and the results that have moved
    rows           the place, in `tables`, of the add table that applies to it
    zeros          what precedes a standard subdivision, unless it is one zero
"""

from collections import defaultdict
from collections.abc import Sequence

from renderer.arithmetic.dewey import AddTableRow, DeweyRules, Instruction
from renderer.arithmetic.digits import Digits, Rule
from renderer.outputs.site.site import Site
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC


def write_built_numbers(site: Site) -> None:
    reader = site.public_entries.reader
    if DDC not in reader.schedule.classes:
        return
    rules = DeweyRules(reader)
    files: dict[str, _File] = defaultdict(lambda: _File(site, rules))
    for node in reader.schedule.classes[DDC].values():
        if node.notation.added:
            continue
        digits = Digits.first_of(node.notation)
        if rules.node(digits) is node:
            files[_file_key(digits)].add_class(node, digits)
        for instruction in rules.held_by(node):
            files[_file_key(instruction.rule.base)].add_instruction(instruction)

    for place, file in enumerate(files.values()):
        site.write_data(f"widget/{site.lang}-built-{place}.js", file.data())
    validity = {
        table: _validity(shelf)
        for (code, table), shelf in reader.schedule.shelves.items()
        if code == DDC
    }
    site.write_data(f"widget/{site.lang}-built.js", {"files": list(files), "validity": validity})


def _file_key(digits: Digits) -> str:
    return f"{digits.table}:{digits.padded[:2]}"


def _validity(shelf: Sequence[Node]) -> list[tuple[str, str, bool]]:
    listed: dict[Node, None] = {}
    for node in shelf:
        if node.is_invalid or node.container in listed:
            listed[node] = None
    return [(node.low, node.high, node.is_invalid) for node in listed]


class _File:
    def __init__(self, site: Site, rules: DeweyRules) -> None:
        self._lang = site.lang
        self._links = site.public_entries.links
        self._rules = rules
        self._classes: dict[str, list[str]] = {}
        self._instructions: dict[str, list[object]] = defaultdict(list)
        self._rows: dict[str, int] = {}
        self._tables: list[list[dict[str, object]]] = []
        self._zeros: dict[str, list[str]] = {}

    def data(self) -> dict[str, object]:
        return {
            "classes": self._classes,
            "instructions": self._instructions,
            "rows": self._rows,
            "tables": self._tables,
            "zeros": self._zeros,
        }

    def add_class(self, node: Node, digits: Digits) -> None:
        self._classes[node.number] = self._caption(node)
        table = [_row(row) for row in self._rules.rows(digits) if _can_be_a_part(row)]
        if table:
            if table not in self._tables:
                self._tables.append(table)
            self._rows[node.number] = self._tables.index(table)
        stem = Digits(digits.stem, digits.table)
        prefixes = [zeros.prefix for zeros in self._rules.zeros(stem)]
        if prefixes != [stem.value + "0"]:
            self._zeros[node.number] = prefixes

    def add_instruction(self, instruction: Instruction) -> None:
        rule, holder = instruction
        written = {
            **_rule(rule),
            "holder": [holder.number, *self._caption(holder)],
            "moved": list(self._rules.relocations(holder)),
        }
        self._instructions[str(rule.base)].append(written)

    def _caption(self, node: Node) -> list[str]:
        link = self._links.to(node)
        return [link.caption] if link.lang == self._lang else [link.caption, link.lang]


def _can_be_a_part(row: AddTableRow) -> bool:
    return not row.is_invalid and (row.first == row.last or bool(row.rules))


def _row(row: AddTableRow) -> dict[str, object]:
    return {
        "holder": row.holder.number,
        "digits": row.first if row.first == row.last else None,
        "caption": row.caption,
        "lang": row.lang,
        "rules": list(map(_rule, row.rules)),
    }


def _rule(rule: Rule) -> dict[str, object]:
    return {
        "base": rule.base._asdict(),
        "prefix": rule.prefix,
        "root": rule.root,
        "table": rule.table,
        "ranges": rule.stems,
    }
