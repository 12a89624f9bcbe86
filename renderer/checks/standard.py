"""What the standard forbids, in one record."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from renderer.checks.finding import Finding, finding
from renderer.language.translation import N_
from renderer.marc.dates import iso_date
from renderer.marc.definitions import (
    DEFINITIONS,
    FIXED_CODES,
    NOT_REPEATABLE,
    WEBDEWEY_CODES,
    Definition,
    is_known,
    is_webdewey,
)
from renderer.marc.record import UNKNOWN_CODE, Field
from renderer.problems import Phrase
from renderer.schedule.heading import is_classification_008
from renderer.schedule.node import Node
from renderer.schemes.generic import GENERIC, Scheme


def check_record(fields: list[Field], node: Node) -> Iterator[Finding]:
    tags = Counter(field.tag for field in fields)
    for tag, count in tags.items():
        if not is_known(tag):
            yield finding("undefined-tag", tag=tag)
        elif count > 1 and tag in NOT_REPEATABLE:
            yield finding("repeated-field", tag=tag)
    if "084" not in tags:
        yield finding("missing-084", scheme=_scheme_name(node.scheme))
    if "LDR" in tags and "008" not in tags:  # typed records leave both out
        yield finding("missing-008")
    if "353" in tags and node.is_invalid:
        yield finding("see-also-on-invalid")
    for field in fields:
        if definition := DEFINITIONS.get(field.tag):
            yield from _check_indicators(field, definition)
            yield from _check_subfields(field, definition)
            yield from _check_numbers(field, definition)
        if field.tag == "008":
            yield from _check_fixed(field.value)
        elif field.tag == "153" and "765" not in tags:  # a built number needs no caption
            yield from _check_caption(field, node)
        elif field.tag == "683":
            yield from _check_instruction(field, node)
        elif field.tag == "685":
            yield from _check_dates(field)


def _scheme_name(scheme: Scheme) -> Phrase:
    if scheme.code == GENERIC:
        return Phrase(N_("generic"))
    return Phrase(scheme.name or scheme.code)


def _check_indicators(field: Field, definition: Definition) -> Iterator[Finding]:
    indicators = ((1, field.ind1, definition.first), (2, field.ind2, definition.second))
    for position, value, allowed in indicators:
        if value not in allowed:
            yield finding(
                "undefined-indicator",
                tag=field.tag,
                position=position,
                value=value,
                allowed=" ".join(allowed),
            )


def _check_subfields(field: Field, definition: Definition) -> Iterator[Finding]:
    tag = field.tag
    defined = definition.repeatable + definition.single
    tolerated = "9" + UNKNOWN_CODE
    if is_webdewey(field):
        tolerated += WEBDEWEY_CODES
    codes = "".join([code for code, _ in field.subfields])
    for code in dict.fromkeys(codes):
        if code not in defined and code not in tolerated:
            yield finding(
                "undefined-subfield", tag=tag, code=code, allowed=" ".join(sorted(defined))
            )
        elif code in definition.single and codes.count(code) > 1:
            yield finding("repeated-subfield", tag=tag, code=code)
    # A heading has one number. Only an add table ($y), or a number cut in pieces, brings another.
    if tag in ("153", "453", "553") and codes.replace("ya", "").replace("aa", "a").count("a") > 1:
        yield finding("repeated-subfield", tag=tag, code="a")


def _check_numbers(field: Field, definition: Definition) -> Iterator[Finding]:
    """A table ($z) comes before a number, and the end of a span ($c) after one."""
    if not definition.numbers:
        return
    number_codes = set(definition.numbers)
    if is_webdewey(field):
        number_codes |= set("enx")
    codes = [code for code, _ in field.subfields]
    for code, following in pairwise([*codes, None]):
        if code == "z" and following == "c":
            yield finding("table-repeated", tag=field.tag)
        elif code == "z" and following != "y" and following not in number_codes:
            yield finding("table-without-number", tag=field.tag)
    without_tables = [code for code in codes if code != "z"]
    for previous, code in pairwise([None, *without_tables]):
        if code == "c" and previous not in number_codes:
            yield finding("end-without-start", tag=field.tag)


def _check_caption(heading: Field, node: Node) -> Iterator[Finding]:
    if heading.get("j"):
        return
    only_adds_notes = not heading.all("hk") and any(record.caption for record in node.records)
    if not only_adds_notes:
        yield finding("missing-caption")


def _check_instruction(field: Field, node: Node) -> Iterator[Finding]:
    if field.get("p") and field.ind1 != "2":
        yield finding("p-outside-option")
    for tag in field.all("p"):
        if tag not in DEFINITIONS or tag in ("084", "683"):
            yield finding("p-names-no-field", value=tag)
    if node.scheme.code == "lcc" and field.ind1 in "12":
        yield finding("lcc-instruction-type", value=field.ind1)


def _check_dates(field: Field) -> Iterator[Finding]:
    for code, value in field.subfields:
        if code in "de" and not iso_date(value):
            yield finding("bad-date", tag=field.tag, code=code, date=value)


def _check_fixed(value: str) -> Iterator[Finding]:
    if not is_classification_008(value):
        return
    for position, (defined, tolerated) in FIXED_CODES.items():
        code = value[position : position + 1]
        if code not in defined + tolerated + "|#":
            yield finding(
                "undefined-008-code",
                position=f"{position:02}",
                value=code,
                allowed=" ".join(defined),
            )
