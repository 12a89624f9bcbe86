"""What a typed or pasted line starts with: a field, or only text.

Programs export lines in layouts of their own, which leave no doubt. People copy the standard's
`680 1#$iClass here`, with any spacing. A wrapped note may also start with digits: `598 for birds`.
"""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from renderer.marc.definitions import DEFINITIONS, HEADING_TAGS, STAFF_TAGS
from renderer.marc.typed.damage import cut_at_inner_fields, has_damaged_head
from renderer.marc.typed.signs import BLANKS, DELIMITER, DELIMITERS, SUBFIELD_CODE

_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_HEAD = re.compile(f"[^{DELIMITERS}]{{0,14}}")  # where the tag and the indicators would be

# `000000042 6801  L $$iClass here`
_ALEPH = re.compile(r"([a-z]{0,4}\d{9,12}) (\w{3})(..) [A-Z] (.*)", re.DOTALL)
# `=680  1\$iClass here`
_MARCEDIT = re.compile(r"\s*=(\d{3}|[A-Z][A-Z]\w|Z\d\d)(?: {1,2}|\t|$)(.*)", re.DOTALL | re.ASCII)
# `00512nw  a2200133n  4500`, with no tag before it
_YAZ_LEADER = re.compile(r"\d{5}[a-z]{2}.{3}[2 ]{2}[\d ]{5}.{3}45..\s*$")
# `FMT  CL`, or `CAT ## $aMARIE`: a field that a cataloguing system keeps for itself.
_SYSTEM_FIELD = re.compile(
    rf"""\s* (?:
      (?P<known> FMT|SYS|OWN|CAT|LOW|SID|STA|LKR|UPD|AVA|ITM|Z30 )
      (?: \t | [ ]{{2}} | [ ]\S+\s*$ | [\d\s{BLANKS}L]* {SUBFIELD_CODE} )
    | (?P<unknown> [A-Z]{{2}} [A-Z\d] )
      (?: \t | [ ]{{2}} | [ ][\d{BLANKS}]{{2}} ) [\d\s{BLANKS}L]* {SUBFIELD_CODE}
    )""",
    re.VERBOSE,
)

# What a word processor puts before an item of a list: `•`, `o` or `1.`
_BULLET = re.compile(r"\s*(?:(?:[^\w\s\[(#/$‡ǂ]+|o(?=\s)|\d\d?[.)](?=\s))\s*){0,3}")
_TAG = re.compile(r"LDR|LEADER|\d{3}", re.IGNORECASE | re.ASCII)

# The patterns from here on are for what follows the tag.
# ` 1#$i`, `: 1 # $i`, or only `$i`
_INDICATORS = re.compile(
    rf"""
    (?P<gap> [\s:.;,)*=–—-]* )
    (?P<first> [\d{BLANKS}]? ) \s* (?P<second> [\d{BLANKS}]? ) \s*
    (?: [L:] \s* )? (?= {SUBFIELD_CODE} )
    """,
    re.VERBOSE,
)
# ` O#$i`, ` 1##$i` or ` 0,1$i`
_GARBLED_INDICATORS = re.compile(
    rf"""
    \s* (
        (?= [^{DELIMITERS}]{{0,3}} [#␣\\^] ) [^{DELIMITERS}]{{1,4}}?  # something with a blank
      | [\dOoIl]{{1,3}}                                              # digits, or their lookalikes
      | \d \S \d
    ) \s* (?= {DELIMITER} [a-z\d] )
    """,
    re.VERBOSE,
)
_LOOKALIKES = str.maketrans("OoIl", "0011")
# ` 1# Class here`, or only ` Class here`
_INDICATORS_THEN_TEXT = re.compile(
    rf"""
    (?P<gap> [:.]? \s+ | (?= [\d{BLANKS}] ) )
    (?P<indicators> [\d{BLANKS}] \s? [{BLANKS}] | [{BLANKS}] \s? \d | \d\d? (?=\s) | (?<=\s) )
    \s* (?=\S)
    """,
    re.VERBOSE,
)
# `.5`, `-689` or `,`: the three digits were only the start of a class number.
_REST_OF_NUMBER = re.compile(rf"[.,;:)/–-](?:\d+\b(?![#␣\\^{DELIMITERS}])|\s|$)")
_LIKE_A_LEADER = re.compile(r"22[\d ]{5}|450[0 ]|\d{5}[a-z]{2}")
POSITION = re.compile(r"/(\d\d)(?:-\d\d)?\s+(\S+)")  # `008/09 b`
_CONTROL_VALUES = {
    "LDR": re.compile(r".{5}[a-z]{2}|[a-z]{2}.{10,}"),
    "005": re.compile(r"\d{8}"),
    "008": re.compile(r"[\d#*|^]{6}"),
}
_IDENTIFIER = re.compile(r"\S*\d\S*|[A-Z]\w*[A-Z]\S*")  # `ocm4711`, or `OCoLC`

# Where a space stands for a blank, a lone indicator may be either one. The format settles it.
_SECOND_INDICATOR_ONLY = re.compile("753|761")
_FIRST_INDICATOR_ONLY = re.compile("084|[245]53|6..|76[258]")
_NO_INDICATORS = re.compile("010|035|040|15[34]|353|67[34]|681")
# The subfields which show that a line is this field, though it lacks indicators and its `$a`.
_TELLING_CODES = {"040": "bce", "084": "bce", "153": "hjk", "154": "bce"}


class FieldStart(NamedTuple):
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
    system_number: str = ""  # Aleph's, which changes with each record


def tidied(line: str) -> str:
    """A line whose first characters are what they look like."""
    if line.isascii():
        return line
    if " " not in line:  # pasting from a page made every space a no-break one
        line = line.replace("\u00a0", " ")
    head = _opening(_HEAD, line)
    if sum(map(str.isdigit, head)) < 2:
        return line
    return "".join(map(_as_it_looks, _INVISIBLE.sub("", head))) + line[len(head) :]


def field_start(line: str) -> FieldStart | None:
    return _exported_start(line) or _typed_start(line)


def fields_in_line(line: str) -> Iterable[str]:
    """The line itself; or its parts, where a line break was lost. Aleph loses none."""
    return [line] if _ALEPH.match(line) else cut_at_inner_fields(line)


def _as_it_looks(character: str) -> str:
    is_full_width = character >= "\uff00"
    if character.isspace() or is_full_width:
        return unicodedata.normalize("NFKC", character)
    return character


def _opening(pattern: re.Pattern[str], line: str) -> str:
    match = pattern.match(line)
    return match[0] if match else ""


def _exported_start(line: str) -> FieldStart | None:
    if aleph := _ALEPH.match(line):
        number, tag, indicators, body = aleph.groups()
        return FieldStart(
            tag, indicators, body, is_sure=True, is_exported=True, system_number=number
        )
    if _YAZ_LEADER.match(line):
        return FieldStart("LDR", "", line, is_sure=True)
    if (marcedit := _MARCEDIT.match(line)) and (start := _in_columns(*marcedit.groups())):
        return start
    if system := _SYSTEM_FIELD.match(line):
        tag = system["known"] or system["unknown"]
        return FieldStart(tag, "", "", is_sure=True, is_mended=not system["known"])
    return None


def _in_columns(tag: str, rest: str) -> FieldStart | None:
    """MarcEdit's layout: two indicators, then the subfields."""
    if tag == "000":
        tag = "LDR"
    if tag == "LDR" or tag < "010":
        return FieldStart(tag, "", rest, is_sure=True, is_exported=True)
    has_indicators = re.match(r"[\d\\ #]{2}(?:[^\d\\#]|$)", rest)
    if tag.isdigit() and not has_indicators:
        return None
    return FieldStart(tag, rest[:2], rest[2:], is_sure=True, shows_blank=True, is_exported=True)


def _typed_start(line: str) -> FieldStart | None:
    written = _TAG.match(line, len(_opening(_BULLET, line)))
    if not written:
        return None
    tag = written[0]
    rest = line[written.end() :]
    if tag == "000" and not _LIKE_A_LEADER.search(rest):
        return None  # Dewey's first class
    if tag == "000" or not tag.isdigit():
        return _control_start("LDR", rest)
    if tag < "010":
        return _control_start(tag, rest)

    start = _with_indicators(tag, rest) or _with_garbled_indicators(tag, rest)
    start = start or _without_first_code(tag, rest)
    if start is None:
        # A classifier's note is taken for one on little evidence, lest it join a public note.
        is_staff_note = STAFF_TAGS.fullmatch(tag) and not _REST_OF_NUMBER.match(rest)
        return FieldStart(tag, "", rest.strip()) if is_staff_note else None
    is_likely = start.is_sure or tag in DEFINITIONS or start.body.startswith(tuple(DELIMITERS))
    if not is_likely and has_damaged_head(line):
        return None
    return start


def _control_start(tag: str, rest: str) -> FieldStart | None:
    if POSITION.match(rest):
        return FieldStart(tag, "", rest, is_sure=True)
    gap = re.match(r"[:.]?\s+(?:L |\|a)?", rest)
    value = rest[gap.end() :].strip() if gap else ""
    if tag in _CONTROL_VALUES:
        if not _CONTROL_VALUES[tag].match(value):
            return None
        return FieldStart(tag, "", value, is_sure=True)
    most_words = 2 if tag in ("001", "003") else 9
    if not value or len(value.split()) > most_words or re.search(r"[$‡ǂ]", value):
        return None
    return FieldStart(tag, "", value, has_layout=bool(_IDENTIFIER.fullmatch(value)))


def _with_indicators(tag: str, rest: str) -> FieldStart | None:
    head = _INDICATORS.match(rest)
    if not head:
        return None
    gap = head["gap"]
    written = head["first"] + head["second"]
    if tag in HEADING_TAGS and written.isdigit() and len(written) == 2:
        return None  # `153 53$jPhysics` is class 53
    shows_blank = bool(re.search(f"[{BLANKS}]", written))
    is_set_off = bool(written) and gap[-1:].isspace()
    is_sure = shows_blank or is_set_off or _is_column(gap)
    return FieldStart(
        tag,
        _placed(tag, written, gap),
        rest[head.end() :],
        is_sure=is_sure,
        has_layout=True,
        shows_blank=shows_blank,
        is_decimal=not is_sure and bool(written and gap),
    )


def _with_garbled_indicators(tag: str, rest: str) -> FieldStart | None:
    head = _GARBLED_INDICATORS.match(rest)
    if not head or tag not in DEFINITIONS:
        return None
    garbled = head[1]
    if tag in HEADING_TAGS and not re.fullmatch(f".?[{BLANKS}]+.?", garbled):
        return None  # it is the class's number
    if _INDICATORS_THEN_TEXT.match(rest) and re.fullmatch(rf"[\d{BLANKS}]{{2}}\s*\w+", garbled):
        return None  # `153 ##QL$jZoology` has a short $a, with its code left out
    written = re.sub(rf"[^\d{BLANKS}]", "", garbled.translate(_LOOKALIKES))[:2]
    return FieldStart(
        tag,
        _placed(tag, written, gap=""),
        rest[head.end() :],
        is_sure=not written.isdigit() or rest[:1].isspace(),
        has_layout=True,
        is_mended=True,
    )


def _without_first_code(tag: str, rest: str) -> FieldStart | None:
    """A leading `$a` may be left out."""
    head = _INDICATORS_THEN_TEXT.match(rest)
    if not head:
        return None
    gap = head["gap"]
    written = "".join(head["indicators"].split())
    body = rest[head.end() :]
    shows_blank = bool(written) and not written.isdigit()
    if written.isdigit() and _NO_INDICATORS.fullmatch(tag):
        if not gap:
            return None  # a year, such as 1534
        written = ""  # the digits open its text
        body = rest.strip()
    has_layout = bool(written) or _is_column(gap)
    if tag in _TELLING_CODES and re.search(f"{DELIMITER}[{_TELLING_CODES[tag]}]", body):
        has_layout = True
    return FieldStart(
        tag,
        _placed(tag, written, gap),
        body,
        is_sure=shows_blank,
        has_layout=has_layout,
        shows_blank=shows_blank,
    )


def _is_column(gap: str) -> bool:
    return "\t" in gap or "  " in gap


def _placed(tag: str, written: str, gap: str) -> str:
    """Indicators in their places. In `761  1$i`, the lone one is the second."""
    if len(written) != 1:
        return written
    follows_a_blank = len(gap) > 1 and not _FIRST_INDICATOR_ONLY.fullmatch(tag)
    if follows_a_blank or _SECOND_INDICATOR_ONLY.fullmatch(tag):
        return " " + written
    return written
