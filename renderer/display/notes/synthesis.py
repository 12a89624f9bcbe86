"""The steps by which a number was built (765): "338.17 + 633.18 (Rice) = 338.17318"."""

import dataclasses
from dataclasses import dataclass
from itertools import pairwise

from renderer.arithmetic.digits import Digits, Sum, sum_of
from renderer.display.entry import Note, Piece, joined
from renderer.display.notes.context import Context
from renderer.display.notes.sentence import append, compose, fill, number_piece, separated
from renderer.display.notes.tokens import FRAGMENT, Roles, tokens_of
from renderer.language.translation import N_
from renderer.marc.record import Field
from renderer.schemes.ddc import DDC

_ROLES = Roles(numbers="abuvw", unlinked="rstf", added="t")
# By the code of a number that says where the instruction is.
_PLACES = {
    "w": N_("from the add table at {number}"),
    "a": N_("as instructed at {number}"),
    "v": N_("under {number} in the add table"),
}

_Phrase = list[Piece]


@dataclass
class _SynthesisStep:
    """One 765, with each of its subfields ready to print."""

    arithmetic: Sum | None  # where the scheme is Dewey, and the digits can be added up
    bases: list[_Phrase] = dataclasses.field(default_factory=list)
    added: list[_Phrase] = dataclasses.field(default_factory=list)  # all of it, in order
    facets: list[_Phrase] = dataclasses.field(default_factory=list)
    results: list[_Phrase] = dataclasses.field(default_factory=list)
    places: list[tuple[str, _Phrase]] = dataclasses.field(default_factory=list)  # with their codes
    remarks: list[_Phrase] = dataclasses.field(default_factory=list)


def write_steps(note: Note, fields: list[Field], context: Context) -> None:
    _ = context.phrases
    note.lang = _.lang
    distinct = {str(field): field for field in fields}.values()
    shortest_base_first = sorted(distinct, key=lambda field: len(field.get("b")))
    steps = [_read_step(field, context) for field in shortest_base_first]
    for step, following in pairwise([*steps, None]):
        assert step
        if step is not steps[0]:
            append(note.pieces, _("; then "))
        note.pieces += _addition(step, context)
        # Each later step's base is the previous result.
        results = following.bases if following else _final_results(step, context)
        if results:
            note.pieces += fill(" = {result}", result=results[0])


def _read_step(field: Field, context: Context) -> _SynthesisStep:
    step = _SynthesisStep(sum_of(field) if context.scheme.code == DDC else None)
    for token in tokens_of(field.subfields, _ROLES, context):
        phrase = compose([token], _ROLES, context)
        if token.code == "f":
            step.facets.append(phrase)
        if token.code in ("s", "t", "f", FRAGMENT):
            step.added.append(phrase)
        elif token.code == "b":
            step.bases.append(phrase)
        elif token.code == "u":
            step.results.append(phrase)
        elif token.code in _PLACES:
            step.places.append((token.code, phrase))
        elif token.code != "r":  # the root is shown as part of its class
            step.remarks.append(phrase)
    return step


def _addition(step: _SynthesisStep, context: Context) -> _Phrase:
    """The base and what is added, then in brackets what that means and where it is said."""
    added = step.added
    explanations = []
    if step.arithmetic and step.arithmetic.source:
        source = number_piece(step.arithmetic.source.number, context)
        added = [*step.facets, [source]]
        if source.target and source.target.caption:
            lang = source.target.lang if source.target.lang != context.phrases.lang else None
            explanations.append([Piece(source.target.caption, "caption", lang=lang)])
    explanations += _places(step, context) + step.remarks
    pieces = separated(" + ", step.bases + added)
    if explanations:
        pieces += fill(" ({explanations})", explanations=separated(", ", explanations))
    return pieces


def _places(step: _SynthesisStep, context: Context) -> list[_Phrase]:
    """Each place once: WebDewey names the base, and one span as both instruction and table."""
    named = set(map(joined, step.bases))
    phrases = []
    for wanted_code, wording in _PLACES.items():
        numbers = []
        for code, number in step.places:
            if code == wanted_code and joined(number) not in named:
                named.add(joined(number))
                numbers.append(number)
        if numbers:
            phrases.append(fill(context.phrases(wording), number=separated(", ", numbers)))
    return phrases


def _final_results(step: _SynthesisStep, context: Context) -> list[_Phrase]:
    """A record may leave the result out, or give only the number that later steps reach."""
    if step.arithmetic is None:
        return step.results
    stated = step.arithmetic.stated
    result = step.arithmetic.result(towards=stated or Digits.first_of(context.node.notation))
    worked_out = [number_piece(result.number, context)]
    if not stated or str(stated) == str(result):
        return [worked_out]
    if not (step.results and stated.value.startswith(result.value)):
        return step.results
    phrase = context.phrases("{result}, on the way to {number}")
    return [fill(phrase, result=worked_out, number=step.results[0])]
