"""Field 880, which gives another field of the record in another script."""

from renderer.marc.record import Field

_SHARED = "5w"  # who may see a field is said once, in the partner


def with_partners(fields: list[Field]) -> list[Field]:
    """The same fields, each 880 with its partner's tag, indicators and restrictions."""
    partners: dict[tuple[str, str], Field] = {}
    restricted: dict[str, Field] = {}
    for field in fields:
        if field.tag != "880":
            partners.setdefault((field.tag, _occurrence(field)), field)
            if field.has("5") or field.get("w").startswith(("a", "b")):
                restricted.setdefault(field.tag, field)

    def resolved(field: Field) -> Field:
        tag, occurrence = field.get("6")[:3], _occurrence(field)
        if len(tag) < 3:
            return field
        # Occurrence 00 means no partner. Where a link is broken, assume the worst.
        partner = partners.get((tag, occurrence)) or restricted.get(tag) if occurrence else None
        if partner:
            lacking = [code for code in _SHARED if not field.has(code)]
            shared = [each for each in partner.subfields if each[0] in lacking]
            field = field.changed(tag, partner.ind1 + partner.ind2, field.subfields + shared)
        else:
            field = field.changed(tag)
        field.is_other_script = True
        return field

    return [resolved(field) if field.tag == "880" else field for field in fields]


def _occurrence(field: Field) -> str:
    return field.get("6")[4:].partition("/")[0].strip().lstrip("0")
