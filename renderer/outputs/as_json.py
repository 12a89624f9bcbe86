"""Entries as JSON. The keys are a contract: add to them, and change none."""

import json
from collections.abc import Iterable

from renderer.display.entry import Entry, Held, Match, Note, Part
from renderer.display.links import Links
from renderer.schedule.node import Node

encode = json.JSONEncoder(ensure_ascii=False).encode


def item_data(links: Links, item: Entry | Match) -> dict[str, object]:
    return _match_data(links, item) if isinstance(item, Match) else _entry_data(links, item)


def _match_data(links: Links, match: Match) -> dict[str, object]:
    return {
        "query": match.query,
        "match": match.match,
        "entry": _entry_data(links, match.entry) if match.entry else None,
        "parts": [_part_data(part) for part in match.parts],
    }


def _entry_data(links: Links, entry: Entry) -> dict[str, object]:
    schedule = links.reader.schedule
    node = schedule.classes.get(entry.scheme, {}).get(entry.number)
    inherited_last = sorted(entry.notes + entry.terms, key=lambda note: bool(note.inherited_from))
    data: dict[str, object] = {
        "scheme": entry.scheme,
        "number": entry.number,
        "display": entry.display,
        "caption": entry.caption,
        "lang": entry.lang,
        "parent": entry.parent,
        "hierarchy": entry.hierarchy,
        "ancestors": _named(links, node.ancestors())[::-1] if node else [],
        "children": _named(links, schedule.children(node)) if node else [],
        "invalid": entry.is_invalid,
        "optional": entry.is_optional,
        "notes": [_note_data(note) for note in inherited_last],
    }
    if entry.held:
        data |= _held_data(entry.held)
    if found := entry.found:
        how: dict[str, object] = {"words": found.words, "slip": found.is_slip, "lang": found.lang}
        if found.is_partial:
            how["partial"] = True
        if found.is_in_titles:
            how["titles"] = True
        data["found"] = how
    return data


def _held_data(held: Held) -> dict[str, object]:
    books: list[dict[str, object]] = []
    for book in held.books:
        for_staff = {"call_number": book.call_number, "copies": book.copies}
        books.append({"title": book.title, **(for_staff if book.call_number else {})})
    return {
        "copies": held.copies,
        "total_copies": held.total_copies,
        "counted_on": held.date,
        "books": books,
        "more_books": held.more,
    }


def _named(links: Links, nodes: Iterable[Node]) -> list[dict[str, str]]:
    return [{"number": link.number, "caption": link.caption} for link in map(links.to, nodes)]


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
        "rows": [
            {"level": row.level, "number": row.number_text, "text": row.text} for row in note.rows
        ],
    }


def _part_data(part: Part) -> dict[str, object]:
    data: dict[str, object] = {"number": part.number, "caption": part.caption, "lang": part.lang}
    return data | ({"headings": part.headings} if part.headings else {})
