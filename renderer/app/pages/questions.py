"""Each doubt, as a question in her words."""

import hashlib
import json
from typing import NamedTuple

from renderer.app.pages import labels
from renderer.app.pages.answers import part_name, pinned_column
from renderer.language.translation import N_, Translator
from renderer.problems import reworded, values_of
from renderer.survey.data import Choice, Question


class _Wording(NamedTuple):
    asks: str
    explains: str
    answers: dict[str, str]


class Answer(NamedTuple):
    label: str
    gives: str
    choice: Choice


class Asked(NamedTuple):
    id: str  # the same after a save, so that the page keeps its place
    asks: str
    explains: str
    answers: list[Answer]


_WHO = {"public": N_("The public"), "staff": N_("Staff only"), "ignore": N_("Nobody")}
_GIVES = {
    "public": N_("In the catalogue, on the site and in print"),
    "staff": N_("Only in what is made for classifiers"),
    "ignore": N_("Left out everywhere"),
}
_PREFIX = {"prefix": N_("Letters before the number")}
_STAFF_FOR_NOW = N_("Until you answer, only staff see them.")
_WORDINGS = {
    "column-not-known": _Wording(
        N_("Who may see the column “{column}”?"),
        N_("Until you answer, only staff see it: {reason}."),
        _WHO,
    ),
    "kind-not-known": _Wording(
        N_("Who may see the notes of the kind “{kind}”?"), _STAFF_FOR_NOW, _WHO
    ),
    "property-not-known": _Wording(N_("Who may see the notes “{name}”?"), _STAFF_FOR_NOW, _WHO),
    "table-doubtful": _Wording(N_("Who may see this sheet?"), N_("{decision}: {reason}."), _WHO),
    "collections-differ": _Wording(
        N_("Is this sheet a collection of its own?"),
        N_(
            "It and “{other}” give the same numbers different captions. {decision}. If it is a "
            "collection, give the letters that start its call numbers. If not, say who may see it."
        ),
        _PREFIX | _WHO,
    ),
    "collections-mixed": _Wording(
        N_("Which letters start the call numbers of “{name}”?"),
        N_("One number has different captions, in rows that the column “{column}” tells apart."),
        _PREFIX,
    ),
    "tree-doubtful": _Wording(
        N_("What shows which class stands under which?"),
        N_("{decision}, but that is in doubt: {reason}."),
        labels.TREES,
    ),
    "hidden-withheld": _Wording(
        N_("Who may see what is hidden in this sheet?"),
        N_(
            "For now only staff see what is hidden or struck out (rows: {rows}; columns: "
            "{columns}; other cells: {cells}). What is struck out is never published."
        ),
        _WHO,
    ),
    "marked-withheld": _Wording(
        N_("Who may see what is marked for staff in this sheet?"),
        N_("For now only staff see what such a mark introduces (cells: {count})."),
        _WHO,
    ),
    "rows-doubtful": _Wording(
        N_("Who may see these rows?"),
        N_("Until you answer, only staff see them ({count}), since {reason}."),
        _WHO,
    ),
    "columns-unclear": _Wording(
        N_("Are the class numbers in “{number}”, and their captions in “{caption}”?"),
        N_("If not, say above each column of the sheet what it holds."),
        {"yes": N_("Yes")},
    ),
    "column-of-parents": _Wording(
        N_("Does the column “{column}” say which class each one stands under?"),
        N_("Its cells name other classes. Until you answer, only staff see it."),
        {"yes": N_("Yes"), "staff": N_("No, keep it for staff")},
    ),
    "scheme-doubtful": _Wording(
        N_("Which classification is this?"),
        N_("{decision}, but that is in doubt: {reason}."),
        labels.SCHEMES,
    ),
    "sheet-skipped": _Wording(
        N_("May this sheet be left out?"),
        N_(
            "No numbers and captions were found in it. If it is part of the plan, open it below, "
            "and say above each column what it holds."
        ),
        {"ignore": N_("Yes, leave it out")},
    ),
    "setting-unused": _Wording(
        N_("May the answer about “{name}” be forgotten?"),
        N_("Nothing in the file has that name any more."),
        {"forget": N_("Yes, forget it")},
    ),
    "no-scheme": _Wording(
        N_("Which classification is this?"), N_("The records do not say."), labels.SCHEMES
    ),
}
_WORDINGS["columns-guessed"] = _WORDINGS["columns-unclear"]
_UNNUMBERED = _WORDINGS["columns-unclear"]._replace(
    asks=N_("Are the captions in “{caption}”, and the class over each in “{parent}”?")
)
_LAPSED = _Wording(
    N_("May your earlier answer about the column “{name}” be forgotten?"),
    N_("The columns have changed since, so it no longer applies."),
    _WORDINGS["setting-unused"].answers,
)
_LAPSED_PART = _Wording(
    _WORDINGS["setting-unused"].asks,
    N_("That text is no longer in the file, or has changed."),
    _WORDINGS["setting-unused"].answers,
)
_LAPSED_OPTION = _Wording(
    N_("Go on without the option that you adopted at {number}?"),
    N_("This edition does not have it."),
    {"release": N_("Yes, give it up")},
)
_FURTHER_TABLE = _WORDINGS["table-doubtful"]._replace(asks=N_("Who may see this table?"))
_SKIPPING = _Wording(
    N_("Go on without what cannot be read?"),
    N_("It is listed on this page, and will be missing from all that you publish."),
    {"skip": N_("Yes, go on without it")},
)


def asked(question: Question, _: Translator) -> Asked:
    fault = question.fault
    wording, name = _wording_and_name(question)
    possible = {choice.value: choice for choice in question.answers if choice.edits}
    # Always in the same order, so that habit does not publish what it meant to withhold.
    answers = [
        Answer(_(label), _gives(possible[value], _), possible[value])
        for value, label in wording.answers.items()
        if value in possible
    ]
    asks = _(wording.asks, name=name) if name else reworded(fault, wording.asks, _)
    subject = [fault.code, fault.file, fault.sheet, fault.record, question.letter]
    identity = json.dumps([*subject, asks, values_of(fault).get("reason")])
    return Asked(
        hashlib.sha256(identity.encode()).hexdigest()[:10],
        asks,
        reworded(fault, wording.explains, _),
        answers,
    )


def _gives(choice: Choice, _: Translator) -> str:
    if choice.outcome:
        return choice.outcome.in_words(_)
    return _(_GIVES[choice.value]) if choice.value in _GIVES else ""


def _wording_and_name(question: Question) -> tuple[_Wording, str]:
    """The name is for a question whose subject is not among its fault's own values."""
    fault = question.fault
    values = values_of(fault)
    first = question.answers[0]
    if first.value == "release":
        return _LAPSED_OPTION, ""
    if fault.code == "columns-unclear" and "parent" in values:
        return _UNNUMBERED, ""
    unused = values["key"] if fault.code == "setting-unused" else ""
    if unused == "parts":
        return _LAPSED_PART, part_name(values["name"])
    if unused == "columns" and (column := pinned_column(values["name"])):
        return _LAPSED, column
    if fault.code == "table-doubtful" and first.edits[:1] and first.edits[0].path[0] == "parts":
        return _FURTHER_TABLE, ""
    name = first.edits[0].path[-1] if fault.code == "collections-mixed" else ""
    return _WORDINGS.get(fault.code, _SKIPPING), name
