"""What allows a step of building a number, and why it may be wrong, in words.

The site's form has the same ones.
"""

from itertools import takewhile

from renderer.arithmetic.dewey import Instruction
from renderer.display.entry import joined
from renderer.display.notes.class_notes import Notes
from renderer.display.notes.continuations import EXCEPTION_PARTS
from renderer.display.notes.fields import MEANINGS
from renderer.display.notes.sentence import sentence
from renderer.language.folding import folded_words, long_word_openings
from renderer.language.translation import N_
from renderer.marc.record import Field
from renderer.schedule.languages import caption_of
from renderer.schedule.node import Node

Quotable = Field  # an output may hand one to `instruction_text`, and never looks inside it

# `number` and `caption` are those of the class that the doubt is about.
CAUTIONS = {
    "taken": N_(
        "{number} is another subject: “{caption}”. A standard subdivision needs more zeros here, "
        "and the records do not say how many."
    ),
    "zeros": N_(
        "{number} is “{caption}”, which is no standard subdivision. So one zero may be too few "
        "here."
    ),
    "table-meaning": N_("The table at {number} gives these digits a meaning of its own: {text}."),
    "table-zeros": N_("The table at {number} does not say how a standard subdivision is added."),
    "table-assumed": N_(
        "No note loaded says that the table at {number} is for this class. Check that it is."
    ),
    "goes-on": N_(
        "The instruction at {number} says what may follow, and the records loaded do not show "
        "that this may. Read it to the end."
    ),
    "twice": N_(
        "{number} (“{caption}”) seems to be a standard subdivision, and one is not added to "
        "another."
    ),
    "examples": N_(
        "The examples at {number} do not follow from its instruction as it is coded. Check the "
        "result against them."
    ),
    "two-zeros": N_(
        "The instruction at {number} gives one zero another use, so two were taken. No note "
        "loaded says so."
    ),
    "nearer": N_("{number} (“{caption}”) gives these digits another use than the table does."),
    "note": N_("This note at {number} was not applied: “{text}”"),
    "counter-example": N_("The instruction at {number} gives this number as wrong: “{text}”"),
    "past-examples": N_(
        "The instruction at {number} gives a number as long as this one as wrong: “{text}”"
    ),
    "too-long": N_("{result} has more decimals than the {text} that the library allows."),
    "relocated": N_("{result} has been relocated: {text}"),
    "invalid-row": N_("{result} is not in use."),
    "existing": N_("{number} is already a class: “{caption}”. Check that it is your subject."),
    "several": N_("The schedule gives more than one number: {text}. Choose by the subject."),
    "unloaded": N_("{text} is not among the records loaded, so it was not checked."),
}
# What allows a step that no instruction words.
BY_ROW = N_("Add from the table at {number}")
WITH_ONE_ZERO = N_("A standard subdivision, with one zero")
WITH_ZEROS_OF = N_("A standard subdivision, with the zeros of {number} ({caption})")
RULES = {"row": BY_ROW, "one-zero": WITH_ONE_ZERO, "zeros-of": WITH_ZEROS_OF}
_LETTERS_COMPARED = 4


def is_other_subject(existing: str, added: str) -> bool:
    """Whether the caption of a class has no word that starts as one of what was added does."""

    def openings(caption: str) -> set[str]:
        return long_word_openings(caption, _LETTERS_COMPARED) or set(folded_words(caption))

    return bool(existing and added) and not openings(existing) & openings(added)


def instruction_text(field: Field, holder: Node, notes: Notes) -> str:
    context = notes.context(holder, caption_of(holder, notes.reader.lang))
    meaning = MEANINGS["761" if field.tag == "763" else field.tag]
    return joined(sentence(field.subfields, meaning.roles, context))


def exceptions_to(instruction: Instruction, notes: Notes) -> list[str]:
    """The fields that follow an instruction, and say what to class elsewhere."""
    rule, holder = instruction
    fields = notes.reader.fields_of(holder, "761")
    for index, field in enumerate(fields):
        if str(field) == str(rule.field):
            parts = takewhile(lambda part: part.ind2 in EXCEPTION_PARTS, fields[index + 1 :])
            return [instruction_text(part, holder, notes) for part in parts]
    return []


def cautions_at(node: Node, notes: Notes) -> list[str]:
    """Is a class out of use, displaced or relocated?"""
    _ = notes.reader.phrases
    has_do_not_use = any(field.ind1 == "1" for field in notes.reader.fields_of(node, "253"))
    if not (node.is_invalid or node.tracings or has_do_not_use):
        return []
    its_notes = notes.of(node)
    if node.is_invalid:
        where_it_went = [
            note.text
            for note in its_notes
            if note.tag in ("453", "685", "253") and note.kind in ("see", "history")
        ]
        return [" ".join([_("{number} is not in use.", number=node.number), *where_it_went])]
    telling = [note for note in its_notes if note.tag == "553" and note.kind == "history"]
    if has_do_not_use:
        telling += [note for note in its_notes if note.tag == "253"]
    return [_("At {number}: {note}", number=node.number, note=note.text) for note in telling]
