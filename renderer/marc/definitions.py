"""The indicators and subfields that the format defines."""

import re
from typing import NamedTuple

from renderer.marc.record import Field


class Definition(NamedTuple):
    first: str  # indicators
    second: str
    repeatable: str  # subfield codes
    single: str
    numbers: str = ""  # the codes that $z may precede, and whose span $c may end


def _rows(table: str) -> dict[str, Definition]:
    rows = (line.split() for line in table.strip().splitlines())
    return {tag: Definition(*(cell.strip("-") for cell in cells)) for tag, *cells in rows}


DEFINITIONS = _rows("""
084  018     #      e8q0          abcdfn  -
153  #       #      acefhkyz8     j6      ae
154  #       #      b8            af6     -
253  012     #      aciyz8        6       a
353  #       #      aciyz8        6       a
453  01      #      achkyz8       ijtw6   a
553  01      #      achkyz8       ijtw6   a
673  #       #      acyz8         6       a
674  #       #      aciyz8        6       a
680  012     #      acityz5       68      a
681  #       #      aciyz         68      a
683  012     #      aciptyz5      68      a
684  012     #      acijyz5       68      a
685  012348  01238  abcityz25     def68   ab
686  0123    #      abciotyz25    68      abo
753  #       #0123456  beistuv08  ad6     -
761  #01     0123   acdefinrtxyz  b68     abdenrxf
762  #234    #      i8            z6      -
763  012345  0128   abcdehijkmnprsxyz  68  -
764  #       #      i8            a6      -
765  01      #      abcfrstuvwyz  68      abrstuvw
766  #       #      y8            a6      -
768  01      #      aceijntxyz    68      aen
""")
INDEX_TAGS = ("700", "710", "711", "720", "730", "748", "750", "751", "754")
# The notes that the format calls unsuited to the public.
STAFF_TAGS = re.compile("67[34]|68[13-69]|76[1-8]")
# By position of the 008: the codes defined, and those that WebDewey adds.
FIXED_CODES = {
    6: ("abc", "eijm1"),
    7: ("abcn", ""),
    8: ("abcden", ""),
    9: ("abn", ""),
    10: ("ab", ""),
    11: ("ac", ""),
    12: ("abn", ""),
    13: ("ab", "h"),
}
NOT_REPEATABLE = ("001", "003", "005", "008", "010", "040", "084", "673")
# WebDewey marks its fields with $9 ess=, and uses these codes beyond the format.
WEBDEWEY_CODES = "tefnxi"
# Defined, or left to local use, but with no rule here. 689 is WebDewey's.
_OTHER_TAGS = re.compile(
    r"LDR|00[1358]|01[06]|035|04[023]|066|7(?:00|1[01]|20|30|48|5[014])|856|88[0345]|689|9..|.9."
)


def is_known(tag: str) -> bool:
    return tag in DEFINITIONS or bool(_OTHER_TAGS.fullmatch(tag))


def is_webdewey(field: Field) -> bool:
    return any(value.startswith("ess=") for value in field.all("9"))
