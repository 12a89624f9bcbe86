"""A class is laid out as a printed schedule does it."""

import re
from pathlib import Path

import lxml.html
import pypdf
import pytest

import renderer
from tests.support import load, texts, view

CROWDED = """153 ##$a510$jBread
    753 ##$aLoaves
    765 0#$b51$s0$u510
    684 1#$iManual
    353 ##$iCf.$a530
    253 0#$iFor rolls, see$a520
    253 2#$iClass buns in$a520
    685 20$iMoved
    683 0#$iArrange
    680 0#$81.1$iFirst
    353 ##$81.2$a540
    680 0#$iSecond
    680 0#$iThird
    766 ##$aa"""


def test_notes_are_grouped_and_a_label_is_printed_once_if_it_is_needed():
    seen = view(CROWDED, audience="classifier")
    assert [line.strip().partition(" [")[0] for line in renderer.render(seen).splitlines()] == [
        "510  Bread",
        "Scope note: First",
        "See also: 540",
        "Scope note: Second",
        "Third",
        "Application instruction: Arrange",
        "A secondary table applies",
        "History note: Moved",
        "Class buns in 520",
        "For rolls, see 520",
        "Cf. 530",
        "Manual note: Manual",
        "Number building: 51 + 0 = 510",
        "Index terms: Loaves",
    ]
    assert [note.tag for note in seen.entry("510").notes][:3] == ["765", "684", "353"]


def test_in_dewey_a_classifier_inherits_exclusions_unless_they_lead_here():
    text = """153 ##$a510$jA
        253 0#$iFor x, see$a600
        253 0#$iFor y, see$a511
        253 1#$iDo not use
        353 ##$iSee also$a700
        680 1#$iAll

        153 ##$a511$jB"""
    assert texts(view(text, audience="classifier").entry("511")) == ["All", "For x, see 600"]
    assert texts(view(text).entry("511")) == ["All"]
    assert texts(view(text, "x", audience="classifier").entry("511")) == []


@pytest.mark.parametrize(
    ("code", "is_centred"), [("008/07 b\n", False), ("008/07 c\n", True), ("", True)]
)
def test_only_a_summary_span_is_centred(code, is_centred):
    assert view(f"{code}153 ##$a511$c519$jA").entry("511-519").is_centred == is_centred


DEEP = "\n\n".join(
    f"153 ##$a{each}"
    for each in (
        "HV1$cHV99$hWelfare$jElders",
        "HV5$hWelfare$hElders (Aged)$jTreatises",
        "HV10$hWelfare$hElders$hBy place$hCanada$jGeneral works",
        "HV11$hWelfare$hElders$hBy place$hCanada$jProvinces",
        "HV20$hWelfare$hElders$hBy place$hEurope$jGeneral works",
        "HV30$hWelfare$hElders$jTopics",
    )
)


def test_a_listing_gives_each_heading_with_no_number_once():
    assert renderer.render(view(DEEP, "lcc")).replace("\n\n", "\n").splitlines() == [
        "HV1-HV99  Elders",
        "    Welfare",
        "HV5  Treatises",
        "By place",
        "  Canada",
        "    HV10  General works",
        "    HV11  Provinces",
        "  Europe",
        "    HV20  General works",
        "HV30  Topics",
    ]


@pytest.mark.parametrize("name", ["site", "guide.html", "guide.txt", "guide.pdf"])
def test_so_do_the_site_and_the_guide(name):
    schedule = load(DEEP, "lcc")
    if name == "site":
        renderer.build_site(schedule, name)
        page = lxml.html.parse(next(Path(name).glob("en/lcc-*")))
        text = page.xpath("string(//div[@class='schedule'])")
    else:
        renderer.write_guide(schedule, name)
        pages = pypdf.PdfReader(name).pages if name.endswith("pdf") else []
        text = "".join(page.extract_text() for page in pages) or Path(name).read_text("utf-8")
    text = text.partition("Alphabetical index")[0]
    assert re.findall("By place|Canada|Europe", text) == ["By place", "Canada", "Europe"]
    assert re.search("(?s)Canada.*HV10.*HV11.*Europe.*HV20", text)


def test_an_extract_reopens_the_headings_that_it_starts_under():
    renderer.write_guide(load(DEEP, "lcc"), "guide.txt", first="HV11")
    assert re.search(r"By place\n  Canada\n    HV11", Path("guide.txt").read_text("utf-8"))


def test_lcc_is_grouped_by_its_letters():
    spans = ("BF1$cBF990", "BF1001$cBF1389", "Q1$cQ390", "QA1$cQA939")
    renderer.build_site(load("\n\n".join(f"153 ##$a{each}$jSpan" for each in spans), "lcc"), "site")
    home = lxml.html.parse("site/fr/index.html")
    assert [each.text_content() for each in home.xpath("//h3 | //dt")] == [
        "B Philosophie, psychologie, religion",
        "BF",
        "Q Sciences",
        "Q",
        "QA",
    ]
    page = lxml.html.parse(next(Path("site/en").glob("lcc-bf1-*")))
    assert page.xpath("//nav[@id='tree']//li//span[1]/text()") == [
        "B",
        "BF",
        "BF1-BF990",
        "BF1001-BF1389",
        "Q",
    ]


@pytest.mark.parametrize(
    ("caption", "lang", "letter"),
    [
        ("The sea", "eng", "s"),
        ("Theatre", "eng", "t"),
        ("A-Z lists", "eng", "a"),
        ("Les diverses langues", "fre", "d"),
        ("L’eau", "fre", "e"),
        ("Les Paul", "eng", "l"),
        ("ʻAbbasides", "fre", "a"),
        ("\x98Die \x9cWelt", "ger", "w"),
    ],
)
def test_filing(monkeypatch, caption, lang, letter):
    monkeypatch.setattr("renderer.outputs.site.alphabetical._ONE_PAGE_LINES", 0)
    renderer.build_site(load(f"153 ##$a510$j{caption}", lang=lang), "site")
    (page,) = Path("site/en").glob("index-*")
    assert page.name == f"index-{letter}.html"
    assert caption.replace("\x98", "").replace("\x9c", "") in page.read_text("utf-8")


def test_the_index_marks_a_number_that_is_not_in_use():
    schedule = load("008/08 d\n153 ##$a510$jBread")
    renderer.build_site(schedule, "site")
    renderer.write_guide(schedule, "guide.txt")
    assert "[510] (inutilisé)" in lxml.html.parse("site/fr/index-all.html").getroot().text_content()
    assert "Bread  [510] (not in use)" in Path("guide.txt").read_text("utf-8")


def test_every_table_of_the_pdf_has_header_cells_and_a_short_guide_has_no_contents():
    renderer.write_guide(load("153 ##$a510$jA\n763 10$a1$jRow\n768 1#$jFirst$a511"), "guide.pdf")
    reader = pypdf.PdfReader("guide.pdf")

    def roles(node):
        node = node.get_object()
        children = (
            node
            if isinstance(node, list)
            else [node["/K"]]
            if isinstance(node, dict) and "/K" in node
            else []
        )
        own = [node.get("/S")] if isinstance(node, dict) else []
        return own + [role for child in children for role in roles(child)]

    found = roles(reader.trailer["/Root"]["/StructTreeRoot"])
    assert found.count("/Table") == found.count("/THead") == 3
    assert not any("Contents" in page.extract_text() for page in reader.pages)
