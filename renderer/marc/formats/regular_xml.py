"""A short cut for regular MARCXML, which is nearly all of it.

This is a trick, and it stays because it saves about 30% of the time of a job. Building a tree
and walking it costs three times what parsing does. But a file has only a few hundred different
*runs* of tags between its values, and each stands for a few characters of a packed record:

    </subfield></datafield><datafield tag="680" ind1="1" ind2=" "><subfield code="i">

is always FIELD, `6801#`, SUBFIELD and `i`. So lxml checks that a batch is well-formed, and each run
is replaced from a cache. Anything else raises `Irregular`, and `marcxml` then walks the tree.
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
    """The short cut does not apply."""


class _NoTree:
    """A parser's target that keeps nothing, so that parsing only checks."""

    def close(self) -> None:
        pass


def flatten(opening: bytes, body: bytes) -> str:
    """Records in their packed form, each after a RECORD. Raises `Irregular` or lxml's error."""
    if opening.startswith(b"<!DOCTYPE"):
        raise Irregular
    parser = etree.XMLParser(target=_NoTree(), resolve_entities=False)  # type: ignore[call-overload]
    etree.fromstring(opening + body + b"</batch>", parser)
    parts = _RUN.split(body.decode())  # values at the even places, and runs at the odd ones
    if parts[0] or parts[-1]:
        raise Irregular
    parts[1::2] = map(_packed_run, parts[1::2])
    text = "".join(parts)
    if "&" in text:
        text = _REFERENCE.sub(_character, text)
    return _FIXED_FIELD.sub(lambda field: _fixed(field[0]), text)


@lru_cache(4096)
def _packed_run(run: str) -> str:
    tags = [(slash + name, attributes) for slash, name, attributes in _TAG.findall(run)]
    if len(tags) != run.count("<"):
        raise Irregular
    names = [name for name, _ in tags]
    for name, following in pairwise(["text", *names, "text"]):
        if following not in _FOLLOWERS.get(name, ()):
            raise Irregular
    packed = "".join(_packed_tag(name, attributes) for name, attributes in tags)
    # Blanks at the start of a fixed field are positions; elsewhere they are only layout.
    if _FIXED_FIELD.fullmatch(packed[-4:]):
        packed += run.rpartition(">")[2]
    return packed


def _packed_tag(name: str, attributes: str) -> str:
    values = {key: double or single for key, double, single in _ATTRIBUTE.findall(attributes)}
    tag: str = values.get("tag", "")
    if name.startswith("/"):
        return ""
    if name == "record":
        return RECORD
    if name == "leader":
        return FIELD + "LDR"
    if name == "controlfield" and is_tag(tag) and tag < "010":
        return FIELD + tag
    if name == "datafield" and is_tag(tag) and tag >= "010":
        return FIELD + tag + indicator(values.get("ind1")) + indicator(values.get("ind2"))
    if name == "subfield":
        return SUBFIELD + subfield_code(values.get("code"))
    raise Irregular


@lru_cache(4096)
def _fixed(field: str) -> str:
    return FIELD + control_field(field[1:4], field[4:])


def _character(reference: re.Match[str]) -> str:
    hexadecimal, decimal, name = reference.groups()
    if hexadecimal:
        return chr(int(hexadecimal, 16))
    if decimal:
        return chr(int(decimal))
    if name not in _ENTITIES:
        raise Irregular
    return _ENTITIES[name]
