"""The step "Copies"."""

import io
from pathlib import Path

import openpyxl
import pytest

from tests.holdings.shelves import ITEMS, PLAN
from tests.support import saved

PREFIXED = (
    "Cote,Genre\nDoc./590 AB,\nDoc./641.5 CD,\nDoc./150 EF,\nFIC A,\nFIC B,\n6415 X,\n100,Album\n"
)


@pytest.fixture
def opened(app):
    app.open(saved("plan.csv", PLAN))
    return app


def dropped(app, text=ITEMS, name="items.csv"):
    app.drop("copies", name, saved("dropped", text).read_bytes())
    return placed(app)


def placed(app):
    app.get("copies")
    return app.text("copies", "placed").removeprefix("Copies with a class: ")


def kept_exports():
    return sorted(path.name for path in Path("plan-scopenote/holdings").iterdir())


def test_it_may_be_skipped(opened):
    assert opened.page("check").xpath("//p[@class='next']/a/@href")[0].endswith("/look")
    assert "You may skip this step" in opened.text("copies")
    assert opened.stored == {}


def test_from_an_export_to_a_site_with_counts_and_nothing_else_of_it(opened):
    assert dropped(opened) == "4 of 5."
    assert opened.stored == {"holdings": ["plan-scopenote/holdings/items.csv"]}
    assert "the number of copies in each class" in opened.text("publish")
    published = opened.published()
    assert "3 copies" in published
    assert "XYZZY" not in published and "Soups" not in published


def test_she_sees_titles_before_she_publishes_them(opened):
    dropped(opened)
    assert "Soups" in opened.text("copies", "on-the-site")
    opened.post("copies/switch/show_titles", on="on")
    assert "the titles of those copies" in opened.text("publish")
    assert "Soups" in opened.published()
    opened.post("copies/switch/show_titles")
    assert "Soups" not in opened.published()


def test_prefixes_are_settled_one_by_one(opened):
    assert dropped(opened, PREFIXED) == "1 of 7."
    opened.click("copies", "A number of the plan follows", near="Doc./")
    assert placed(opened) == "4 of 7."
    opened.post("prefixes", prefix="FIC", meaning="class", **{"class": "R"})
    assert placed(opened) == "6 of 7."
    assert "Every prefix is settled" in opened.text("copies")


@pytest.mark.parametrize(
    "settings", ["", 'call_numbers.J = "plan" # ours\n', '[call_numbers]\nJ = "plan" # ours\n']
)
def test_or_all_at_once_and_her_own_lines_stay(app, settings):
    saved("scopenote.toml", settings)
    app.open(saved("plan.csv", PLAN))
    dropped(app, PREFIXED)
    app.click("copies", "Accept all our proposals (1)")
    assert placed(app) == "4 of 7."
    assert settings.partition("\n")[0] in Path("scopenote.toml").read_text("utf-8")
    assert ("J" in app.stored["call_numbers"]) == bool(settings)


def test_a_collection_is_settled_and_taken_back(opened):
    dropped(opened, PREFIXED)
    opened.click("copies", "No class", near="Album")
    assert placed(opened) == "0 of 7."
    opened.click("copies", "Remove", near="Album")
    assert (placed(opened), "collections" in opened.stored) == ("1 of 7.", False)


def test_a_newer_export_replaces_the_old_one_and_keeps_her_answers(opened):
    dropped(opened, PREFIXED, "march.csv")
    opened.click("copies", "Accept all our proposals (1)")
    assert dropped(opened, "Cote\nDoc./100 A\n", "april.csv") == "1 of 1."
    assert kept_exports() == ["april.csv"]


def test_a_file_that_is_no_export_replaces_nothing(opened):
    dropped(opened)
    opened.drop("copies", "items.csv", b"Title,Call number\nSoups,\n")
    assert placed(opened) == "4 of 5."
    assert "items.csv: No call number was found" in opened.text("copies", "export-refused")
    assert "XYZZY" in Path("plan-scopenote/holdings/items.csv").read_text("utf-8")


def test_her_own_file_is_never_removed(app):
    saved("hers.csv", ITEMS)
    saved("scopenote.toml", 'holdings = ["hers.csv"]\n')
    app.open(saved("plan.csv", PLAN))
    assert placed(app) == "4 of 5."
    saved("hers.csv", "Cote\n641 A\n")
    app.notice_save()
    assert placed(app) == "1 of 1."
    dropped(app)
    app.post("copies/remove")
    assert (Path("hers.csv").exists(), kept_exports(), app.stored) == (True, [], {})


def test_where_the_column_is_in_doubt_she_is_asked(opened):
    opened.drop("copies", "items.csv", "641.5 A,999 B\n")
    page = opened.page("copies")
    assert "Several columns" in page.get_element_by_id("export-faults").text_content()
    assert page.xpath("//select/option/text()")[1:] == ["1", "2"]
    opened.post("copies/source", holdings_column="1")
    assert placed(opened) == "1 of 1."
    opened.post("copies/source", holdings_column="")
    assert dropped(opened, "Cote A,Cote B\n641.5 A,999 B\n") == "1 of 1."
    opened.click("copies", "Take “Cote B”")
    assert placed(opened) == "0 of 1."


def test_the_chart_opens_level_by_level(opened):
    dropped(opened)
    assert opened.text("copies", "chart") == "Copies by class 500 Science 1 600 Technology 3"
    (address,) = opened.page("copies").xpath("//*[@id='chart']//a[contains(., '600')]/@href")
    assert opened.text(address, "chart").endswith("Copies at this number 1 641 Cooking 2")
    assert "500 Science" in opened.text("copies?scheme=ddc&class=gone", "chart")


def test_the_copies_to_mend_are_downloaded_only_as_they_now_are(opened):
    dropped(opened, PREFIXED)
    response = opened.get("copies/workbook")
    assert "STAFF-ONLY" in response.headers["Content-Disposition"]
    sheet = openpyxl.load_workbook(io.BytesIO(response.data))["Copies to mend"]
    assert sheet["C2"].value == "641.5 X"
    opened.post("copies/decimals", decimals="0")
    assert opened.get("copies/workbook").status_code == 404


def test_the_counts_are_dated_by_the_file_that_she_dropped(opened):
    file = (io.BytesIO(b"641 A\n"), "items.csv")
    opened.post("copies", file=file, saved="1709380800000")
    assert "March 2, 2024" in opened.text("copies", "export")


def test_check_shows_the_whole_plan(opened):
    dropped(opened)
    opened.post("copies/switch/only_held", on="on")
    opened.post("read")
    assert "Philosophy" in [
        branch.captions["en"] for branch in opened.state.plan.reading.survey.tree
    ]
