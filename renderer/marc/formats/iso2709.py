"""ISO 2709, read by its terminators, since lengths are so often wrong."""

import re
from collections.abc import Iterable, Iterator

from renderer.marc.assembly import assemble
from renderer.marc.blocks import refuse_oversize, split
from renderer.marc.charsets import iso5426
from renderer.marc.charsets.decoder import Decoder, decode, undecodable
from renderer.marc.packing import SUBFIELD, control_field, data_field, is_tag
from renderer.marc.record import Record
from renderer.problems import Place, Problem, problem

_END_OF_FIELD, _END_OF_RECORD = b"\x1e", b"\x1d"
_FILLER = b"\x00\x1a\x1e\r\n\t \xff\xef\xbb\xbf"
_LEADER, _ENTRY = 24, 12

Fields = list[tuple[str, bytes]]


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Record | Problem]:
    position = filler = 0
    for chunk in split(blocks, _END_OF_RECORD, decoder.file):
        filler += len(chunk) + 1
        refuse_oversize(filler, decoder.file, position + 1)
        while chunk := chunk.lstrip(_FILLER):
            position, filler = position + 1, 0
            place = Place(decoder.file, position)
            try:
                leader, fields, chunk = _take_apart(chunk)
            except ValueError:
                yield problem("iso-damaged", place._replace(control_number=_control_number(chunk)))
                break
            yield from _decoded(leader, fields, decoder, place)


def _take_apart(chunk: bytes) -> tuple[bytes, Fields, bytes]:
    """The leader, the fields, and what follows them where a record terminator is missing."""
    header, _, body = chunk.partition(_END_OF_FIELD)
    header = header.replace(b"\r", b"").replace(b"\n", b"")
    if len(header) % _ENTRY and not header[:1].isdigit():
        header = b"00000" + header  # a blank record length went with the filler
    header = header[len(header) % _ENTRY :]
    entries = [header[at : at + _ENTRY] for at in range(_LEADER, len(header), _ENTRY)]
    tags = [entry[:3].decode("latin-1") for entry in entries]
    if not entries or not all(map(is_tag, tags)):
        raise ValueError
    *values, rest = body.split(_END_OF_FIELD)
    last = entries[-1][3:7]
    if len(values) == len(tags) - 1 and last.isdigit() and len(rest) in (int(last) - 1, int(last)):
        values, rest = [*values, rest], b""  # only the last terminator is missing
    if len(values) < len(tags):
        raise ValueError
    rest = _END_OF_FIELD.join([*values[len(tags) :], rest])
    offsets = [int(entry[7:]) if entry[7:].isdigit() else 0 for entry in entries]
    stored = sorted(range(len(tags)), key=offsets.__getitem__)
    if len(set(offsets)) < len(offsets):
        stored.sort()
    is_exact = all(
        entries[i][3:7] == b"%04d" % (len(value) + 1)
        for i, value in zip(stored, values, strict=False)
    )
    if rest.strip(_FILLER) and not is_exact:
        raise ValueError  # a stray terminator, or a cut record run into the next
    value_of = dict(zip(stored, values, strict=False))
    # The directory gives the order, unless it is the one that was shuffled.
    order = stored if _is_shuffled(tags) and not _is_shuffled([tags[i] for i in stored]) else None
    return header[:_LEADER], [(tags[i], value_of[i]) for i in order or range(len(tags))], rest


def _is_shuffled(tags: list[str]) -> bool:
    """Later fields come in any order, but the 0XX ones lead, and then the 1XX."""
    blocks = [min(tag[0], "2") for tag in tags]
    return blocks != sorted(blocks)


def _decoded(
    leader: bytes, fields: Fields, decoder: Decoder, place: Place
) -> list[Record | Problem]:
    whole = _END_OF_FIELD.join(value for _, value in fields)
    if not (decoder.forced or _is_utf8(whole)) and iso5426.is_declared(dict(fields)):
        fields = [(tag, iso5426.decode(value).encode()) for tag, value in fields]
        whole = _END_OF_FIELD.join(value for _, value in fields)
    encoding, warnings = decoder.choose(whole, claims_marc8=leader[9:10] != b"a")
    packed = [control_field("LDR", leader.decode("latin-1"))]
    for tag, value in fields:
        try:
            head, *parts = decode(value, encoding).split(SUBFIELD)
        except UnicodeError as error:
            number = dict(fields).get("001", b"").decode("ascii", "replace").strip()
            return [undecodable(error, place._replace(control_number=number or None))]
        if tag < "010" or not (parts or tag.isdigit()):
            packed.append(control_field(tag, head))
            continue
        subfields = [(part[0], part[1:]) for part in parts if part]
        if head[2:].strip():  # text before the first delimiter
            has_indicators = re.match(r"[\d #]{2}", head)
            subfields.insert(0, ("a", head[2:] if has_indicators else head))
            head = head if has_indicators else ""
        packed.append(data_field(tag, head[:1], head[1:2], subfields))
    return [*warnings, *assemble(packed, decoder.file, place.record or 0)]


def _is_utf8(data: bytes) -> bool:
    return data.isascii() or "\ufffd" not in data.decode(errors="replace")


def _control_number(chunk: bytes) -> str | None:
    found = re.match(rb"[^\x1e]{24}001[^\x1e]*\x1e([ -~]{1,40})\x1e", chunk)
    return found[1].decode().strip() if found else None
