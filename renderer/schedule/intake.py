"""What one record says about itself: which class it is, in which scheme and language."""

import re
from functools import lru_cache
from pathlib import PurePath
from typing import NamedTuple

from renderer import limits
from renderer.i18n import UNDETERMINED, is_language, language_code
from renderer.marc.record import FIELD, Batch, Record, first_field, plain, subfield
from renderer.problems import Place, Problem, problem
from renderer.schedule.heading import parse_heading, parse_marks
from renderer.schedule.model import TERMS
from renderer.schemes.notation import Marks, Number

_HEADING = re.compile(rb"\x1e15[34]")
_BIBLIOGRAPHIC, _AUTHORITY, _HOLDINGS = "acdefgijkmoprt", "z", "uvxy"
_DELETED = "d"


class Draft(NamedTuple):
    """A record of a class, before it is known what the rest of its file says."""

    data: bytes
    position: int
    scheme: str
    edition: str
    lang: str
    number: Number
    caption: str
    parents: list[Number]
    marks: Marks | None


class Other(NamedTuple):
    """A record that is not a class: `bibliographic`, `authority`, `holdings` or `deleted`."""

    kind: str


def take_in(_: None, job: tuple[str, Batch]) -> list[Draft | Other | Problem]:
    file, batch = job
    taken: list[Draft | Other | Problem] = []
    for item in batch():
        if isinstance(item, Problem):
            taken.append(item)
        elif item.data.count(b"\x1e15") > 1:
            taken += _run_together(item, file)
        else:
            taken.append(_draft(item, file))
    return taken


def language_in_name(file: str) -> str:
    """The language of `ddc.fr.txt`, `ddc_fr.txt` or `ddc21fr-003.xml`."""
    name = PurePath(file).name.lower()
    stem = re.sub(r"(?:\.(?:gz|zip|xml|txt|mrc|mrk8?|json|dat))+$", "", name)
    marked = re.findall(r"\.([a-z]{2,3})(?:[-_][a-z]{2})?(?=\.|$)", stem)
    # Elsewhere in a name, `de` and `en` are as likely to be French words.
    marked += re.findall(r"(?:^|[-_])(en|fr|eng|fre|fra)(?:[-_][a-z]{2})?$", stem)
    marked += re.findall(r"\d(en|fr)(?![a-z])", stem)
    codes = map(language_code, marked)
    return next((code for code in codes if len(code) == 2 and is_language(code)), UNDETERMINED)


def _draft(record: Record, file: str) -> Draft | Other | Problem:
    data, position = record
    leader = first_field(data, "LDR")[3:].lower()
    if leader[5:6] == _DELETED:
        return Other("deleted")
    if packed := first_field(data, "153"):
        number, caption, _, parents = parse_heading(packed)
        if not caption and b"isCaption" in data:
            caption = _caption_from_index(record)
    elif packed := first_field(data, "154"):
        caption = ", ".join(part[1:] for part in packed.split("\x1f")[1:] if part[0] in "ab")
        if schedule := subfield(packed, "f"):
            caption += f" ({schedule})"
        number, parents = Number(caption, table=TERMS) if caption else None, []
    elif kind := _other_kind(leader[6:7], record):
        return Other(kind)
    else:
        number = None
    if number is None or len(written := "".join(number)) > limits.NUMBER_CHARACTERS:
        place = Place(file, position, first_field(data, "001")[3:] or None)
        code = "number-too-long" if number else "no-number"
        return problem(code, place, limit=limits.NUMBER_CHARACTERS)
    if not written.isprintable():
        number = Number(*map(plain, number))
    scheme, edition, lang = _identity(first_field(data, "084"), first_field(data, "040"))
    marks = _marks(first_field(data, "008")[9:])
    return Draft(data, position, scheme, edition, lang, number, caption, parents, marks)


@lru_cache(256)
def _identity(scheme_field: str, source_field: str) -> tuple[str, str, str]:
    lang = language_code(subfield(scheme_field, "e"))
    if lang == UNDETERMINED:
        lang = language_code(subfield(source_field, "b"))
    return plain(subfield(scheme_field, "a")).lower(), plain(subfield(scheme_field, "c")), lang


@lru_cache(256)
def _marks(after_date: str) -> Marks | None:
    return parse_marks("008000000" + after_date)


def _caption_from_index(record: Record) -> str:
    """WebDewey's built numbers have no $j; it marks the index term that stands in."""
    marked = next((each for each in record.fields() if "\x1f9ess=isCaption" in each), "")
    return "—".join(part[1:] for part in marked.split("\x1f")[1:] if part[0] in "abvxyz")


def _other_kind(record_type: str, record: Record) -> str | None:
    tags = {packed[:3] for packed in record.fields()}
    if record_type == "w":
        return None
    if record_type and record_type in _HOLDINGS:
        return "holdings"
    if record_type == _AUTHORITY:
        return "authority"
    if (record_type and record_type in _BIBLIOGRAPHIC) or tags & {"245", "200"}:
        return "bibliographic"
    return "authority" if tags & {"100", "110", "111", "130", "150", "151"} else None


def _run_together(record: Record, file: str) -> list[Draft | Other | Problem]:
    """A second 153 starts a new record, in the first one's scheme and language."""
    data = record.data
    starts = [found.start() for found in _HEADING.finditer(data)][1:]
    shared = "".join(FIELD + each for each in record.fields() if each[:3] in ("LDR", "040", "084"))
    taken: list[Draft | Other | Problem] = []
    for start, end in zip([0, *starts], [*starts, len(data)], strict=True):
        part = (shared.encode() if start else b"") + data[start:end]
        taken.append(draft := _draft(Record(part, record.position), file))
        if start and isinstance(draft, Draft):
            place = Place(file, record.position, first_field(data, "001")[3:] or None)
            taken.append(problem("second-heading", place, number=draft.number.start))
    return taken
