"""A short cut for regular MARCXML, which is nearly all of it.

Building a tree and walking it costs three times what parsing does. But a file has only a
few hundred different runs of tags between its values, and each stands for a few characters
of a packed record. So lxml checks that a batch is well-formed, and a table does the rest.
Anything else raises `Irregular`, and `marcxml` walks the tree of each record.
"""

import re
from functools import lru_cache
from itertools import pairwise

from lxml import etree

from renderer.marc.packing import (
    FIELD,
    RECORD,
    SUBFIELD,
    control_field,
    indicator,
    is_tag,
    subfield_code,
)

_ANY_TAG = r"<[^>]*+>[ \t\r\n]*+"
_RUN = re.compile(f"({_ANY_TAG}(?:{_ANY_TAG})*+)")  # a pattern that opens with `<` is found faster
_TAG = re.compile(r"""<(/?)(?:[\w.-]+:)?(\w+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"&]*"|'[^'&]*'))*)\s*>""")
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_FIXED_FIELD = re.compile("\x1e(LDR|00[678])([^\x1d\x1e]*)")
_REFERENCE = re.compile(r"&(?:#x(\w+)|#(\d+)|(\w+));")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_VALUES = ("subfield", "controlfield", "leader")
_FIELDS = ("leader", "controlfield", "datafield", "/record")
# What may follow each tag. `text` stands for either end of a run.
_FOLLOWERS = {
    "text": ("record", "/subfield", "/controlfield", "/leader"),
    "record": _FIELDS,
    "datafield": ("subfield",),
    "/subfield": ("subfield", "/datafield"),
    "/record": ("record", "text"),
    **dict.fromkeys(("/leader", "/controlfield", "/datafield"), _FIELDS),
    **{name: ("text", f"/{name}") for name in _VALUES},
}


class Irregular(Exception):
    pass


class _NoTree:
    def close(self) -> None:
        pass


def flatten(opening: bytes, body: bytes) -> str:
    """Records in their packed form, each after a RECORD. Raises `Irregular` or lxml's error."""
    if opening.startswith(b"<!DOCTYPE"):
        raise Irregular
    parser = etree.XMLParser(target=_NoTree(), resolve_entities=False)  # type: ignore[call-overload]
    etree.fromstring(opening + body + b"</batch>", parser)
    parts = _RUN.split(body.decode())
    if parts[0] or parts[-1]:
        raise Irregular
    parts[1::2] = map(_packed, parts[1::2])
    text = "".join(parts)
    if "&" in text:
        text = _REFERENCE.sub(_character, text)
    return _FIXED_FIELD.sub(lambda field: _fixed(field[0]), text)


@lru_cache(4096)
def _packed(run: str) -> str:
    tags = _TAG.findall(run)
    names = ["text", *(slash + name for slash, name, _ in tags), "text"]
    if len(tags) != run.count("<") or any(
        b not in _FOLLOWERS.get(a, ()) for a, b in pairwise(names)
    ):
        raise Irregular
    packed = ""
    for name, (_, _, written) in zip(names[1:], tags, strict=False):
        values = {key: double or single for key, double, single in _ATTRIBUTE.findall(written)}
        tag = values.get("tag", "")
        if name == "subfield":
            packed += SUBFIELD + subfield_code(values.get("code"))
        elif name in ("record", "leader"):
            packed += RECORD if name == "record" else FIELD + "LDR"
        elif name == "controlfield" and is_tag(tag) and tag < "010":
            packed += FIELD + tag
        elif name == "datafield" and is_tag(tag) and tag >= "010":
            packed += FIELD + tag + indicator(values.get("ind1")) + indicator(values.get("ind2"))
        elif name[0] != "/":
            raise Irregular
    # Blanks at the start of a fixed field are positions; elsewhere they are only layout.
    return packed + run.rpartition(">")[2] if _FIXED_FIELD.fullmatch(packed[-4:]) else packed


@lru_cache(4096)
def _fixed(field: str) -> str:
    return FIELD + control_field(field[1:4], field[4:])


def _character(reference: re.Match[str]) -> str:
    hexadecimal, decimal, name = reference.groups()
    if name and name not in _ENTITIES:
        raise Irregular
    return _ENTITIES[name] if name else chr(int(hexadecimal, 16) if hexadecimal else int(decimal))
