"""Cut a stream of XML into batches of whole records.

An XML parser stops for good at the first fault. Cutting first lets the records after a
damaged one be read, lets batches be parsed side by side, and makes envelopes (OAI-PMH,
SRU, several documents in one file) irrelevant.
"""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from renderer.marc.blocks import refuse_oversize
from renderer.marc.charsets.decoder import Decoder
from renderer.marc.formats.marcxml import parse_batch
from renderer.marc.record import Batch
from renderer.problems import Place, ScopenoteError, failure
from renderer.system.encodings import codec_name

# Searching for the name and then looking back is seven times faster than searching for `<`.
_NAME = re.compile(rb"record(?=[\s>/])")
_TAG_OPENING = re.compile(rb"<(/?)(?:[\w.-]+:)?")
_HIDDEN = re.compile(rb"<!--.*?(?:-->|(\Z))|<!\[CDATA\[(.*?)(?:\]\]>|(\Z))", re.DOTALL)
_FIELD = re.compile(rb"field\s[^<>]{0,200}?tag\s*=")
_PREFIX = re.compile(rb"""xmlns:([A-Za-z_][\w.-]{0,40})\s*=""")
_ROOT = re.compile(rb"<([A-Za-z_][\w.:-]*)")
_DOCTYPE = re.compile(rb"<!DOCTYPE[^\[>]{0,500}(\[.*?\])\s*>", re.DOTALL)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)""")
_ESCAPED = re.compile(rb"&lt;(?:[\w.-]+:)?record.*&lt;/(?:[\w.-]+:)?record(?:&gt;|>)", re.DOTALL)
_USUAL_PREFIXES = (b"marc", b"mx", b"xsi")


class _Cutter:
    """Finds each innermost `record` element, and notes what the envelope declares."""

    def __init__(self, decoder: Decoder) -> None:
        self.decoder = decoder
        self.count = 0
        self.rest = b""
        self.root = b""
        self.is_closed = False
        self.doctype = b""
        self.prefixes = dict.fromkeys(_USUAL_PREFIXES)

    def feed(self, block: bytes) -> list[bytes]:
        data = self.rest + block
        if not self.root:
            self._read_prolog(data)
        records: list[bytes] = []
        done, is_open = 0, False
        for name in _NAME.finditer(data):
            start = data.rfind(b"<", max(done, name.start() - 50), name.start())
            opening = _TAG_OPENING.fullmatch(data, start, name.start()) if start >= 0 else None
            if not opening:
                continue
            if not opening[1]:
                self._take(data[done:start], records, is_whole=False)
                done, is_open = start, True
            elif end := data.find(b">", name.end()) + 1:
                self._take(data[done:end], records, is_whole=is_open)
                done, is_open = end, False
        self.rest = data[done:]
        return records

    def batch(self, records: list[bytes]) -> Batch:
        """Elements are matched by place, so any namespace will do for a prefix."""
        prefixes = b"".join(b' xmlns:%b="urn:x:%b"' % (each, each) for each in self.prefixes)
        opening = self.doctype + b"<batch" + prefixes + b">"
        first, self.count = self.count + 1, self.count + len(records)
        return partial(parse_batch, opening, records, replace(self.decoder), first)

    def is_cut_off(self) -> bool:
        is_closed = self._closes(self.rest) or (self.is_closed and b"<" not in self.rest)
        return bool(_FIELD.search(self.rest)) or (self.count > 0 and not is_closed)

    def _closes(self, text: bytes) -> bool:
        return b"</" + self.root in text[-2000:]

    def _read_prolog(self, data: bytes) -> None:
        if declared := _DECLARED.search(data, 0, 2000):
            name = codec_name(declared[1].decode())
            self.decoder.declared = None if name is None or name.startswith("utf") else name
        start = data.find(b"<!DOCTYPE")
        doctype = _DOCTYPE.match(data, start) if start >= 0 else None
        if doctype:
            self.doctype = b"<!DOCTYPE batch " + doctype[1] + b">"
        root = _ROOT.search(data, doctype.end() if doctype else 0)
        self.root = root[1] if root else b""

    def _take(self, text: bytes, records: list[bytes], is_whole: bool) -> None:
        if not is_whole and (not text or text.isspace()):
            return
        refuse_oversize(len(text), self.decoder.file, self.count + len(records) + 1)
        self.is_closed = text.endswith(self.root + b">")
        if is_whole and b"recordData" in text and (escaped := _ESCAPED.search(text)):
            # SRU's recordPacking=string. Latin-1 leaves the other bytes as they are.
            inner = html.unescape(escaped[0].decode("latin-1"))
            records.append(inner.encode("latin-1", "xmlcharrefreplace"))
        elif _FIELD.search(text) or (is_whole and b"leader" in text):
            records.append(text)  # one that lacks a tag is reported when it fails to parse
        elif len(self.prefixes) < 100:
            self.prefixes.update(dict.fromkeys(p for p in _PREFIX.findall(text) if p != b"xml"))


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Batch]:
    cutter = _Cutter(decoder)
    for block in _without_comments(blocks, decoder.file):
        if records := cutter.feed(block):
            yield cutter.batch(records)
        refuse_oversize(len(cutter.rest), decoder.file, cutter.count + 1)
    if cutter.is_cut_off():
        raise failure("file-cut-off", Place(decoder.file, cutter.count + 1))


def _without_comments(blocks: Iterable[bytes], file: str) -> Iterator[bytes]:
    """Drop comments and escape CDATA, so that whatever looks like a tag is one."""
    held = b""

    def reveal(hidden: re.Match[bytes]) -> bytes:
        nonlocal held
        if hidden[1] is not None or hidden[3] is not None:  # it ends in a later block
            held = hidden[0] + held
            return b""
        return (hidden[2] or b"").replace(b"&", b"&amp;").replace(b"<", b"&lt;")

    try:
        for block in blocks:
            data = held + block
            cut = data.rfind(b"<", max(0, len(data) - len(b"<![CDATA")))
            data, held = (data[:cut], data[cut:]) if cut >= 0 else (data, b"")
            yield _HIDDEN.sub(reveal, data) if b"!" in data else data
            refuse_oversize(len(held), file)
    except ScopenoteError:
        yield held
        raise
    yield held
