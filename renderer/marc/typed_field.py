"""One field in line notation, as people type it or paste it."""

import re

from renderer.marc.packing import control_field, data_field
from renderer.marc.record import BLANK

DELIMITERS = "‡ǂ$|"
_BLANKS = "#␣_\\\\"
_TAG = re.compile(rf"\s*(LDR|LEADER|\d{{3}})(?=[\s/{_BLANKS}{DELIMITERS}]|\d\d?\W|$)", re.I)
_INDICATORS = re.compile(rf"(\s*)([\d{_BLANKS}]?)\s*([\d{_BLANKS}]?)\s*(?=[{DELIMITERS}]\w)")
_INDICATORS_THEN_TEXT = re.compile(
    rf"(\s+)(?:([\d{_BLANKS}])\s?([{_BLANKS}])|([{_BLANKS}])\s?(\d)|(\d)(\d)(?=\s+[^\s{DELIMITERS}])"
    rf"|(\d)()(?=\s+[^\s{DELIMITERS}])|()())"
)
_POSITION = re.compile(r"/(\d\d)(?:-\d\d)?\s+(\S+)")
_CONTROL_VALUE = {
    "LDR": re.compile(r".{5}[a-z]{2}|\s*[a-z]{2}.{10,}"),
    "001": re.compile(r"\S+(?: +\S+)?\s*$"),
    "003": re.compile(r"\S+\s*$"),
    "005": re.compile(r"\d{8}"),
    "008": re.compile(r"[\d#*|]{6}"),
}
# Where a space stands for a blank, a lone indicator may be either one. The format settles it.
_SECOND_INDICATOR_ONLY = re.compile("753|761")
_FIRST_INDICATOR_ONLY = re.compile("084|[245]53|6..|76[258]")
_NO_INDICATORS = re.compile("010|035|040|15[34]|353|67[34]|681")
_MAY_OMIT_INDICATORS = re.compile("010|035|040|084|154|[1-5]53|67[34]|68[0-6]|75[0134]|76[1-8]")

# `$` and a digit is money, unless what follows has the shape of that control subfield.
_CONTROL_SHAPE = {
    "0": re.compile(r"\s?(?:\(|http)"),
    "2": re.compile(r"\s?[a-z][\w/-]{2,}\s*$"),
    "5": re.compile(r"[A-Za-z][\w:/-]+|\s(?!(?:USD?|CA[DN]?|AUD|NZD)\b)[A-Z][\w:/-]+"),
    "6": re.compile(r"\s?\d{3}-\d\d"),
    "8": re.compile(r"\s?\d+(?:\.\d+)?(?:\\\w)?\s*$"),
    "9": re.compile(r"\s?[A-Za-z]\w*="),
}
_PROSE_TAGS = re.compile("[1-5]53|6..|76.")
_EDITION_TAGS = re.compile("68[569]")
# French sets a no-break space beside these marks. Any other came with the pasting.
_PASTED_SPACE = re.compile(r"(?<!«)[\u00a0\u202f](?![:;!?»%])")


def tag_of(line: str) -> str | None:
    """The tag that opens a line, or None where the line only continues another."""
    opening = _TAG.match(line)
    if not opening:
        return None
    tag, rest = opening[1].upper(), line[opening.end() :]
    tag = "LDR" if tag in ("LEADER", "000") else tag
    if tag in _CONTROL_VALUE:
        return tag if _POSITION.match(rest) or _CONTROL_VALUE[tag].match(rest.strip()) else None
    if head := _INDICATORS.match(rest):
        # With nothing but a space before the delimiter, it may be a wrapped Dewey number.
        is_field = head[0] != " " or _MAY_OMIT_INDICATORS.fullmatch(tag)
        return tag if tag >= "010" and is_field else None
    return tag if tag >= "010" and _without_first_code(tag, rest) else None


def parse_field(tag: str, line: str, usual_delimiter: str, earlier: str = "") -> str:
    """Pack a field. `earlier` is the same control field so far, for lines like `008/09 b`."""
    rest = _PASTED_SPACE.sub(" ", _TAG.sub("", line.lstrip(), 1))
    if tag in _CONTROL_VALUE:
        position = _POSITION.match(rest)
        if not position:
            value = re.sub(r"\s+\[.*\]\s*$", "", rest).strip()
            return control_field(
                tag, value.rjust(24) if tag == "LDR" and len(value) > 15 else value
            )
        start, codes = int(position[1]), position[2]
        value = earlier[3:].ljust(24 if tag == "LDR" else 14, "|")
        return control_field(tag, value[:start] + codes + value[start + len(codes) :])
    if head := _INDICATORS.match(rest):
        body = rest[head.end() :]
        delimiter = body[0]
    else:
        head = _INDICATORS_THEN_TEXT.match(rest) if _without_first_code(tag, rest) else None
        delimiter = next((each for each in "‡ǂ" if each in rest), usual_delimiter)
        if head and _NO_INDICATORS.fullmatch(tag) and not re.search(f"[{_BLANKS}]", head[0]):
            head = None  # `153 53 $j...` is class 53
        body = f"{delimiter}a{rest[head.end() if head else 0 :]}"
    ind1, ind2 = _indicators(tag, head) if head else (BLANK, BLANK)
    return data_field(tag, ind1, ind2, _subfields(tag, body, delimiter))


def _without_first_code(tag: str, rest: str) -> bool:
    """Is this a field whose `$a` is left out, and not wrapped text that starts with a number?"""
    head = _INDICATORS_THEN_TEXT.match(rest)
    if not head or not rest[head.end() :].strip():
        return False
    has_indicators = any(head.groups()[1:])
    is_aligned = len(head[1]) > 1 or head[1] == "\t"
    return has_indicators or is_aligned or tag in ("040", "084", "153", "154")


def _indicators(tag: str, head: re.Match[str]) -> tuple[str, str]:
    written = "".join(filter(None, head.groups()[1:]))
    if len(written) != 1:
        return written[:1], written[1:]
    is_second = _SECOND_INDICATOR_ONLY.fullmatch(tag) or (
        len(head[1]) > 1 and not _FIRST_INDICATOR_ONLY.fullmatch(tag)
    )
    return (BLANK, written) if is_second else (written, BLANK)


def _subfields(tag: str, body: str, delimiter: str) -> list[tuple[str, str]]:
    is_spaced = body[2:3] == " "
    subfields: list[tuple[str, str]] = []
    for part in body.split(delimiter)[1:]:
        if not subfields or delimiter in "‡ǂ" or _opens_subfield(tag, part, subfields, is_spaced):
            subfields.append((part[:1], part[1:]))
        else:
            subfields[-1] = (subfields[-1][0], subfields[-1][1] + delimiter + part)
    return [(code, value.replace("{dollar}", "$")) for code, value in subfields if code]


def _opens_subfield(tag: str, part: str, earlier: list[tuple[str, str]], is_spaced: bool) -> bool:
    code, value = part[:1], part[1:]
    if not code.isdigit():
        return code.isascii() and code.islower()
    last_code, last_value = earlier[-1]
    follows_word = last_value.endswith(" ") and last_code in "ithj"
    if is_spaced and re.fullmatch(r" \S+\s*", value) and code in "02589" and not value[1].isalpha():
        return True
    if code == "8":
        return not follows_word and bool(_CONTROL_SHAPE[code].match(value))
    if code == "2" and _EDITION_TAGS.fullmatch(tag):
        return not follows_word
    if code == "5" and is_spaced and re.fullmatch(r" [\w:/-]+\s*", value):
        return True  # taking an institution for text would show its note to everyone
    if code in _CONTROL_SHAPE and _CONTROL_SHAPE[code].match(value):
        return True
    return not _PROSE_TAGS.fullmatch(tag) and (is_spaced or not last_value.endswith(" "))
