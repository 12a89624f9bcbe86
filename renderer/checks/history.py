"""Whether a record's history notes (685) and tracings say what they are coded to say."""

from collections.abc import Iterator

from renderer.checks.standard import Finding
from renderer.display.notes.moves import (
    DISCONTINUATION,
    EXPANSION,
    Account,
    accounts,
    is_under,
    numbers,
)
from renderer.display.notes.sentence import Context
from renderer.marc.record import Field
from renderer.schedule.heading import TRACING_TAGS, parse_control, parse_heading


def check_history(context: Context) -> Iterator[Finding]:
    scheme, told = context.scheme, accounts(context)
    flagged = (f for f in context.fields if f.tag in TRACING_TAGS and parse_control(f).has_history)
    headings = [parse_heading(field).number for field in flagged if not field.is_other_script]
    traced = [scheme.canonical(number) for number in headings if number]
    ties = {account.about for account in told.values()}
    named = {n for account in told.values() for n in numbers(account.words, "ab", context)}
    untied = [
        scheme.write(number) for number in traced if number not in ties and number not in named
    ]
    if not told:
        for number in untied:
            yield "history-missing", {"traced": number}
    elif untied and None in ties:
        code = "history-untied" if len(traced) > 1 else "history-unrelated"
        yield code, {"traced": ", ".join(untied)}
    was_reused = any(field.ind1 in "34" for field in told)
    for field, account in told.items():
        if field.ind1 == "1" and not (
            account.vacates_another or was_reused or context.node.is_invalid
        ):
            yield "vacated-but-valid", {}
        yield from _check_numbers(field, account, context)


def _check_numbers(field: Field, account: Account, context: Context) -> Iterator[Finding]:
    scheme, own = context.scheme, context.node.notation
    in_a, in_b = (set(numbers(account.words, code, context)) for code in "ab")
    if not account.about and in_a | in_b == {own}:
        yield "history-own-number", {}
    for move in account.moves:
        if not (move.old and move.new):
            continue
        ends = {"old": scheme.write(move.old), "new": scheme.write(move.new)}
        if move.old in in_a:
            yield "old-number-in-a", {**ends}
        inner, outer = (
            (move.old, move.new) if move.kind == DISCONTINUATION else (move.new, move.old)
        )
        is_by_notation = scheme.is_positional and not (inner.added or outer.added)
        is_in_one_hierarchy = move.kind in (DISCONTINUATION, EXPANSION)
        if is_in_one_hierarchy and is_by_notation and not is_under(inner, outer, scheme):
            yield "history-kind", {**ends}
