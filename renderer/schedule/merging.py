"""Merge the records of each class, and file tracings under the numbers that they trace."""

import re
import sys

from renderer.marc.record import FIELD, SUBFIELD, first_field, plain, subfield, unpack
from renderer.problems import problem
from renderer.schedule.heading import TRACING_TAGS, own_tag, parse_heading
from renderer.schedule.intake import Draft
from renderer.schedule.model import TERMS, Node, Schedule, Tracing, Version
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import INVALID, NO_MARKS, Number

_CAPTIONS = re.compile("\x1f[hjk][^\x1f]*")


def edition_number(edition: str) -> int | None:
    """`23`, `23no` and `23rd ed.` are one edition."""
    found = re.search(r"\d{1,9}", edition)
    return int(found[0]) if found else None


def same_edition(first: str, second: str) -> bool:
    number = edition_number(first)
    return first.lower() == second.lower() or (bool(number) and number == edition_number(second))


class Merger:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.named_parents: dict[Node, tuple[str, ...]] = {}

    def add(self, draft: Draft, code: str, edition: str, lang: str, file: str) -> None:
        scheme = scheme_for(code)
        node = self._node(scheme, draft.number)
        version = Version(draft.data, draft.caption, lang, edition, file, draft.position)
        if (code, lang) not in self.schedule.titles:
            self.schedule.titles[code, lang] = plain(subfield(first_field(draft.data, "084"), "b"))
        if not node.versions:
            node.versions = (version,)
        elif not self._admit(node, version):
            return
        if len(node.versions) == 1 or node.marks in (None, NO_MARKS):
            node.marks = draft.marks or (node.marks if len(node.versions) > 1 else None)
        if draft.parents and (len(node.versions) == 1 or node not in self.named_parents):
            table = draft.number.table  # $z may be left out before $e
            self.named_parents[node] = tuple(
                sys.intern(
                    scheme.write(each._replace(table=table) if table and not each.table else each)
                )
                for each in draft.parents
            )

    def turn_tracings_round(self) -> None:
        """453 and 553: the reference stands under the traced number."""
        for classes in self.schedule.classes.values():
            for source in list(classes.values()):
                if source.is_traced_only:
                    continue
                for version in source.versions:
                    data = version.data
                    if b"\x1e553" in data or b"\x1e453" in data or b"\x1e880" in data:
                        for packed in unpack(data):
                            if packed[0] in "458" and own_tag(packed) in TRACING_TAGS:
                                self._file_tracing(packed, source, version)

    def _node(self, scheme: Scheme, notation: Number) -> Node:
        classes = self.schedule.classes.setdefault(scheme.code, {})
        is_term = notation.table == TERMS
        notation = notation if is_term else scheme.canonical(notation)
        number = notation.start if is_term else scheme.write(notation)
        node = classes.get(number)
        if node is None:
            low, high = (number.upper(), "") if is_term else scheme.bounds(notation)
            low = number if low == number else low  # one string instead of two
            node = classes[number] = Node(scheme, number, notation, low, high)
        return node

    def _admit(self, node: Node, version: Version) -> bool:
        """Two editions of a class in one language do not merge: the later wins."""
        kept = node.versions if isinstance(node.versions, list) else list(node.versions)
        same = (each for each in kept if each.edition and each.lang == version.lang)
        rival = next(same, None) if version.edition else None
        if rival and not same_edition(rival.edition, version.edition):
            old, new = edition_number(rival.edition), edition_number(version.edition)
            is_later = old is None or new is None or new > old
            loser, winner = (rival, version) if is_later else (version, rival)
            self.schedule.problems.append(
                problem(
                    "edition-replaced", node.place(loser), old=loser.edition, new=winner.edition
                )
            )
            if not is_later:
                return False
            kept = [each for each in kept if not each.edition or each.lang != version.lang]
        kept.append(version)
        node.versions = kept
        return True

    def _file_tracing(self, packed: str, source: Node, version: Version) -> None:
        number, caption, above, _ = parse_heading(packed)
        if number is None:
            place = source.place(version)
            self.schedule.problems.append(problem("tracing-no-number", place, tag=packed[:3]))
            return
        node = self._node(source.scheme, Number(*map(plain, number)))
        node.is_traced_only |= not node.versions
        if node.is_traced_only and not any(
            each.lang == version.lang and (each.caption or not caption) for each in node.versions
        ):
            captions = "".join(f"{SUBFIELD}h{each}" for each in above)
            data = f"{FIELD}153##{captions}{SUBFIELD}j{caption}".encode()
            node.versions = (*node.versions, version._replace(data=data, caption=caption))
        if own_tag(packed) == "453" and node.marks is None:
            node.marks = INVALID
        tracings = node.tracings if isinstance(node.tracings, list) else []
        tracings.append(Tracing(_CAPTIONS.sub("", packed), source.number, version.lang))
        node.tracings = tracings
