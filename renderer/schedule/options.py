"""The options that a library adopts, and the institution that it names."""

import re
from collections.abc import Iterator, Sequence

from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.problems import Problem, ScopenoteError, failure, problem
from renderer.schedule.model import Node, Schedule
from renderer.schedule.ranges import find_all
from renderer.settings import Settings

ALL = ""
_LETTER = re.compile(r"\W*[^\W\d]{4,} ([A-Z])\s?[:.),]")  # "(Option B: ...", in any language


def adoptions(schedule: Schedule, written: Sequence[str]) -> dict[Node, set[str]]:
    """For each class of `adopt`, the letters or places of the options chosen, or `ALL`."""
    found: dict[Node, set[str]] = {}
    for each in written:
        number, mark, choice = each.rpartition("#")
        if not mark or schedule.find(each):
            number, choice = each, ALL
        for node in find_all(schedule, [number]):
            choice = choice.strip().upper()
            if choice and not any(chosen(r.marc.fields("683"), {choice}) for r in node.records):
                raise failure("option-unknown", number=node.number, choice=choice)
            found.setdefault(node, set()).add(choice)
    return found


def chosen(fields: Sequence[Field], choices: set[str]) -> set[Field]:
    """The options among a record's fields that some choices name. An 880 goes with its partner."""
    options = [field for field in fields if (field.tag, field.ind1) == ("683", "2")]
    originals = [field for field in options if not field.is_other_script]
    named = {
        field
        for place, field in enumerate(originals, 1)
        if not choices.isdisjoint((ALL, str(place), _letter(field)))
    }
    links = {field.get("6")[4:6] for field in named}
    return named | {
        f for f in options if f.is_other_script and (ALL in choices or f.get("6")[4:6] in links)
    }


def names_institution(written: str, code: str) -> bool:
    """Local detail may follow a code. A hyphen is part of it: DE-1 is not DE-1-2."""
    pattern = rf"[\[(]?{re.escape(code)}[\])]?(?:$|[\s,;:(]|\.$)"
    return bool(re.match(pattern, written, re.IGNORECASE))


def doubtful_settings(schedule: Schedule, settings: Settings) -> Iterator[Problem]:
    """What the settings ask for that would be lost, or mean two things, in silence."""
    if settings.institution:
        records = (record.marc for node in schedule.order for record in node.records)
        fields = (field for marc in records if marc.has_subfield("5") for field in marc.fields())
        codes = sorted({plain(code) for field in fields for code in field.all("5")})
        if codes and not any(names_institution(code, settings.institution) for code in codes):
            named = ", ".join(codes[:10])
            yield problem("institution-unknown", institution=settings.institution, codes=named)
    try:
        adopted = adoptions(schedule, settings.adopt)
    except ScopenoteError:
        return  # a view of the schedule will raise it
    for node, choices in adopted.items():
        options = (
            field for record in node.records for field in chosen(record.marc.fields("683"), {ALL})
        )
        letters = sorted(set(filter(None, map(_letter, options))))
        if ALL in choices and len(letters) > 1:
            example = f"{node.number}#{letters[0]}"
            yield problem(
                "options-several", number=node.number, letters=", ".join(letters), example=example
            )


def _letter(option: Field) -> str | None:
    found = _LETTER.match(plain(option.get("i")))
    return found[1] if found else None
