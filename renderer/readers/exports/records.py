"""Make copies of bibliographic records."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import chain

from renderer.marc import bibliographic
from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record
from renderer.problems import Origin, Problem, problem
from renderer.readers.exports.copies import Copy, Departures, Request
from renderer.readers.exports.fields import FORMS, Form, form_named, form_of, value_of

_RECORDS_LOOKED_AT = 1000  # of those that may have a copy
_SCHEMES = {"DEWEY": "ddc", "LC": "lcc"}  # as Symphony names them


class Wanted(Enum):
    COPIES = auto()  # each one once
    SHELF_MARKS = auto()  # and all that any field which is sure to hold one has
    CLASS_NUMBERS = auto()  # all those of each record, whatever its copies


class RecordReader:
    def __init__(self, origin: Origin, request: Request, wanted: Wanted) -> None:
        self._origin = origin
        self._request = request
        self._wanted = wanted
        self._departures = Departures(request)
        self._faults: list[Problem] = []
        self._faults_seen: set[str] = set()

    def read(self, items: Iterable[Record | Problem]) -> Iterator[Copy | Problem]:
        records = self._records_among(items)
        if self._wanted is Wanted.CLASS_NUMBERS:
            yield problem("call-numbers-of-records", self._origin.place(None))
            yield from chain.from_iterable(map(self._class_numbers, records))
        else:
            yield from self._copies(records)
        yield from self._faults

    def _records_among(self, items: Iterable[Record | Problem]) -> Iterator[Record]:
        """A record that cannot be read is always reported. A lesser fault is reported once."""
        for item in items:
            if isinstance(item, Record):
                yield item
            elif item.level == "error" or item.code not in self._faults_seen:
                self._faults_seen.add(item.code)
                self._faults.append(item)

    def _copies(self, records: Iterator[Record]) -> Iterator[Copy | Problem]:
        place = self._origin.place(None)
        start, with_copies = self._start_of(records)
        form, doubts = form_of(with_copies, self._request, place)
        if form is None:
            yield problem("call-numbers-of-records", place)
            yield from chain.from_iterable(map(self._as_one_copy, chain(start, records)))
            return
        yield problem("call-numbers-field", place, taken=form.name)
        forms = [form]
        if self._wanted is Wanted.SHELF_MARKS and not self._request.settings.holdings_field:
            forms = [other for other in FORMS if other.is_sure or other == form]
        else:
            yield from doubts
        for record in chain(with_copies, records):
            for field in record.fields(*(form.tag for form in forms)):
                for form in forms:
                    if form.tag == field.tag:
                        yield self._copy(record, field, form)

    def _start_of(self, records: Iterator[Record]) -> tuple[list[Record], list[Record]]:
        """The first records, and those of them that may have a copy.

        Thousands of e-books may come first, so only what a copy needs is kept of each.
        """
        stated = self._request.settings.holdings_field
        tags = [form_named(stated).tag] if stated else [form.tag for form in FORMS]
        start = []
        with_copies = []
        for record in records:
            start.append(Record.of(record.fields(*bibliographic.TAGS, *tags), record.position))
            if record.has(*tags):
                with_copies.append(start[-1])
            is_due = record.has(*tags) and len(with_copies) % _RECORDS_LOOKED_AT == 0
            if is_due and self._has_form(with_copies[-_RECORDS_LOOKED_AT:]):
                break
        return start, with_copies

    def _has_form(self, records: list[Record]) -> bool:
        """Koha gives every record a 999, with or without copies."""
        form, _doubts = form_of(records, self._request, self._origin.place(None))
        return form is not None

    def _copy(self, record: Record, field: Field, form: Form) -> Copy:
        departures = self._departures
        collections = [plain(value) for code in form.collections for value in field.all(code)]
        is_gone = (
            any(departures.by_flag(field.get(code)) for code in form.flags)
            or any(departures.by_status(field.get(code)) for code in form.statuses)
            or any(map(departures.by_location, collections))
        )
        values: dict[str, list[str]] = defaultdict(list)
        for code, value in field.subfields:
            values[f"{field.tag} ${code}"].append(plain(value))
        of_record = self._of_record(record, form.call_number_in(field, record), None)
        return of_record._replace(
            scheme=_SCHEMES.get(value_of(field, form.scheme)),
            quantity=0 if is_gone else of_record.quantity,
            barcode=value_of(field, form.barcode),
            collections=collections,
            headings=[*of_record.headings, *values],
            cells=[*of_record.cells, *map(" ; ".join, values.values())],
        )

    def _class_numbers(self, record: Record) -> Iterator[Copy]:
        for text, scheme in bibliographic.class_numbers(record):
            yield self._of_record(record, text, scheme)

    def _as_one_copy(self, record: Record) -> Iterator[Copy]:
        """By the number on its spine, or else by the first that is of the plan's scheme."""
        if bibliographic.is_classification(record):
            return
        label = bibliographic.spine_label(record)
        if self._wanted is Wanted.SHELF_MARKS and not label:
            return
        numbers = [(label, None)] if label else list(bibliographic.class_numbers(record))
        known = [number for number in numbers if self._request.is_call_number(*number)]
        text, scheme = next(iter(known or numbers), ("", None))
        yield self._of_record(record, text, scheme)

    def _of_record(self, record: Record, call_number: str, scheme: str | None) -> Copy:
        described = bibliographic.description(record)
        return Copy(
            call_number=call_number,
            scheme=scheme,
            quantity=0 if bibliographic.is_suppressed(record) else 1,
            written_title=bibliographic.title(record),
            barcode="",
            collections=(),
            control_number=record.value("001"),
            class_number=bibliographic.dewey_number(record),
            is_music=bibliographic.is_music(record),
            origin=self._origin,
            position=record.position,
            headings=list(described),
            cells=list(described.values()),
        )
