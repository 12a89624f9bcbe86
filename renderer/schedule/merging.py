"""Merge the records of each class."""

import re
import sys

from renderer.marc.emphasis import plain
from renderer.problems import Origin, problem
from renderer.schedule.intake import Draft
from renderer.schedule.model import AT_THE_TOP, ClassRecord, Node, Schedule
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

    def add(self, draft: Draft, code: str, edition: str, lang: str, origin: Origin) -> None:
        scheme = scheme_for(code)
        node = self.schedule.node_for(scheme, draft.number)
        record = ClassRecord(draft.marc, draft.caption, lang, edition, origin)
        if origin.is_local:
            self._lay_over(node, record, draft)
            return
        if (code, lang) not in self.schedule.titles:
            self.schedule.titles[code, lang] = plain(draft.marc.get("084", "b"))
        if not node.records:
            node.records = (record,)
        elif not self._admit(node, record):
            return
        if len(node.records) == 1 or node.coded_marks in (None, NO_MARKS):
            node.coded_marks = draft.marks or (node.coded_marks if len(node.records) > 1 else None)
            node.marks = node.coded_marks or NO_MARKS
        if len(node.records) == 1 or not node.named_parents:
            self._place(node, draft)

    def _lay_over(self, node: Node, record: ClassRecord, draft: Draft) -> None:
        """A caption of the library's puts a number in use, unless its layer says otherwise."""
        self.schedule.has_local_layer = True
        node.records = [*node.records, record._replace(edition="")]
        if draft.caption or draft.marks not in (None, NO_MARKS):
            node.marks = node.coded_marks = draft.marks or NO_MARKS
        self._place(node, draft._replace(is_top=draft.is_top and len(node.records) == 1))

    def _place(self, node: Node, draft: Draft) -> None:
        scheme = node.scheme
        node.is_unnumbered |= draft.is_unnumbered
        if draft.is_top:
            node.named_parents = AT_THE_TOP
        if draft.parents:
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
        same = (each for each in kept if each.lang == record.lang and _is_of_an_edition(each))
        rival = next(same, None) if _is_of_an_edition(record) else None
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
            kept = [
                each for each in kept if each.lang != record.lang or not _is_of_an_edition(each)
            ]
        kept.append(record)
        node.records = kept
        return True


def _is_of_an_edition(record: ClassRecord) -> bool:
    """A record of local notes says nothing of the class itself, whatever edition it names."""
    if not record.edition or not (record.caption or record.marc.has("765")):
        return False
    notes = record.marc.fields("X53", "6XX", "7XX") if record.marc.has_subfield("5") else []
    return not notes or not all(field.has("5") or field.tag == "153" for field in notes)
