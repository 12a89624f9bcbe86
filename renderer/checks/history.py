"""Whether a record's history notes (685) and tracings say what they are coded to say."""

from collections.abc import Iterator

from renderer.checks.finding import Finding, finding
from renderer.display.notes.clauses import moves_of
from renderer.display.notes.context import Context
from renderer.display.notes.history_subjects import (
    REUSED_AT_ONCE,
    REUSED_LATER,
    VACATED,
    Account,
    accounts_of,
)
from renderer.display.notes.moves import DISCONTINUATION, EXPANSION, is_under
from renderer.display.notes.tokens import cited_numbers
from renderer.schedule.heading import TRACING_TAGS, parse_heading, tracing_codes
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number


def check_history(context: Context) -> Iterator[Finding]:
    accounts = list(accounts_of(context).values())
    yield from _check_tracings(accounts, context)
    was_reused = any(account.field.ind1 in (REUSED_LATER, REUSED_AT_ONCE) for account in accounts)
    is_out_of_use = context.node.is_invalid
    for account in accounts:
        if account.field.ind1 == VACATED and not (
            account.vacates_another or was_reused or is_out_of_use
        ):
            yield finding("vacated-but-valid")
        yield from _check_numbers(account, context)


def _check_tracings(accounts: list[Account], context: Context) -> Iterator[Finding]:
    """A tracing that promises a history note must have one."""
    flagged = _flagged_numbers(context)
    told_of = {account.about for account in accounts}
    for account in accounts:
        told_of.update(cited_numbers(account.words, "ab", context))
    untold = [context.scheme.write(number) for number in flagged if number not in told_of]
    if not accounts:
        for number in untold:
            yield finding("history-missing", traced=number)
    elif untold and any(account.about is None for account in accounts):
        code = "history-untied" if len(flagged) > 1 else "history-unrelated"
        yield finding(code, traced=", ".join(untold))


def _flagged_numbers(context: Context) -> list[Number]:
    numbers = []
    for field in context.fields:
        if field.tag not in TRACING_TAGS or field.is_other_script:
            continue
        if tracing_codes(field).has_history and (number := parse_heading(field).number):
            numbers.append(context.scheme.canonical(number))
    return numbers


def _check_numbers(account: Account, context: Context) -> Iterator[Finding]:
    scheme = context.scheme
    coded_as_new = set(cited_numbers(account.words, "a", context))
    coded_as_old = set(cited_numbers(account.words, "b", context))
    if not account.about and coded_as_new | coded_as_old == {context.node.notation}:
        yield finding("history-own-number")
    for move in moves_of(account, context):
        if not (move.old and move.new):
            continue
        ends = {"old": scheme.write(move.old), "new": scheme.write(move.new)}
        if move.old in coded_as_new:
            yield finding("old-number-in-a", **ends)
        if not _fits_its_kind(move.kind, move.old, move.new, scheme):
            yield finding("history-kind", **ends)


def _fits_its_kind(kind: str, old: Number, new: Number, scheme: Scheme) -> bool:
    """A discontinuation goes to a broader number, and an expansion to a narrower one."""
    if not scheme.is_positional or old.added or new.added:
        return True  # the notation cannot tell
    if kind == DISCONTINUATION:
        return is_under(old, new, scheme)
    if kind == EXPANSION:
        return is_under(new, old, scheme)
    return True
