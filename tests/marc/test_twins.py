"""Every ordinary way of saving a file gives the same records as a clean one."""

import gzip
import io
import re
import textwrap
import unicodedata
import zipfile
from xml.sax.saxutils import escape

import pytest

from tests.marc.writers import RECORDS, expected, iso, lines, marc8, marc_json, mrk, xml, xml_record
from tests.support import codes, read

SLIM = ' xmlns="http://www.loc.gov/MARC21/slim"'


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def windows(text):
    return text.encode("cp1252")


def wrapped(text):
    return "\n".join(textwrap.fill(line, 30, break_long_words=False) for line in text.split("\n"))


def oai(body):
    items = "".join(
        f"<record><header/><metadata>{body(each)}</metadata></record>" for each in RECORDS
    )
    deleted = '<record><header status="deleted"><identifier>x</identifier></header></record>'
    return f'<OAI-PMH xmlns="urn:oai" xmlns:m="urn:m"><ListRecords>{deleted}{items}</ListRecords></OAI-PMH>'


def sru(pack):
    items = "".join(
        f"<zs:record><zs:recordData>{pack(xml_record(each, '', SLIM))}</zs:recordData></zs:record>"
        for each in RECORDS
    )
    return f'<zs:searchRetrieveResponse xmlns:zs="urn:sru"><zs:records>{items}</zs:records></zs:searchRetrieveResponse>'


TWINS = {
    "xml": xml(RECORDS),
    "xml with a prefix": xml(RECORDS, "odd:"),
    "xml with no namespace": xml(RECORDS, namespace=None),
    "xml after blank lines": "\n\r\n  " + xml(RECORDS),
    "xml documents run together": xml(RECORDS[:1]) + xml(RECORDS[1:]),
    "xml lone records": "".join(xml_record(each, "", SLIM) for each in RECORDS),
    "xml with a record commented out": xml(RECORDS).replace(
        "<record>", f"<!-- {xml_record(RECORDS[1])} --><record>"
    ),
    "xml with CDATA": xml(RECORDS).replace("Pain d'épices &amp;", "<![CDATA[Pain d'épices &]]>"),
    "xml with its own entity": xml(RECORDS)
    .replace("?>", '?><!DOCTYPE collection [<!ENTITY oe "œ">]>')
    .replace("cœurs", "c&oe;urs"),
    "xml indented inside values": xml(RECORDS).replace("Classer ici", "\n   Classer\n   ici\n"),
    "xml in OAI-PMH": oai(lambda each: xml_record(each, "m:")),
    "xml in SRU": sru(str),
    "xml in SRU, packed as a string": sru(escape),
    "xml UTF-8 declared as Latin-1": xml(RECORDS, declared="ISO-8859-1"),
    "xml UTF-8 declared as UTF-16": xml(RECORDS, declared="UTF-16"),
    "xml Windows-1252 declared as Latin-1": windows(xml(RECORDS, declared="ISO-8859-1")),
    "xml UTF-16": xml(RECORDS).encode("utf-16"),
    "xml UTF-16 with no mark": xml(RECORDS).encode("utf-16-be"),
    "xml with a byte-order mark": xml(RECORDS).encode("utf-8-sig"),
    "xml decomposed": unicodedata.normalize("NFD", xml(RECORDS)),
    "iso": iso(RECORDS),
    "iso MARC-8": iso(RECORDS, marc8, " "),
    "iso MARC-8 flagged as UTF-8": iso(RECORDS, marc8, "a"),
    "iso UTF-8 flagged as MARC-8": iso(RECORDS, flag=" "),
    "iso with references": iso(
        RECORDS, lambda text: text.encode("ascii", "xmlcharrefreplace"), " "
    ),
    "iso with line breaks": iso(RECORDS, between=b"\r\n"),
    "iso with filler": b"\0\0" + iso(RECORDS, between=b"\0" * 40 + b"  "),
    "iso with an end-of-file mark": iso(RECORDS) + b"\x1a",
    "iso with a byte-order mark": b"\xef\xbb\xbf" + iso(RECORDS),
    "iso with lengths in characters": iso(RECORDS, lengths=lambda value: len(value.decode())),
    "iso with zero lengths": iso(RECORDS, lengths=lambda value: 0),
    "iso with a blank record length": b"     " + iso(RECORDS)[5:],
    "iso stored out of order": iso(RECORDS, store=reversed),
    "iso entered out of order": iso(RECORDS, enter=reversed),
    "iso with no record terminators": iso(RECORDS).replace(b"\x1d", b""),
    "iso with missing indicators": iso(
        RECORDS, lambda text: re.sub("^(\\d?) +\x1f", "\\1\x1f", text).encode()
    ),
    "mrk with no-break spaces": mrk(RECORDS).replace(" ", "\u00a0"),
    "mrk8": mrk(RECORDS),
    "mrk with mnemonics": mrk(RECORDS)
    .replace("é", "{acute}e")
    .replace("œ", "{oelig}")
    .replace("à", "{agrave}"),
    "mrk in MARC-8": marc8(mrk(RECORDS)),
    "mrk with no blank line": mrk(RECORDS).replace("\r\n\r\n", "\r\n"),
    "json array": marc_json(RECORDS),
    "json escaped": marc_json(RECORDS, ascii=True),
    "json lines": marc_json(RECORDS, per_line=True),
    "json UTF-16": marc_json(RECORDS).encode("utf-16"),
    "json with a byte-order mark": marc_json(RECORDS).encode("utf-8-sig"),
    "gzip": gzip.compress(iso(RECORDS)),
    "gzip members": gzip.compress(iso(RECORDS[:1])) + gzip.compress(iso(RECORDS[1:])),
    "zip": zipped(
        a=xml(RECORDS[:1]), b=gzip.compress(iso(RECORDS[1:])), **{"__MACOSX/._a": "\0\5"}
    ),
    **{
        f"lines with {delimiter}{pad!r} and {blank!r}": lines(RECORDS, delimiter, blank, pad)
        for delimiter in "$‡ǂ|"
        for pad in ("", " ")
        for blank in "#␣_\\ "
    },
    "lines with a leading $a left out": lines(RECORDS, "ǂ", pad=" ")
    .replace("# ǂa ", "# ")
    .replace("4 ǂa ", "4 "),
    "lines with no $a and no indicators": re.sub("(?m)^153 ##.a", "153    ", lines(RECORDS)),
    "lines with tabs": re.sub("(?m)^(...) ", "\\1\t", lines(RECORDS, "‡", pad="\t")),
    "lines with no-break spaces": lines(RECORDS, pad=" ").replace(" ", "\u00a0"),
    "lines with CRLF": lines(RECORDS).replace("\n", "\r\n"),
    "lines with CR": lines(RECORDS).replace("\n", "\r"),
    "lines wrapped": wrapped(lines(RECORDS, "‡", pad=" ")),
    "lines under a title": "Local notes, 2024\n=====\n\n" + lines(RECORDS),
    "lines with comments": lines(RECORDS).replace("\n153", "\n[A comment\nin two lines]\n153"),
    "lines with no blank line": lines(RECORDS, between=""),
    "lines double-spaced": lines(RECORDS).replace("\n", "\n\n"),
    "lines UTF-16": lines(RECORDS, "‡").encode("utf-16"),
    "lines with a byte-order mark": lines(RECORDS).encode("utf-8-sig"),
}
GUESSED = {
    "xml declared as UTF-8": windows(xml(RECORDS)),
    "iso flagged as UTF-8": iso(RECORDS, windows),
    "iso flagged as MARC-8": iso(RECORDS, windows, " "),
    "mrk": windows(mrk(RECORDS)),
    "json": windows(marc_json(RECORDS)),
    "lines": windows(lines(RECORDS, "‡")),
}


@pytest.mark.parametrize("name", TWINS)
def test_twin(name):
    data = TWINS[name]
    assert read(data.encode() if isinstance(data, str) else data) == (expected(RECORDS), [])


@pytest.mark.parametrize("name", GUESSED)
def test_windows_1252_is_read_with_a_warning_that_the_option_removes(name):
    found, problems = read(GUESSED[name])
    assert (found, codes(problems)) == (expected(RECORDS), ["encoding-guessed"])
    assert read(GUESSED[name], encoding="cp1252") == (expected(RECORDS), [])


@pytest.mark.parametrize("encoding", ["cp850", "mac_roman", "cp1251"])
def test_another_code_page_is_refused_until_it_is_named(encoding):
    caption = "Общие вопросы" if encoding == "cp1251" else "Généralités"
    data = f"153 ##$a000$j{caption}".encode(encoding)
    found, problems = read(data)
    assert not found
    assert "--encoding" in problems[0].message()
    assert read(data, encoding=encoding)[0] == [[f"153 ##$a000$j{caption}"]]
