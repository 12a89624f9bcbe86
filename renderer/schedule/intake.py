"""What one record says about itself: which class it is, in which scheme and language."""

from functools import lru_cache
from itertools import pairwise
from sys import intern
from typing import NamedTuple

from renderer import limits
from renderer.language.codes import UNDETERMINED, language_code
from renderer.marc.definitions import HEADING_TAGS
from renderer.marc.emphasis import plain
from renderer.marc.record import Batch, Field, Record
from renderer.problems import Place, Problem, problem
from renderer.schedule.heading import ClassHeading, parse_heading, parse_marks
from renderer.schedule.node import TERMS
from renderer.schemes.notation import Marks, Number

# By position 06 of the leader.
_RECORD_TYPES = {
    **dict.fromkeys("acdefgijkmoprt", "bibliographic"),
    **dict.fromkeys("uvxy", "holdings"),
    "z": "authority",
}
_CLASSIFICATION = "w"
_DELETED = "d"  # at position 05
_TITLE_TAGS = ("245", "200")
_NAME_AND_SUBJECT_TAGS = ("100", "110", "111", "130", "150", "151")
_NO_084 = Field.of("084", "", [])


class Identity(NamedTuple):
    """What a record is part of. The scheme and the edition are empty where it does not say."""

    scheme: str
    edition: str
    lang: str


class Arrival(NamedTuple):
    """A record of a class, before it is known what the rest of its file says."""

    marc: Record
    identity: Identity
    number: Number
    caption: str
    parents: list[Number]
    marks: Marks | None
    # These are said by a `$9`, in the records that we made ourselves:
    is_top: bool = False
    is_unnumbered: bool = False
    is_local: bool = False
    is_withheld: bool = False
    rank: int | None = None


class NotAClass(NamedTuple):
    kind: str  # `bibliographic`, `authority`, `holdings` or `deleted`


Taken = Arrival | NotAClass | Problem


def take_in(file: str, batch: Batch) -> list[Taken]:
    taken: list[Taken] = []
    for item in batch():
        if isinstance(item, Problem):
            taken.append(item)
        elif item.count(*HEADING_TAGS) > 1:
            taken += _take_each_heading(item, file)
        else:
            taken.append(_take(item, file))
    return taken


def _take(record: Record, file: str) -> Taken:
    leader = record.value("LDR").lower()
    if leader[5:6] == _DELETED:
        return NotAClass("deleted")
    if field := record.first("153"):
        heading = parse_heading(field)
    elif field := record.first("154"):
        heading = _term_heading(field)
    elif kind := _other_kind(leader[6:7], record):
        return NotAClass(kind)
    else:
        return problem("no-number", _place(record, file))

    number = heading.number
    if number is None:
        return problem("no-number", _place(record, file))
    written = "".join(number)
    if len(written) > limits.NUMBER_CHARACTERS:
        return problem("number-too-long", _place(record, file), limit=limits.NUMBER_CHARACTERS)
    if not written.isprintable():
        number = Number(*map(plain, number))

    caption = heading.caption or _caption_from_index(record)
    marks = _marks(record.value("008")[6:])
    arrival = Arrival(record, _identity(record), number, caption, heading.parents, marks)
    if not field.has_control_subfield:
        return arrival
    rank = field.local("order")
    return arrival._replace(
        is_top=field.local("parent") == "none",
        is_unnumbered=field.local("number") == "none",
        is_local=field.local("layer") == "local",
        is_withheld=field.local("audience") == "classifier",
        rank=int(rank[:9]) if rank.isdecimal() else None,
    )


def _take_each_heading(record: Record, file: str) -> list[Taken]:
    """A second 153 starts a new record, in the first one's scheme and language."""
    fields = record.fields()
    headings = [index for index, field in enumerate(fields) if field.tag in HEADING_TAGS]
    starts = headings[1:]
    shared = [field for tag in ("LDR", "040", "084") if (field := record.first(tag))]
    taken = [_take(Record.of(fields[: starts[0]], record.position), file)]
    for start, end in pairwise([*starts, len(fields)]):
        item = _take(Record.of(shared + fields[start:end], record.position), file)
        taken.append(item)
        if isinstance(item, Arrival):
            taken.append(problem("second-heading", _place(record, file), number=item.number.start))
    return taken


def _term_heading(field: Field) -> ClassHeading:
    """A 154 has no number, so its words stand for one."""
    term = ", ".join(field.all("ab"))
    if schedule := field.get("f"):
        term += f" ({schedule})"
    number = Number(term, table=TERMS) if term else None
    return ClassHeading(number, term, captions_above=[], parents=[])


def _place(record: Record, file: str) -> Place:
    return Place(file, record.position, record.value("001") or None)


def _identity(record: Record) -> Identity:
    return _read_identity((record.first("084") or _NO_084).frozen(), record.get("040", "b"))


@lru_cache(256)  # the records of a file say the same
def _read_identity(frozen_084: str, cataloguing_language: str) -> Identity:
    field = Field(frozen_084)
    lang = language_code(field.get("e"))
    if lang == UNDETERMINED:
        lang = language_code(cataloguing_language)
    return Identity(intern(plain(field.get("a")).lower()), intern(plain(field.get("c"))), lang)


@lru_cache(256)  # without its date, an 008 has few values
def _marks(after_date: str) -> Marks | None:
    return parse_marks("000000" + after_date)


def _caption_from_index(record: Record) -> str:
    """WebDewey's built numbers have no $j; it marks the index term that stands in."""
    for field in record.fields("7XX"):
        if "ess=isCaption" in field.all("9"):
            return "—".join(field.all("abvxyz"))
    return ""


def _other_kind(record_type: str, record: Record) -> str | None:
    """For a record with no heading: by its leader, or else by its fields."""
    if record_type == _CLASSIFICATION:
        return None
    if record_type in _RECORD_TYPES:
        return _RECORD_TYPES[record_type]
    if record.has(*_TITLE_TAGS):
        return "bibliographic"
    if record.has(*_NAME_AND_SUBJECT_TAGS):
        return "authority"
    return None
