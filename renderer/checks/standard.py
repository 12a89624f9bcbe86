"""What the standard forbids, in one record."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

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
from renderer.schedule.model import Node
from renderer.schemes.generic import GENERIC

_UNNAMED = {GENERIC: N_("generic")}
Finding = tuple[str, dict[str, object]]  # a code, and the values of its message


def check_record(fields: list[Field], node: Node) -> Iterator[Finding]:
    tags = Counter(field.tag for field in fields)
    for tag, count in tags.items():
        if not is_known(tag):
            yield "undefined-tag", {"tag": tag}
        elif count > 1 and tag in NOT_REPEATABLE:
            yield "repeated-field", {"tag": tag}
    if "084" not in tags:
        yield (
            "missing-084",
            {
                "scheme": Phrase(
                    node.scheme.name or _UNNAMED.get(node.scheme.code, node.scheme.code)
                )
            },
        )
    if "LDR" in tags and "008" not in tags:  # typed records leave both out
        yield "missing-008", {}
    if "353" in tags and node.is_invalid:
        yield "see-also-on-invalid", {}
    for field in fields:
        if definition := DEFINITIONS.get(field.tag):
            yield from _check_coding(field, definition)
            yield from _check_numbers(field, definition)
            yield from _check_content(field, node, is_built="765" in tags)
        elif field.tag == "008":
            yield from _check_fixed(field.value)


def _check_coding(field: Field, definition: Definition) -> Iterator[Finding]:
    tag = field.tag
    for position, (value, allowed) in enumerate(
        ((field.ind1, definition.first), (field.ind2, definition.second)), 1
    ):
        if value not in allowed:
            values = {"position": position, "value": value, "allowed": " ".join(allowed)}
            yield "undefined-indicator", {"tag": tag, **values}
    defined = definition.repeatable + definition.single
    tolerated = "9" + UNKNOWN_CODE + (WEBDEWEY_CODES if is_webdewey(field) else "")
    codes = "".join([code for code, _ in field.subfields])
    for code in dict.fromkeys(codes):
        if code not in defined and code not in tolerated:
            yield (
                "undefined-subfield",
                {"tag": tag, "code": code, "allowed": " ".join(sorted(defined))},
            )
        elif code in definition.single and codes.count(code) > 1:
            yield "repeated-subfield", {"tag": tag, "code": code}
    # A heading has one number. Only an add table ($y), or a number cut in pieces, brings another.
    if tag in ("153", "453", "553") and codes.replace("ya", "").replace("aa", "a").count("a") > 1:
        yield "repeated-subfield", {"tag": tag, "code": "a"}


def _check_numbers(field: Field, definition: Definition) -> Iterator[Finding]:
    if not definition.numbers:
        return
    numbers = definition.numbers + ("enx" if is_webdewey(field) else "")
    codes = ["", *(code for code, _ in field.subfields), ""]
    for code, following in pairwise(codes):
        if code == "z" and following == "c":
            yield "table-repeated", {"tag": field.tag}
        if code == "z" and not (following and following in numbers + "cy"):
            yield "table-without-number", {"tag": field.tag}
    for before, code in pairwise(code for code in codes if code != "z"):
        if code == "c" and not (before and before in numbers):
            yield "end-without-start", {"tag": field.tag}


def _check_content(field: Field, node: Node, is_built: bool) -> Iterator[Finding]:
    if field.tag == "153" and not field.get("j") and not is_built:
        # A record that only adds notes to a class needs no caption.
        if field.all("hk") or not any(each.caption for each in node.records):
            yield "missing-caption", {}
    elif field.tag == "683":
        if field.get("p") and field.ind1 != "2":
            yield "p-outside-option", {}
        for tag in field.all("p"):
            if tag not in DEFINITIONS or tag in ("084", "683"):
                yield "p-names-no-field", {"value": tag}
        if node.scheme.code == "lcc" and field.ind1 in "12":
            yield "lcc-instruction-type", {"value": field.ind1}
    elif field.tag == "685":
        for code, value in field.subfields:
            if code in "de" and not iso_date(value):
                yield "bad-date", {"tag": field.tag, "code": code, "date": value}


def _check_fixed(value: str) -> Iterator[Finding]:
    if len(value.rstrip("#")) > 20:  # RVK's has the authority format's layout
        return
    for position, (defined, tolerated) in FIXED_CODES.items():
        code = value[position : position + 1]
        if code not in defined + tolerated + "|#":
            values = {"position": f"{position:02}", "value": code, "allowed": " ".join(defined)}
            yield "undefined-008-code", {**values}
