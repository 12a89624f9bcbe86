"""What one record says about itself: which class it is, in which scheme and language."""

from functools import lru_cache
from sys import intern
from typing import NamedTuple

from renderer import limits
from renderer.language.translation import UNDETERMINED, language_code
from renderer.marc.emphasis import plain
from renderer.marc.record import Batch, Field, Record
from renderer.problems import Place, Problem, problem
from renderer.schedule.heading import parse_heading, parse_marks
from renderer.schedule.model import TERMS
from renderer.schemes.notation import Marks, Number

_HEADING_TAGS = ("153", "154")
_BIBLIOGRAPHIC, _AUTHORITY, _HOLDINGS = "acdefgijkmoprt", "z", "uvxy"
_DELETED = "d"
_NO_084 = Field.of("084", "", [])


class Draft(NamedTuple):
    """A record of a class, before it is known what the rest of its file says."""

    marc: Record
    scheme: str
    edition: str
    lang: str
    number: Number
    caption: str
    parents: list[Number]
    marks: Marks | None
    is_top: bool = False
    is_unnumbered: bool = False
    is_local: bool = False


class Other(NamedTuple):
    """A record that is not a class: `bibliographic`, `authority`, `holdings` or `deleted`."""

    kind: str


def take_in(_: None, job: tuple[str, Batch]) -> list[Draft | Other | Problem]:
    file, batch = job
    taken: list[Draft | Other | Problem] = []
    for item in batch():
        if isinstance(item, Problem):
            taken.append(item)
        elif item.count(*_HEADING_TAGS) > 1:
            taken += _run_together(item, file)
        else:
            taken.append(_draft(item, file))
    return taken


def _draft(record: Record, file: str) -> Draft | Other | Problem:
    leader = record.value("LDR").lower()
    if leader[5:6] == _DELETED:
        return Other("deleted")
    if heading := record.first("153"):
        number, caption, _, parents = parse_heading(heading)
        caption = caption or _caption_from_index(record)
    elif heading := record.first("154"):
        caption = ", ".join(heading.all("ab"))
        if schedule := heading.get("f"):
            caption += f" ({schedule})"
        number, parents = Number(caption, table=TERMS) if caption else None, []
    elif kind := _other_kind(leader[6:7], record):
        return Other(kind)
    else:
        number = None
    if number is None or len(written := "".join(number)) > limits.NUMBER_CHARACTERS:
        code = "number-too-long" if number else "no-number"
        return problem(code, _place(record, file), limit=limits.NUMBER_CHARACTERS)
    if not written.isprintable():
        number = Number(*map(plain, number))
    marks = _marks(record.value("008")[6:])
    draft = Draft(record, *_identity(record), number, caption, parents, marks)
    if heading and heading.has_control_subfield:
        return draft._replace(
            is_top=heading.local("parent") == "none",
            is_unnumbered=heading.local("number") == "none",
            is_local=heading.local("layer") == "local",
        )
    return draft


def _place(record: Record, file: str) -> Place:
    return Place(file, record.position, record.value("001") or None)


def _identity(record: Record) -> tuple[str, str, str]:
    """The scheme, the edition and the language."""
    field = record.first("084") or _NO_084
    lang = language_code(field.get("e"))
    if lang == UNDETERMINED:
        lang = language_code(record.get("040", "b"))
    return intern(plain(field.get("a")).lower()), intern(plain(field.get("c"))), lang


@lru_cache(256)
def _marks(after_date: str) -> Marks | None:
    return parse_marks("000000" + after_date)


def _caption_from_index(record: Record) -> str:
    """WebDewey's built numbers have no $j; it marks the index term that stands in."""
    marked = (field for field in record.fields("7XX") if "ess=isCaption" in field.all("9"))
    return next(("—".join(field.all("abvxyz")) for field in marked), "")


def _other_kind(record_type: str, record: Record) -> str | None:
    tags = {field.tag for field in record.fields()}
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
    fields = record.fields()
    starts = [at for at, field in enumerate(fields) if field.tag in _HEADING_TAGS][1:]
    shared = list(filter(None, map(record.first, ("LDR", "040", "084"))))
    taken: list[Draft | Other | Problem] = []
    for start, end in zip([0, *starts], [*starts, len(fields)], strict=True):
        part = Record.of((shared if start else []) + fields[start:end], record.position)
        taken.append(draft := _draft(part, file))
        if start and isinstance(draft, Draft):
            taken.append(problem("second-heading", _place(record, file), number=draft.number.start))
    return taken
