"""What the pages say."""

import re

import pytest

import renderer
from renderer.app.pages import labels
from renderer.app.pages.addresses import site_root, web_address
from renderer.app.pages.catalogues import CATALOGUES, widget_line
from renderer.app.pages.disclosure import disclosure
from renderer.app.pages.questions import asked
from renderer.app.pages.wording import WORDINGS, said
from renderer.app.refusal import Refused
from renderer.language.translation import translator
from renderer.problems import problem
from renderer.problems.codes import ERRORS, WARNINGS
from renderer.readers.sheets.reading.report import TREE_NAMES
from renderer.settings.catalogues import PRESETS
from renderer.settings.editing import edit_settings
from renderer.survey.surveying import survey_of
from renderer.system.parallel import quiet
from tests.readers.sheets.workbooks import Struck, as_xlsx, workbook
from tests.support import records, saved

ENGLISH = translator("en")


def surveyed(path, **settings):
    return survey_of([str(path)], renderer.Settings(**settings), quiet)[0]


def test_every_value_has_a_label():
    assert set(labels.TREES) == set(TREE_NAMES)
    assert tuple(CATALOGUES) == PRESETS


def test_no_message_that_the_app_can_meet_names_a_flag():
    of_other_commands = {
        *("build-scheme", "call-numbers-unsure", "no-holdings"),
        *("serve-failed", "config-unused"),
    }
    with_flag = {code for code, text in (ERRORS | WARNINGS).items() if re.search(" --[a-z]", text)}
    assert with_flag - set(WORDINGS) == of_other_commands


def test_a_cause_in_english_stays_off_a_french_page():
    fault = problem("xml-damaged", cause="Premature end of data")
    assert "Premature" in said(fault, ENGLISH)
    assert "Premature" not in said(fault, translator("fr"))


APP = "127.0.0.1:8765"


@pytest.mark.parametrize(
    "typed",
    [
        *("example.org/plan", "example.org/plan/", "https://example.org/plan/fr/index.html#top"),
        *("example.org/plan/fr/", "example.org/plan/en", "https://example.org/plan/en/?n=355"),
        "https://example.org/plan/widget.js",
    ],
)
def test_an_address_as_people_give_it(typed):
    assert site_root(web_address(typed, APP), ["en", "fr"]) == "https://example.org/plan/"


@pytest.mark.parametrize(
    "address",
    [
        "https://example.fr/",
        "http://intranet/plan/",
        "http://127.0.0.1:8000/",
        "https://a.fr/fr/b/",
    ],
)
def test_a_root_stays_as_it_is(address):
    assert site_root(web_address(address, APP), ["en", "fr"]) == address


@pytest.mark.parametrize(
    "typed",
    [
        *("my site", 'x.org/"><b>', "http://[", "plan", "anne@example.org", "mailto:a@example.org"),
        *(
            "C:\\site",
            "C:/site",
            "file:///site",
            "/srv/site",
            "~/site",
            "../site",
            "Documents/site",
        ),
        *("public-site.zip", "index.html", f"http://{APP}/key/plans/", "http://localhost:8765/"),
    ],
)
def test_what_is_no_address(typed):
    with pytest.raises(Refused):
        web_address(typed, APP)


def test_aspen_takes_the_tag():
    assert widget_line("aspen", "https://example.org/").startswith("<script src=")


def test_a_catalogue_that_takes_no_html_gets_a_script():
    line = widget_line("primo", "https://example.org/plan")
    assert 'src = "https://example.org/plan/widget.js"' in line and "<" not in line


def test_the_sentence_names_all_that_is_withheld():
    rows = [
        ["Number", "Caption", "Instruction"],
        ["1", "A", "B"],
        ["2", "C"],
        ["3", Struck("D", "E ")],
    ]
    assert disclosure(surveyed(as_xlsx(rows, hidden_rows=[2])), renderer.Settings(), ENGLISH) == (
        "The public will see 2 classes and the columns “Number”, “Caption”; it will not see "
        "the column “Instruction”, 1 withheld row, or what is struck out."
    )


def test_the_sentence_counts_a_record_that_is_withheld():
    plan = saved("plan.txt", records("153 ##$a100$jA\n\n153 ##$a200$jB$9audience=classifier"))
    assert "1 class that only staff see" in disclosure(surveyed(plan), renderer.Settings(), ENGLISH)


def test_the_sentence_tells_apart_two_columns_of_one_name():
    sheets = {name: [["Number", "Caption", "Floor"], [name, "A", "B"]] for name in ("1", "2")}
    survey = surveyed(workbook(sheets), readings={"1": {"columns": {"Floor": "public"}}})
    shown, withheld = disclosure(survey, renderer.Settings(), ENGLISH).split(";")
    assert "“Floor” (1, C)" in shown and "“Floor” (2, C)" in withheld


SKOS = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<http://example.org/1> a skos:Concept; skos:notation "1"; skos:prefLabel "A"@en;
  <http://example.org/memo> "Some words"@en ."""
DOUBTS = {
    "column-not-known": ("a.csv", "Number,Caption,Floor\n1,A,B\n"),
    "kind-not-known": ("a.csv", "Number,Caption,Sort,Words\n1,A,Memo,B\n"),
    "columns-unclear": ("a.csv", "Alpha,Beta\nred,Boats\ngreen,Birds\n"),
    "columns-guessed": ("a.csv", "N°;Genre\n1;Boats\n2;Birds\n"),
    "column-of-parents": ("a.csv", "Number,Caption,Up\nZ,Sea,\nK,Boats,Z\nF,Fish,Z\n"),
    "tree-doubtful": ("a.csv", "Number,Caption\nA1,a\nA1.1,b\nA2,c\nB1,d\nB2,e\nB5,f\nB11,g\n"),
    "scheme-doubtful": (
        "a.csv",
        "Number,Caption\n2,a\n6,b\n20,c\n60,d\n200,e\n205,f\n600,g\n602,h\n",
    ),
    "collections-mixed": ("a.csv", "Collection,Number,Caption\nAdults,1,A\nChildren,1,B\n"),
    "property-not-known": ("a.ttl", SKOS),
    "no-scheme": ("a.txt", "153 ##$a100$jBoats\n"),
    "no-number": ("a.txt", "084 0#$addc\n153 ##$a100$jBoats\n\n084 0#$addc\n680 0#$iLost\n"),
}


@pytest.mark.parametrize("code", DOUBTS)
def test_each_answer_settles_its_question(code):
    path = saved(*DOUBTS[code])
    stated = 'columns = { Sort = "kind", Words = "text" }' if code == "kind-not-known" else ""

    def after(edits):
        edit_settings(saved("scopenote.toml", stated), edits)
        return survey_of([str(path)], renderer.Settings.from_file("scopenote.toml"), quiet)[0]

    (question,) = (each for each in after([]).questions if each.fault.code == code)
    wording = asked(question, translator("fr"))
    assert wording.asks.endswith("?") and wording.answers
    for _label, _gives, choice in wording.answers:
        survey = after(choice.edits)
        assert survey.is_readable and code not in [each.fault.code for each in survey.questions]
