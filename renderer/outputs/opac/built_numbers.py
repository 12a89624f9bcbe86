"""What a script needs to build a Dewey number, or take one apart: see `templates/common/dewey.js`.

The widget's files, like `lookup`, give the public only digits and captions, and never an
instruction's words. A classifier's site has its own for its forms, with the words of each caution.

Numbers that start alike share a part, and a file holds a few parts by their keys. The file `built`
gives the file of each key, in `files`. A part has:

    classes        by number: its caption, and its language unless it is the site's
    shelf          in order, the classes that make a doubt, and those inside them
    instructions   by number: the rules that add to it
    held           by number: the rules that it holds
    governed       by number: the rule that has built it, if that says what may follow
    origins        by number: what was added last to make it
    holders        broadest first, those with notes on zeros, or instructions for all under them
    never          by number: the instruction that gives it as a counter-example
    rows           by number: the place, in `tables`, of the add table that applies to it
    zeros          by stem: what precedes a standard subdivision, unless it is plainly one zero
"""

import re
from collections import defaultdict
from typing import Any

from renderer.arithmetic.dewey import AddTableRow, DeweyRules, Instruction
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.rules import longest_result, wrong_examples
from renderer.arithmetic.zero_notes import ZeroNote
from renderer.display.cautions import (
    CAUTIONS,
    RULES,
    Quotable,
    cautions_at,
    exceptions_to,
    instruction_text,
)
from renderer.display.entries.entries import Entries
from renderer.outputs.site.site import Site
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC

_Part = dict[str, Any]
_FILE_CLASSES = 1200
_WHOLE_TABLE = ("", "~")  # any digits sort between these
_STARTS = [f"{number:02}" for number in range(100)]
_STARTS_IN_TABLES = list("0123456789")
_BEFORE_A_DIGIT = re.compile("(?<=.)0+[1-9]")


def write_built_numbers(site: Site) -> None:
    _write(site, site.public_entries, f"widget/{site.lang}-built", has_words=False)


def write_for_forms(site: Site) -> None:
    if not site.reader.is_public:
        _write(site, site.entries, f"{site.lang}/search/built", has_words=True)


def _write(site: Site, entries: Entries, name: str, has_words: bool) -> None:
    if DDC not in entries.reader.schedule.classes:
        return
    files = _in_files(_Gatherer(entries, has_words).parts())
    places: dict[str, int] = {}
    for place, file in enumerate(files):
        site.write_data(f"{name}-{place}.js", file)
        places |= dict.fromkeys(file, place)
    index: dict[str, object] = {"files": places}
    if has_words:
        _ = entries.reader.phrases
        index["cautions"] = {kind: _(text) for kind, text in CAUTIONS.items()}
        index["wordings"] = {kind: _(text) for kind, text in RULES.items()}
        index["maxDecimals"] = entries.reader.settings.max_decimals
    site.write_data(f"{name}.js", index)


def _in_files(parts: dict[str, _Part]) -> list[dict[str, _Part]]:
    files: list[dict[str, _Part]] = []
    classes = 0
    for key, part in parts.items():
        if not files or classes >= _FILE_CLASSES:
            files.append({})
            classes = 0
        files[-1][key] = part
        classes += len(part["classes"])
    return files


def _part_key(digits: Digits) -> str:
    return f"{digits.table}:{digits.padded[: 1 if digits.table else 2]}"


def _keys_across(table: str, low: str, high: str) -> list[str]:
    """Those of every part that has numbers inside a class."""
    starts = _STARTS_IN_TABLES if table else _STARTS
    width = len(starts[0])
    return [f"{table}:{start}" for start in starts if low[:width] <= start <= high]


def _new_part() -> _Part:
    by_number = ("classes", "instructions", "held", "governed", "origins", "never", "rows", "zeros")
    return {"shelf": [], "tables": [], "holders": [], **{name: {} for name in by_number}}


class _Gatherer:
    def __init__(self, entries: Entries, has_words: bool) -> None:
        self._entries = entries
        self._has_words = has_words
        self._rules = DeweyRules(entries.reader)
        self._parts: dict[str, _Part] = defaultdict(_new_part)
        self._on_shelf: set[Node] = set()
        self._stems: set[Digits] = set()

    def parts(self) -> dict[str, _Part]:
        if not self._rules.can_add:
            return {}
        for (code, _table), shelf in self._rules.schedule.shelves.items():
            if code != DDC:
                continue
            for node in shelf:
                if not node.notation.added:
                    self._add(node)
        for wrong, holder, field in self._rules.all_counter_examples():
            self._parts[_part_key(wrong)]["never"][str(wrong)] = self._quoted(holder, field)
        for stem in sorted(self._stems):
            self._add_zeros(stem)
        return self._parts

    def _add(self, node: Node) -> None:
        rules = self._rules
        digits = Digits(node.low, node.notation.table)
        part = self._parts[_part_key(digits)]
        if not node.notation.end:
            part["classes"][node.number] = self._caption(node)
            if governing := rules.governing(node):
                whole = self._instruction(governing)
                part["governed"][node.number] = {key: whole[key] for key in ("holder", "then")}
            if origins := rules.origins(node):
                part["origins"][node.number] = [origin._asdict() for origin in origins]
        for match in _BEFORE_A_DIGIT.finditer(node.low):
            self._stems.add(Digits(node.low[: match.start()], digits.table))
        self._add_instructions(node, part)
        self._add_as_holder(node)
        rows = rules.rows(node)
        if rows:
            table = list(map(self._row, rows))
            if table not in part["tables"]:
                part["tables"].append(table)
            part["rows"][node.number] = part["tables"].index(table)
        self._add_to_shelf(node, has_rows=bool(rows))

    def _add_instructions(self, node: Node, part: _Part) -> None:
        for instruction in self._rules.held_by(node):
            base = instruction.rule.base
            written = self._instruction(instruction)
            part["held"].setdefault(node.number, []).append(written)
            if not node.is_invalid:
                by_base = self._parts[_part_key(base)]["instructions"]
                by_base.setdefault(str(base), []).append(written)

    def _add_as_holder(self, node: Node) -> None:
        notes = self._rules.notes.of(node)
        instructions = self._rules.open_held_by(node)
        if not (notes or instructions):
            return
        if any(note.prefix for note in notes):
            self._stems.add(Digits.first_of(node.notation).unfilled)
        table = node.notation.table
        is_head_of_table = table and node.number == f"T{table}--0"
        low, high = _WHOLE_TABLE if is_head_of_table else (node.low, node.high)
        holder = {
            "low": low,
            "high": high,
            "notes": list(map(self._note, notes)),
            "open": list(map(self._instruction, instructions)),
        }
        for key in _keys_across(table, low, high):
            self._parts[key]["holders"].append(holder)

    def _add_to_shelf(self, node: Node, has_rows: bool) -> None:
        cautions = cautions_at(node, self._entries.notes) if self._has_words else []
        is_under_zero = _BEFORE_A_DIGIT.search(node.low)
        lends_rows = has_rows and node.notation.table
        is_inside = node.container in self._on_shelf
        sends_away = self._rules.sends_away(node)
        if not (sends_away or cautions or is_under_zero or lends_rows or is_inside):
            return
        self._on_shelf.add(node)
        is_subdivision = self._rules.subdivisions.is_one(node)
        flags = map(int, (node.is_invalid, is_subdivision, sends_away))
        entry = [node.low, node.high, self._named(node), *flags]
        for key in _keys_across(node.notation.table, node.low, node.high):
            self._parts[key]["shelf"].append([*entry, cautions] if cautions else entry)

    def _add_zeros(self, stem: Digits) -> None:
        choices = self._rules.subdivisions.zeros(stem)
        if not choices[0].is_by_default:
            self._parts[_part_key(stem)]["zeros"][str(stem)] = [
                {
                    "prefix": zeros.prefix,
                    "shownBy": zeros.shown_by and self._named(zeros.shown_by),
                    "isStated": zeros.is_stated,
                    "caveat": zeros.caveat and self._note(zeros.caveat),
                    "rival": zeros.rival and self._named(zeros.rival),
                }
                for zeros in choices
            ]

    def _instruction(self, instruction: Instruction) -> dict[str, object]:
        rule, holder = instruction
        relocations = self._rules.relocations(holder)
        exceptions = exceptions_to(instruction, self._entries.notes) if self._has_words else []
        return {
            "base": rule.base._asdict(),
            "prefix": rule.prefix,
            "root": rule.root,
            "table": rule.table,
            "ranges": rule.stems,
            "holder": self._named(holder),
            "isSpan": bool(holder.notation.end),
            "text": self._words(holder, rule.field),
            "exceptions": exceptions,
            "spans": list(map(holder.scheme.write, rule.spans())),
            "longest": longest_result(rule),
            "moved": {number: self._words(holder, field) for number, field in relocations.items()},
            "hasWrongExample": bool(wrong_examples(rule.field, self._rules.locales)),
            "then": [self._instruction(Instruction(second, holder)) for second in rule.then],
            "goesOn": rule.goes_on,
            "rows": list(map(self._row, self._rules.rows_after(instruction))),
        }

    def _row(self, row: AddTableRow) -> dict[str, object]:
        return {
            "first": row.first,
            "last": row.last,
            "caption": row.caption,
            "lang": row.lang,
            "holder": self._named(row.holder),
            "isInvalid": row.is_invalid,
            "isAssumed": row.is_assumed,
            "zeros": row.zeros,
            "follows": row.follows,
            "caveat": row.caveat and self._note(row.caveat),
            "rules": [self._instruction(Instruction(rule, row.holder)) for rule in row.rules],
        }

    def _note(self, note: ZeroNote) -> dict[str, object]:
        return {
            **self._quoted(note.holder, note.field),
            "isOnSubdivisions": note.is_on_subdivisions,
            "isUnderstood": note.is_understood,
            "isInherited": note.is_inherited,
            "zeros": note.zeros,
        }

    def _quoted(self, holder: Node, field: Quotable) -> dict[str, object]:
        return {"holder": self._named(holder), "text": self._words(holder, field)}

    def _words(self, holder: Node, field: Quotable) -> str:
        return instruction_text(field, holder, self._entries.notes) if self._has_words else ""

    def _named(self, node: Node) -> list[str]:
        return [node.number, *self._caption(node)]

    def _caption(self, node: Node) -> list[str]:
        caption, lang = self._entries.links.caption(node)
        return [caption] if lang == self._entries.reader.lang else [caption, lang]
