"""The prefixes, the copies to mend and the report."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest

import renderer
from tests.holdings.shelves import ITEMS, audited, counts, of_call_numbers, plan
from tests.support import codes, load, saved, spaced

EXACT = [f"{number} {mark}" for number in (100, 150, 500, 590, 641) for mark in ("AB", "CD")]


def findings(*call_numbers, **settings):
    audit = of_call_numbers(*call_numbers, **settings)
    return [(finding.code, finding.suggestion) for finding in audit.findings]


def proposals(audit):
    return {use.prefix: use.proposal for use in audit.prefixes}


# The copies to mend


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("641.5O9 TRE", "641.509 TRE"),
        ("641..5 TRE", "641.5 TRE"),
        ("641 .5 TRE", "641.5 TRE"),
        ("641;5 TRE", "641.5 TRE"),
        ("641.5.9 TRE", "641.59 TRE"),
        ("6415 TRE", "641.5 TRE"),
        ("64l.5 TRE", "641.5 TRE"),
        ("64.15 TRE", "641.5 TRE"),
        ("5OO ABC", "500 ABC"),
        ("6O0 ABC", "600 ABC"),
        ("64 TRE", None),
        ("7330 GOB", None),
    ],
)
def test_a_slip_is_found_and_is_no_exact_match(typed, meant):
    assert findings(typed) == [("malformed", meant)]
    assert renderer.View(plan()).lookup(typed).match != "exact"


@pytest.mark.parametrize(
    "call_number",
    [
        *("641.5 TRE", "641,5 TRE", "641/.5 TRE", "641.594 4 TRE", "641.5 O9", "641O34"),
        *("641. TRE", "J 641.5 TRE", "R DUS", "FIC DUS", "FIC DUS 2", "92 LINCOLN", "5mo 04"),
        *("DVD 1234", "LD/2722", "MAG 8/41 370", "I SPY"),
    ],
)
def test_what_is_no_slip(call_number):
    assert findings(call_number) == []


def test_a_slip_after_a_prefix_counts_only_if_that_prefix_leads_to_numbers():
    assert findings("DC/5701 RON") == []
    assert findings("DC/5701 RON", call_numbers={"DC/": "none"}) == []
    assert findings("Doc./6415 A", call_numbers={"Doc./": "plan"}) == [
        ("malformed", "Doc./641.5 A")
    ]
    assert findings("J 6415 A", "J 641.5 B") == [("malformed", "J 641.5 A")]


def test_many_numbers_of_one_shape_are_another_kind_of_call_number():
    assert findings(*map(str, range(10_001, 10_004))) == [("malformed", None)] * 3
    assert findings(*map(str, range(10_001, 10_041))) == []


@pytest.mark.parametrize(
    ("scheme", "number", "typed", "meant"),
    [("lcc", "DA620", "DA 62O .D31", "DA 620 .D31"), ("generic", "2.10", "2,1O ABC", "2.10 ABC")],
)
def test_a_slip_in_another_scheme(scheme, number, typed, meant):
    audit = of_call_numbers(typed, meant, schedule=load(f"153 ##$a{number}$jX", scheme))
    assert [(finding.call_number, finding.suggestion) for finding in audit.findings] == [
        (typed, meant)
    ]


def test_a_number_that_is_too_long_is_cut_where_the_library_cuts():
    assert findings("J 641.509 44 TRE", "641.59 A", max_decimals=2) == [("too-long", "J 641.5 TRE")]
    assert findings("641.5 A", max_decimals=0) == [("too-long", "641 A")]


def test_a_number_outside_the_plan_is_found_only_where_the_others_keep_to_it():
    assert findings(*EXACT, "598 A") == [("not-in-plan", None)]
    assert findings(*EXACT, "999 A") == [("not-in-plan", None)]
    assert findings(*EXACT, "598 A", "641.5 B", "152 C") == []


def test_findings_come_in_the_exports_order():
    assert codes(of_call_numbers("591 A", "", "6415 B").findings) == [
        "not-in-use",
        "missing",
        "malformed",
    ]


# Collections


def test_a_collection_wins_over_a_prefix():
    export = """
        Genre,Location,Call number
        Music,,590 RON
        Album,,641 A
        Album,Music,641 A
        Guide,,DC/150 FRE
        Music,,
        ,,DC/150 FRE
    """
    stated = {"music": "none", "Album": "class R", "Guide": "plan"}
    audit = audited(export, collections=stated, call_numbers={"DC/": "none"})
    assert (counts(audit), audit.findings, audit.problems) == ({"150": 1, "R": 1}, [], [])


def test_a_collection_that_meets_nothing_is_reported():
    audit = audited("Genre,Cote\nAlbum,A\n", collections={"Albums": "none", "Album": "class Z"})
    assert codes(audit.problems) == ["collection-unused", "collection-class-unknown"]


# Prefixes


def test_prefixes_come_commonest_first_in_their_commonest_spelling():
    audit = of_call_numbers("FIC A", "DOC 590 A", "Doc./641 B", "Doc./150 C", "R DUS", "641 D")
    assert [(use.prefix, use.copies, use.placed) for use in audit.prefixes] == [
        ("Doc./", 3, 0),
        ("FIC", 1, 0),
    ]
    assert audit.prefixes[0].would_place == 3


@pytest.mark.parametrize(
    ("call_numbers", "proposed"),
    [
        (["Doc./590 AB", "Doc./641.5 CD", "Doc./150 EF"], {"Doc./": "plan"}),
        (["DC/590 RON", "DC/1 GIL", "DC/2 QUE 50", "DC/8 MOR"], {"DC/": "none"}),
        (["BHIS/229", "BHIS/134", "BHIS/331"], {"BHIS/": "none"}),
        (["FIC SMITH", "FIC JONES 2", "FIC LEE v.3"], {"FIC": "none"}),
        (["P PICT NO. 317 MAR", "P PICT NO. 318 AVR", "P PICT NO. 319 MAI"], {"P": "none"}),
        (["R/CHA", "R/BEN", "R/SLI"], {"R/": None}),
        (["X/590 AB"], {"X/": None}),
        (["SPA FIC A", "SPA FIC B", "SPA FIC C", "SPA J 590.1 H"], {"SPA": None, "SPA J": "plan"}),
    ],
)
def test_proposals(call_numbers, proposed):
    assert proposals(of_call_numbers(*call_numbers)) == proposed


@pytest.mark.parametrize(
    ("kind", "of_record", "proposal"),
    [("Book", "", "plan"), ("Music CD", "", "none"), ("Book", "782.42", "none")],
)
def test_the_kind_of_material_and_the_records_own_numbers_are_evidence(kind, of_record, proposal):
    rows = [f"X/59{digit} AB,{kind},{of_record}" for digit in range(5)]
    assert proposals(audited("\n".join(["Call number,Type,Dewey", *rows]))) == {"X/": proposal}


def test_a_stated_prefix_is_listed_with_what_follows_it():
    audit = of_call_numbers("EXT E/590 A", call_numbers={"ext": "plan"})
    assert [(use.prefix, use.stated) for use in audit.prefixes] == [("EXT", "plan"), ("E/", None)]


# The command


@pytest.mark.parametrize(
    "settings",
    ["", '[call_numbers]\nJ = "plan"\n', 'call_numbers = { J = "plan" }\n'],
)
def test_the_lines_work_where_the_report_says_to_paste_them(scopenote, settings):
    plan()
    saved("scopenote.toml", settings)
    saved("items.csv", "Cote\nDoc./590 AB\nDoc./641.5 CD\nDoc./150 EF\nJ/100 A\nX/590 AB\n")
    command = ("audit", "plan.csv", "--holdings", "items.csv")
    before = scopenote(*command, "--format", "json").json()["placed"]
    report = scopenote(*command).out
    assert report.startswith("What to do\n")
    instruction, *lines = report.split("class R.\n")[1].split("\n\n")[0].splitlines()
    kept = "" if "Remove" in instruction else settings
    saved("scopenote.toml", kept + "\n".join(lines))
    assert scopenote(*command, "--format", "json").json()["placed"] == before + 3


def test_it_fails_only_if_strict(scopenote):
    of_call_numbers("6415 A")
    command = ("audit", "plan.csv", "--holdings", "items.csv")
    assert (scopenote(*command).status, scopenote(*command, "--strict").status) == (0, 1)
    assert scopenote("audit", "plan.csv").status == 2


def test_the_report_in_french(scopenote):
    of_call_numbers("6415 A", "590 B", "590 C")
    report = scopenote("audit", "plan.csv", "--holdings", "items.csv", "--lang", "fr").out
    assert "Corriger 1 cote." in report
    assert "6415 A → 641.5 A · Indice mal saisi · b1" in spaced(report)


def test_the_workbook_has_three_sheets_and_every_column_as_text(scopenote):
    audited("Barcode,Call number,Note,Note\n0012,6415 A,=1+1,x,y\n2,FIC B\n3,590 C\n")
    assert scopenote("audit", "plan.csv", "--holdings", "items.csv", "--out", "a.xlsx").status == 0
    book = openpyxl.load_workbook("a.xlsx")
    assert book.sheetnames == ["Prefixes", "Copies to mend", "Classes"]
    headings, row = book["Copies to mend"].rows
    assert [cell.value for cell in headings[4:]] == [
        *("Barcode", "Call number (2)", "Note", "Note (2)", "E")
    ]
    assert [(cell.value, cell.data_type) for cell in row[4:7]] == [
        *(("0012", "s"), ("6415 A", "s"), ("=1+1", "s"))
    ]
    assert list(book["Classes"].values)[-1] == ("590", "Animals", 2, 1, 1)


def test_csv_has_no_formula(scopenote):
    audited("Call number,Note\n6415 A,=1+1\n")
    text = scopenote("audit", "plan.csv", "--holdings", "items.csv", "--format", "csv").out
    assert list(csv.reader(io.StringIO(text)))[1][-1] == "'=1+1"


@pytest.mark.parametrize("command", ["audit", "lookup", "changes", "show"])
def test_the_export_is_never_replaced(scopenote, command):
    audited(ITEMS, name="items.txt")
    before = Path("items.txt").read_bytes()
    result = scopenote(command, "plan.csv", "--holdings", "items.txt", "--out", "items.txt")
    assert (result.status, Path("items.txt").read_bytes()) == (1, before)


def test_progress_is_reported():
    stages = []
    settings = renderer.Settings(holdings=[saved("items.csv", ITEMS)])
    renderer.audit(plan(), settings, progress=lambda stage, *_: stages.append(stage))
    assert stages == ["copies"]


# lookup and changes


def test_lookup_writes_a_table_with_the_exports_columns_and_says_its_total(scopenote):
    audited(ITEMS)
    for name in ("l.csv", "l.xlsx"):
        result = scopenote("lookup", "plan.csv", "--call-numbers", "items.csv", "--out", name)
        assert "“Call number”" in result.err
        assert result.err.endswith("4 of 5\n")
    row = list(openpyxl.load_workbook("l.xlsx").active.values)[4]
    assert row[:6] == (
        "598.97 HIBXYZZY",
        "within a broader class",
        "590",
        "Animals",
        "XYZZY4",
        "Owls",
    )
    assert "XYZZYSOUTH" in Path("l.csv").read_text("utf-8")


@pytest.mark.parametrize("options", [["l.ods"], ["l.xls"], ["l.xlsx", "--format", "json"]])
def test_lookup_refuses_a_spreadsheets_name_for_anything_else(scopenote, options):
    plan()
    result = scopenote("lookup", "plan.csv", "--call-number", "590", "--out", *options)
    assert (result.status, Path(options[0]).exists()) == (2, False)


def test_the_worklist_has_the_copies_that_are_held_and_where_they_are(scopenote):
    saved("old.csv", "Number,Caption\n500,Science\n598,Birds\n")
    saved("new.csv", "Number,Caption\n500,Science\n597,Birds\n")
    saved("scopenote.toml", 'holdings = "items.csv"\nonly_held = true\ncollections.CD = "none"\n')
    saved(
        "items.csv",
        """
        Barcode,Title,Branch,Type,Status,Call number
        b1,Owls,North,Book,,598 A
        b2,Hawks,North,Book,Lost,598 B
        b3,Songs,North,CD,,598 C
        """,
    )
    changes = ("changes", "new.csv", "--against", "old.csv")
    assert "598 A  Owls (b1, North, Book)" in scopenote(*changes, "--holdings", "items.csv").out
    (task,) = scopenote(*changes, "--holdings", "items.csv", "--format", "json").json()
    assert task["columns"]["Barcode"] == "b1"
    (change,) = scopenote(*changes, "--format", "json").json()
    assert "call_number" not in change


def test_build_cautions_past_the_librarys_decimals():
    schedule = load("153 ##$a641.5$jCooking\n\n153 ##$z1$a03$jDictionaries")

    def cautions(most):
        view = renderer.View(schedule, renderer.Settings(max_decimals=most))
        return view.build("641.5", ["T1--03"]).cautions

    assert cautions(3) == []
    assert cautions(2) == ["641.503 has more decimals than the 2 that the library allows."]
