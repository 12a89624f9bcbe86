"""Entries as JSON. The keys are a contract: add to them, and change none."""

import json
from dataclasses import asdict

from renderer.display.entry import Entry, Match, Note

encode = json.JSONEncoder(ensure_ascii=False).encode


def item_data(item: Entry | Match) -> dict[str, object]:
    if isinstance(item, Match):
        entry = item_data(item.entry) if item.entry else None
        parts = [asdict(part) for part in item.parts]
        return {"query": item.query, "match": item.match, "entry": entry, "parts": parts}
    notes = sorted(item.notes + item.terms, key=lambda note: note.inherited_from is not None)
    data: dict[str, object] = {
        "scheme": item.scheme,
        "number": item.number,
        "display": item.display,
        "caption": item.caption,
        "lang": item.lang,
        "parent": item.parent,
        "hierarchy": item.hierarchy,
        "invalid": item.is_invalid,
        "optional": item.is_optional,
        "notes": [_note_data(note) for note in notes],
    }
    if found := item.found:
        data["found"] = {"words": found.words, "slip": found.is_slip, "lang": found.lang}
    return data


def _note_data(note: Note) -> dict[str, object]:
    return {
        "tag": note.tag,
        "kind": note.kind,
        "label": note.label,
        "text": note.text,
        "lang": note.lang,
        "inherited_from": note.inherited_from.number if note.inherited_from else None,
        "links": [link.number for link in note.links],
        "about": note.about,
        "date": note.date,
        "local_date": note.local_date,
        "edition": note.edition,
        "source": note.source,
        "details": note.details,
        "institutions": note.institutions,
        "local": note.is_local,
        "adopted": note.is_adopted,
        "rows": [{"level": r.level, "number": r.number_text, "text": r.text} for r in note.rows],
    }
