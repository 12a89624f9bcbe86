"""The fields of a classification record, with the indicators and subfields that each may have.

The main ones:

    084        the scheme, its edition and its language
    153        the heading: the class's number ($a) and caption ($j)
    253, 353   "see" and "see also" references to other classes
    453, 553   tracings: the same, stored in the record that they lead to
    680        a scope note, which says what the class holds
    683, 685   an instruction for classifiers; the number's history
    700-754    index terms
    761-768    instructions and tables for building longer numbers

In a note, $i is running text, $t a topic and $a a number. $c ends a span of numbers, and $z names
the table that the next number is in. $5 restricts the note to one institution.
"""

import re
from typing import NamedTuple

from renderer.marc.record import Field


class Definition(NamedTuple):
    first: str  # the values that the first indicator may have
    second: str
    repeatable: str  # subfield codes
    single: str
    numbers: str = ""  # the codes that $z may precede, and whose span $c may end


def _rows(table: str) -> dict[str, Definition]:
    """Each line has a tag, then the parts of its `Definition`. A `-` is an empty part."""
    definitions = {}
    for line in table.strip().splitlines():
        tag, *cells = line.split()
        definitions[tag] = Definition(*(cell.strip("-") for cell in cells))
    return definitions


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
HEADING_TAGS = ("153", "154")  # a 154 is an index term that has no number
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
