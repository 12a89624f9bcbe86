"""The options that a library adopts, and the institution that it names.

An *option* is a 683 with first indicator 2: another way to class a subject, which a library may
choose. The setting `adopt` names a class, as `780`, or one of its options, as `780#B` or `780#2`.
"""

import re
from collections.abc import Iterator, Sequence

from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.problems import Problem, ScopenoteError, failure, problem
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.ranges import find_all
from renderer.settings import Settings

_ALL = ""  # the choice where none is named
_LETTER = re.compile(r"\W*[^\W\d]{4,} ([A-Z])\s?[:.),]")  # "(Option B: ...", in any language
_CODES_NAMED = 10


def adoptions(schedule: Schedule, written: Sequence[str]) -> dict[Node, set[str]]:
    """For each class of `adopt`, the letters or places of the options chosen."""
    choices: dict[Node, set[str]] = {}
    for text in written:
        number, choice = _number_and_choice(text, schedule)
        for node in find_all(schedule, [number]):
            if choice != _ALL and not _options_of(node, {choice}):
                raise failure("option-unknown", number=node.number, choice=choice)
            choices.setdefault(node, set()).add(choice)
    return choices


def chosen_options(fields: Sequence[Field], choices: set[str]) -> set[Field]:
    """The options among a record's fields that some choices name. An 880 goes with its partner."""
    options = list(filter(_is_option, fields))
    if _ALL in choices:
        return set(options)
    originals = [option for option in options if not option.is_other_script]
    chosen = {
        option
        for place, option in enumerate(originals, 1)
        if str(place) in choices or _letter(option) in choices
    }
    occurrences = {_occurrence(option) for option in chosen}
    in_other_scripts = {
        option
        for option in options
        if option.is_other_script and _occurrence(option) in occurrences
    }
    return chosen | in_other_scripts


def option_count(node: Node) -> int:
    """The last place that can follow the `#`."""
    return max(
        sum(_is_option(field) and not field.is_other_script for field in record.marc.fields("683"))
        for record in node.records
    )


def adopted_places(node: Node, choices: set[str]) -> set[int]:
    """The same choices, each by its place."""
    places = set()
    for record in node.records:
        fields = record.marc.fields("683")
        chosen = chosen_options(fields, choices)
        originals = [field for field in fields if _is_option(field) and not field.is_other_script]
        places |= {place for place, option in enumerate(originals, 1) if option in chosen}
    return places


def names_institution(written: str, code: str) -> bool:
    """Does a $5 name this code? Local detail may follow it. But DE-1 is not DE-1-2."""
    pattern = rf"[\[(]?{re.escape(code)}[\])]?(?:$|[\s,;:(]|\.$)"
    return bool(re.match(pattern, written, re.IGNORECASE))


def doubtful_settings(schedule: Schedule, settings: Settings) -> Iterator[Problem]:
    """What the settings ask for that would be lost, or mean two things, in silence."""
    if institution := settings.institution:
        codes = institution_codes(schedule)
        if codes and not any(names_institution(code, institution) for code in codes):
            named = ", ".join(codes[:_CODES_NAMED])
            yield problem("institution-unknown", institution=institution, codes=named)
    try:
        adopted = adoptions(schedule, settings.adopt)
    except ScopenoteError:
        return  # a view of the schedule will raise it
    for node, choices in adopted.items():
        letters = sorted(set(filter(None, map(_letter, _options_of(node, {_ALL})))))
        if _ALL in choices and len(letters) > 1:
            yield problem(
                "options-several",
                number=node.number,
                letters=", ".join(letters),
                example=f"{node.number}#{letters[0]}",
            )


def _number_and_choice(text: str, schedule: Schedule) -> tuple[str, str]:
    number, mark, choice = text.rpartition("#")
    if not mark or schedule.find(text):  # a number may have a `#` of its own
        return text, _ALL
    return number, choice.strip().upper()


def _is_option(field: Field) -> bool:
    return field.tag == "683" and field.ind1 == "2"


def _options_of(node: Node, choices: set[str]) -> set[Field]:
    options: set[Field] = set()
    for record in node.records:
        options |= chosen_options(record.marc.fields("683"), choices)
    return options


def institution_codes(schedule: Schedule) -> list[str]:
    codes: set[str] = set()
    for node in schedule.order:
        for record in node.records:
            if record.marc.has_subfield("5"):
                for field in record.marc.fields():
                    codes.update(map(plain, field.all("5")))
    return sorted(codes)


def _letter(option: Field) -> str | None:
    match = _LETTER.match(plain(option.get("i")))
    return match[1] if match else None


def _occurrence(option: Field) -> str:
    """The `01` of `$6880-01`, which an 880 shares with its partner."""
    return option.get("6")[4:6]
