import pymarc
import pytest

import renderer
from tests.support import load, saved, view

SCHEDULE = load("153 ##$a641$jFood\n\n153 ##$a641.5$jCooking\n\n153 ##$a101$jTheory")


def export(*lines):
    record = pymarc.Record()
    for line in lines:
        tag, *parts = line.split("$")
        subfields = [pymarc.Subfield(part[0], part[1:]) for part in parts]
        record.add_field(pymarc.Field(tag, pymarc.Indicators(" ", " "), subfields))
    return record.as_marc()


def calls(data, **options):
    path = saved("export", "")
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return renderer.read_call_numbers(path, SCHEDULE, **options)[0]


def test_unimarc():
    data = export(
        "090$a245",
        "200$aSoupes",
        "675$a641(03)",
        "676$a641.5$v23",
        "680$aTX757$b.A1",
        "686$aAN 100$2RVK",
        "995$k641.5 DUP",
    )
    assert [(each.text, each.scheme, each.title) for each in calls(data)] == [
        ("641(03)", "udc", "Soupes"),
        ("641.5", "ddc", "Soupes"),
        ("TX757 .A1", "lcc", "Soupes"),
        ("AN 100", "rvk", "Soupes"),
    ]
    assert [each.text for each in calls(data, items=True)] == ["641.5 DUP"]


def test_a_unimarc_title_in_iso_5426():
    data = export(
        "100$a20260101d2026    m  y0frey0103    ba", "200$aCr1eme et 2ufs, 3ca", "676$a641"
    )
    data = data.replace(b"r1e", b"r\xc1e").replace(b" 2u", b" \xfau").replace(b"3ca", b"\xd0ca")
    assert calls(data)[0].title == "Crème et œufs, ça"


def test_marc_21_and_its_items():
    data = export(
        "050$aTX757$b.A1$aZ5776",
        "090$a641$a.5$aDUP",
        "245$aSoups",
        "680$aNo number",
        "852$h641.5$iMAR",
        "952$o641 LEB",
        "952$aMAIN",
    )
    assert [each.text for each in calls(data)] == ["TX757 .A1", "Z5776", "641.5 DUP"]
    assert [each.text for each in calls(data, items=True)] == ["641.5 MAR", "641 LEB"]


def test_items_from_the_command_line(scopenote):
    saved("export", "").write_bytes(export("082$a252", "245$aLamps", "952$o355.2 LAM"))
    result = scopenote("lookup", renderer.SAMPLE, "--call-numbers", "export", "--items")
    assert result.out.startswith("355.2 LAM → exact")


@pytest.mark.parametrize(
    "text",
    [
        "Title,Call number\nCooking class,641.5 DUP\nSoups,641.5 MAR\n",
        "Cooking class,641.5 DUP\nSoups,641.5 MAR\n",
        "Source;Cote\nddc;641.5 DUP\nddc;641.5 MAR\n",
        "641.5 DUP,ddc\n641.5 MAR,ddc\n",
        "Class list\nTitle,Shelf mark\nA class,641.5 DUP\n101 soups,641.5 MAR\n",
    ],
)
def test_the_first_row_of_data_is_no_header(text):
    assert [each.text for each in calls(text)] == ["641.5 DUP", "641.5 MAR"]


@pytest.mark.parametrize("last", ["641,594 LEB, J.", "641,594 LEB,J.", "641 LEB, J."])
def test_decimal_commas_are_no_columns(last):
    lines = ["641,59 DUP", "641,5 MAR", last]
    assert [each.text for each in calls("\n".join(lines))] == lines


@pytest.mark.parametrize(
    ("text", "match"),
    [
        ("C 645", "broader"),
        ("R645", "broader"),
        ("C 645 DUP", "exact"),
        ("j645", "exact"),
        ("E645.5", "none"),
        ("f645.5 .m6", "none"),
    ],
)
def test_a_letter_before_a_dewey_number(text, match):
    assert view("153 ##$a645$jFurnishings").lookup(text).match == match


@pytest.mark.parametrize(
    ("scheme", "numbers"),
    [
        ("lcc", "G4364.L8 G4364.L8A1 G4364.L8:2G7 G4364.L8:3H6 G4364.L85"),
        (
            "udc",
            """=111 (03) (44) (=411) "19" -05 622+669 622/623 622 622:338 622::338 622=111 622(075)
            622(44) 622(=411) 622"19" 622*1 622GOLD 622-05 622-1 622.01 622'1 622.1 623""",
        ),
    ],
)
def test_filing_order(scheme, numbers):
    text = "\n\n".join(f"153 ##$a{number}$jX" for number in sorted(numbers.split()))
    assert [entry.number for entry in view(text, scheme).entries()] == numbers.split()


def test_a_column_of_three_digits_is_no_decimal_comma():
    assert calls("998,641.5 DUP\n999,641.5 MAR\n", column="2")[0].text == "641.5 DUP"
