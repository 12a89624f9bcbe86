"""Cut a typed field into subfields, where `$` may also be money.

In `680 0#$iCoins under US$5$5QQ`, the first `$5` is a sum, and the second restricts the note to
the institution QQ. A doubt never loses text, and a doubt about $5 never makes a note public.
"""

import re
from typing import NamedTuple

from renderer.marc.definitions import DEFINITIONS, WEBDEWEY_CODES
from renderer.marc.record import Subfields
from renderer.marc.typed.signs import DELIMITERS

_SIGN = re.compile(rf"\$\$(?=\w)|[{DELIMITERS}_]")  # anything that may be a delimiter
_UNMISTAKABLE = ("‡", "ǂ", "$$")
_NOTE_TAGS = re.compile("[2-5]53|6..|7..|880")
_END_OF_SUBFIELD = rf"(?=\s*(?:$|[{DELIMITERS}]|\s_))"

_CURRENCY = r"(?:US|CAN?|AU?|NZ|HK|C|USD|CAD|CDN|AUD|NZD)"
_BEFORE_MONEY = re.compile(rf"(?:(?:\b|[{DELIMITERS}][a-z]){_CURRENCY}|[\s(\[«“\"'/–-])$")
_WORD_AFTER_MONEY = (
    rf"(?:{_CURRENCY}|or|and|to|per|each|for|at|in|on|an?(?=[ ])|bills?|notes?|coins?|[mb]illions?"
    r"|ou|et|à|par|pour|chacune?|(?:de|du|l[ea])(?=[ ]))(?![\w-])"
)
_MAY_BE_A_SUM = re.compile(r"\d+(?:[.,]\d+)*+(?:[kKmM]|bn)?(?!\w)")
_PLAINLY_A_SUM = re.compile(
    rf"""
      \d\d\d? (?![\w-])                                # 50, 595
    | \d0+ (?!\w)                                      # 5000
    | \d+ [.,] \d                                      # 5.95
    | \d+ (?: [kKmM] | bn ) \b                         # 5M
    | \d+ \s? [-–] \s? \$? \d{{1,3}} \b                # 5-$10
    | \d{{1,5}} \s+ {_WORD_AFTER_MONEY}                # 5 each
    | \d (?: [,;.:)] (?!\w) | {_END_OF_SUBFIELD} )     # 5, at the end of a phrase
    """,
    re.VERBOSE,
)

# How the value starts, for the control subfields whose values have a shape.
_SHAPES = {
    "0": re.compile(r"\s?(?:\(|http)"),  # $0(OCoLC)42
    "6": re.compile(r"\s?\d{3}-\d\d"),  # $6880-01
    "9": re.compile(r"\s?[A-Za-z]\w*="),  # $9ess=nch
}
_LINK = re.compile(rf"\s?0*[1-9]\d*(?:\.\d+)?(?:\\\w)?{_END_OF_SUBFIELD}")  # $81.2
_INSTITUTION = re.compile(r"[^\W\d_]|[\[(]|\d{6}|\s[A-Z]\w*[A-Z]")  # $5QQ, $5(QQ), $5751052116

# A $5 whose delimiter was left out or put after it: `...birds5DLC`, or `...birds 5 DLC`.
_CODE_OF_CAPITALS = (
    rf"((?=(?:[a-z]?[A-Z]){{3}}|[A-Z]{{2}}-)(?!{_CURRENCY}\b)[\w:/-]+){_END_OF_SUBFIELD}"
)
_LOST_DELIMITER = re.compile(rf"5\$?{_CODE_OF_CAPITALS}")
_LOST_PADDED_DELIMITER = re.compile(rf"(?<!\d)5[{DELIMITERS}]?\s{_CODE_OF_CAPITALS}")
# A $5 whose code was left out or mistyped: `...birds$DLC`, or `...birds$4 DLC`.
_LAST_WORD = re.compile(
    rf"""
    (?: \S{{0,2}} \s+ (?= [A-Z]\w*[A-Z] ) | \s? )
    ( [^\s{DELIMITERS}]{{3,40}} )
    \s* (?: $ | [{DELIMITERS}][68] )
    """,
    re.VERBOSE,
)
_CAPITALS = re.compile("[A-Z][a-z]?[A-Z]")
# A code that some other note has, before anything but an institution's capitals.
_MISCODED = re.compile(r"[a-fh-knr-uxyz](?!5?\s?[A-Z][a-z]?[A-Z]{2})")


class CutField(NamedTuple):
    subfields: Subfields
    doubtful_institution: str  # the text that was taken for a $5
    unknown_code: str  # the text that was taken for a subfield that the field does not have


def cut_into_subfields(tag: str, body: str, usual_delimiter: str, is_exported: bool) -> CutField:
    """`body` starts with a delimiter, or with the text of an `$a` whose code is left out."""
    if opening := re.match(rf"(\$\$|[{DELIMITERS}_])\w", body):
        delimiter = opening[1]
    else:
        delimiter = next((sign for sign in _UNMISTAKABLE if sign in body), usual_delimiter)
        body = f"{delimiter}a{body}"
    return _SubfieldFinder(tag, body, delimiter, is_exported).cut()


class _SubfieldFinder:
    """Weighs each `sign` of one field in turn: a match of what may be a delimiter."""

    def __init__(self, tag: str, body: str, delimiter: str, is_exported: bool) -> None:
        self.tag = tag
        self.body = body
        self.delimiter = delimiter  # the one that the field opens with
        self.is_exported = is_exported
        self.is_padded = body[len(delimiter) + 1 : len(delimiter) + 2].isspace()  # as in `$a 598`
        self.is_note = bool(_NOTE_TAGS.fullmatch(tag))
        self.definition = DEFINITIONS.get(tag) if tag > "100" else None
        self.is_webdewey = "ess=" in body
        self.open_code = ""  # of the subfield being read
        self.doubtful_text = ""
        self.suspected_institution = ""
        self.unknown_code = ""

    def cut(self) -> CutField:
        subfields = self._subfields(self._delimiters())
        has_institution = any(code == "5" and value.strip() for code, value in subfields)
        if self.is_note and not has_institution:
            self._suspect_lost_institution(subfields)
            if self.suspected_institution:
                subfields.append(("5", self.suspected_institution))
        return CutField(subfields, self.doubtful_text, self.unknown_code)

    def _delimiters(self) -> list[re.Match[str]]:
        delimiters: list[re.Match[str]] = []
        for sign in _SIGN.finditer(self.body):
            code = self._code_after(sign)
            if not delimiters or self._opens_subfield(sign):
                self.open_code = code
                delimiters.append(sign)
                if self._is_expected(sign):
                    continue
                if (code.islower() or code.isdigit()) and not self.unknown_code:
                    self.unknown_code = self._excerpt(sign)
            if self.is_note and sign.start() > 0 and sign[0] != "_":
                self._suspect_last_word(sign)
        return delimiters

    def _subfields(self, delimiters: list[re.Match[str]]) -> Subfields:
        ends = [sign.start() for sign in delimiters[1:]] + [len(self.body)]
        parts = [self.body[sign.end() : end] for sign, end in zip(delimiters, ends, strict=True)]
        return [(part[0], part[1:]) for part in parts if part]

    def _opens_subfield(self, sign: re.Match[str]) -> bool:
        if sign[0] in _UNMISTAKABLE:
            return True
        code = self._code_after(sign)
        if code == "5" and self.is_note and (sign[0] != "_" or self.delimiter == "_"):
            return self._opens_institution(sign)
        if not (self._is_own(sign) and code.isascii() and code.isalnum()):
            return False
        if sign[0] != "$" or code.islower():
            return True
        if code.isupper():  # a code typed with Caps Lock on, or `$US`
            return not re.match(rf"{_CURRENCY}\b", self.body[sign.end() : sign.end() + 4])
        return self._opens_control_subfield(sign)

    def _opens_institution(self, sign: re.Match[str]) -> bool:
        """Anything but a plain sum does, with a warning where it is odd."""
        if sign[0] == "$" and self._may_be_money(sign) and self._is_plainly_a_sum(sign):
            return False
        has_value = self._is_set_off(sign) or _INSTITUTION.match(self.body, sign.end() + 1)
        is_clear = self._is_own(sign) and (sign[0] != "$" or has_value)
        if not is_clear and not self.doubtful_text:
            self.doubtful_text = self._excerpt(sign)
        return True

    def _opens_control_subfield(self, sign: re.Match[str]) -> bool:
        """For a `$` before a digit."""
        code = self._code_after(sign)
        value_start = sign.end() + 1
        if code in _SHAPES and _SHAPES[code].match(self.body, value_start):
            return True
        if self.is_exported and not self.is_note and not self.definition:
            return True
        may_be_sum = self._may_be_money(sign) and _MAY_BE_A_SUM.match(self.body, sign.end())
        if may_be_sum and (self._is_plainly_a_sum(sign) or not self._is_set_off(sign)):
            return False
        if code == "8":
            return bool(_LINK.match(self.body, value_start))
        if self.definition is None:
            return True
        return code not in _SHAPES and self._is_defined(code)

    def _is_expected(self, sign: re.Match[str]) -> bool:
        """Is it a subfield that this field may have, in this place?"""
        code = self._code_after(sign)
        if self.is_note and sign.start() == 0 and code in "01247":
            return bool(_SHAPES["0"].match(self.body, sign.end() + 1))
        return self._is_defined(code) and not _CAPITALS.match(self.body, sign.end())

    def _is_defined(self, code: str) -> bool:
        if not (self.definition and code):
            return code.islower() or code.isdigit()
        defined = self.definition.repeatable + self.definition.single + "09"
        if self.is_note:
            defined += "5"
        if self.is_webdewey:
            defined += WEBDEWEY_CODES
        if self.tag == "153" and self.delimiter + "i" in self.body:  # `$i[formerly$x598$i]`
            defined += "ix"
        return code.lower() in defined

    def _suspect_last_word(self, sign: re.Match[str]) -> None:
        """A last word that hangs on a delimiter, and is no subfield, may be a mistyped $5."""
        word = _LAST_WORD.match(self.body, sign.end())
        is_foreign_sign = sign[0] in ("$", "|") and sign[0] not in self.delimiter
        if not word or is_foreign_sign or _MISCODED.match(self.body, sign.end()):
            return
        follows_money_mark = sign[0] == "$" and _BEFORE_MONEY.search(self._before(sign))
        if follows_money_mark and _MAY_BE_A_SUM.match(self.body, sign.end()):
            return
        if re.fullmatch(rf"{_CURRENCY}\W*", word[1]):
            return
        self.doubtful_text = self.body[sign.start() : word.end(1)]
        self.suspected_institution = word[1].removeprefix("5")

    def _suspect_lost_institution(self, subfields: Subfields) -> None:
        pattern = _LOST_PADDED_DELIMITER if self.is_padded else _LOST_DELIMITER
        if lost := pattern.search(self.body):
            self.doubtful_text = lost[0]
            self.suspected_institution = lost[1]
        elif any(code == "5" for code, _ in subfields):  # a $5 with nothing in it
            self.doubtful_text = self.delimiter + "5"
            self.suspected_institution = "?"

    def _is_own(self, sign: re.Match[str]) -> bool:
        """Is it this field's delimiter? Koha's underscore is one only after a space."""
        if sign[0] != self.delimiter:
            return False
        return sign[0] != "_" or self._before(sign)[-1].isspace()

    def _is_set_off(self, sign: re.Match[str]) -> bool:
        """Does a space follow the code, in a field where that is the style?"""
        return self.is_padded and self.body[sign.end() + 1 : sign.end() + 2].isspace()

    def _may_be_money(self, sign: re.Match[str]) -> bool:
        """A sum stands in words, and after a space, a bracket or a currency."""
        is_all_words = self.definition is None or self.tag in ("154", "753")
        is_in_words = is_all_words or self.open_code in "ithjk"
        return is_in_words and bool(_BEFORE_MONEY.search(self._before(sign)))

    def _is_plainly_a_sum(self, sign: re.Match[str]) -> bool:
        return bool(_PLAINLY_A_SUM.match(self.body, sign.end()))

    def _code_after(self, sign: re.Match[str]) -> str:
        return self.body[sign.end() : sign.end() + 1]

    def _before(self, sign: re.Match[str]) -> str:
        return self.body[max(sign.start() - 6, 0) : sign.start()]

    def _excerpt(self, sign: re.Match[str]) -> str:
        return self.body[sign.start() : sign.end() + 20]
