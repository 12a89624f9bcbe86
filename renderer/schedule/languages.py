"""Which of a class's records a reader of one language is shown."""

from collections.abc import Sequence
from typing import Protocol, TypeVar

from renderer.language.codes import SOURCE_LANGUAGE, UNDETERMINED
from renderer.schedule.node import ClassRecord, Node


class _HasLanguage(Protocol):
    @property
    def lang(self) -> str: ...


_Item = TypeVar("_Item", bound=_HasLanguage)


def preferring(items: Sequence[_Item], lang: str) -> Sequence[_Item]:
    """Those in the reader's language, or else in one other. An unknown language goes with any."""
    if len(items) < 2:
        return items
    present = {item.lang for item in items} - {UNDETERMINED}
    if lang in present:
        chosen = lang
    elif SOURCE_LANGUAGE in present:
        chosen = SOURCE_LANGUAGE
    else:
        chosen = min(present, default=UNDETERMINED)
    return [item for item in items if item.lang in (chosen, UNDETERMINED)]


def records_for(node: Node, lang: str) -> Sequence[ClassRecord]:
    """The records that a class is shown from: the publisher's, the library's, the withheld."""
    if len(node.records) == 1:
        return node.records
    public = [record for record in node.records if not record.is_withheld]
    published = [record for record in public if not record.origin.is_local]
    local = [record for record in public if record.origin.is_local]
    shown = [*_in_language(published, lang), *_in_language(local, lang)]
    if len(public) < len(node.records):
        shown += _in_language([record for record in node.records if record.is_withheld], lang)
    return shown


def caption_of(node: Node, lang: str, is_published: bool = False) -> ClassRecord:
    """The record that gives a class its caption: the library's own, unless `is_published`."""
    if len(node.records) == 1:
        return node.records[0]

    def unfitness(record: ClassRecord) -> tuple[bool, bool, bool]:
        return not record.caption, record.is_withheld, record.origin.is_local == is_published

    return min(records_for(node, lang), key=unfitness)


def _in_language(records: Sequence[ClassRecord], lang: str) -> Sequence[ClassRecord]:
    """A record of notes with no caption does not hide the one that has it in another language."""
    chosen = preferring(records, lang)
    if len(chosen) == len(records) or any(record.caption for record in chosen):
        return chosen
    chosen_languages = {record.lang for record in chosen}
    others = [record for record in records if record.lang not in chosen_languages]
    return [*preferring(others, lang), *chosen]
