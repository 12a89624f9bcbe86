import gzip
import io
import unicodedata

import pymarc
import pytest

import renderer
from renderer.readers import sources
from tests.marc.test_twins import TWINS
from tests.marc.writers import RECORDS, expected, iso, xml
from tests.support import codes, read


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        (
            "680 0#$iFines of $5 or more, US$ 100, $2.50 and $80",
            "680 0#$iFines of {dollar}5 or more, US{dollar} 100, {dollar}2.50 and {dollar}80",
        ),
        ("680 0#$iOver $5 USD", "680 0#$iOver {dollar}5 USD"),
        ("680 0#$iLocal$5DLC", "680 0#$iLocal$5DLC"),
        ("680 0# $i Local $5 dlc", "680 0#$iLocal$5dlc"),
        ("680 0#$iText$81.2", "680 0#$iText$81.2"),
        ("680 0#$iThis | that", "680 0#$iThis | that"),
        ("680 0#$iRooms\n100 to 200 only", "680 0#$iRooms 100 to 200 only"),
        ("680 0#$iSee\n001 to 099 and others", "680 0#$iSee 001 to 099 and others"),
        ("680 0#$iSee\n530 $iand others", "680 0#$iSee 530$iand others"),
        ("680 0#$iNom\u00a0: x", "680 0#$iNom\u00a0: x"),
        ("008/08 d [invalid]\n008/09 b", "008 ||||||||db||||"),
    ],
)
def test_typed_lines(typed, field):
    assert read(f"153 ##$a1$jA\n{typed}".encode()) == ([["153 ##$a1$jA", field]], [])


def test_marc8_escapes():
    data = iso(
        [[("153", "  ", [("j", "?")])]],
        lambda text: b"  \x1fjH\x1bb2\x1bsO \x1b(NMIR\x1b(B \x1b$1!0!\x1b(B",
        " ",
    )
    assert read(data)[0] == [["153 ##$jH₂O мир 一"]]


@pytest.mark.parametrize(
    "name",
    [
        "xml with a record commented out",
        "xml with CDATA",
        "xml in OAI-PMH",
        "json array",
        "iso",
        "lines with CRLF",
        "gzip members",
        "xml UTF-16",
    ],
)
def test_it_does_not_matter_where_a_block_ends(monkeypatch, name):
    monkeypatch.setattr(sources, "BLOCK_BYTES", 7)
    monkeypatch.setattr("renderer.readers.choosing._HEAD_BYTES", 300)
    data = TWINS[name]
    assert read(data.encode() if isinstance(data, str) else data) == (expected(RECORDS), [])


def test_folders_are_read_by_content_and_stray_files_are_skipped(tmp_path):
    (tmp_path / "in/sub").mkdir(parents=True)
    (tmp_path / "in/a.xml").write_bytes(iso(RECORDS[:1]))
    (tmp_path / "in/sub/b.txt").write_bytes(gzip.compress(xml(RECORDS[1:]).encode()))
    (tmp_path / "in/README").write_text("Our records")
    (tmp_path / "in/.DS_Store").write_bytes(b"\0\1")
    schedule = renderer.load(tmp_path / "in")
    assert (len(schedule), codes(schedule.problems)) == (2, ["file-skipped"])


def test_pymarc_records_load_like_their_file():
    def shown(source):
        return renderer.render(
            renderer.View(renderer.load(source), renderer.Settings(audience="classifier"))
        )

    assert shown(pymarc.MARCReader(iso(RECORDS))) == shown(io.BytesIO(iso(RECORDS)))
    assert len(renderer.load(next(pymarc.MARCReader(iso(RECORDS))))) == 1


def test_other_libraries_test_files(shared):
    found = {
        path.name: read(path.read_bytes()) for path in (shared / "records/containers").iterdir()
    }
    assert {
        name: codes(problems)
        for name, (records, problems) in found.items()
        if problems or not records
    } == {}
    assert found["marc4j-brkrtest.mrk"] == found["marc4j-brkrtest.mrc"]
    assert found["marc4j-brkrtest.mrk8"] == found["marc4j-brkrtest_UTF8.mrc"]
    assert found["pymarc-utf8_without_leader_flag.dat"] == found["pymarc-utf8_with_leader_flag.dat"]
    assert "char: \ufffd ." in str(found["ruby-marc-escaped_character_reference.marc8.marc"])
    assert len(found["marc-perl-cameleof.usmarc"][0]) == 10
    for name in ("marc4j-brkrtest_UTF8.mrc", "marc4j-unordered-directory-entries.mrc"):
        theirs = [
            sorted(
                unicodedata.normalize("NFC", " ".join(each.value.split()))
                for field in record.fields
                for each in field.subfields
            )
            for record in pymarc.MARCReader((shared / "records/containers" / name).read_bytes())
        ]
        ours = [
            sorted(
                part[1:].replace("{dollar}", "$") for line in record for part in line.split("$")[1:]
            )
            for record in found[name][0]
        ]
        assert ours == theirs
