"""Each doubt, with the answers that settle it."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from renderer.problems import Outcome, Problem, outcome_of, values_of
from renderer.problems.codes import SKIPPABLE
from renderer.readers.sheets.reading.decisions import WITHHELD_EARLIER
from renderer.settings.advice import unnested
from renderer.settings.editing import Edit
from renderer.survey.data import Choice, Question, SheetView, Survey
from renderer.survey.sheet_edits import SheetEdits


def question_about(fault: Problem, survey: Survey, edits: Sequence[SheetEdits]) -> Question | None:
    """None for a finding that only a change to the file can mend. `edits` go with the sheets."""
    index = survey.sheet_of(fault.file, fault.sheet)
    answers = []
    if index is not None:
        if fault.code == "column-not-known":
            return _about_column(fault, survey.sheets[index])
        answers = _answers_about_sheet(fault, survey.sheets[index], edits[index])
    answers = answers or _answers(fault)
    if not answers:
        return None
    values = values_of(fault)
    return Question(fault, answers, values.get("near", ""), first_classes=values.get("first", ()))


def in_turn(questions: list[Question]) -> list[Question]:
    """To forget an answer would publish what it still holds back, so that is asked about first."""
    reasons = {values_of(question.fault).get("reason") for question in questions}
    if WITHHELD_EARLIER not in reasons:
        return questions
    return [question for question in questions if question.fault.code != "setting-unused"]


def skipping_question(faults: Sequence[Problem]) -> Question | None:
    """One question for all the records that cannot be read, if nothing else stops the plan.

    A file that stops short is most often still being copied, so its end is not offered up.
    """
    errors = [fault for fault in faults if fault.level == "error"]
    if errors and all(fault.code in SKIPPABLE - {"file-cut-off"} for fault in errors):
        return Question(errors[0], [Choice("skip", [Edit(["skip_bad"], True)])])
    return None


def _about_column(fault: Problem, sheet: SheetView) -> Question:
    values = values_of(fault)
    column = next(
        column
        for columns in sheet.tables
        for column in columns
        if column.is_in_doubt
        and (column.letter, column.name) == (values["letter"], values["column"])
    )
    answers = [choice for choice in column.audiences if choice.edits]
    return Question(fault, answers, column.example, column.letter)


def _answers_about_sheet(fault: Problem, sheet: SheetView, edits: SheetEdits) -> list[Choice]:
    values = values_of(fault)
    match fault.code:
        case "table-doubtful" | "collections-differ" | "rows-doubtful":
            path, value = _advised(fault)
            if path[0] == "parts":
                return [Choice(seen, [Edit(path, seen)]) for seen in ("public", "staff")]
            if path[0] == "prefixes":
                return [Choice("prefix", [Edit(path, value)]), *sheet.uses]
            return sheet.uses
        case "tree-doubtful":
            by_name = {tree.value: tree for tree in sheet.trees}
            return [by_name[name]._replace(outcome=outcome) for name, outcome in _outcomes(fault)]
        case "column-of-parents":
            path, _parent = _advised(fault)
            return [
                Choice("yes", edits.stating_of_it_alone(path, "parent"), outcome=outcome_of(fault)),
                Choice("staff", edits.stating(path, "staff")),
            ]
        case "hidden-withheld" | "marked-withheld":
            # Only what she is shown is published, and not what she hides or marks later.
            publishing = [Edit(("parts", values["key"]), "public")] if values["key"] else []
            withholding = edits.stating(*_advised(fault))
            return [Choice("staff", withholding), Choice("public", publishing)]
        case "columns-unclear" | "columns-guessed" if "advice" in values:
            _path, columns = _advised(fault)
            stating = [edits.stating_of_it_alone(["columns", key], columns[key]) for key in columns]
            return [Choice("yes", list(chain(*stating)), outcome=outcome_of(fault))]
        case "kind-not-known":
            path, likely = _advised(fault)
            return [
                Choice("public", edits.stating_of_it_alone(path, likely)),
                *(Choice(seen, edits.stating(path, seen)) for seen in ("staff", "ignore")),
            ]
        case "sheet-skipped":
            return [Choice("ignore", edits.stating_of_it_alone(["use"], "ignore"))]
    return []


def _answers(fault: Problem) -> list[Choice]:
    match fault.code:
        case "property-not-known":
            path, likely = _advised(fault)
            meanings = {"public": likely, "staff": "staff", "ignore": "ignore"}
            return [Choice(seen, [Edit(path, meaning)]) for seen, meaning in meanings.items()]
        case "collections-mixed":
            return [Choice("prefix", [Edit(*_advised(fault))])]
        case "setting-unused":
            return [Choice("forget", [Edit(values_of(fault)["path"])])]
        case "scheme-doubtful":
            return [
                Choice(code, [Edit(["scheme"], code)], outcome=outcome)
                for code, outcome in _outcomes(fault)
            ]
        case "no-scheme":
            return [Choice(code, [Edit(["scheme"], code)]) for code in ("ddc", "lcc", "generic")]
    return []


def _outcomes(fault: Problem) -> list[tuple[str, Outcome]]:
    """Of each answer that was tried."""
    return [(answer, Outcome(*given)) for answer, given in values_of(fault)["outcomes"].items()]


def _advised(fault: Problem) -> tuple[list[str], Any]:
    ((key, value),) = values_of(fault)["advice"].stated.items()
    return unnested(key, value)
