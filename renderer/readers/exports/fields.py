"""Where each catalogue puts a copy in a bibliographic record, and which of those a file uses."""

from collections.abc import Sequence
from typing import NamedTuple

from renderer.marc import bibliographic
from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record
from renderer.problems import Place, Problem, failure
from renderer.readers.exports.copies import Request, whole_call_number
from renderer.readers.thresholds import HALF, NEARLY_ALL, share


class Form(NamedTuple):
    """A field that stands for one copy. The rest are the codes of its subfields."""

    tag: str
    call_number: str  # they are joined
    prefix: str = ""
    suffix: str = ""
    barcode: str = ""
    collections: str = ""
    flags: str = ""  # any value but 0 says that the copy is gone
    statuses: str = ""
    scheme: str = ""
    is_sure: bool = False  # no catalogue puts anything else there
    inherits: bool = False  # a copy with no call number of its own has its record's

    @property
    def name(self) -> str:
        """Such as `852hi`, as `--field` takes it."""
        return self.tag + self.call_number

    def fields_in(self, record: Record) -> list[Field]:
        return record.fields(self.tag)

    def call_number_in(self, field: Field, record: Record) -> str:
        text = bibliographic.joined(field.all(self.call_number))
        if not text and self.inherits:
            text = bibliographic.spine_label(record)
        return whole_call_number(value_of(field, self.prefix), text, value_of(field, self.suffix))


# Of two that a file bears out equally, the first is taken.
FORMS = (
    Form("952", "o", barcode="p", collections="8cyab", flags="01", is_sure=True),  # Koha
    Form("995", "k", barcode="f", collections="hrebcjq", flags="02", is_sure=True),  # and PMB
    Form("996", "k", barcode="f", collections="evx", statuses="1"),  # PMB
    Form("952", "e", "f", "g", barcode="m", collections="dcbi", flags="t"),  # FOLIO
    Form("945", "ab", "f", barcode="i", collections="lt", inherits=True),  # Sierra
    Form("949", "a", barcode="i", collections="ltm", statuses="k", scheme="w"),  # Symphony
    Form("999", "a", barcode="i", collections="ltm", statuses="k", scheme="w"),
    Form("852", "hi", "k", "m", barcode="p", collections="cb", is_sure=True),  # holdings, Alma
    Form("852", "j", "k", "m", "p", collections="cbg", statuses="z", is_sure=True),  # Evergreen
    Form("930", "a", collections="bcd"),  # Sudoc
)


class _Evidence(NamedTuple):
    form: Form
    call_numbers: list[str]  # of its fields that have one
    is_credible: bool


def value_of(field: Field, code: str) -> str:
    return plain(field.get(code)) if code else ""


def form_named(name: str) -> Form:
    """For `949a`. What we know of the field's other subfields is kept."""
    tag = name[:3]
    codes = name[3:]
    for form in FORMS:
        if form.tag == tag and form.call_number.startswith(codes[0]):
            return form._replace(call_number=codes)
    return Form(tag, codes)


def form_of(
    records: Sequence[Record], request: Request, place: Place
) -> tuple[Form | None, list[Problem]]:
    """The one that the most copies bear out, and any doubt. None if they have no copies' fields.

    One only is read, since PMB gives each copy twice, and old records keep another system's fields.
    """
    if stated := request.settings.holdings_field:
        form = form_named(stated)
        if not any(record.has(form.tag) for record in records):
            raise failure("field-unknown", place, field=stated)
        return form, []
    weighed = [_evidence_for(form, records, request) for form in FORMS]
    credible = [evidence for evidence in weighed if evidence.is_credible]
    if not credible:
        return None, []
    best, *others = sorted(credible, key=lambda evidence: -len(evidence.call_numbers))
    known = set(best.call_numbers)
    for rival in others:
        is_common = len(rival.call_numbers) >= HALF * len(best.call_numbers)
        is_the_same = share(rival.call_numbers, known.__contains__) >= NEARLY_ALL
        is_part_of_it = rival.form.tag == best.form.tag and not rival.form.is_sure  # Koha's 952 $e
        if is_common and not (is_the_same or is_part_of_it):
            doubt = request.doubt(place, "holdings_field", best.form.name, rival.form.name)
            return best.form, [doubt]
    return best.form, []


def _evidence_for(form: Form, records: Sequence[Record], request: Request) -> _Evidence:
    """A local field may hold anything. It is a copy if it has a barcode or a known call number."""
    fields = [(field, record) for record in records for field in form.fields_in(record)]
    texts = [form.call_number_in(field, record) for field, record in fields]
    call_numbers = list(filter(None, texts))
    if not call_numbers:
        return _Evidence(form, [], is_credible=False)
    barcodes = {value_of(field, form.barcode) for field, _record in fields} - {""}
    has_barcodes = len(barcodes) >= NEARLY_ALL * len(fields)
    has_known_number = any(request.is_call_number(text, None) for text in call_numbers)
    return _Evidence(form, call_numbers, form.is_sure or has_barcodes or has_known_number)
