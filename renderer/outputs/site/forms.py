"""The form that stands beside each add instruction, on a classifier's site."""

from renderer.arithmetic.digits import Digits
from renderer.arithmetic.rules import rules_of
from renderer.display.cautions import cautions_at, instruction_text
from renderer.display.entry import Entry
from renderer.outputs.site.site import Site
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC


def forms_of(site: Site, node: Node, entry: Entry) -> list[dict[str, object]]:
    """Where `building.js` starts from, and the place among the notes of the one that it follows."""
    if site.reader.is_public or node.scheme.code != DDC or node.notation.added:
        return []
    notes = site.entries.notes
    forms: list[dict[str, object]] = []
    for field in site.reader.fields_of(node, "761"):
        rules = rules_of(field, site.reader.phrases.folders)
        if not rules:
            continue
        text = instruction_text(field, node, notes)
        places = [place for place, note in enumerate(entry.grouped_notes) if text in note.text]
        base = site.entries.links.to_number(DDC, str(rules[0].base))
        spans = [span for rule in rules for span in rule.spans()]
        forms.append(
            {
                "number": node.number,
                "first": Digits.first_of(node.notation)._asdict(),
                "isSpan": bool(node.notation.end),
                "caption": (base or site.entries.links.to(node)).caption,
                "cautions": cautions_at(node, notes),
                "allowed": ", ".join(map(node.scheme.write, spans)),
                "note": next(iter(places), None),
            }
        )
    return forms
