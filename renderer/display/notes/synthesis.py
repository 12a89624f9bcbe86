"""Add instructions (761), and the steps by which a number was built (765)."""

from renderer.arithmetic.dewey import DDC
from renderer.arithmetic.digits import Digits, Step, step_of
from renderer.display.entry import Note, Piece, joined
from renderer.display.notes.sentence import (
    Cited,
    Context,
    Roles,
    append,
    compose,
    fill,
    number_piece,
    tokens,
)
from renderer.language.translation import N_
from renderer.marc.record import Field

_STEP = Roles(numbers="abuvw", unlinked="rstf", added="t")
_WHENCE = {
    "w": N_("from the add table at {number}"),
    "a": N_("as instructed at {number}"),
    "v": N_("under {number} in the add table"),
}


def link_number(field: Field) -> str:
    return field.get("8").partition("\\")[0].partition(".")[0].lstrip("0")


def continues_add(begun: list[Field], field: Field) -> bool:
    """The class-elsewhere and relocation parts go on with the sentence of the add part."""
    is_part = begun[0].ind2 in "123" and field.ind2 in ("123" if link_number(field) else "23")
    return is_part and link_number(begun[0]) == link_number(field)


def continues_steps(begun: list[Field], field: Field) -> bool:
    """Steps analyse one number, or each builds on another's result, in whichever order."""
    result, base = field.get("u"), field.get("b")
    return any(
        (result == step.get("u") and base != step.get("b"))
        or result == step.get("b")
        or base == step.get("u")
        for step in (begun[0], begun[-1])
    )


def write_steps(note: Note, fields: list[Field], context: Context) -> None:
    _ = context.phrases
    note.lang = _.lang
    fields = sorted({str(f): f for f in fields}.values(), key=lambda field: len(field.get("b")))
    steps = [_parts(field, context) for field in fields]
    for index, (field, step) in enumerate(zip(fields, steps, strict=True)):
        sums = step_of(field) if context.scheme.code == DDC else None
        added, gloss = step.get("+", []), []
        if sums and sums.source:
            source = number_piece(sums.source.number, context)
            added = [*step.get("f", []), [source]]
            if source.target and source.target.caption:
                lang = source.target.lang if source.target.lang != _.lang else None
                gloss = [[Piece(source.target.caption, "caption", lang=lang)]]
        append(note.pieces, _("; then ") if index else "")
        note.pieces += _between(" + ", [*step.get("b", []), *added])
        if said := gloss + _whence(step, context):
            note.pieces += fill(" ({whence})", {"whence": _between(", ", said)})
        # Each later step's base is the previous result.
        result = steps[index + 1].get("b") if index + 1 < len(steps) else _last(sums, step, context)
        if result:
            note.pieces += fill(" = {result}", {"result": result[0]})


def _whence(step: dict[str, list[list[Piece]]], context: Context) -> list[list[Piece]]:
    """Each place once: WebDewey names the base, and one span as both instruction and table."""
    said, named = [], {joined(base) for base in step.get("b", [])}
    for code, phrase in _WHENCE.items():
        numbers = {joined(each): each for each in step.get(code, []) if joined(each) not in named}
        named.update(numbers)
        if numbers:
            said.append(
                fill(context.phrases(phrase), {"number": _between(", ", [*numbers.values()])})
            )
    return said + step.get("i", [])


def _last(
    sums: Step | None, step: dict[str, list[list[Piece]]], context: Context
) -> list[list[Piece]] | None:
    """A record may leave the result out, or give only the number that later steps reach."""
    if sums is None:
        return step.get("u")
    own = Digits.of(context.node.notation.start, context.node.notation.table)
    result = sums.result(sums.stated or own)
    pieces = [number_piece(result.number, context)]
    if not sums.stated or str(sums.stated) == str(result):
        return [pieces]
    if not sums.stated.value.startswith(result.value) or "u" not in step:
        return step.get("u")
    phrase = context.phrases("{result}, on the way to {number}")
    return [fill(phrase, {"result": pieces, "number": step["u"][0]})]


def _parts(field: Field, context: Context) -> dict[str, list[list[Piece]]]:
    """A step's subfields by code. `+` holds all that is added, in order."""
    parts: dict[str, list[list[Piece]]] = {}
    for token in tokens(field.subfields, _STEP, context):
        is_known = isinstance(token.value, Cited) and token.code in "abuvwr"
        code = "+" if token.code in "stf-" else token.code if is_known else "i"
        for each in (code, "f") if token.code == "f" else (code,):
            parts.setdefault(each, []).append(compose([token], _STEP, context))
    return parts


def _between(separator: str, items: list[list[Piece]]) -> list[Piece]:
    pieces: list[Piece] = []
    for item in items:
        append(pieces, separator if pieces else "")
        pieces += item
    return pieces
