"""What a typed or pasted line starts with: a field, something like one, or only text."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from renderer.marc.definitions import DEFINITIONS, STAFF_TAGS

_BLANK = r"#␣_\\^"
_SIGN = r"(?:\$\$|[$‡ǂ|])"
_CODE = rf"(?:{_SIGN}\w|_[a-z]|_\d[^\s$‡ǂ|]*(?:$|\s+_))"  # Koha's is an underscore
_HIDDEN = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_HEAD = re.compile(r"[^$‡ǂ|]{0,14}")
_BULLET = re.compile(r"\s*(?:(?:[^\w\s\[(#/$‡ǂ]+|o(?=\s)|\d\d?[.)](?=\s))\s*){0,3}")
_TAG = re.compile(r"LDR|LEADER|\d{3}", re.IGNORECASE | re.ASCII)
_LOOKALIKES = str.maketrans("OoIl", "0011")
_INDICATORS = re.compile(
    rf"(?P<gap>[\s:.;,)*=–—-]*)(?P<first>[\d{_BLANK}]?)\s*(?P<second>[\d{_BLANK}]?)\s*"
    rf"(?:[L:]\s*)?(?={_CODE})"
)
_GARBLED_INDICATORS = re.compile(
    rf"\s*((?=[^$‡ǂ|]{{0,3}}[#␣\\^])[^$‡ǂ|]{{1,4}}?|[\dOoIl]{{1,3}}|\d\S\d)\s*(?={_SIGN}[a-z\d])"
)
_INDICATORS_THEN_TEXT = re.compile(
    rf"(?P<gap>[:.]?\s+|(?=[\d{_BLANK}]))(?:(?P<first>[\d{_BLANK}])\s?(?P<second>[{_BLANK}])"
    rf"|(?P<blank>[{_BLANK}])\s?(?P<digit>\d)|(?P<digits>\d\d?)(?=\s)|(?<=\s))\s*(?=\S)"
)
_CONTROL_VALUE = {
    "LDR": re.compile(r".{5}[a-z]{2}|[a-z]{2}.{10,}"),
    "005": re.compile(r"\d{8}"),
    "008": re.compile(r"[\d#*|^]{6}"),
}
POSITION = re.compile(r"/(\d\d)(?:-\d\d)?\s+(\S+)")  # `008/09 b`
_YAZ_LEADER = re.compile(r"\d{5}[a-z]{2}.{3}[2 ]{2}[\d ]{5}.{3}45..\s*$")
_ALEPH = re.compile(r"([a-z]{0,4}\d{9,12}) (\w{3})(.)(.) [A-Z] (.*)", re.DOTALL)
_MRK = re.compile(r"\s*=(\d{3}|[A-Z][A-Z]\w|Z\d\d)(?: {1,2}|\t|$)(.*)", re.DOTALL | re.ASCII)
_SYSTEM = re.compile(
    r"\s*(?:(FMT|SYS|OWN|CAT|LOW|SID|STA|LKR|UPD|AVA|ITM|Z30)"
    rf"(?:\t|  | \S+\s*$|[\d\s{_BLANK}L]*{_CODE})"
    rf"|([A-Z]{{2}}[A-Z\d])(?:\t| {{2}}| [\d{_BLANK}]{{2}})[\d\s{_BLANK}L]*{_CODE})"
)
# Where a space stands for a blank, a lone indicator may be either one. The format settles it.
_SECOND_INDICATOR_ONLY = re.compile("753|761")
_FIRST_INDICATOR_ONLY = re.compile("084|[245]53|6..|76[258]")
_NO_INDICATORS = re.compile("010|035|040|15[34]|353|67[34]|681")

_REST_OF_NUMBER = re.compile(r"[.,;:)/–-](?:\d+\b(?![#␣\\^$‡ǂ|])|\s|$)")
_DAMAGED = re.compile(
    # A blank indicator stands before a subfield.
    rf"(?!\s*{_SIGN}[a-z])(?:[^$‡ǂ|]|\$(?![a-z])){{0,14}}?(?<![A-Za-z])"
    rf"(?:[#␣\\^]\d?|[\d_]_|_\d)\s*{_SIGN}[a-z\d]"
    # Digits that are no class number stand before a note's first subfield.
    rf"|(?!\s*(?:\d{{3}}(?:\.\d+)?(?:-[\d.]+)?|\d{{4}}-\d+)[,;.)]*\s?{_SIGN}|\s*{_SIGN}[a-z\d])"
    rf"(?=\W*\w?\W?\d)(?:[^a-zA-Z]|(?<![a-zA-Z])[a-zA-Z](?![a-zA-Z])){{1,12}}?{_SIGN}[it]"
    rf"|\W*(?=\S*\d\S*\d|\d \d)[^\s.$‡ǂ|]{{1,5}}(?: \d\d?)?(?:\s+\d\d?\s*|\s{{2,}}){_CODE}"
    rf"|\W*(?=\S*\d)\w{{2,5}}\s+(?:[\d{_BLANK}][#␣\\^]|[#␣\\^]\d)"
)
_SHORT_HEAD = re.compile(rf"\W*(?=\S*\d\S*\d)[^\s.$‡ǂ|]{{2,6}}\s*{_CODE}")
_INNER_FIELD = re.compile(
    rf"=?(?:084|[1-57]53|154|[67]\d\d)\s{{0,2}}"
    rf"(?:[\d{_BLANK}][{_BLANK}]|[{_BLANK}]\d)\s*{_SIGN}[a-z\d]"
    rf"|=?(?P<weak>{STAFF_TAGS.pattern})"
    rf"(?:(?P<gap>\s{{1,2}})\d\d?\s*|\d\d?\s*|\s{{2,}}){_SIGN}[it8]"
)
_IN_NUMBER = re.compile(
    rf"(?:{_SIGN}\w\s?|\d\.|(?<![^\W_])[A-Z]{{1,3}} ?|{_SIGN}\w[A-Z]{{1,3}} ?|\.\d{{3}} )$"
)


class Start(NamedTuple):
    """The reading of a line as a field. Unless `is_sure`, it may be text that wraps there."""

    tag: str
    indicators: str
    body: str
    is_sure: bool = False
    has_layout: bool = False  # a subfield code, indicators or a column follow the tag
    shows_blank: bool = False  # it writes a blank indicator with a sign
    is_decimal: bool = False  # as in `680.1$iand`
    is_mended: bool = False
    is_exported: bool = False  # MarcEdit's or Aleph's, where no delimiter is by chance
    system_number: str = ""


def tidied(line: str) -> str:
    """A line whose first characters are what they look like."""
    if line.isascii():
        return line
    if " " not in line:  # pasting from a page made every space a no-break one
        line = line.replace("\u00a0", " ")
    head = next(_HEAD.finditer(line))[0]
    if sum(map(str.isdigit, head)) < 2:
        return line
    visible = (
        unicodedata.normalize("NFKC", each) if each.isspace() or each >= "\uff00" else each
        for each in _HIDDEN.sub("", head)
    )
    return "".join(visible) + line[len(head) :]


def field_start(line: str) -> Start | None:
    if aleph := _ALEPH.match(line):
        number, tag, first, second, body = aleph.groups()
        return Start(tag, first + second, body, True, is_exported=True, system_number=number)
    if _YAZ_LEADER.match(line):
        return Start("LDR", "", line, is_sure=True)
    if (mrk := _MRK.match(line)) and (start := _in_columns(mrk[1], mrk[2])):
        return start
    if system := _SYSTEM.match(line):
        return Start(system[1] or system[2], "", "", is_sure=True, is_mended=not system[1])
    at = next(_BULLET.finditer(line)).end()
    written = _TAG.match(line, at)
    if not written:
        return None
    tag, rest = written[0], line[written.end() :]
    if tag == "000" and not re.search(r"22[\d ]{5}|450[0 ]|\d{5}[a-z]{2}", rest):
        return None  # Dewey's first class, and no leader
    if not tag.isdigit() or tag < "010":
        return _control(tag if tag.isdigit() and tag != "000" else "LDR", rest)
    start = _with_first_code(tag, rest) or _without_first_code(tag, rest)
    if start and not start.is_sure and tag not in DEFINITIONS and _DAMAGED.match(line):
        return start if start.body.startswith(("$", "‡", "ǂ", "|")) else None
    if not start and STAFF_TAGS.fullmatch(tag) and not _REST_OF_NUMBER.match(rest):
        return Start(tag, "", rest.strip())
    return start


def looks_like_field(line: str, blanks_are_shown: bool) -> bool:
    """For a line that `field_start` cannot read. With no sign for a blank, less is evidence."""
    return bool(_DAMAGED.match(line) or (not blanks_are_shown and _SHORT_HEAD.match(line)))


def run_together(line: str) -> Iterator[str]:
    """Cut a line wherever a field starts inside it, as when a line break was lost."""
    done = 0
    is_exported = bool(_ALEPH.match(line))
    for found in () if is_exported else _INNER_FIELD.finditer(line):
        before = line[max(done, found.start() - 80) : found.start()]
        if not re.search(r"[^\W\d_]{2}|[$‡ǂ|]\w", before):
            continue  # it is the line's own start
        is_in_number = _IN_NUMBER.search(before) or (before[-1].isdigit() and not found["gap"])
        if not (found["weak"] and is_in_number):
            yield line[done : found.start()]
            done = found.start()
    yield line[done:]


def _in_columns(tag: str, rest: str) -> Start | None:
    """MarcEdit's layout: two indicators, then the subfields."""
    if tag == "LDR" or tag < "010":
        return Start("LDR" if tag == "000" else tag, "", rest, is_sure=True, is_exported=True)
    if not re.match(r"[\d\\ #]{2}(?:[^\d\\#]|$)", rest) and tag.isdigit():
        return None
    return Start(tag, rest[:2], rest[2:], is_sure=True, shows_blank=True, is_exported=True)


def _control(tag: str, rest: str) -> Start | None:
    if POSITION.match(rest):
        return Start(tag, "", rest, is_sure=True)
    gap = re.match(r"[:.]?\s+(?:L |\|a)?", rest)
    value = rest[gap.end() :].strip() if gap else ""
    if tag in _CONTROL_VALUE:
        return Start(tag, "", value, is_sure=True) if _CONTROL_VALUE[tag].match(value) else None
    if (
        not value
        or len(value.split()) > (2 if tag in ("001", "003") else 9)
        or re.search(r"[$‡ǂ]", value)
    ):
        return None
    return Start(tag, "", value, has_layout=bool(re.fullmatch(r"\S*\d\S*|[A-Z]\w*[A-Z]\S*", value)))


def _with_first_code(tag: str, rest: str) -> Start | None:
    if head := _INDICATORS.match(rest):
        written, gap = head["first"] + head["second"], head["gap"]
        if not (tag in ("153", "154") and written.isdigit() and len(written) > 1):  # class 53
            shows_blank = bool(re.search(f"[{_BLANK}]", written))
            is_sure = shows_blank or bool(written and gap[-1:].isspace()) or _is_column(gap)
            is_decimal = not is_sure and bool(written and gap)
            indicators = _placed(tag, written, gap)
            return Start(
                tag, indicators, rest[head.end() :], is_sure, True, shows_blank, is_decimal
            )
    head = _GARBLED_INDICATORS.match(rest) if tag in DEFINITIONS else None
    if not head or (tag in ("153", "154") and not re.fullmatch(f".?[{_BLANK}]+.?", head[1])):
        return None
    if _INDICATORS_THEN_TEXT.match(rest) and re.fullmatch(rf"[\d{_BLANK}]{{2}}\s*\w+", head[1]):
        return None  # a short $a, with its code left out
    written = re.sub(rf"[^\d{_BLANK}]", "", head[1].translate(_LOOKALIKES))[:2]
    is_sure = not written.isdigit() or rest[:1].isspace()
    return Start(tag, _placed(tag, written, ""), rest[head.end() :], is_sure, True, is_mended=True)


def _without_first_code(tag: str, rest: str) -> Start | None:
    """A leading `$a` may be left out."""
    head = _INDICATORS_THEN_TEXT.match(rest)
    if not head:
        return None
    gap, written = head["gap"], "".join(filter(None, head.groups()[1:]))
    shows_blank, body = bool(written) and not written.isdigit(), rest[head.end() :]
    if written.isdigit() and _NO_INDICATORS.fullmatch(tag):
        if not gap:
            return None  # a year
        written, body = "", rest.strip()
    has_layout = bool(written) or _is_column(gap)
    if tag in ("040", "084", "153", "154"):
        has_layout |= bool(re.search(rf"{_SIGN}[{'hjk' if tag == '153' else 'bce'}]", body))
    return Start(tag, _placed(tag, written, gap), body, shows_blank, has_layout, shows_blank)


def _is_column(gap: str) -> bool:
    return "\t" in gap or "  " in gap


def _placed(tag: str, written: str, gap: str) -> str:
    is_second = len(written) == 1 and (
        _SECOND_INDICATOR_ONLY.fullmatch(tag)
        or (len(gap) > 1 and not _FIRST_INDICATOR_ONLY.fullmatch(tag))
    )
    return " " + written if is_second else written
