"""A class's records as they were read, for classifiers who want to see the coding."""

from renderer.display.reader import Reader
from renderer.marc.linkage import with_partners
from renderer.schedule.languages import records_for
from renderer.schedule.node import Node


def marc_view(reader: Reader, node: Node) -> list[str]:
    """Each record in line notation, without other institutions' fields. Nothing for the public."""
    if reader.is_public:
        return []
    views = []
    for record in records_for(node, reader.lang):
        if record.is_traced or record.origin.unit != "record":
            continue  # we made it ourselves
        fields = record.marc.fields()
        lines = [
            str(field)
            for field, as_read in zip(fields, with_partners(fields), strict=True)
            if reader.audience.may_see(as_read)
        ]
        views.append("\n".join(lines))
    return views
