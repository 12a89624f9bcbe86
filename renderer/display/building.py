"""Add instructions (761), and the steps by which a number was built (765)."""

from renderer.display.entry import Note, Piece
from renderer.display.sentence import Cited, Context, Roles, append, compose, fill, tokens
from renderer.i18n import N_
from renderer.marc.record import Field

_STEP = Roles(numbers="abuvw", unlinked="rstf", added="t")
_WHENCE = {
    "r": N_("the digits that follow {number}"),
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
    steps = [_parts(field, context) for field in sorted(fields, key=lambda f: len(f.get("b")))]
    for index, step in enumerate(steps):
        # Each later step's base is the previous result.
        result = steps[index + 1].get("b") if index + 1 < len(steps) else step.get("u")
        append(note.pieces, _("; then ") if index else "")
        note.pieces += _between(" + ", [*step.get("b", []), *step.get("+", [])])
        if result:
            note.pieces += fill(" = {result}", {"result": result[0]})
        whence = [
            fill(_(phrase), {"number": number})
            for code, phrase in _WHENCE.items()
            for number in step.get(code, [])
        ]
        if whence := whence + step.get("i", []):
            note.pieces += fill(" ({whence})", {"whence": _between(", ", whence)})


def _parts(field: Field, context: Context) -> dict[str, list[list[Piece]]]:
    """A step's subfields by code. `+` holds all that is added, in order."""
    parts: dict[str, list[list[Piece]]] = {}
    for token in tokens(field.subfields, _STEP, context):
        is_known = isinstance(token.value, Cited) and token.code in "abuvwr"
        code = "+" if token.code in "stf-" else token.code if is_known else "i"
        parts.setdefault(code, []).append(compose([token], _STEP, context))
    return parts


def _between(separator: str, items: list[list[Piece]]) -> list[Piece]:
    pieces: list[Piece] = []
    for item in items:
        append(pieces, separator if pieces else "")
        pieces += item
    return pieces
