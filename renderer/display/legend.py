"""What outputs say about a scheme as a whole: its name, its marks, its kinds of notes."""

from collections.abc import Iterable

from renderer.display.entry import Note
from renderer.display.reader import Reader
from renderer.language.codes import UNDETERMINED
from renderer.language.translation import Translator
from renderer.note_kinds import LEGENDS, Legend
from renderer.schedule.node import TERMS
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC
from renderer.settings import in_language


def scheme_title(reader: Reader, code: str) -> str:
    """The edition's own title (084 $b), or else the scheme's name."""
    _ = reader.phrases
    titles = reader.schedule.titles
    if title := titles.get((code, reader.lang)) or titles.get((code, UNDETERMINED)):
        return title
    if name := scheme_for(code).name:
        return _(name)
    return _("Classification") if code == GENERIC else code.upper()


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


def explained_marks(code: str, _: Translator) -> list[tuple[str, str]]:
    """Each mark that a scheme sets around a number, and what it means."""
    scheme = scheme_for(code)
    invalid = _(
        "A number that is not in use. Its notes say where the subject went, if that is known."
    )
    optional = _("An optional number, which a library may use in place of the standard one.")
    centred = _("A span of numbers that share one subject. Its notes apply to the span as a whole.")
    marks = [
        ("\u00a0".join(scheme.invalid_marks), invalid),
        ("\u00a0".join(scheme.optional_marks), optional),
    ]
    if scheme.has_centred_entries:
        marks.append((">", centred))
    return marks


def explained_kinds(notes: Iterable[Note], _: Translator) -> dict[str, Legend]:
    """The kinds of these notes, in the order of a key."""
    present = {note.kind for note in notes}
    return {
        kind: Legend(_(legend.title), _(legend.purpose))
        for kind, legend in LEGENDS.items()
        if kind in present
    }
