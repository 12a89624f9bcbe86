import io

import pytest

import renderer
from tests.marc.writers import xml
from tests.schedule.call_number_cases import LIBRARIES, TEXT
from tests.support import call_number_cases, codes, load, sample_view, texts

VIEW = renderer.View(renderer.load(io.StringIO(TEXT)))


@pytest.mark.parametrize("name", LIBRARIES)
def test_our_cases(name):
    library = LIBRARIES[name]
    matches = map(library.view().lookup, [case[0] for case in library.cases])
    found = [(each.query, each.entry and each.entry.number, each.match) for each in matches]
    assert found == library.cases


@pytest.mark.parametrize(
    "text", ["QA761 .M34", "PS 843 .A5", "R761 .A2", "PS 843 A5 1999", "J123 .B4"]
)
def test_an_lcc_number_is_never_taken_for_dewey(text):
    assert VIEW.lookup(text, "ddc").match == "none"


@pytest.mark.parametrize("name", ["ddc", "lcc"])
def test_shared_tables(shared, name):
    schedule, cases = call_number_cases(shared, name)
    answers = [renderer.View(schedule).lookup(case[0]) for case in cases]
    found = [[each.query, each.entry.number if each.entry else "", each.match] for each in answers]
    assert [each[: len(cases[0])] for each in found] == cases


def test_an_invalid_number_shows_where_its_subject_went():
    assert texts(sample_view().lookup("252.95 LEV").entry)[0] == "See 252"


SCHEDULE = load("153 ##$a000$c999$jAll")
WANTED = ["004.5 LÉV", "598,65", "704.943 2"]
LISTS = {
    "lines": "004.5 LÉV\n598,65\n704.943 2",
    "heading and gaps": "Cote\r\n\r\n004.5 LÉV\r\n598,65\r\n\r\n704.943 2\r\n",
    "quoted": '"004.5 LÉV"\n"598,65"\n"704.943 2"\n',
    "commas": 'Title,Call number,Year\n"A, b",004.5 LÉV,1999\nB,"598,65",2000\n,,\nC,704.943 2,2001\n',
    "semicolons under a title": "Liste des cotes\n\nTitre;Cote\nA;004.5 LÉV\nB;598,65\n;\nC;704.943 2\n",
    "tabs with no header": "A\t004.5 LÉV\nB\t598,65\nC\t704.943 2\n",
    "an unknown header": "What;Where\nA;004.5 LÉV\nB;598,65\nC;704.943 2\n",
    "sep line": 'sep=;\nCote;N\n="004.5 LÉV";1\n\'598,65;2\n704.943 2;3\n',
    "a stray quotation mark": 'Title;Call no.\n"A;004.5 LÉV\nB;598,65\nC;704.943 2\n',
}


def listed(data, **options):
    return [
        each.text for each in renderer.read_call_numbers(io.BytesIO(data), SCHEDULE, **options)[0]
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", LISTS)
def test_lists_as_people_save_them(name, encoding):
    assert listed(LISTS[name].encode(encoding)) == WANTED


def test_a_decimal_comma_is_no_separator():
    assert listed(b"598,65\n704,9 LEM\n") == ["598,65", "704,9 LEM"]


def test_two_likely_columns_ask_for_the_option():
    with pytest.raises(renderer.ScopenoteError, match="--column"):
        listed(b"101;598.65\n102;704\n")
    assert listed(b"101;598.65\n102;704\n", column="2") == ["598.65", "704"]
    assert listed(b"Id;Place\n101;598.65\n", column="place") == ["598.65"]


def test_bibliographic_records_give_each_number_with_its_scheme():
    book = [
        ("001", "b1"),
        ("050", "00", [("a", "QA76"), ("b", ".M34")]),
        ("082", "04", [("a", "004"), ("a", "005"), ("2", "23")]),
        ("084", "  ", [("a", "621.39"), ("2", "udc")]),
        ("245", "10", [("a", "A title /")]),
    ]
    data = xml([book]).replace("nw ", "nam").encode()
    calls, problems = renderer.read_call_numbers(io.BytesIO(data), SCHEDULE)
    assert [each[:2] for each in calls] == [
        ("QA76 .M34", "lcc"),
        ("004", "ddc"),
        ("005", "ddc"),
        ("621.39", "udc"),
    ]
    assert (calls[0][2:], codes(problems)) == (("b1", "A title"), [])
    assert renderer.View(SCHEDULE).lookup(*calls[3][:2]).match == "none"
