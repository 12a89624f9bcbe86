"""The fields of a record that an audience's notes are made from."""

from renderer.display.audience import Audience
from renderer.display.notes.fields import NOTE_TAGS, PUBLIC_TAGS, meaning_of
from renderer.marc.linkage import with_partners
from renderer.marc.record import Field, Record
from renderer.schedule.heading import TRACING_TAGS
from renderer.schedule.node import Node

ALL_TAGS = (*NOTE_TAGS, *TRACING_TAGS)


def tags_for(audience: Audience) -> tuple[str, ...]:
    """The public's notes are in a few fields, and reading only those saves time."""
    if audience.is_public and not audience.public_tags:
        return PUBLIC_TAGS
    return ALL_TAGS


def visible_fields(
    marc: Record, audience: Audience, tags: tuple[str, ...] = ALL_TAGS
) -> list[Field]:
    """A record's fields with at least these tags, less those that `may_see` refuses."""
    fields = with_partners(marc.fields(*ALL_TAGS)) if marc.has("880") else marc.fields(*tags)
    return list(filter(audience.may_see, fields))


def class_weight(node: Node, audience: Audience) -> int:
    """Roughly, the characters of a class in its longest language. Nothing hidden counts."""
    sizes: dict[str, int] = {}
    for record in node.records:
        sizes[record.lang] = sizes.get(record.lang, 0) + _record_weight(record.marc, audience)
    return max(sizes.values(), default=0)


def _record_weight(marc: Record, audience: Audience) -> int:
    tags_say_all = not (marc.has("880") or marc.has_subfield("5") or marc.has_subfield("9"))
    if tags_say_all and tags_for(audience) is PUBLIC_TAGS:
        return marc.size_of("153", *PUBLIC_TAGS)
    size = 0
    for field in visible_fields(marc, audience):
        meaning = meaning_of(field)
        if field.tag == "153" or (meaning and audience.admits(meaning.kind, field.tag)):
            size += field.size
    return size
