"""Merge the records of each class."""

import re
import sys

from renderer.marc.emphasis import plain
from renderer.problems import problem
from renderer.schedule.intake import Draft
from renderer.schedule.model import ClassRecord, Node, Schedule
from renderer.schemes import scheme_for
from renderer.schemes.notation import NO_MARKS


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

    def add(self, draft: Draft, code: str, edition: str, lang: str, file: str) -> None:
        scheme = scheme_for(code)
        node = self.schedule.node_for(scheme, draft.number)
        record = ClassRecord(draft.marc, draft.caption, lang, edition, file)
        if (code, lang) not in self.schedule.titles:
            self.schedule.titles[code, lang] = plain(draft.marc.get("084", "b"))
        if not node.records:
            node.records = (record,)
        elif not self._admit(node, record):
            return
        if len(node.records) == 1 or node.coded_marks in (None, NO_MARKS):
            node.coded_marks = draft.marks or (node.coded_marks if len(node.records) > 1 else None)
            node.marks = node.coded_marks or NO_MARKS
        if draft.parents and (len(node.records) == 1 or not node.named_parents):
            table = draft.number.table  # $z may be left out before $e
            node.named_parents = tuple(
                sys.intern(
                    scheme.write(each._replace(table=table) if table and not each.table else each)
                )
                for each in draft.parents
            )

    def _admit(self, node: Node, record: ClassRecord) -> bool:
        """Two editions of a class in one language do not merge: the later wins."""
        kept = node.records if isinstance(node.records, list) else list(node.records)
        same = (each for each in kept if each.edition and each.lang == record.lang)
        rival = next(same, None) if record.edition else None
        if rival and not same_edition(rival.edition, record.edition):
            old, new = edition_number(rival.edition), edition_number(record.edition)
            is_later = old is None or new is None or new > old
            loser, winner = (rival, record) if is_later else (record, rival)
            self.schedule.problems.append(
                problem(
                    "edition-replaced", node.place(loser), old=loser.edition, new=winner.edition
                )
            )
            if not is_later:
                return False
            kept = [each for each in kept if not each.edition or each.lang != record.lang]
        kept.append(record)
        node.records = kept
        return True
