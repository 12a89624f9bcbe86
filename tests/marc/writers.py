"""Write records in each container, independently of the readers.

A record is a list of `(tag, value)` and `(tag, indicators, [(code, value), ...])`.
"""

import json
import unicodedata
from xml.sax.saxutils import escape

LEADER = "00000nw  a2200000n  4500"
RECORDS = [
    [
        ("001", "r1"),
        ("008", "240101aaaaaaaa"),
        ("084", "0 ", [("a", "ddc"), ("c", "3"), ("e", "fre")]),
        ("153", "  ", [("a", "510"), ("h", "Généralités"), ("j", "Pain d'épices & cœurs")]),
        (
            "680",
            "1 ",
            [("i", "Classer ici"), ("t", "les pâtes levées,"), ("i", "voir"), ("a", "530")],
        ),
        (
            "685",
            "20",
            [("t", "Crêpes"), ("i", "transférées à"), ("a", "520"), ("d", "19960930"), ("2", "21")],
        ),
        ("750", " 4", [("a", "Boulangerie"), ("x", "histoire")]),
    ],
    [
        ("001", "r2"),
        ("084", "0 ", [("a", "ddc"), ("c", "3"), ("e", "fre")]),
        ("153", "  ", [("a", "520"), ("j", "Crêpes")]),
        ("683", "0 ", [("8", "1.1"), ("i", "Amende de $5 par mois, ou $20"), ("5", "QMBN")]),
        ("761", " 0", [("i", "Ajouter à"), ("b", "520")]),
    ],
]
_MARC8 = {
    "\u0300": b"\xe1",
    "\u0301": b"\xe2",
    "\u0302": b"\xe3",
    "\u0308": b"\xe8",
    "\u0327": b"\xf0",
}


def expected(records):
    """As `tests.support.read` gives them."""
    return [text.splitlines() for text in (lines([each], dollar="{dollar}") for each in records)]


def lines(records, delimiter="$", blank="#", pad="", between="\n", dollar="$"):
    def line(tag, *rest):
        if len(rest) == 1:
            return f"{tag} {rest[0]}\n"
        body = "".join(
            f"{pad}{delimiter}{code}{pad}{value.replace('$', dollar)}" for code, value in rest[1]
        )
        return f"{tag} {rest[0].replace(' ', blank)}{body}\n"

    return between.join("".join(line(*field) for field in record) for record in records)


def mrk(records):
    def record(fields):
        body = lines([fields], blank="\\", dollar="{dollar}").splitlines()
        return "".join(f"={line[:3]}  {line[4:]}\r\n" for line in (f"LDR {LEADER}", *body))

    return "\r\n".join(map(record, records))


def xml_record(record, prefix="", attributes=""):
    def field(tag, *rest):
        if len(rest) == 1:
            return f'<{prefix}controlfield tag="{tag}">{escape(rest[0])}</{prefix}controlfield>'
        body = "".join(
            f'\n  <{prefix}subfield code="{c}">{escape(v)}</{prefix}subfield>' for c, v in rest[1]
        )
        return f'<{prefix}datafield tag="{tag}" ind1="{rest[0][0]}" ind2="{rest[0][1]}">{body}</{prefix}datafield>\n'

    body = "".join(field(*each) for each in record)
    return f"<{prefix}record{attributes}><{prefix}leader>{LEADER}</{prefix}leader>{body}</{prefix}record>\n"


def xml(records, prefix="", namespace="http://www.loc.gov/MARC21/slim", declared="UTF-8"):
    xmlns = f' xmlns{":" + prefix[:-1] if prefix else ""}="{namespace}"' if namespace else ""
    body = "".join(xml_record(each, prefix) for each in records)
    return f'<?xml version="1.0" encoding="{declared}"?>\n<{prefix}collection{xmlns}>\n{body}</{prefix}collection>\n'


def marc_json(records, per_line=False, ascii=False):
    def field(tag, *rest):
        if len(rest) == 1:
            return {tag: rest[0]}
        return {
            tag: {"ind1": rest[0][0], "ind2": rest[0][1], "subfields": [{c: v} for c, v in rest[1]]}
        }

    objects = [
        {"leader": LEADER, "fields": [field(*each) for each in record]} for record in records
    ]
    if per_line:
        return "".join(json.dumps(each, ensure_ascii=ascii) + "\n" for each in objects)
    return json.dumps(objects, ensure_ascii=ascii, indent=1)


def marc8(text):
    data = b""
    for character in text:
        letter, *accents = unicodedata.normalize("NFD", character)
        if letter.isascii() and all(each in _MARC8 for each in accents):
            data += b"".join(map(_MARC8.get, accents)) + letter.encode()
        else:
            data += b"\xb6" if character == "œ" else b"&#x%04X;" % ord(character)
    return data


def iso(records, encode=str.encode, flag="a", store=list, enter=list, lengths=len, between=b""):
    """`store` and `enter` reorder the data and the directory; `lengths` measures a field."""

    def record(fields):
        values = [
            encode(
                rest[0] if len(rest) == 1 else rest[0] + "".join(f"\x1f{c}{v}" for c, v in rest[1])
            )
            + b"\x1e"
            for _, *rest in fields
        ]
        body, entries, offset = b"", {}, 0
        for at in store(range(len(fields))):
            entries[at] = b"%b%04d%05d" % (fields[at][0].encode(), lengths(values[at]), offset)
            body, offset = body + values[at], offset + lengths(values[at])
        directory = b"".join(entries[at] for at in enter(range(len(fields)))) + b"\x1e"
        base = 24 + len(directory)
        return (
            b"%05dnw  %b22%05dn  4500" % (base + offset + 1, flag.encode(), base)
            + directory
            + body
            + b"\x1d"
        )

    return b"".join(record(each) + between for each in records)
