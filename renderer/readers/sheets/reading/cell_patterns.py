"""What a cell looks like. These bear a heading out, or speak against it."""

import re

from renderer.readers.sheets.grids.grid import GridRow

_LONGEST_NUMBER = 30
_NUMBER_LIKE = re.compile(r"(?=.*\d)\S+(?: \S{1,7}){0,4}|[A-Z]{1,7}(?: \w{1,4})?")
_WORD_AFTER_SEPARATOR = re.compile(r"[,;|\t] ?[^\W\d]{3}")
_SMALL_LETTERS = re.compile(r"[^\W\d_A-Z]{3}")
_YEAR = r"(?:1\d|20)\d\d\b"
_SPAN_END = rf"(?!(?<!\d{{4}}) [-–] {_YEAR}) ?[-–] ?\d[\d.]*"  # not the year of `944 - 1870`
# After a space, a year or `20th` opens a caption. The 4 of `641.594 4` goes on with the number.
_CAPTION = rf"[^\W\d].*|(?<=\s)(?:{_YEAR}|\d+[^\W\d]|(?<!\.\d{{3}}\s)\d+[ -][^\W\d]{{3}}).*"
_NUMBER_AND_CAPTION = re.compile(
    rf"(?P<number>[\[(]?(?:[A-Z]{{1,3}} ?)?\d[\w.,]*?(?:(?<=\.\d{{3}})(?: \d{{3}})* \d{{1,3}})?"
    rf"(?:{_SPAN_END})?[\])]?|[A-Z]{{1,4}}(?=\.| [-–:]))"
    rf"(?:\s*[-–—:]\s*|[.)]?\s+)(?P<caption>{_CAPTION})",
    re.DOTALL,
)
# What Excel makes of 1.2 or 3-4. A month's name is told by its shape, in any language.
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d(?:[T ][\d:]+)?|\d\d?/\d\d?/\d{4}|\d\d:\d\d:\d\d"
    r"|\d\d?-(?![Xx]+$)[A-Za-zéû]{3,5}\.?(?:-\d\d)?(?<=[a-z.\d])|[A-Za-z][a-zéû]{2,4}\.?-\d\d"
)
# `641.5 SMI`, or `QA76.73 .P98 2019`: the call number of one book.
_ITEM_NUMBER = re.compile(r".*\d{3}(?:[.,]\d+)? [A-ZÀ-Ý][A-Za-zÀ-ÿ]{2}.*|[A-Z]+ ?\d.* [12]\d{3}")


def is_number_like(text: str) -> bool:
    if len(text) >= _LONGEST_NUMBER or _WORD_AFTER_SEPARATOR.search(text):
        return False
    return bool(_NUMBER_LIKE.fullmatch(text))


def opens_with_number(row: GridRow) -> bool:
    """Its first cell is like a number, and it has another."""
    return len(row.cells) > 1 and is_number_like(row.text(min(row.cells)))


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


def is_item_number(text: str) -> bool:
    return bool(_ITEM_NUMBER.fullmatch(text))


def number_and_caption(text: str) -> tuple[str, str] | None:
    """`600 - Techniques` holds both. `641.5 SMI` does not: it is a call number."""
    match = _NUMBER_AND_CAPTION.fullmatch(text)
    if not match:
        return None
    caption = match["caption"]
    is_mark_of_author = len(caption) <= 4 and not (caption[1:].islower() or caption.isdigit())
    return None if is_mark_of_author else (match["number"], caption)


def has_words(text: str) -> bool:
    return any(map(str.isalpha, text))


def has_word_in_small_letters(text: str) -> bool:
    """`Arts` has. The codes `BD` and `Ab` have not."""
    return bool(_SMALL_LETTERS.search(text))
