"""MarcEdit's `.mrk` and `.mrk8` files, with their mnemonics."""

import re
from collections.abc import Iterable, Iterator
from html.entities import html5

from renderer.marc import marc8
from renderer.marc.assembly import assemble
from renderer.marc.blocks import refuse_oversize
from renderer.marc.encoding import Decoder, undecodable
from renderer.marc.packing import control_field, data_field
from renderer.marc.record import Record
from renderer.marc.textlines import read_lines
from renderer.problems import Place, Problem

_FIELD = re.compile(r"\s*=(\w{3})(?:[ \u00a0]{1,2}|\t|$)(.*)", re.DOTALL | re.ASCII)
_MNEMONIC = re.compile(r"\{(\w+|U\+[0-9A-Fa-f]{4,6})\}")
_MARC8_BYTE = {
    name: byte
    for first, names in (
        (0x1B, "esc"),
        (0x8D, "joiner nonjoin"),
        (0xA1, "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn"),
        (0xAD, "Uhorn mlrhring"),
        (0xB0, "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth"),
        (0xBC, "ohorn uhorn"),
        (0xC0, "deg scriptl phono copy sharp iquest iexcl"),
        (0xE0, "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa"),
        (0xEE, "dblac candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb"),
        (0xFA, "ldbltil rdbltil"),
        (0xFE, "commaa"),
    )
    for byte, name in enumerate(names.split(), first)
}


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Record | Problem]:
    fields: list[list[str]] = []
    fault: UnicodeError | None = None
    position = size = 0
    has_leader = follows_blank = False
    for line in read_lines(blocks, decoder, claims_marc8=True):
        if isinstance(line, Problem):
            yield line
            continue
        if isinstance(line, UnicodeError):
            fault = line
            continue
        if " " not in line:  # pasting from a page made every space a no-break one
            line = line.replace("\u00a0", " ")
        field = _FIELD.match(line)
        is_leader = bool(field and field[1] in ("LDR", "000"))
        if field and fields and (is_leader or (follows_blank and not has_leader)):
            position += 1
            yield from _record(fields, fault, decoder.file, position)
            fields, fault, size = [], None, 0
        if field:
            has_leader = has_leader if fields else is_leader
            fields.append(["LDR" if is_leader else field[1], field[2]])
        elif fields and not follows_blank:
            fields[-1][1] += " " + line if line.strip() else ""
        follows_blank = not line.strip()
        size += len(line)
        refuse_oversize(size, decoder.file, position + 1)
    if fields or fault:
        yield from _record(fields, fault, decoder.file, position + 1)


def _record(
    fields: list[list[str]], fault: UnicodeError | None, file: str, position: int
) -> list[Record | Problem]:
    try:
        if fault is None:
            return assemble([_field(tag, text) for tag, text in fields], file, position)
    except UnicodeError as error:
        fault = error
    return [undecodable(fault, Place(file, position))]


def _field(tag: str, text: str) -> str:
    if tag == "LDR" or tag < "010":
        return control_field(tag, _expand(text.replace("\\", " ")))
    head, *parts = re.split(r"\$(?=\S)", text)
    subfields = [("a", head[2:]), *((part[:1], part[1:]) for part in parts)]
    values = [(code, _expand(value)) for code, value in subfields if value.strip()]
    return data_field(tag, head[:1], head[1:2], values)


def _expand(text: str) -> str:
    """Turn mnemonics back into MARC-8, where an accent comes before its letter, and decode."""
    if "{" not in text:
        return text
    data = b""
    for index, part in enumerate(_MNEMONIC.split(text)):
        if index % 2 == 0:
            data += part.encode("ascii", "xmlcharrefreplace")
        elif part in _MARC8_BYTE:
            data += bytes([_MARC8_BYTE[part]])
        elif part.startswith("U+"):
            data += f"&#x{part[2:]};".encode()
        elif re.fullmatch("[A-F][0-9A-F]", part):
            data += bytes.fromhex(part)
        else:  # {eacute}, {dollar} and their like are HTML's names
            data += html5.get(part + ";", f"{{{part}}}").encode("ascii", "xmlcharrefreplace")
    return marc8.decode(data)
