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
_COMMENT_OR_CDATA = re.compile(
    rb"""
      <!-- .*? (?: --> | (?P<open_comment> \Z ) )
    | <!\[CDATA\[ (?P<cdata> .*? ) (?: \]\]> | (?P<open_cdata> \Z ) )
    """,
    re.DOTALL | re.VERBOSE,
)
_FIELD = re.compile(rb"field\s[^<>]{0,200}?tag\s*=")
_PREFIX = re.compile(rb"""xmlns:([A-Za-z_][\w.-]{0,40})\s*=""")
_ROOT = re.compile(rb"<([A-Za-z_][\w.:-]*)")
_DOCTYPE = re.compile(rb"<!DOCTYPE[^\[>]{0,500}(\[.*?\])\s*>", re.DOTALL)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)""")
_ESCAPED = re.compile(rb"&lt;(?:[\w.-]+:)?record.*&lt;/(?:[\w.-]+:)?record(?:&gt;|>)", re.DOTALL)
_USUAL_PREFIXES = (b"marc", b"mx", b"xsi")
_MOST_PREFIXES = 100


class _RecordFinder:
    """Finds each innermost `record` element, and notes what the envelope declares."""

    def __init__(self, decoder: Decoder) -> None:
        self.count = 0  # of the records given out in batches
        self.rest = b""  # what follows the last tag that opened or closed a record
        self._decoder = decoder
        self._root = b""  # the name of the outermost element
        self._has_closed_root = False
        self._doctype = b""
        self._prefixes = dict.fromkeys(_USUAL_PREFIXES)

    def feed(self, block: bytes) -> list[bytes]:
        """The records that end in this block."""
        data = self.rest + block
        if not self._root:
            self._read_prolog(data)
        records: list[bytes] = []
        done = 0
        is_in_record = False
        for name in _NAME.finditer(data):
            start = data.rfind(b"<", max(done, name.start() - 50), name.start())
            if start < 0 or not (tag := _TAG_OPENING.fullmatch(data, start, name.start())):
                continue  # the word "record", in some text
            is_closing = bool(tag[1])
            if not is_closing:
                self._take(data[done:start], records, is_whole=False)
                done = start
                is_in_record = True
            elif (bracket := data.find(b">", name.end())) >= 0:
                self._take(data[done : bracket + 1], records, is_whole=is_in_record)
                done = bracket + 1
                is_in_record = False
        self.rest = data[done:]
        return records

    def batch(self, records: list[bytes]) -> Batch:
        """Elements are matched by place, so any namespace will do for a prefix."""
        declared = b"".join(b' xmlns:%b="urn:x:%b"' % (prefix, prefix) for prefix in self._prefixes)
        opening = self._doctype + b"<batch" + declared + b">"
        first = self.count + 1
        self.count += len(records)
        return partial(parse_batch, opening, records, replace(self._decoder), first)

    def is_cut_off(self) -> bool:
        """At the end of the stream: is a record, or the envelope, still open?"""
        if _FIELD.search(self.rest):
            return True
        if b"</" + self._root in self.rest[-2000:]:
            return False
        if self._has_closed_root and b"<" not in self.rest:
            return False
        return self.count > 0

    def _read_prolog(self, data: bytes) -> None:
        if declared := _DECLARED.search(data, 0, 2000):
            name = codec_name(declared[1].decode())
            is_unicode = name and name.startswith("utf")  # the bytes themselves show that
            self._decoder.declared = None if is_unicode else name
        root_from = 0
        start = data.find(b"<!DOCTYPE")
        if start >= 0 and (doctype := _DOCTYPE.match(data, start)):
            self._doctype = b"<!DOCTYPE batch " + doctype[1] + b">"
            root_from = doctype.end()
        if root := _ROOT.search(data, root_from):
            self._root = root[1]

    def _take(self, text: bytes, records: list[bytes], is_whole: bool) -> None:
        """Add a piece of the stream to `records`, unless it is only a piece of the envelope."""
        if not is_whole and (not text or text.isspace()):
            return
        refuse_oversize(len(text), self._decoder.file, self.count + len(records) + 1)
        self._has_closed_root = text.endswith(self._root + b">")
        if is_whole and b"recordData" in text and (escaped := _ESCAPED.search(text)):
            # SRU's recordPacking=string. Latin-1 leaves the other bytes as they are.
            inner = html.unescape(escaped[0].decode("latin-1"))
            records.append(inner.encode("latin-1", "xmlcharrefreplace"))
        elif _FIELD.search(text) or (is_whole and b"leader" in text):
            records.append(text)  # one that lacks a tag is reported when it fails to parse
        elif len(self._prefixes) < _MOST_PREFIXES:
            prefixes = [prefix for prefix in _PREFIX.findall(text) if prefix != b"xml"]
            self._prefixes.update(dict.fromkeys(prefixes))


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Batch]:
    finder = _RecordFinder(decoder)
    for block in _without_comments(blocks, decoder.file):
        if records := finder.feed(block):
            yield finder.batch(records)
        refuse_oversize(len(finder.rest), decoder.file, finder.count + 1)
    if finder.is_cut_off():
        raise failure("file-cut-off", Place(decoder.file, finder.count + 1))


def _without_comments(blocks: Iterable[bytes], file: str) -> Iterator[bytes]:
    """Drop comments and escape CDATA, so that whatever looks like a tag is one."""
    held = b""  # back for the next block, in which it may end

    def as_text(match: re.Match[bytes]) -> bytes:
        nonlocal held
        if match["open_comment"] is not None or match["open_cdata"] is not None:
            held = match[0] + held
            return b""
        return (match["cdata"] or b"").replace(b"&", b"&amp;").replace(b"<", b"&lt;")

    try:
        for block in blocks:
            data, held = _before_last_opening(held + block)
            yield _COMMENT_OR_CDATA.sub(as_text, data) if b"!" in data else data
            refuse_oversize(len(held), file)
    except ScopenoteError:
        yield held
        raise
    yield held


def _before_last_opening(data: bytes) -> tuple[bytes, bytes]:
    """Cut off a last `<` that is too near the end to tell what it opens."""
    start = data.rfind(b"<", max(0, len(data) - len(b"<![CDATA")))
    if start < 0:
        return data, b""
    return data[:start], data[start:]
