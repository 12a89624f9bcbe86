"""From plans to records: one for each class and language.

Plans are turned together, once all is read, since a number in one may be a class of another.
What MARC has no place for goes in `$9 key=value`, as WebDewey does: see docs/plans.md.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from functools import cache, lru_cache

from renderer.language.codes import UNDETERMINED, available_languages, marc_language
from renderer.marc.assembly import make_record
from renderer.marc.record import Field, Record, Subfields
from renderer.note_kinds import CODINGS
from renderer.problems import Problem, problem
from renderer.readers.plan_data import ABOUT, TOP, Plan, PlanClass, Remark
from renderer.readers.prose import Citations
from renderer.schemes import scheme_for
from renderer.schemes.notation import Number
from renderer.settings import Settings, folders

_LEADER = Field.control("LDR", "00000nw  a2200000n  4500")
_REFERENCE_TAGS = ("253", "353")
_NEVER_BORROWED = ("index", "search")
_BETWEEN_NUMBERS = re.compile(r";|, |,(?=\d{3}\b)")  # not the decimal comma of `641,5`
_LIKE_A_NUMBER = re.compile(r"[A-Z]*\d[\w.-]*")


class RecordWriter:
    """Writes the records of the plans of one scheme. `held` are its numbers in other files."""

    def __init__(self, plans: Sequence[Plan], held: Set[str], settings: Settings) -> None:
        self.scheme = scheme_for(plans[0].scheme)
        # By number, from all the plans. A withheld row's are apart, so no public row borrows them.
        self.remarks: dict[str, list[Remark]] = {}
        self.withheld_remarks: dict[str, list[Remark]] = defaultdict(list)
        self.tables: dict[str, str] = {}  # by number
        for plan in plans:
            for draft in plan.classes:
                of_number = self.remarks.setdefault(draft.number, [])
                if draft.is_withheld:
                    of_number = self.withheld_remarks[draft.number]
                of_number += draft.remarks
                if draft.table:
                    self.tables[draft.number] = draft.table
        self.numbers = {*held, *map(self._without_marks, self.remarks)}
        self._translated = available_languages()  # a reader is likeliest to know these
        self._described: set[str] = set()  # the languages whose first record is written
        openings = {number.split(" ")[0] for number in self.numbers}
        self.citations = Citations(self._is_class, openings, folders(settings.locales))
        # The records of a class come together, and share much of their work.
        self._remarks_by_tag = lru_cache(1)(self._group_by_tag_and_language)
        self._subfields = lru_cache(256)(self._coded_remark)

    def records(self, plan: Plan) -> Iterator[Record | Problem]:
        for draft in plan.classes:
            place = plan.origin.place(draft.position)._replace(number=draft.number)
            parent = draft.parent
            if parent and not self._is_class(parent) and parent not in self.remarks:
                yield problem("parent-missing", place, parent=parent)
            for lang, remarks in _remarks_by_language(draft).items():
                fields = [*self._head(plan, draft, lang), *self._notes(draft, remarks, lang)]
                yield from make_record(fields, place)

    def _head(self, plan: Plan, draft: PlanClass, lang: str) -> list[Field]:
        """The fields up to the heading."""
        number = Number(draft.number) if draft.is_unnumbered else self._read(draft.number)
        fixed = _fixed_field(
            is_table=bool(number.table),
            is_span=bool(number.end),
            is_invalid=self._is_invalid(draft),
            is_optional=self._has_marks(draft, self.scheme.optional_marks),
        )
        fields = [_LEADER, fixed]
        if draft.uri:
            fields.append(Field.of("035", "  ", [("a", f"(uri){draft.uri}")]))
        title = plan.titles.get(lang, plan.titles.get(UNDETERMINED, ""))
        field = _scheme_field(self.scheme.code, title, lang)
        if plan.about and lang not in self._described and not draft.is_withheld:
            self._described.add(lang)
            field = Field.of("084", "8 ", field.subfields + _about(plan, lang))
        fields.append(field)
        fields.append(self._heading(draft, number, lang))
        return fields

    def _heading(self, draft: PlanClass, number: Number, lang: str) -> Field:
        subfields = _coded(number)
        if draft.parent:
            subfields += _coded(self._read(draft.parent), start_code="e", end_code="f")
        subfields += [("h", caption) for caption in draft.headings.get(lang, ())]
        subfields.append(("j", draft.captions.get(lang, "")))
        if draft.parent == TOP:
            subfields.append(("9", "parent=none"))
        if draft.is_unnumbered:
            subfields.append(("9", "number=none"))
        if draft.rank is not None:
            subfields.append(("9", f"order={draft.rank}"))
        subfields += [("9", f"{name}={value}") for name, value in draft.data.items()]
        if draft.is_withheld:
            subfields.append(("9", "audience=classifier"))
        return Field.of("153", "  ", _filled(subfields))

    def _notes(self, draft: PlanClass, remarks: list[Remark], lang: str) -> list[Field]:
        fields = []
        terms = []
        for remark in dict.fromkeys(remarks):
            if remark.kind == "index":
                terms.append(remark.text)
            else:
                fields.append(self._field(remark, draft.number))
        if lang != UNDETERMINED and (lang in draft.captions or _is_staff_notes(draft)):
            for remark in self._borrowed(draft, lang):
                fields.append(self._field(remark, draft.number, is_borrowed=True))
        if self._is_invalid(draft):  # there is no "also" to a number that is not in use
            fields = [note.changed("253", "0#") if note.tag == "353" else note for note in fields]
        fields.sort(key=lambda field: field.tag)
        return fields + Field.one_for_each(CODINGS["index"].tag, "a", terms)

    def _borrowed(self, draft: PlanClass, lang: str) -> Iterator[Remark]:
        """A kind of note that is given only in other languages is shown in one of those."""
        for by_language in self._remarks_by_tag(draft.number, draft.is_withheld).values():
            own = by_language.get(lang, [])
            lenders = [code for code in by_language if _lacks_some(own, by_language[code])]
            if lenders:
                lender = min(lenders, key=lambda code: (code not in self._translated, code))
                yield from by_language[lender]

    def _group_by_tag_and_language(
        self, number: str, is_withheld: bool
    ) -> dict[str, dict[str, list[Remark]]]:
        groups: dict[str, dict[str, list[Remark]]] = defaultdict(lambda: defaultdict(list))
        for remark in (self.withheld_remarks if is_withheld else self.remarks)[number]:
            if remark.kind not in _NEVER_BORROWED and remark.lang != UNDETERMINED:
                groups[_group_of(remark)][remark.lang].append(remark)
        return groups

    def _field(self, remark: Remark, own_number: str, is_borrowed: bool = False) -> Field:
        coding = CODINGS[remark.kind]
        subfields = self._subfields(remark, own_number)
        if is_borrowed:
            subfields = [*subfields, ("9", f"lang={remark.lang}")]
        return Field.of(coding.tag, coding.indicators, subfields)

    def _coded_remark(self, remark: Remark, own_number: str) -> Subfields:
        subfields = self._coded_text(remark, own_number)
        if CODINGS[remark.kind].is_named:
            subfields.append(("9", f"note={remark.kind}"))
        if remark.heading:
            subfields.append(("9", f"heading={remark.heading}"))
        elif remark.column:
            subfields.append(("9", f"column={remark.column}"))
        return subfields

    def _coded_text(self, remark: Remark, own_number: str) -> Subfields:
        if remark.kind == "search":
            return [("a", remark.text)]
        if remark.kind in ("history", "unknown", "struck"):  # in a 685, a number tells of a move
            return [("i", remark.text)]
        if CODINGS[remark.kind].tag in _REFERENCE_TAGS and (numbers := self._only_numbers(remark)):
            return numbers
        subfields = []
        for code, text in self.citations.cut(remark.text, own_number, remark.links):
            if code == "a" and ("-" in text or text in self.tables):  # a span, or in a table
                subfields += _coded(self._read(text))
            else:
                subfields.append((code, text))
        return subfields

    def _only_numbers(self, remark: Remark) -> Subfields:
        """A reference may be nothing but numbers, which need no word to introduce them."""
        if remark.text in remark.links:
            return _coded(self._read(remark.text))
        subfields: Subfields = []
        for part in _BETWEEN_NUMBERS.split(remark.text):
            number = self.scheme.mended(part.strip())
            if not (self._is_class(number) or _LIKE_A_NUMBER.fullmatch(number)):
                return []
            if subfields:
                subfields.append(("i", ","))
            subfields += _coded(self._read(number))
        return subfields

    def _read(self, written: str) -> Number:
        if table := self.tables.get(written):
            return Number(written.removeprefix(table).strip(), table=table)
        if not self.scheme.is_positional:
            return Number(written)
        number = self.scheme.read(self._without_marks(written))
        return Number(written) if self.scheme.is_own(number) else number

    def _is_invalid(self, draft: PlanClass) -> bool:
        return draft.is_invalid or self._has_marks(draft, self.scheme.invalid_marks)

    def _has_marks(self, draft: PlanClass, marks: str) -> bool:
        """Is its number written between these brackets?"""
        return self._without_marks(draft.number) != draft.number and draft.number[0] == marks[0]

    def _without_marks(self, written: str) -> str:
        is_marked = self.scheme.is_positional and written[:1] + written[-1:] in ("[]", "()", "<>")
        return written[1:-1] if is_marked else written

    def _is_class(self, written: str) -> bool:
        if written in self.numbers:
            return True
        return self.scheme.is_positional and written.replace(" ", "") in self.numbers


def _group_of(remark: Remark) -> str:
    """The notes of one group are taken to translate each other."""
    if remark.is_for_all:
        return f"{remark.heading} ({remark.lang})"
    has_own_group = remark.heading or remark.kind in ("unknown", "struck")
    return remark.kind if has_own_group else CODINGS[remark.kind].tag


def _lacks_some(own: list[Remark], lent: list[Remark]) -> bool:
    """One column for staff does not translate two, and a classifier must miss neither."""
    if own and own[0].kind == "unknown":
        return len({remark.heading for remark in own}) < len({remark.heading for remark in lent})
    return not own


def _is_staff_notes(draft: PlanClass) -> bool:
    """A row of a sheet for staff, which has no caption in any language."""
    return draft.is_withheld and not draft.captions


def _remarks_by_language(draft: PlanClass) -> dict[str, list[Remark]]:
    """A class has a record for each of these languages."""
    by_language: dict[str, list[Remark]] = {lang: [] for lang in draft.captions}
    for remark in draft.remarks:
        lang = remark.lang
        # With one language, there is no need of a record that goes with any.
        if lang == UNDETERMINED and len(draft.captions) == 1:
            (lang,) = draft.captions
        by_language.setdefault(lang, []).append(remark)
    return by_language or {UNDETERMINED: []}


def _about(plan: Plan, lang: str) -> Subfields:
    """What a vocabulary says of itself: in this language, or else in none."""
    subfields = []
    for key in ABOUT:
        if text := plan.about.get((key, lang)) or plan.about.get((key, UNDETERMINED)):
            subfields.append(("9", f"{key}={text}"))
    return subfields


@cache
def _fixed_field(*, is_table: bool, is_span: bool, is_invalid: bool, is_optional: bool) -> Field:
    """An 008. A `|` says that a position is not coded, as the six of its date are not."""
    kind = "b" if is_table else "a"
    extent = "|" if is_span else "a"
    validity = "d" if is_invalid else "a"
    standing = "b" if is_optional else "a"
    return Field.control("008", f"||||||{kind}{extent}{validity}{standing}aaaa")


@lru_cache(256)
def _scheme_field(code: str, title: str, lang: str) -> Field:
    language = "" if lang == UNDETERMINED else marc_language(lang)
    return Field.of("084", "8 ", _filled([("a", code), ("b", title), ("e", language)]))


def _coded(number: Number, start_code: str = "a", end_code: str = "c") -> Subfields:
    return _filled([("z", number.table), (start_code, number.start), (end_code, number.end)])


def _filled(subfields: Subfields) -> Subfields:
    return [(code, value) for code, value in subfields if value]
