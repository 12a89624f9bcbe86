"""Problems, said to someone who has no terminal."""

from renderer import limits
from renderer.language.codes import SOURCE_LANGUAGE
from renderer.language.translation import N_, Translator
from renderer.problems import Phrase, Place, Problem, problem, reworded, values_of, where
from renderer.problems.codes import WARNINGS

# In place of the messages that name a flag or a command.
WORDINGS = {
    "record-encoding": N_(
        "The text cannot be decoded, near “{near}”. Choose its encoding in “Check”."
    ),
    "file-encoding": N_("The file is not valid {encoding}. Choose its encoding in “Check”."),
    "encoding-guessed": N_(
        "The file is not UTF-8, and was read as Windows-1252. If accents look wrong, choose its "
        "encoding in “Check”."
    ),
    "file-foreign": N_(
        "No class was found. Scopenote reads MARC records, SKOS, and spreadsheets with a number "
        "and a caption in each row."
    ),
    "wrong-records": N_(
        "These are a catalogue’s records of books, names or copies. Scopenote needs the "
        "classification itself: its numbers and their captions."
    ),
    "worker-lost": N_("The work was stopped, perhaps for lack of memory. Try again."),
    "layout-too-large": N_(
        "This would have too many classes ({count}). Choose a range or fewer levels."
    ),
    "guide-too-large": N_("The guide has {count} classes, and one PDF holds at most {limit}."),
    "range-empty": N_("No class stands between {first} and {last}. Check them, and their order."),
    "no-local": N_(
        "There is no local decision to print: no layer of your own, no note under your library’s "
        "code, and no adopted option."
    ),
    "nothing-public": N_(
        "Only staff see these classes, so there is nothing to publish. The step “Check” says why."
    ),
    "unexpected": N_("Scopenote met something that it did not expect. Your file is untouched."),
    "edition-replaced": N_("This record, of edition {old}, gives way to one of edition {new}."),
    "font-missing": N_(
        "No font has these characters, so they are printed as code points: {characters}."
    ),
    "options-several": N_(
        "The options at {number} are alternatives ({letters}), and all were adopted. Keep one."
    ),
    "language-assumed": N_(
        "Some texts are of no known language, so they were marked “{lang}” in the SKOS download."
    ),
    "logo-unreadable": N_("The logo cannot be read ({cause}). Choose it again, or remove it."),
    "out-is-input": N_("Writing there would replace {input}, which the plan is made from."),
    "column-ambiguous": N_("Several columns may hold the call numbers. Choose one in “Copies”."),
    "column-unknown": N_("The export has no column “{column}”. Choose one in “Copies”."),
    "no-call-numbers": N_(
        "No call number was found in it. Export the copies from your catalogue, as a table or as "
        "MARC records."
    ),
    "none-placed": N_("None of its copies has a class. The step “Copies” says why."),
    "nothing-held": N_(
        "No class holds a copy, and you have chosen to leave out those that hold none. Change "
        "that in “Copies”."
    ),
    "call-numbers-doubtful": WARNINGS["call-numbers-doubtful"],  # without its line of settings
    "no-scheme": N_("The records do not say which classification they belong to."),
}
_NO_DETAIL = Phrase(N_("no more is known"))


def said(fault: Problem, _: Translator) -> str:
    values = dict(values_of(fault))
    is_in_english = "cause" in values and not isinstance(values["cause"], Phrase)
    if is_in_english and _.lang != SOURCE_LANGUAGE:  # it comes from a library, or from the system
        values["cause"] = _NO_DETAIL
    fault = problem(fault.code, Place(unit=fault.unit), **values)
    if fault.code in WORDINGS:
        return reworded(fault, WORDINGS[fault.code], _)
    return fault.message(_.lang, _.folders)


def placed(fault: Problem, _: Translator) -> str:
    return _(": ").join(filter(None, (where(fault, _), said(fault, _))))


def too_large(_: Translator) -> str:
    return _(
        "This is too large: the app takes files of up to {size} MB.",
        size=limits.UPLOAD_BYTES // limits.MEGABYTE,
    )
