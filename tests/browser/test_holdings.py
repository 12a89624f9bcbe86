"""Counts and titles on the site and in the widget's panel."""

import pytest
from playwright.sync_api import expect

import renderer
from tests.holdings.shelves import held_view
from tests.holdings.test_on_the_schedule import SEARCHED
from tests.support import load, spaced

pytestmark = pytest.mark.slow


def built(view, tmp_path):
    renderer.build_site(view.schedule, "site", view.settings)
    return (tmp_path / "site" / view.lang / "index.html").as_uri()


def test_the_site_searches_titles_as_the_terminal_does(page, tmp_path):
    view = held_view(SEARCHED, show_titles=True, lang="en")
    home = built(view, tmp_path)
    for query in ("cooking", "animals owl", "mint", "wild cooking soup", "ow", "owl"):
        page.goto(home)
        page.get_by_role("searchbox").fill(query)
        expect(page.locator(".results [role=status]")).not_to_be_empty()
        expected = [entry.display for entry in view.search(query)]
        expect(page.locator(".results .sn-number")).to_have_text(expected)
    expect(page.locator(".results small").first).to_contain_text("In the titles of its books")


@pytest.mark.parametrize("audience", ["public", "classifier"])
@pytest.mark.parametrize("width", [320, 1280])
def test_counts_cover_no_caption(page, tmp_path, violations, audience, width):
    home = built(held_view(show_titles=True, lang="fr", audience=audience), tmp_path)
    page.set_viewport_size({"width": width, "height": 700})
    page.goto(home)
    assert violations(page) == []
    page.goto(f"{home}?n=641")
    expect(page.locator(":target > .copies")).to_have_text("2 exemplaires")
    count = page.locator(":target > .copies").bounding_box()
    caption = page.locator(":target > :first-child > span").bounding_box()
    is_beside = count["x"] >= caption["x"] + caption["width"]
    assert is_beside or count["y"] >= caption["y"] + caption["height"]
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert violations(page) == []


def test_the_panel_has_the_count_that_the_server_would_give(page, catalogue, tmp_path):
    view = held_view(show_titles=True, lang="en")
    built(view, tmp_path)
    catalogue('<p class="call">641.5 TRE</p>', site=tmp_path / "site")
    page.get_by_role("button").click()
    expect(page.locator(".sn-titles")).to_have_text("Titles: Soups")
    count = page.locator(".sn-copies").inner_text()
    assert count.startswith("2 copies (counted on ")
    assert count in renderer.note_display(view, "641.5 TRE")


def test_the_form_cautions_past_the_librarys_decimals(page, tmp_path):
    schedule = load("""
        153 ##$a641.5$jCooking
        761 #1$iAdd to base number$b641.5$inotation$z2$d4$c9

        153 ##$z2$a44$jFrance
    """)
    settings = renderer.Settings(audience="classifier", lang="en", max_decimals=2)
    view = renderer.View(schedule, settings)
    page.goto(built(view, tmp_path) + "?n=641.5")
    page.locator(":target .builder input").fill("T2--44")
    (caution,) = view.build("641.5", ["T2--44"]).cautions
    assert spaced(page.locator(".caution").inner_text()) == caution
