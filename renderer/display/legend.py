"""What outputs say about a scheme as a whole: its name, its marks, its kinds of notes."""

import re
from collections.abc import Collection, Container, Iterable

from renderer.display.entries.entries import is_summary_span
from renderer.display.entry import Note
from renderer.display.reader import Reader
from renderer.language.codes import UNDETERMINED
from renderer.language.translation import Translator
from renderer.note_kinds import CODINGS, LEGENDS, Legend
from renderer.schedule.node import TERMS, Node
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC
from renderer.schemes.generic import GENERIC
from renderer.schemes.notation import NO_MARKS
from renderer.settings import in_language, paragraphs

_OF_STAFF_NOTES = (CODINGS["unknown"].tag, "153")  # a column for staff, and a withheld class


def scheme_title(reader: Reader, code: str) -> str:
    """The edition's own title (084 $b), or else the scheme's name."""
    _ = reader.phrases
    titles = reader.schedule.titles
    if reader.settings.title and _is_one_plan(reader):  # it has no other name than its file's
        return in_language(reader.settings.title, reader.lang)
    if title := titles.get((code, reader.lang)) or titles.get((code, UNDETERMINED)):
        return _without_library(title, reader)
    in_others = [title for (its_code, _lang), title in titles.items() if its_code == code and title]
    if in_others and next(iter(reader.schedule.classes[code].values())).records[0].is_from_plan:
        return _without_library(in_others[0], reader)  # a library's plan is not called Dewey
    if name := scheme_for(code).name:
        return _(name)
    return _("Classification") if code == GENERIC else code.upper()


def _without_library(title: str, reader: Reader) -> str:
    """The library's name is printed anyway, so "Town Library – Our plan" is "Our plan"."""
    name = in_language(reader.settings.institution_name, reader.lang)
    rest = re.fullmatch(rf"{re.escape(name)}\s*[-–—:]\s+(.+)", title) if name else None
    return rest[1] if rest else title


def _is_one_plan(reader: Reader) -> bool:
    schedule = reader.schedule
    return len(schedule.schemes) == 1 and schedule.order[0].records[0].origin.unit == "row"


def about_scheme(reader: Reader, code: str, key: str) -> str:
    """A vocabulary's own `description` or `licence`, in the reader's language if it has one."""
    about = reader.schedule.about
    texts = {lang: text for (*its_key, lang), text in about.items() if its_key == [code, key]}
    return in_language(texts, reader.lang)


def credit_line(reader: Reader) -> str:
    """The library's own; or else the licences that its vocabularies state."""
    if chosen := in_language(reader.settings.credit, reader.lang):
        return chosen
    licences = [about_scheme(reader, code, "licence") for code in reader.schedule.schemes]
    stated = " · ".join(filter(None, licences))
    return reader.phrases("Terms of use: {licence}", licence=stated) if stated else ""


def policy_of(reader: Reader) -> list[str]:
    """The paragraphs of the library's rules that belong to no number. The public gets none."""
    return [] if reader.is_public else paragraphs(reader.settings.policy, reader.lang)


def edition_line(reader: Reader, code: str) -> str:
    editions = ", ".join(reader.schedule.editions[code])
    return reader.phrases("Edition {edition}", edition=editions) if editions else ""


def work_title(reader: Reader, codes: list[str]) -> str:
    """The title of a site or a guide."""
    if chosen := in_language(reader.settings.title, reader.lang):
        return chosen
    if len(codes) == 1:
        return scheme_title(reader, codes[0])
    return reader.phrases("Classification schedules")


def table_title(table: str, _: Translator) -> str:
    if table == TERMS:
        return _("General index terms")
    return _("Table {table}", table=table) if table else _("Schedule")


def explained_marks(code: str, nodes: Iterable[Node], _: Translator) -> list[tuple[str, str]]:
    """Each mark that some class of a scheme has around its number, and what it means."""
    scheme = scheme_for(code)
    marked = [
        node
        for node in nodes
        if (node.marks != NO_MARKS or node.notation.end) and node.scheme.code == code
    ]
    marks = []
    if any(node.marks.first_invalid or node.marks.last_invalid for node in marked):
        meaning = _(
            "A number that is not in use. Its notes say where the subject went, if that is known."
        )
        marks.append(("\u00a0".join(scheme.invalid_marks), meaning))
    if any(node.marks.optional for node in marked):
        meaning = _("An optional number, which a library may use in place of the standard one.")
        marks.append(("\u00a0".join(scheme.optional_marks), meaning))
    if any(node.marks == NO_MARKS and is_summary_span(node, node.records[0]) for node in marked):
        meaning = _(
            "A span of numbers that share one subject. Its notes apply to the span as a whole."
        )
        marks.append((">", meaning))
    return marks


def explained_kinds(
    notes: Collection[Note], codes: Container[str], _: Translator
) -> dict[str, Legend]:
    """The kinds of these notes, in the order of a key. `codes` are those of their schemes."""
    present = {note.kind for note in notes}
    legends = {
        kind: Legend(_(legend.title), _(legend.purpose))
        for kind, legend in LEGENDS.items()
        if kind in present
    }
    if any(note.kind == "note" and note.tag in _OF_STAFF_NOTES for note in notes):
        legends["note"] = Legend(_("Staff notes"), _("Remarks that the public does not see."))
    if whose := whose_history(notes, codes, _):
        history = legends["history"]
        legends["history"] = Legend(history.title, f"{history.purpose} {whose}")
    return legends


def whose_history(notes: Iterable[Note], codes: Container[str], _: Translator) -> str:
    """What a key adds about history notes, if these notes call for it."""
    history = (note for note in notes if note.tag == "685" and note.kind == "history")
    if DDC in codes and any(note.date or note.edition for note in history):
        return _("In Dewey, its date and edition are those of the full edition in English.")
    return ""
