"""Damaged, hostile and oversized input."""

import gzip
import io

import pytest

import renderer
from renderer import limits
from tests.marc.test_twins import zipped
from tests.marc.writers import RECORDS, expected, iso, lines, marc_json, mrk, xml
from tests.support import codes, read

THREE = [RECORDS[0], RECORDS[1], RECORDS[0]]


def refusal(data):
    with pytest.raises(renderer.LoadError) as caught:
        renderer.load(io.BytesIO(data))
    return codes(caught.value.problems)


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (xml(THREE).replace("Amende", "A & <b").encode(), "xml-damaged"),
        (xml(THREE).replace('tag="761"', 'tag="7"').encode(), "field-damaged"),
        (xml(THREE).encode().replace(b"Amende", b"\xff\xc3\xa9"), "record-encoding"),
        (iso(THREE).replace(b"QMBN\x1e", b"QMBN"), "iso-damaged"),
        (iso(THREE).replace(b"Amende", b"Ame\x1ede"), "iso-damaged"),
        (marc_json(THREE).replace('"QMBN"', '"QMBN').encode(), "json-damaged"),
        (marc_json(THREE, per_line=True).replace('"QMBN"', "[1]").encode(), "json-damaged"),
        (lines(THREE).replace("683 ", "68 ").encode(), "field-damaged"),
        (mrk(THREE).replace("Amende", "{FF}").encode(), "record-encoding"),
    ],
)
def test_a_damaged_record_is_named_and_the_others_are_read(data, code):
    found, problems = read(data)
    assert found == expected([RECORDS[0]] * 2)
    assert [(each.code, each.record) for each in problems] == [(code, 2)]


@pytest.mark.parametrize(
    "data",
    [
        xml(RECORDS).encode(),
        iso(RECORDS),
        marc_json(RECORDS).encode(),
        gzip.compress(xml(RECORDS).encode(), 0),
    ],
)
def test_a_cut_file_gives_what_came_before_and_an_error(data):
    found, problems = read(data[:-60])
    assert found == expected(RECORDS[:1])
    assert [each.level for each in problems] == ["error"]


def test_a_cut_between_records_is_noticed():
    assert codes(read(xml(RECORDS).removesuffix("</collection>\n").encode())[1]) == ["file-cut-off"]
    assert codes(read(marc_json(RECORDS)[:-1].encode())[1]) == ["file-cut-off"]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "file-empty"),
        (b"\r\n", "file-empty"),
        (b"%PDF-1.7\n\xff\0\0", "file-foreign"),
        (b"<html><body>Not found</body></html>", "file-foreign"),
        (b'{"name": "x"}', "json-foreign"),
        (zipped(**{"[Content_Types].xml": "<a/>"}), "office-file"),
        (zipped(a="x")[:-9], "archive-damaged"),
        (b"=LDR  00000nam  2200000 a 4500\n=245  10$aA book", "wrong-records"),
    ],
)
def test_a_file_with_no_classes_says_why(data, code):
    assert refusal(data) == [code]


def test_other_kinds_of_record_are_skipped_and_counted():
    others = "=LDR  00000nam  2200000 a 4500\n=245  10$aA\n\n=LDR  00000nz   2200000 a 4500\n=150  \\\\$aB\n\n"
    schedule = renderer.load(io.StringIO(others + mrk(RECORDS)))
    assert len(schedule) == 2
    assert "bibliographic: 1; authority: 1" in str(schedule.problems[0])


def test_a_bad_subfield_code_keeps_its_text():
    found, problems = read(iso([[("153", "  ", [("A", "510"), ("É", "pices")])]]))
    assert found == [["153 ##$a510$?Épices"]]
    assert codes(problems) == ["subfield-code"] * 2


@pytest.mark.parametrize(
    "doctype",
    ['[<!ENTITY x SYSTEM "{uri}">]', 'SYSTEM "{uri}"', '[<!ENTITY % p SYSTEM "{uri}"> %p;]'],
)
def test_xml_loads_nothing_from_outside(tmp_path, doctype):
    outside = tmp_path / "outside"
    outside.write_text("SECRET" if "ENTITY x" in doctype else '<!ENTITY x "SECRET">')
    head = f"?><!DOCTYPE collection {doctype.format(uri=outside.as_uri())}>"
    found, problems = read(xml(RECORDS).replace("?>", head).replace("Amende", "&x;").encode())
    assert "SECRET" not in str(found) + "".join(map(str, problems))
    assert "xml-damaged" in codes(problems)


def test_entities_that_multiply_are_refused():
    entities = '<!ENTITY e0 "ha">' + "".join(
        f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10)
    )
    data = (
        xml(RECORDS)
        .replace("?>", f"?><!DOCTYPE collection [{entities}]>")
        .replace("Amende", "&e10;")
    )
    assert refusal(data.encode()) == ["xml-damaged"]


@pytest.mark.parametrize(
    "text",
    [xml(RECORDS), lines(RECORDS), mrk(RECORDS), marc_json(RECORDS)],
    ids=lambda text: text[:3],
)
def test_size_limits(text):
    assert refusal(text.replace("Amende", "x" * limits.FIELD_CHARACTERS).encode()) == [
        "field-too-large"
    ]
    assert refusal(text.replace("Amende", "x" * 2 * limits.RECORD_BYTES).encode()) == [
        "record-too-large"
    ]


def test_nesting_limits():
    data = iso(RECORDS)
    for _ in range(limits.ARCHIVE_DEPTH + 1):
        data = gzip.compress(data)
    assert refusal(data) == ["archive-too-deep"]
    assert refusal(xml(RECORDS).replace("Amende", "<i>" * 999 + "</i>" * 999).encode()) == [
        "xml-damaged"
    ]
    assert refusal(b'{"fields": ' + b"[" * 99_999) == ["json-damaged"]


def test_an_archive_that_unpacks_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_ALLOWANCE", 100_000)
    data = iso(RECORDS[1:]) * 99_999
    for bomb in (gzip.compress(data), gzip.compress(gzip.compress(data)), zipped(a=data)):
        assert refusal(bomb) == ["unpacked-too-large"]
