"""Lines that were meant as fields, but have a broken tag or have lost their line break.

Read as more text of the field above, such a line could put a classifier's note in a public one.
"""

import re
from collections.abc import Iterator

from renderer.marc.definitions import STAFF_TAGS
from renderer.marc.typed.signs import BLANKS, DELIMITER, DELIMITERS, SUBFIELD_CODE

# `68O 0#$iIncluding`: a blank indicator stands before a subfield.
_BLANK_BEFORE_SUBFIELD = re.compile(
    rf"""
    (?! \s* {DELIMITER} [a-z] )                    # the line does not open with a subfield
    (?: [^{DELIMITERS}] | \$ (?![a-z]) ){{0,14}}?  # what is left of the tag
    (?<! [A-Za-z] )
    (?: [#␣\\^] \d? | [\d_] _ | _ \d )             # indicators, one of them blank
    \s* {DELIMITER} [a-z\d]
    """,
    re.VERBOSE,
)
# `68 30$iPrefer`: digits that are no class number stand before a note's first subfield.
_DIGITS_BEFORE_NOTE = re.compile(
    rf"""
    (?! \s* (?: \d{{3}} (?:\.\d+)? (?:-[\d.]+)? | \d{{4}}-\d+ )  # not a number or a span,
        [,;.)]* \s? {DELIMITER}                                  # as a wrapped note has
      | \s* {DELIMITER} [a-z\d] )                                # nor a subfield
    (?= \W* \w? \W? \d )                                         # a digit comes early
    (?: [^a-zA-Z] | (?<![a-zA-Z]) [a-zA-Z] (?![a-zA-Z]) ){{1,12}}?  # and no word
    {DELIMITER} [it]
    """,
    re.VERBOSE,
)
# `6x3 20 $aPrefer`: a short head with two digits, then indicators or a column, then a subfield.
_HEAD_BEFORE_SUBFIELD = re.compile(
    rf"""
    \W* (?= \S*\d\S*\d | \d[ ]\d )
    [^\s.{DELIMITERS}]{{1,5}} (?: [ ]\d\d? )?
    (?: \s+ \d\d? \s* | \s{{2,}} )
    {SUBFIELD_CODE}
    """,
    re.VERBOSE,
)
# `6833 0# Prefer`: a short word with a digit, then indicators, one of them blank.
_HEAD_BEFORE_INDICATORS = re.compile(
    rf"\W* (?=\S*\d) \w{{2,5}} \s+ (?: [\d{BLANKS}] [#␣\\^] | [#␣\\^] \d )", re.VERBOSE
)
_DAMAGED = (
    _BLANK_BEFORE_SUBFIELD,
    _DIGITS_BEFORE_NOTE,
    _HEAD_BEFORE_SUBFIELD,
    _HEAD_BEFORE_INDICATORS,
)
# `68x $aPrefer`. It is evidence only in a file that has no sign for a blank indicator.
_SHORT_HEAD = re.compile(rf"\W*(?=\S*\d\S*\d)[^\s.{DELIMITERS}]{{2,6}}\s*{SUBFIELD_CODE}")

_INNER_FIELD = re.compile(
    rf"""
      # `...birds683 0#$iPrefer`: a tag, and indicators of which one is blank
      =? (?: 084 | [1-57]53 | 154 | [67]\d\d ) \s{{0,2}}
      (?: [\d{BLANKS}] [{BLANKS}] | [{BLANKS}] \d ) \s* {DELIMITER} [a-z\d]
    | # `...birds 685 01$iFormerly`: less will do for a classifier's note
      =? (?P<staff_tag> {STAFF_TAGS.pattern} )
      (?: (?P<gap> \s{{1,2}} ) \d\d? \s* | \d\d? \s* | \s{{2,}} ) {DELIMITER} [it8]
    """,
    re.VERBOSE,
)
# What stands before digits that are part of a class number.
_OPENS_A_NUMBER = re.compile(
    rf"""(?:
      {DELIMITER} \w \s?               # $a
    | \d \.                            # 598.
    | (?<![^\W_]) [A-Z]{{1,3}} [ ]?    # QL
    | {DELIMITER} \w [A-Z]{{1,3}} [ ]? # $aQL
    | \. \d{{3}} [ ]                   # 598.123, and a space
    )$""",
    re.VERBOSE,
)
_WORD_OR_SUBFIELD = re.compile(rf"[^\W\d_]{{2}}|[{DELIMITERS}]\w")


def has_damaged_head(line: str) -> bool:
    return any(pattern.match(line) for pattern in _DAMAGED)


def looks_like_field(line: str, blanks_are_shown: bool) -> bool:
    """For a line that `field_start` cannot read."""
    if has_damaged_head(line):
        return True
    return not blanks_are_shown and bool(_SHORT_HEAD.match(line))


def cut_at_inner_fields(line: str) -> Iterator[str]:
    """Cut a line wherever a field starts inside it, as when a line break was lost."""
    done = 0
    for field in _INNER_FIELD.finditer(line):
        before = line[max(done, field.start() - 80) : field.start()]
        if not _WORD_OR_SUBFIELD.search(before):
            continue  # it is the line's own start
        follows_digit = before[-1].isdigit() and not field["gap"]
        if field["staff_tag"] and (follows_digit or _OPENS_A_NUMBER.search(before)):
            continue
        yield line[done : field.start()]
        done = field.start()
    yield line[done:]
