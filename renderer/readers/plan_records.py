"""From plans to records: one for each class and language.

Plans are turned together, once all is read, since a number in one may be a class of another.
What MARC has no place for goes in `$9 key=value`, as WebDewey does: see docs/plans.md.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cache, lru_cache

from renderer.language.translation import UNDETERMINED, marc_language
from renderer.marc.assembly import make_record
from renderer.marc.record import Field, Record, Subfields
from renderer.problems import Problem, problem
from renderer.readers.plan import TOP, Plan, PlanClass, Remark
from renderer.readers.prose import Citations
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC, Scheme
from renderer.schemes.notation import Number
from renderer.settings import Settings, folders

# For each kind of note: its tag and indicators.
FIELDS = {
    "see": ("253", "0 "),
    "excludes": ("253", "0 "),
    "see-also": ("353", "  "),
    "scope": ("680", "0 "),
    "includes": ("680", "0 "),
    "examples": ("680", "0 "),
    "instruction": ("683", "0 "),
    "history": ("685", "88"),
    "unknown": ("699", "  "),
}
_NAMED_KINDS = ("excludes", "includes", "examples", "history")
_LEADER = Field.control("LDR", "00000nw  a2200000n  4500")
_NEARLY_ALL = 0.8


def choose_schemes(plans: Sequence[Plan], held: Mapping[str, Set[str]], asked: str | None) -> None:
    """Give each plan its scheme, and write its numbers as that scheme does.

    A plan whose numbers are mostly those of a scheme already read adds to that scheme.
    """
    known = {code: set(numbers) for code, numbers in held.items()}
    for plan in sorted(plans, key=lambda plan: (not plan.has_hierarchy, -len(plan.classes))):
        numbers = [each.number for each in plan.classes if not each.is_unnumbered]
        shared = {code: len(known[code].intersection(numbers)) for code in known}
        nearest = max(shared, key=shared.__getitem__, default="")
        joins = nearest if 2 * shared.get(nearest, 0) > len(numbers) else ""
        plan.scheme = plan.scheme or asked or joins or _by_shape(numbers, plan.has_hierarchy)
        scheme = scheme_for(plan.scheme)
        for each in plan.classes:
            each.number = each.number if each.is_unnumbered else scheme.mended(each.number)
            each.parent = each.parent and scheme.mended(each.parent)
        known.setdefault(plan.scheme, set()).update(each.number for each in plan.classes)


def _by_shape(numbers: Sequence[str], has_hierarchy: bool) -> str:
    for code in () if has_hierarchy or not numbers else ("ddc", "lcc"):
        scheme = scheme_for(code)
        bare = [number.strip("[]()<>") for number in numbers]
        fitting = sum(not scheme.is_own(scheme.read(scheme.mended(each))) for each in bare)
        plain = sum(bool(re.match(scheme.unmistakable, each)) for each in bare)
        if fitting >= _NEARLY_ALL * len(numbers) and 2 * plain >= len(numbers):
            return code
    return GENERIC


class Writer:
    """Writes the records of the plans of one scheme."""

    def __init__(self, plans: Sequence[Plan], held: Set[str], settings: Settings) -> None:
        self.scheme: Scheme = scheme_for(plans[0].scheme)
        self.remarks: dict[str, list[Remark]] = defaultdict(list)  # from all the plans
        self.tables: dict[str, str] = {}
        for each in (each for plan in plans for each in plan.classes):
            if each.table:
                self.tables[each.number] = each.table
            self.remarks[each.number] += each.remarks
        self.numbers = {*held, *(self._bare(number) for number in self.remarks)}
        openings = {number.split(" ")[0] for number in self.numbers}
        self.citations = Citations(self._is_class, openings, folders(settings.locales))
        # The records of a class come together, and share much of their work.
        self._by_tag = lru_cache(1)(self._notes_by_tag)
        self._subfields = lru_cache(256)(self._coded_remark)

    def records(self, plan: Plan) -> Iterator[Record | Problem]:
        for each in plan.classes:
            place = plan.origin.place(each.position)._replace(number=each.number)
            if each.parent and not self._is_class(each.parent) and each.parent not in self.remarks:
                yield problem("parent-missing", place, parent=each.parent)
            by_language: dict[str, list[Remark]] = {lang: [] for lang in each.captions}
            for remark in each.remarks:
                # With one language, there is no need of a record that goes with any.
                is_alone = remark.lang == UNDETERMINED and len(each.captions) == 1
                by_language.setdefault(
                    next(iter(each.captions)) if is_alone else remark.lang, []
                ).append(remark)
            for lang, remarks in (by_language or {UNDETERMINED: []}).items():
                fields = [*self._head(plan, each, lang), *self._notes(each, remarks, lang)]
                yield from make_record(fields, place)

    def _head(self, plan: Plan, each: PlanClass, lang: str) -> list[Field]:
        number = self._read(each.number) if not each.is_unnumbered else Number(each.number)
        is_invalid = self._is_invalid(each)
        is_optional = self._mark(each) == self.scheme.optional_marks[0]
        codes = (
            "ab"[bool(number.table)] + "a|"[bool(number.end)] + "ad"[is_invalid] + "ab"[is_optional]
        )
        title = plan.titles.get(lang, plan.titles.get(UNDETERMINED, ""))
        heading = _coded(number, "ac") + (
            _coded(self._read(each.parent), "ef") if each.parent else []
        )
        heading += [("h", caption) for caption in each.headings.get(lang, ())]
        heading += [("j", each.captions.get(lang, ""))]
        heading += [("9", "parent=none")] * (each.parent == TOP)
        heading += [("9", "number=none")] * each.is_unnumbered
        return [
            _LEADER,
            _fixed(codes),
            *([Field.of("035", "  ", [("a", f"(uri){each.uri}")])] if each.uri else []),
            _identity(self.scheme.code, title, lang),
            Field.of("153", "  ", [pair for pair in heading if pair[1]]),
        ]

    def _mark(self, each: PlanClass) -> str:
        return each.number[0] if self._bare(each.number) != each.number else ""

    def _is_invalid(self, each: PlanClass) -> bool:
        return each.is_invalid or self._mark(each) == self.scheme.invalid_marks[0]

    def _notes(self, each: PlanClass, remarks: list[Remark], lang: str) -> list[Field]:
        remarks = list(dict.fromkeys(remarks))
        fields = [self._field(remark, each.number) for remark in remarks if remark.kind != "index"]
        if lang in each.captions and lang != UNDETERMINED:
            # A kind of note that is given only in another language is shown in that one.
            fields += [
                self._field(remark, each.number, is_borrowed=True)
                for languages in self._by_tag(each.number).values()
                if lang not in languages
                for remark in languages[min(languages, key=lambda c: (c not in ("en", "fr"), c))]
            ]
        if self._is_invalid(each):  # there is no "also" to a number that is not in use
            fields = [f.changed("253", "0#") if f.tag == "353" else f for f in fields]
        terms = Field.each(
            "753", "a", [remark.text for remark in remarks if remark.kind == "index"]
        )
        return sorted(fields, key=lambda field: field.tag) + terms

    def _notes_by_tag(self, number: str) -> dict[str, dict[str, list[Remark]]]:
        """Then by language."""
        by_tag: dict[str, dict[str, list[Remark]]] = defaultdict(lambda: defaultdict(list))
        for remark in self.remarks[number]:
            if remark.kind not in ("index", "unknown") and remark.lang != UNDETERMINED:
                by_tag[FIELDS[remark.kind][0]][remark.lang].append(remark)
        return by_tag

    def _field(self, remark: Remark, own: str, is_borrowed: bool = False) -> Field:
        tag, indicators = FIELDS[remark.kind]
        mark = [("9", f"lang={remark.lang}")] * is_borrowed
        return Field.of(tag, indicators, self._subfields(remark, own) + mark)

    def _coded_remark(self, remark: Remark, own: str) -> Subfields:
        is_reference = FIELDS[remark.kind][0] in ("253", "353")
        subfields = self._only_numbers(remark) if is_reference else []
        if remark.kind in ("history", "unknown"):  # in a 685, a number would tell of a move
            subfields = [("i", remark.text)]
        subfields = subfields or self._coded_text(
            self.citations.cut(remark.text, own, remark.links)
        )
        subfields += [("9", f"note={remark.kind}")] * (remark.kind in _NAMED_KINDS)
        return subfields + [("9", f"heading={remark.heading}")] * bool(remark.heading)

    def _only_numbers(self, remark: Remark) -> Subfields:
        """A reference may be nothing but numbers, which need no word to introduce them."""
        if remark.text in remark.links:
            return _coded(self._read(remark.text), "ac")
        parts = [
            self.scheme.mended(part.strip()) for part in re.split(r";|, |,(?=\d{3}\b)", remark.text)
        ]
        if not all(
            self._is_class(part) or re.fullmatch(r"[A-Z]*\d[\w.-]*", part) for part in parts
        ):
            return []
        subfields: Subfields = []
        for part in parts:
            subfields += [("i", ",")] * bool(subfields) + _coded(self._read(part), "ac")
        return subfields

    def _coded_text(self, subfields: Subfields) -> Subfields:
        """A span or a table number in a sentence takes its own subfields."""
        return [
            pair
            for code, text in subfields
            for pair in (
                _coded(self._read(text), "ac")
                if code == "a" and ("-" in text or text in self.tables)
                else [(code, text)]
            )
        ]

    def _read(self, written: str) -> Number:
        if table := self.tables.get(written):
            return Number(written.removeprefix(table).strip(), table=table)
        number = self.scheme.read(self._bare(written)) if self.scheme.is_positional else None
        return number if number and not self.scheme.is_own(number) else Number(written)

    def _bare(self, written: str) -> str:
        is_marked = self.scheme.is_positional and written[:1] + written[-1:] in ("[]", "()", "<>")
        return written[1:-1] if is_marked else written

    def _is_class(self, written: str) -> bool:
        return written in self.numbers or (
            " " in written
            and self.scheme.is_positional
            and written.replace(" ", "") in self.numbers
        )


@cache
def _fixed(codes: str) -> Field:
    return Field.control("008", f"||||||{codes}aaaa")


@lru_cache(256)
def _identity(code: str, title: str, lang: str) -> Field:
    said = [("a", code), ("b", title), ("e", "" if lang == UNDETERMINED else marc_language(lang))]
    return Field.of("084", "8 ", [pair for pair in said if pair[1]])


def _coded(number: Number, codes: str) -> Subfields:
    pairs = [("z", number.table), (codes[0], number.start), (codes[1], number.end)]
    return [pair for pair in pairs if pair[1]]
