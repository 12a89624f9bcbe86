"""ISO 2709, the binary form of MARC. It is read by its terminators, since lengths are often wrong.

A record is a leader of 24 bytes, a directory, and the values of its fields. For each field the
directory has 12 bytes: the tag (3), the length (4) and the offset (5).
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from renderer.marc.assembly import assemble
from renderer.marc.blocks import refuse_oversize, split
from renderer.marc.charsets import iso5426
from renderer.marc.charsets.decoder import Decoder, decode, undecodable
from renderer.marc.packing import SUBFIELD, control_field, data_field, is_tag
from renderer.marc.record import Record
from renderer.problems import Place, Problem, problem

_END_OF_FIELD = b"\x1e"
_END_OF_RECORD = b"\x1d"
_FILLER = b"\x00\x1a\x1e\r\n\t \xff\xef\xbb\xbf"  # what programs leave between records
_LEADER_BYTES = 24
_ENTRY_BYTES = 12

_RawFields = list[tuple[str, bytes]]  # tags and values


class _Damaged(Exception):
    pass


class _DirectoryEntry(NamedTuple):
    tag: str
    length: int | None  # with the field's terminator
    offset: int


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Record | Problem]:
    position = 0
    bytes_since_record = 0
    for chunk in split(blocks, _END_OF_RECORD, decoder.file):
        bytes_since_record += len(chunk) + 1
        refuse_oversize(bytes_since_record, decoder.file, position + 1)
        while chunk := chunk.lstrip(_FILLER):
            position += 1
            bytes_since_record = 0
            place = Place(decoder.file, position)
            try:
                leader, fields, chunk = _take_apart(chunk)
            except _Damaged:
                yield problem("iso-damaged", place._replace(control_number=_control_number(chunk)))
                break
            yield from _decoded(leader, fields, decoder, place)


def _take_apart(chunk: bytes) -> tuple[bytes, _RawFields, bytes]:
    """The leader, the fields, and what follows them where a record terminator is missing."""
    header, _, body = chunk.partition(_END_OF_FIELD)
    leader, directory = _read_header(header)
    values, rest = _cut_values(body, directory)

    stored = _in_stored_order(directory)
    value_of = dict(zip(stored, values, strict=True))  # by place in the directory
    lengths_hold = all(directory[index].length == len(value_of[index]) + 1 for index in stored)
    if rest.strip(_FILLER) and not lengths_hold:
        raise _Damaged  # a stray terminator, or a cut record run into the next

    as_listed = [(entry.tag, value_of[index]) for index, entry in enumerate(directory)]
    as_stored = [as_listed[index] for index in stored]
    # The directory gives the order, unless it is the one that was shuffled.
    if _is_shuffled(as_listed) and not _is_shuffled(as_stored):
        return leader, as_stored, rest
    return leader, as_listed, rest


def _read_header(header: bytes) -> tuple[bytes, list[_DirectoryEntry]]:
    header = header.replace(b"\r", b"").replace(b"\n", b"")
    if len(header) % _ENTRY_BYTES and not header[:1].isdigit():
        header = b"00000" + header  # a blank record length went with the filler
    header = header[len(header) % _ENTRY_BYTES :]
    directory = []
    for start in range(_LEADER_BYTES, len(header), _ENTRY_BYTES):
        tag = header[start : start + 3].decode("latin-1")
        length = _number(header[start + 3 : start + 7])
        offset = _number(header[start + 7 : start + 12]) or 0
        directory.append(_DirectoryEntry(tag, length, offset))
    if not directory or not all(is_tag(entry.tag) for entry in directory):
        raise _Damaged
    return header[:_LEADER_BYTES], directory


def _number(digits: bytes) -> int | None:
    return int(digits) if digits.isdigit() else None


def _cut_values(body: bytes, directory: list[_DirectoryEntry]) -> tuple[list[bytes], bytes]:
    """One value for each entry, and what is left over."""
    count = len(directory)
    *values, rest = body.split(_END_OF_FIELD, count)
    if len(values) == count:
        return values, rest
    if len(values) == count - 1 and directory[-1].length in (len(rest), len(rest) + 1):
        return [*values, rest], b""  # only the last terminator is missing
    raise _Damaged


def _in_stored_order(directory: list[_DirectoryEntry]) -> list[int]:
    """The places of the entries, by their offsets. Offsets that repeat say nothing."""
    offsets = [entry.offset for entry in directory]
    places = list(range(len(directory)))
    if len(set(offsets)) < len(offsets):
        return places
    return sorted(places, key=lambda index: offsets[index])


def _is_shuffled(fields: _RawFields) -> bool:
    """Later fields come in any order, but the 0XX ones lead, and then the 1XX."""
    hundreds = [min(tag[0], "2") for tag, _ in fields]
    return hundreds != sorted(hundreds)


def _decoded(
    leader: bytes, fields: _RawFields, decoder: Decoder, place: Place
) -> list[Record | Problem]:
    if not (decoder.forced or _is_utf8(_joined(fields))) and iso5426.is_declared(dict(fields)):
        fields = [(tag, iso5426.decode(value).encode()) for tag, value in fields]
    encoding, warnings = decoder.choose(_joined(fields), claims_marc8=leader[9:10] != b"a")
    try:
        packed = [_packed(tag, decode(value, encoding)) for tag, value in fields]
    except UnicodeError as error:
        number = dict(fields).get("001", b"").decode("ascii", "replace").strip()
        return [undecodable(error, place._replace(control_number=number or None))]
    packed.insert(0, control_field("LDR", leader.decode("latin-1")))
    return [*warnings, *assemble(packed, decoder.file, place.record or 0)]


def _packed(tag: str, text: str) -> str:
    head, *parts = text.split(SUBFIELD)
    if tag < "010" or not (parts or tag.isdigit()):
        return control_field(tag, head)
    subfields = [(part[0], part[1:]) for part in parts if part]
    if not head[2:].strip():
        return data_field(tag, head[:1], head[1:2], subfields)
    # Text before the first delimiter is kept as an $a.
    if re.match(r"[\d #]{2}", head):
        return data_field(tag, head[0], head[1], [("a", head[2:]), *subfields])
    return data_field(tag, "", "", [("a", head), *subfields])


def _joined(fields: _RawFields) -> bytes:
    return _END_OF_FIELD.join(value for _, value in fields)


def _is_utf8(data: bytes) -> bool:
    return data.isascii() or "\ufffd" not in data.decode(errors="replace")


def _control_number(chunk: bytes) -> str | None:
    """The 001 of a damaged record, where it is the first field."""
    match = re.match(rb"[^\x1e]{24}001[^\x1e]*\x1e([ -~]{1,40})\x1e", chunk)
    return match[1].decode().strip() if match else None
