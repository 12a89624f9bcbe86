"""Field 880, which gives another field of the record in another script.

Its $6 names its partner's tag and an occurrence number, which the partner repeats:

    680 0#$6880-01$iFor our staff$5QQ
    880 0#$6680-01$iДля наших сотрудников
"""

from renderer.marc.record import Field

# Who may see a field is said once, in the partner: by its institution, or its kind of tracing.
_RESTRICTING_CODES = "5w"


def with_partners(fields: list[Field]) -> list[Field]:
    """The same fields, each 880 with its partner's tag, indicators and restrictions."""
    partners: dict[tuple[str, str], Field] = {}
    restricted: dict[str, Field] = {}  # the first of each tag that not everyone may see
    for field in fields:
        if field.tag == "880":
            continue
        partners.setdefault((field.tag, _occurrence(field)), field)
        if field.has("5") or field.get("w").startswith(("a", "b")):
            restricted.setdefault(field.tag, field)

    def resolved(field: Field) -> Field:
        tag = field.get("6")[:3]
        if len(tag) < 3:
            return field
        partner = None
        if occurrence := _occurrence(field):
            # Where the link is broken, assume that it was to a restricted field.
            partner = partners.get((tag, occurrence)) or restricted.get(tag)
        field = _like_partner(field, partner) if partner else field.changed(tag)
        field.is_other_script = True
        return field

    return [resolved(field) if field.tag == "880" else field for field in fields]


def _like_partner(field: Field, partner: Field) -> Field:
    restrictions = [
        (code, value)
        for code, value in partner.subfields
        if code in _RESTRICTING_CODES and not field.has(code)
    ]
    return field.changed(partner.tag, partner.ind1 + partner.ind2, field.subfields + restrictions)


def _occurrence(field: Field) -> str:
    """`1` for `$6680-01/(N`. Nothing for occurrence 00, which means that there is no partner."""
    return field.get("6")[4:].partition("/")[0].strip().lstrip("0")
