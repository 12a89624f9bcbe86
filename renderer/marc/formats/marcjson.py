"""MARC-in-JSON, as an array or as one record after another."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from renderer import limits
from renderer.marc.assembly import assemble
from renderer.marc.blocks import refuse_oversize
from renderer.marc.charsets.decoder import Decoder, undecodable
from renderer.marc.packing import control_field, data_field, is_tag
from renderer.marc.record import Record
from renderer.problems import Place, Problem, failure, problem

_BETWEEN = re.compile(r"(?:[\s,\[\]}\x1a\x1e]|\xef\xbb\xbf)*+", re.ASCII)
_RECORD_START = re.compile(r'\{\s*"(?:leader|fields)"')
_ENVELOPE = re.compile(r'\{\s*"(?:records|collection)"\s*:\s*(?=\[)')
_JSON = json.JSONDecoder(strict=False, parse_float=str, parse_int=str)  # 1.10 is not 1.1


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Record | Problem]:
    """The stream is cut as Latin-1, one character to a byte; each record is then decoded."""
    blocks = iter(blocks)
    text, at, position, open_arrays, is_last = "", 0, 0, 0, False
    while True:
        while not is_last and len(text) - at <= limits.RECORD_BYTES:
            block = next(blocks, None)
            is_last = block is None
            text, at = text[at:] + (block or b"").decode("latin-1"), 0
        gap = _BETWEEN.match(text, at)
        assert gap  # it matches the empty string
        refuse_oversize(gap.end() - at, decoder.file, position + 1)
        open_arrays += gap[0].count("[") - gap[0].count("]")
        if gap.end() > at:
            at = gap.end()
            continue
        if at == len(text):
            break
        if envelope := _ENVELOPE.match(text, at):
            at = envelope.end()
            continue
        position += 1
        place = Place(decoder.file, position)
        try:
            parsed, end = _JSON.raw_decode(text, at)
        except (ValueError, RecursionError):
            following = _RECORD_START.search(text, at + 1)
            refuse_oversize(
                (following.start() if following else len(text)) - at, decoder.file, position
            )
            yield problem("json-damaged", place)
            if not following:
                return
            at = following.start()
            continue
        raw, at = text[at:end], end
        try:
            warnings: list[Problem] = []
            if not raw.isascii():
                decoded, warnings = decoder.text(raw.encode("latin-1"))
                parsed = _JSON.decode(decoded)
            yield from warnings
            yield from assemble(_fields(parsed), decoder.file, position)
        except UnicodeError as error:
            yield undecodable(error, place)
        except (AttributeError, KeyError, TypeError, ValueError):
            yield problem("json-damaged", place)
    if open_arrays > 0 and position:
        raise failure("file-cut-off", Place(decoder.file, position + 1))


def _fields(record: Any) -> list[str]:
    fields = [control_field("LDR", record["leader"])] if record.get("leader") else []
    for field in record["fields"]:
        for tag, value in field.items():
            if not is_tag(tag):
                raise ValueError(tag)
            if not isinstance(value, dict):
                fields.append(control_field(tag, _text(value)))
                continue
            subfields = [
                (code, _text(text)) for each in value["subfields"] for code, text in each.items()
            ]
            ind1, ind2 = _text(value.get("ind1")), _text(value.get("ind2"))
            fields.append(data_field(tag, ind1, ind2, subfields))
    return fields


def _text(value: object) -> str:
    if isinstance(value, list | dict):
        raise TypeError(value)
    return "" if value is None else str(value)
