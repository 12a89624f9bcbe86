"""The references that tracings (453, 553) generate under the traced number."""

from renderer.display.entry import Note, Piece
from renderer.display.sentence import Context, append, fill, quoted, styled
from renderer.i18n import N_
from renderer.marc.record import Field
from renderer.schedule.heading import parse_control

_SEE, _SEE_ALSO, _HISTORY = (
    ("see", N_("See")),
    ("see-also", N_("See also")),
    ("history", N_("History note")),
)
# By $w/0: the kind and label, the phrase with a topic, and the phrase without.
_PHRASES = {
    "j": (_SEE, N_("For {topic}, see {number}"), N_("See {number}")),
    "k": (_SEE, N_("Class {topic} in {number}"), N_("Class in {number}")),
    "l": (_SEE_ALSO, N_("See also {number} for {topic}"), N_("See also {number}")),
    "m": (
        _SEE,
        N_("Do not use for {topic}; class in {number}"),
        N_("Do not use; class in {number}"),
    ),
    "a": (_HISTORY, N_("{topic} relocated to {number}"), N_("Relocated to {number}")),
    "b": (_HISTORY, N_("{topic} formerly {number}"), N_("Formerly {number}")),
}
_CONFER = (_SEE_ALSO, N_("Cf. {number} {topic}"), N_("Cf. {number}"))


def reference(field: Field, source: str, context: Context) -> Note | None:
    """The note under the traced number. `source` is the number of the tracing's own record."""
    _, control = context.phrases, parse_control(field)
    is_invalid = field.tag == "453"
    if control.is_hidden:
        return None
    usual = _PHRASES["j" if is_invalid else "l"]
    wording = _PHRASES.get(control.relationship, usual)
    if control.relationship == "l" and context.scheme.confers:
        wording = _CONFER
    (kind, label), with_topic, alone = wording
    if is_invalid and kind == "history":  # to a reader, where a subject went is a see reference
        kind, label = _SEE
    number = [Piece(source, "number", context.link(source))]
    topic = quoted(styled("; ".join(field.all("t")), "topic"), context)
    phrase = " ".join(field.all("i"))
    if phrase and control.relationship not in _PHRASES:
        pieces = quoted(styled(phrase), context)
        append(pieces, " ")
        pieces += fill(
            "{number} ({topic})" if topic else "{number}", {"number": number, "topic": topic}
        )
    else:
        pieces = fill(_(with_topic if topic else alone), {"number": number, "topic": topic})
        if phrase:
            pieces += fill(" ({phrase})", {"phrase": quoted(styled(phrase), context)})
    note = Note(field.tag, kind, _(label), pieces, _.lang)
    if not topic and number[0].target and number[0].target.caption and pieces[-1] is number[0]:
        note.gloss = number[0].target
    return note
