"""Exports that are bibliographic records."""

import pytest

import renderer
from tests.holdings.shelves import audited, counts, plan
from tests.support import codes, saved

BOOK = ["082  04$a150", "245  00$aA book"]
LIVRE = ["200  1\\$aUn livre", "676  \\\\$a150"]


def records(*books, leader="00000nam a2200000 a 4500"):
    """A field with no indicators is given blank ones."""
    texts = []
    for count, fields in enumerate(books, 1):
        lines = [field.replace("$", "  \\\\$", 1) if field[3] == "$" else field for field in fields]
        texts.append("".join(f"={line}\n" for line in (f"LDR  {leader}", f"001  {count}", *lines)))
    return saved("books.mrk", "\n".join(texts))


def call_numbers(path, **options):
    return [call.text for call in renderer.read_call_numbers(path, plan(), **options)[0]]


@pytest.mark.parametrize(
    ("fields", "taken", "barcode"),
    [
        ([*BOOK, "952$aMAIN$eA vendor$m3$oJ 641.5 TRE$pb1", "999$c1"], "952o", "b1"),
        ([*LIVRE, "099$c2020", "995$fb1$kJ 641.5 TRE"], "995k", "b1"),
        ([*LIVRE, "995$fb1$kJ 641.5 TRE", "996$fb1$kJ 641.5 TRE"], "995k", "b1"),
        ([*LIVRE, "996$fb1$kJ 641.5 TRE"], "996k", "b1"),
        ([*BOOK, "952$aUniversity$dStacks$e641.5 TRE$fJ$mb1$pCan circulate"], "952e", "b1"),
        ([*BOOK, "945$a641.5$bTRE$fJ$ib1"], "945ab", "b1"),
        ([*BOOK, "099$aJ$a641.5$aTRE", "945$ib1"], "945ab", "b1"),
        ([*BOOK, "949$aJ 641.5 TRE$wDEWEY$ib1"], "949a", "b1"),
        ([*BOOK, "999$aJ 641.5 TRE$ib1"], "999a", "b1"),
        ([*BOOK, "852$h641.5$iTRE$kJ$pb1"], "852hi", "b1"),
        ([*BOOK, "852$j641.5$kJ$mTRE$pb1"], "852j", "b1"),
        ([*LIVRE, "930$aJ 641.5 TRE"], "930a", ""),
        ([*BOOK, "099$aJ$a641.5$aTRE", "949$a*recs=b;"], "those of the records", ""),
    ],
)
def test_each_catalogues_form(fields, taken, barcode):
    path = records(fields)
    audit = audited(path, max_decimals=0)
    assert (counts(audit), audit.problems) == ({"641": 1}, [])
    assert taken in audit.readings[0].message()
    assert [(copy.call_number, copy.barcode) for copy in audit.findings] == [
        ("J 641.5 TRE", barcode)
    ]
    assert call_numbers(path, items=True) == ["J 641.5 TRE"]
    assert call_numbers(path) == ["150"]


def test_with_no_copies_at_all_each_record_counts_by_the_number_of_the_plans_scheme():
    path = records(["050$aQL696", "082$a590", "245$aOwls"], ["245$aNo number"])
    audit = audited(path)
    assert (audit.copies, counts(audit), codes(audit.findings)) == (2, {"590": 1}, ["missing"])
    with pytest.raises(renderer.ScopenoteError, match="no-call-numbers"):
        call_numbers(path, items=True)


def test_where_others_have_copies_a_record_with_none_is_not_counted(monkeypatch):
    """Even if it comes first, among more than are looked at."""
    monkeypatch.setattr("renderer.readers.exports.records._RECORDS_LOOKED_AT", 2)
    with_copy = [*BOOK, "952$o641 A"]
    audit = audited(records(*[[*BOOK, "999$c1"]] * 5, *[with_copy] * 5, BOOK))
    assert (audit.copies, counts(audit)) == (5, {"641": 5})


@pytest.mark.parametrize(
    "fields",
    [
        [*BOOK, "952$01$10$o590 A"],
        [*BOOK, "952$00$12$o590 A"],
        [*BOOK, "942$n1", "952$o590 A"],
        [*LIVRE, "995$00$21$k590 A"],
        [*BOOK, "949$a590 A$kLOST-ASSUM"],
        [*BOOK, "852$j590 A$zDiscard/Weed"],
    ],
)
def test_a_copy_that_is_gone_is_not_counted_but_is_still_listed(fields):
    path = records(fields)
    assert (audited(path).copies, audited(path).gone) == (0, 1)
    assert call_numbers(path, items=True) == ["590 A"]


def test_a_deleted_record_is_not_counted():
    assert audited(records([*BOOK, "952$o590 A"], leader="00000dam a2200000 a 4500")).copies == 0


def test_two_fields_that_disagree_are_a_doubt():
    path = records([*BOOK, "852$h590 A", "952$o641 A"])
    audit = audited(path)
    assert (counts(audit), audit.problems[0].line) == ({"641": 1}, 'holdings_field = "852hi"')
    assert counts(audited(path, holdings_field="852 $h")) == {"590": 1}


def test_a_field_that_is_named(scopenote):
    path = records([*BOOK, "977$q590 A"])
    assert call_numbers(path, field="977q") == ["590 A"]
    with pytest.raises(renderer.ScopenoteError, match="field-unknown"):
        audited(path, holdings_field="978q")
    assert scopenote("audit", "plan.csv", "--holdings", path, "--field", "q").status == 2


def test_a_fault_that_does_not_touch_the_call_numbers_gets_one_line():
    path = records(*[[*LIVRE, "995$P15$k590 A"]] * 30)
    assert codes(audited(path).problems) == ["subfield-code"]
    assert codes(renderer.read_call_numbers(path, plan(), items=True)[1]) == ["subfield-code"]


def test_a_copy_to_mend_keeps_every_subfield():
    (finding,) = audited(records([*BOOK, "952$aNorth$o6415 A$pb1$xTorn$xOld"])).findings
    assert finding.columns.items() >= {
        ("245 $a", "A book"),
        ("952 $a", "North"),
        ("952 $x", "Torn ; Old"),
    }


def test_a_record_that_cannot_be_read_fails_the_site_unless_it_is_skipped(scopenote):
    book = "<record><datafield tag='952'><subfield code='o'>{}</subfield></datafield></record>"
    saved("books.xml", f"<collection>{book.format('590 A')}{book.format('<')}</collection>")
    plan()
    site = ("site", "plan.csv", "--holdings", "books.xml", "--out", "site")
    result = scopenote("audit", "plan.csv", "--holdings", "books.xml", "--format", "json")
    assert (result.status, result.json()["placed"]) == (1, 1)
    assert "books.xml, record 2" in result.err
    assert scopenote(*site).status == 1
    assert scopenote(*site, "--skip-bad").status == 0
