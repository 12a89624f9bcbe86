"""Exports that are tables."""

import gzip
from pathlib import Path

import pytest

import renderer
from renderer.problems import values_of
from tests.holdings.shelves import audited, counts, plan
from tests.readers.sheets.workbooks import workbook
from tests.support import codes, saved


def call_numbers(text, **options):
    calls, _problems = renderer.read_call_numbers(saved("items.csv", text), plan(), **options)
    return [call.text for call in calls]


def refusal(export, **settings):
    with pytest.raises(renderer.ScopenoteError) as raised:
        audited(export, **settings)
    return raised.value.problems[0]


@pytest.mark.parametrize(
    "heading",
    [
        *("Call number", "Cote", "itemcallnumber", "expl_cote", "call_number", "CallNumber"),
        *("CALL #", "CALL #(ITEM)", "CALL #(BIBLIO)", "Permanent Call Number", "Shelfmark"),
        "Item level call number",
    ],
)
def test_a_heading_wins_over_a_column_of_codes(heading):
    audit = audited(f"ICODE1,{heading},Dewey\n150,FIC SMI,100\n151,641.5 TRE,101\n")
    assert (counts(audit), audit.problems) == ({"641": 1}, [])
    assert f"“{heading}”" in audit.readings[0].message()


def test_a_copy_with_no_call_number_of_its_own_has_its_records():
    text = "CALL #(BIBLIO),CALL #(ITEM),Call number type\n641.5 A,,Dewey\n641.5 A,590 B,Dewey\n"
    assert call_numbers(text) == ["641.5 A", "590 B"]


@pytest.mark.parametrize(
    "text",
    [
        "CN Prefix,Call Number,CN Suffix\nJ,641.5 A,v.2\n",
        "Préfixe,Cote,Suffixe\nJ,J 641.5 A,v.2\n",
        "Call number prefix,Call number,Item call number prefix,Item call number\n"
        "REF,590 B,J,641.5 A v.2\n",
    ],
)
def test_a_prefix_in_a_column_of_its_own(text):
    assert call_numbers(text) == ["J 641.5 A v.2"]


def test_with_no_header_marks_tell_call_numbers_from_classes_and_codes():
    rows = ["B1,641.5,641.5 TRE,150", "B2,590,590 ABC,150", "B3,813,FIC DUS,150"]
    assert call_numbers("\n".join(rows)) == ["641.5 TRE", "590 ABC", "FIC DUS"]


def test_two_likely_columns_are_a_doubt_whose_line_works(scopenote):
    text = "Cote A,Cote B\n641.5 TRE,590 TRE\n"
    (doubt,) = audited(text).problems
    assert doubt.code == "call-numbers-doubtful"
    saved("scopenote.toml", doubt.line)
    result = scopenote("audit", "plan.csv", "--holdings", "items.csv", "--format", "json")
    assert (result.json()["classes"][-1]["number"], result.err) == ("590", "")
    assert "--column" in scopenote("lookup", "plan.csv", "--call-numbers", "items.csv").err


def test_two_equal_columns_with_no_heading_are_a_question():
    fault = refusal("641.5 A,590 B\n")
    assert (fault.code, values_of(fault)["choices"]) == ("column-ambiguous", ["1", "2"])
    assert counts(audited("641.5 A,590 B\n", holdings_column=2)) == {"590": 1}
    assert refusal("Cote\n641.5 A\n", holdings_column="Rayon").code == "column-unknown"


@pytest.mark.parametrize(
    ("text", "copies"),
    [
        ("Cote;Nb ex\n641 A;3\n641 B;\n641 C;0\n", 4),
        ("Call number,Copy number\n641 A,3\n", 1),
        ("Call number,Copies\n641 A,31234000123\n", 1),
        ("Call number,Copies\n641 A,2.0\n641 B,3E+00\n", 5),
        ("Barcode,Call number,Copies\nb1,641 A,3\nb2,641 B,1\n", 4),
        ("Barcode,Title,Call number,Total copies\nb1,A,641 A,2\nb2,A,641 A,2\n", 2),
        ("Title,Call number\nA,641 A\nTitle,Call number\nB,641 B\nTotal: 2,\n", 2),
    ],
)
def test_how_many_copies_a_row_is(text, copies):
    assert audited(text).copies == copies


@pytest.mark.parametrize(
    ("heading", "gone", "held"),
    [
        ("Status", "Lost and paid", "Not lost"),
        ("Statut", "Pilonné", "Prêté"),
        ("withdrawn", "1", "0"),
        ("Lost status", "Missing", "NULL"),
        ("Suppress from discovery", "true", "false"),
        ("Location", "DISCARD", "Lost worlds"),
    ],
)
def test_a_copy_that_is_gone_is_not_counted(heading, gone, held):
    audit = audited(f"Call number,{heading}\n590 A,{gone}\n641 B,{held}\n")
    assert (counts(audit), audit.gone) == ({"641": 1}, 1)


def test_only_a_column_that_is_headed_title_gives_titles():
    assert audited("Call number,Title notes\n641 A,Ask Marie\n").titles == []
    assert audited("Call number,Title\n641 A,880-01 Soups / by A. Cook.\n").titles == ["Soups"]


def test_a_row_with_a_cell_too_many_keeps_its_call_number_and_gives_no_title():
    audit = audited("Remark,Title,Call number\nTorn, ask Marie,Owls,590 A\n,Soups,641 B\n")
    assert (counts(audit), audit.titles) == ({"590": 1, "641": 1}, ["Soups"])
    assert [(fault.code, fault.record) for fault in audit.problems] == [("rows-shifted", 2)]


def test_rows_that_have_moved_by_one_cell():
    in_order = [f"x,MAIN,641.{count} A,adult" for count in range(1, 41)]
    moved = [f"x,y{count},MAIN,641.{count} B" for count in range(1, 41)]
    audit = audited("\n".join(["Id,Lib,Cote,Public", *moved, *in_order]))
    assert (audit.placed, codes(audit.problems)) == (80, ["rows-shifted"])


def test_a_call_number_that_is_also_a_collection_is_no_sign_of_a_move():
    rows = [f"FIC,FIC A{count},641.{count}" for count in range(40)] + ["YA,FIC,641.5"] * 40
    audit = audited("\n".join(["Collection,Call number,Price", *rows]))
    assert (audit.placed, audit.problems) == (0, [])


def test_quotation_marks_that_are_not_doubled():
    text = 'TITLE|CALL #|LOCATION\n"The "Owl" book"|"590 A"|"main"\n"Soups"|"641 B"|"main"\n'
    assert call_numbers(text) == ["590 A", "641 B"]


def test_an_html_table_that_is_named_xls():
    page = (
        "<html><body><table><tr><td><table><tr><th>Titre<th>Cote</tr>"
        "<tr><td>Crème &amp; œufs<td>641.5<br>TRE</tr></table></table>"
    )
    path = Path("export.xls")
    path.write_bytes(page.encode("cp1252"))
    audit = audited(path)
    assert (counts(audit), audit.titles) == ({"641": 1}, ["Crème & œufs"])


def test_a_workbook_with_a_sheet_for_each_branch():
    sheets = {
        "North": [["Call number"], ["641.5 A"]],
        "Read me": [["Exported on Monday"]],
        "South": [["Call number"], ["590 B"]],
    }
    assert counts(audited(Path(workbook(sheets, "items.xlsx")))) == {"590": 1, "641": 1}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_file_of_many_blocks(monkeypatch, line_end):
    """A letter of Windows comes late, and a cell's second line may be in the next block."""
    monkeypatch.setattr("renderer.readers.sources.BLOCK_BYTES", 7)
    monkeypatch.setattr("renderer.readers.choosing._HEAD_BYTES", 20)
    rows = ["Title,Call number", *['"Two\nlines",590 A'] * 20, "Crème,641 B"]
    path = Path("items.csv")
    path.write_bytes("\n".join(rows).replace("\n", line_end).encode("cp1252"))
    audit = audited(path)
    assert (counts(audit), audit.titles) == ({"590": 20, "641": 1}, ["Two lines", "Crème"])


@pytest.mark.parametrize("name", ["items.csv", "items.csv.gz"])
def test_a_file_past_the_limit_is_refused(monkeypatch, name):
    monkeypatch.setattr("renderer.limits.EXPORT_BYTES", 500)
    data = b"Call number\n" + b"641 A\n" * 100
    Path(name).write_bytes(gzip.compress(data) if name.endswith(".gz") else data)
    assert refusal(Path(name)).code == "list-too-large"


def test_a_file_past_the_limit_is_refused_before_it_is_read(monkeypatch):
    monkeypatch.setattr("renderer.limits.EXPORT_BYTES", 500)
    monkeypatch.delattr("renderer.readers.exports.opening._in_text")
    assert refusal("641 A\n" * 100).code == "list-too-large"


@pytest.mark.parametrize("text", ["", "Call number,Title\n", "Call number,Title\n,Soups\n"])
def test_an_export_with_no_call_number_is_an_error(text):
    fault = refusal(text)
    assert (fault.code, fault.file) == ("no-call-numbers", "items.csv")
