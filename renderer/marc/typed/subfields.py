"""Cut a typed field into subfields, where `$` may also be money.

A doubt never loses text, and a doubt about $5 never makes a note public.
"""

import re
from typing import NamedTuple

from renderer.marc.definitions import DEFINITIONS, WEBDEWEY_CODES
from renderer.marc.record import Subfields

DELIMITER = re.compile(r"\$\$(?=\w)|[‡ǂ$|_]")
_UNMISTAKABLE = ("‡", "ǂ", "$$")
_END = r"(?=\s*(?:$|[$‡ǂ|]|\s_))"
_CURRENCY = r"(?:US|CAN?|AU?|NZ|HK|C|USD|CAD|CDN|AUD|NZD)"
_BEFORE_MONEY = re.compile(rf"(?:(?:\b|[$‡ǂ|][a-z]){_CURRENCY}|[\s(\[«“\"'/–-])$")
# The words that follow a sum. They are input, not our phrases.
_AFTER_MONEY = (
    rf"\s+(?:{_CURRENCY}|or|and|to|per|each|for|at|in|on|an?(?= )|bills?|notes?|coins?|[mb]illions?"
    r"|ou|et|à|par|pour|chacune?|(?:de|du|l[ea])(?= ))(?![\w-])"
)
_SUM = re.compile(r"\d+(?:[.,]\d+)*+(?:[kKmM]|bn)?(?!\w)")
_PLAINLY_A_SUM = re.compile(
    rf"\d\d\d?(?![\w-])|\d0+(?!\w)|\d+[.,]\d|\d+(?:[kKmM]|bn)\b|\d+\s?[-–]\s?\$?\d{{1,3}}\b"
    rf"|\d{{1,5}}{_AFTER_MONEY}|\d(?:[,;.:)](?!\w)|{_END})"
)
_SHAPES = {
    "0": re.compile(r"\s?(?:\(|http)"),
    "6": re.compile(r"\s?\d{3}-\d\d"),
    "9": re.compile(r"\s?[A-Za-z]\w*="),
}
_LINK = re.compile(rf"\s?0*[1-9]\d*(?:\.\d+)?(?:\\\w)?{_END}")
_INSTITUTION = re.compile(r"[^\W\d_]|[\[(]|\d{6}|\s[A-Z]\w*[A-Z]")
_LAST_WORD = re.compile(r"(?:\S{0,2}\s+(?=[A-Z]\w*[A-Z])|\s?)([^\s$‡ǂ|]{3,40})\s*(?:$|[$‡ǂ|][68])")
_CODE_OF_CAPITALS = rf"((?=(?:[a-z]?[A-Z]){{3}}|[A-Z]{{2}}-)(?!{_CURRENCY}\b)[\w:/-]+){_END}"
_LOST_DELIMITER = re.compile(rf"5\$?{_CODE_OF_CAPITALS}")
_LOST_PADDED = re.compile(rf"(?<!\d)5[$‡ǂ|]?\s{_CODE_OF_CAPITALS}")
_CAPITALS = re.compile("[A-Z][a-z]?[A-Z]")
# A code that some other note has, before anything but an institution's capitals.
_MISCODED = re.compile(r"[a-fh-knr-uxyz](?!5?\s?[A-Z][a-z]?[A-Z]{2})")
_NOTE_TAGS = re.compile("[2-5]53|6..|7..|880")


class Cut(NamedTuple):
    subfields: Subfields
    doubtful_institution: str  # the text that was taken for a $5
    unknown_code: str  # the text that was taken for a subfield that the field does not have


def cut(tag: str, body: str, usual_delimiter: str, is_exported: bool) -> Cut:
    """`body` starts with a delimiter, or with the text of an `$a` whose code is left out."""
    if not (opening := re.match(r"(\$\$|[‡ǂ$|_])\w", body)):
        delimiter = next((each for each in _UNMISTAKABLE if each in body), usual_delimiter)
        body = f"{delimiter}a{body}"
    return _Cutter(tag, body, opening[1] if opening else delimiter, is_exported).cut()


class _Cutter:
    def __init__(self, tag: str, body: str, delimiter: str, is_exported: bool) -> None:
        self.tag, self.body, self.delimiter, self.is_exported = tag, body, delimiter, is_exported
        self.is_padded = body[len(delimiter) + 1 : len(delimiter) + 2].isspace()
        self.is_note = bool(_NOTE_TAGS.fullmatch(tag))
        self.definition = DEFINITIONS.get(tag) if tag > "100" else None
        self.is_webdewey = "ess=" in body
        self.code = ""  # of the subfield being read
        self.doubt = self.suspect = self.unknown = ""

    def cut(self) -> Cut:
        body = self.body
        starts: list[re.Match[str]] = []
        for mark in DELIMITER.finditer(body):
            code = body[mark.end() : mark.end() + 1]
            opens = not starts or self._opens(mark, code)
            if opens:
                self.code = code
                starts.append(mark)
                if self._is_expected(mark, code):
                    continue
                if (code.islower() or code.isdigit()) and not self.unknown:
                    self.unknown = body[mark.start() : mark.end() + 20]
            if mark.start() and mark[0] != "_":
                self._suspect(mark)
        ends = [mark.start() for mark in starts[1:]] + [len(body)]
        parts = (body[mark.end() : end] for mark, end in zip(starts, ends, strict=True))
        subfields = [(part[0], part[1:]) for part in parts if part]
        if self.is_note and not any(code == "5" and value.strip() for code, value in subfields):
            if lost := (_LOST_PADDED if self.is_padded else _LOST_DELIMITER).search(body):
                self.doubt, self.suspect = lost[0], lost[1]
            elif any(code == "5" for code, _ in subfields):
                self.doubt, self.suspect = self.delimiter + "5", "?"
            subfields += [("5", self.suspect)] if self.suspect else []
        return Cut(subfields, self.doubt, self.unknown)

    def _opens(self, mark: re.Match[str], code: str) -> bool:
        sign, before = mark[0], self.body[max(mark.start() - 6, 0) : mark.start()]
        if sign in _UNMISTAKABLE:
            return True
        is_own = sign == self.delimiter and (sign != "_" or before[-1].isspace())
        if code == "5" and self.is_note and (sign != "_" or self.delimiter == "_"):
            return self._opens_institution(mark, before, is_own)
        if not (is_own and code.isascii() and code.isalnum()):
            return False
        if sign != "$" or code.islower():
            return True
        if code.isupper():  # a code typed with Caps Lock on, or `$US`
            return not re.match(rf"{_CURRENCY}\b", self.body[mark.end() : mark.end() + 4])
        return self._opens_control(mark.end(), code, before)

    def _opens_institution(self, mark: re.Match[str], before: str, is_own: bool) -> bool:
        body, at = self.body, mark.end()
        is_money = mark[0] == "$" and self._may_be_money(before) and _PLAINLY_A_SUM.match(body, at)
        if is_money or (mark[0] != "$" and is_own):
            return not is_money
        is_set_off = self.is_padded and body[at + 1 : at + 2].isspace()
        if not is_own or not (is_set_off or _INSTITUTION.match(body, at + 1)):
            self.doubt = self.doubt or body[mark.start() : at + 20]
        return True

    def _opens_control(self, at: int, code: str, before: str) -> bool:
        body = self.body
        if (code in _SHAPES and _SHAPES[code].match(body, at + 1)) or (
            self.is_exported and not self.is_note and not self.definition
        ):
            return True
        if self._may_be_money(before) and _SUM.match(body, at):
            is_set_off = self.is_padded and body[at + 1 : at + 2].isspace()
            if not is_set_off or _PLAINLY_A_SUM.match(body, at):
                return False
        if code == "8":
            return bool(_LINK.match(body, at + 1))
        return code not in _SHAPES and self._is_defined(code) if self.definition else True

    def _may_be_money(self, before: str) -> bool:
        is_prose = self.code in "ithjk" if self.definition and self.tag != "753" else True
        return (is_prose or self.tag == "154") and bool(_BEFORE_MONEY.search(before))

    def _is_defined(self, code: str) -> bool:
        if not (self.definition and code):
            return code.islower() or code.isdigit()
        extra = "09" + "5" * self.is_note + WEBDEWEY_CODES * self.is_webdewey
        extra += "ix" if self.tag == "153" and self.delimiter + "i" in self.body else ""
        return code.lower() in self.definition.repeatable + self.definition.single + extra

    def _is_expected(self, mark: re.Match[str], code: str) -> bool:
        """Is it a subfield that this field may have, in this place?"""
        if code in "01247" and self.is_note and not mark.start():
            return bool(_SHAPES["0"].match(self.body, mark.end() + 1))
        return self._is_defined(code) and not _CAPITALS.match(self.body, mark.end())

    def _suspect(self, mark: re.Match[str]) -> None:
        """A last word that hangs on a delimiter, and is no subfield, may be a mistyped $5."""
        word = _LAST_WORD.match(self.body, mark.end())
        if not (self.is_note and word) or (mark[0] in "$|" and mark[0] not in self.delimiter):
            return
        before = self.body[max(mark.start() - 6, 0) : mark.start()]
        is_miscoded = _MISCODED.match(self.body, mark.end())
        is_sum = (
            mark[0] == "$" and _BEFORE_MONEY.search(before) and _SUM.match(self.body, mark.end())
        )
        if not (is_sum or is_miscoded) and not re.fullmatch(rf"{_CURRENCY}\W*", word[1]):
            self.doubt = self.body[mark.start() : word.end(1)]
            self.suspect = word[1].removeprefix("5")
