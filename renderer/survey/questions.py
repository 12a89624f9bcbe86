"""Each doubt, with the answers that settle it."""

from collections.abc import Sequence
from typing import Any

from renderer.problems import Problem, values_of
from renderer.problems.codes import SKIPPABLE
from renderer.settings.advice import unnested
from renderer.settings.editing import Edit
from renderer.survey.data import Choice, Question, SheetView, Survey


def question_about(fault: Problem, survey: Survey) -> Question | None:
    """None for a finding that only a change to the file can mend."""
    index = survey.sheet_of(fault.file, fault.sheet)
    sheet = None if index is None else survey.sheets[index]
    if sheet and fault.code == "column-not-known":
        return _about_column(fault, sheet)
    answers = _answers_about_sheet(fault, sheet) if sheet else []
    answers = answers or _answers(fault)
    return Question(fault, answers) if answers else None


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


def _answers_about_sheet(fault: Problem, sheet: SheetView) -> list[Choice]:
    values = values_of(fault)
    match fault.code:
        case "table-doubtful":
            return sheet.uses
        case "collections-differ":
            path, value = _advised(fault)
            if path[0] == "prefixes":
                return [Choice("prefix", [Edit(path, value)]), *sheet.uses]
            return sheet.uses
        case "tree-doubtful":
            by_name = {tree.value: tree for tree in sheet.trees}
            return [by_name[name] for name in dict.fromkeys([*values["choices"], "flat"])]
        case "hidden-withheld":
            seen = ["staff", "public"] if values["rows"] or values["columns"] else ["staff"]
            return [Choice(name, [Edit((*sheet.scope, "hidden"), name)]) for name in seen]
        case "columns-unclear":
            _path, columns = _advised(fault)
            edits = [Edit((*sheet.scope, "columns", key), columns[key]) for key in columns]
            return [Choice("yes", edits)]
    return []


def _answers(fault: Problem) -> list[Choice]:
    match fault.code:
        case "kind-not-known" | "property-not-known":
            path, likely = _advised(fault)
            meanings = {"public": likely, "staff": "staff", "ignore": "ignore"}
            return [Choice(seen, [Edit(path, meaning)]) for seen, meaning in meanings.items()]
        case "collections-mixed":
            return [Choice("prefix", [Edit(*_advised(fault))])]
        case "sheet-skipped":
            return [Choice("ignore", [Edit(*_advised(fault))])]
        case "setting-unused" if values_of(fault)["key"] != "sheets":
            return [Choice("forget", [Edit(values_of(fault)["path"])])]
        case "no-scheme":
            return [Choice(code, [Edit(["scheme"], code)]) for code in ("ddc", "lcc", "generic")]
    return []


def _advised(fault: Problem) -> tuple[list[str], Any]:
    ((key, value),) = values_of(fault)["advice"].stated.items()
    return unnested(key, value)
