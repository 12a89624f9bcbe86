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

_BETWEEN_RECORDS = re.compile(r"(?:[\s,\[\]}\x1a\x1e]|\xef\xbb\xbf)*+", re.ASCII)
_RECORD_START = re.compile(r'\{\s*"(?:leader|fields)"')
_ENVELOPE = re.compile(r'\{\s*"(?:records|collection)"\s*:\s*(?=\[)')
_JSON = json.JSONDecoder(strict=False, parse_float=str, parse_int=str)  # 1.10 is not 1.1


class _Window:
    """The unread part of a stream, with at least one whole record in view.

    Its text is Latin-1, one character to a byte. Each record is decoded once it is cut out.
    """

    def __init__(self, blocks: Iterable[bytes]) -> None:
        self._blocks = iter(blocks)
        self.text = ""
        self.start = 0

    def fill(self) -> bool:
        """Returns whether anything is left to read."""
        while len(self.text) - self.start <= limits.RECORD_BYTES:
            block = next(self._blocks, None)
            if block is None:
                break
            self.text = self.text[self.start :] + block.decode("latin-1")
            self.start = 0
        return self.start < len(self.text)

    def skip(self, pattern: re.Pattern[str]) -> str:
        """Move past what a pattern matches here, and return it."""
        match = pattern.match(self.text, self.start)
        return self.take_until(match.end()) if match else ""

    def take_until(self, end: int) -> str:
        taken = self.text[self.start : end]
        self.start = end
        return taken

    def skip_to_next_record(self) -> str:
        following = _RECORD_START.search(self.text, self.start + 1)
        return self.take_until(following.start() if following else len(self.text))


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Record | Problem]:
    window = _Window(blocks)
    position = 0
    open_arrays = 0
    while window.fill():
        if gap := window.skip(_BETWEEN_RECORDS):
            refuse_oversize(len(gap), decoder.file, position + 1)
            open_arrays += gap.count("[") - gap.count("]")
            continue
        if window.skip(_ENVELOPE):
            continue
        position += 1
        try:
            parsed, end = _JSON.raw_decode(window.text, window.start)
        except (ValueError, RecursionError):
            refuse_oversize(len(window.skip_to_next_record()), decoder.file, position)
            yield problem("json-damaged", Place(decoder.file, position))
            if not window.fill():
                return  # that message has said that the file is cut off
        else:
            yield from _record(window.take_until(end), parsed, decoder, position)
    if open_arrays > 0 and position:
        raise failure("file-cut-off", Place(decoder.file, position + 1))


def _record(raw: str, parsed: Any, decoder: Decoder, position: int) -> Iterator[Record | Problem]:
    """`parsed` is right as it stands only if `raw` is ASCII."""
    place = Place(decoder.file, position)
    try:
        if not raw.isascii():
            text, warnings = decoder.text(raw.encode("latin-1"))
            parsed = _JSON.decode(text)
            yield from warnings
        yield from assemble(_fields(parsed), decoder.file, position)
    except UnicodeError as error:
        yield undecodable(error, place)
    except (AttributeError, KeyError, TypeError, ValueError):  # JSON of some other shape
        yield problem("json-damaged", place)


def _fields(record: Any) -> list[str]:
    fields = []
    if record.get("leader"):
        fields.append(control_field("LDR", record["leader"]))
    for field in record["fields"]:
        fields += [_field(tag, value) for tag, value in field.items()]
    return fields


def _field(tag: str, value: Any) -> str:
    """From `"001": "x"`, or `"153": {"ind1": " ", "ind2": " ", "subfields": [{"a": "598"}]}`."""
    if not is_tag(tag):
        raise ValueError(tag)
    if not isinstance(value, dict):
        return control_field(tag, _text(value))
    subfields = []
    for subfield in value["subfields"]:
        subfields += [(code, _text(text)) for code, text in subfield.items()]
    return data_field(tag, _text(value.get("ind1")), _text(value.get("ind2")), subfields)


def _text(value: object) -> str:
    if isinstance(value, list | dict):
        raise TypeError(value)
    return "" if value is None else str(value)
