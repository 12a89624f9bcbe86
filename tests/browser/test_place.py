"""A reader keeps her place: under the bar, after Back, across languages and through a rebuild."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import renderer
from tests.support import saved

pytestmark = pytest.mark.slow

WIDTHS = [390, 740, 768, 1280]
NAME = "The Public Library of the Northern Islands and of their Many Outlying Lighthouse Stations"


def build(first=100):
    """Two long pages. The first is named for `first`."""
    rows = ["Number,Caption (EN),Caption (FR),See also"]
    for number in (*range(first, 180), *range(200, 280)):
        english, french = ("Boats", "Navires") if number < 200 else ("Puffins", "Macareux")
        rows.append(f"{number},{english} {number},{french} {number},{120 if number == 250 else ''}")
    rows.append("290,Management,Gestion,")
    settings = renderer.Settings(institution_name=NAME, introduction="Open daily\nFree to all")
    renderer.build_site(renderer.load(saved("plan.csv", "\n".join(rows))), "site", settings)


@pytest.fixture
def site(host):
    build()
    return host(Path("site").resolve())


def at(page, site, number):
    page.goto(f"{site}/en/?n={number}", wait_until="commit")
    settled_on(page, number)


def settled_on(page, number):
    expect(page.locator(".class:target")).to_have_id(f"ddc-{number}")
    expect(page).to_have_url(re.compile(f"go.html#ddc-{number}$"))


def is_uncovered(locator):
    return locator.evaluate("""(element) => {
      const { left, top } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(left + 20, top + 3));
    }""")


def scrolled(page):
    return page.evaluate("scrollY")


@pytest.mark.parametrize("width", WIDTHS)
def test_the_bar_covers_no_class_and_stays_in_reach(new_page, site, width):
    page = new_page(viewport={"width": width, "height": 700})
    at(page, site, 250)
    page.locator("#ddc-250 .sn-note a").click()
    settled_on(page, 120)
    assert is_uncovered(page.locator("#ddc-120"))
    assert page.evaluate("document.documentElement.scrollWidth") <= width

    before = scrolled(page)
    box = page.get_by_role("searchbox").bounding_box()
    page.mouse.click(box["x"] + 20, box["y"] + 10)
    page.keyboard.type("puffins")
    expect(page.locator(".results a").first).to_be_in_viewport()
    assert scrolled(page) == before
    page.keyboard.press("Escape")
    expect(page.locator(".languages a")).to_be_in_viewport()
    if width < 1000:
        page.get_by_role("button", name="Contents").click()
    page.locator("#tree").get_by_role("link", name="110 Boats").click()
    settled_on(page, 110)
    assert is_uncovered(page.locator("#ddc-110"))


@pytest.mark.parametrize("start", ["home", "same page", "other page"])
def test_back_opens_the_search_again(page, site, start):
    if start == "home":
        page.goto(f"{site}/en/index.html")
    else:
        at(page, site, 270 if start == "same page" else 110)
    page.get_by_role("searchbox").fill("puffins")
    page.get_by_role("button", name="Show more").click()
    for place in (14, 15):
        result = page.locator(".results a").nth(place)
        number = result.locator(".sn-number").inner_text()
        result.click()
        settled_on(page, number)
        page.go_back(wait_until="commit")
        expect(page.locator(".results a").nth(place)).to_be_focused()
        expect(page.get_by_role("searchbox")).to_have_value("puffins")


def test_back_and_reload_return_to_where_she_had_scrolled(page, site):
    at(page, site, 210)
    link = page.locator("#ddc-250 .sn-note a")
    link.scroll_into_view_if_needed()
    before = scrolled(page)
    link.click()
    settled_on(page, 120)
    for come_back in (page.go_back, page.reload):
        come_back(wait_until="commit")
        settled_on(page, 210)
        assert scrolled(page) == before


def test_a_copied_address_outlives_a_rebuild(page, site, new_page):
    build(first=101)
    at(page, site, 150)
    pages = set(Path("site/en").glob("ddc-*"))
    build(first=100)
    assert not all(path.exists() for path in pages)
    other = new_page()
    other.goto(page.url, wait_until="commit")
    settled_on(other, 150)
    other.goto(f"{site}/en/go.html#ddc-250", wait_until="commit")  # only the fragment differs
    settled_on(other, 250)
    other.goto(f"{site}/en/go.html#ddc-999", wait_until="commit")
    expect(other.get_by_role("status")).to_contain_text("There is no class 999.")


def test_a_page_with_no_class_in_its_address_gets_one_and_does_not_move(page, site):
    at(page, site, 150)
    page.locator("a[rel=next]").click()
    expect(page).to_have_url(re.compile("go.html#ddc-200$"))
    assert scrolled(page) == 0


def test_enter_does_not_open_a_guess(page, site):
    page.goto(f"{site}/en/index.html")
    page.get_by_role("searchbox").fill("managment")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("one letter")
    page.wait_for_timeout(300)
    expect(page.locator(".results a")).to_be_visible()
    assert page.url.endswith("index.html")


def test_enter_does_not_open_a_synonym(page, site):
    page.goto(f"{site}/en/index.html")
    page.get_by_role("searchbox").fill("vessels")
    page.keyboard.press("Enter")
    first = page.locator(".results a").first
    expect(first).to_contain_text("Matched: boats")
    page.wait_for_timeout(300)
    expect(first).to_be_visible()
    assert page.url.endswith("index.html")


def test_another_language_keeps_the_class_or_the_letter_in_view(new_page, site):
    page = new_page(viewport={"width": 390, "height": 700})
    at(page, site, 110)
    page.evaluate("document.getElementById('ddc-150').scrollIntoView()")
    page.locator(".languages a").click()
    expect(page.locator(":target")).to_contain_text("Navires 150")
    page.goto(f"{site}/en/index.html")
    page.locator(".alphabet").get_by_role("link", name="M").click()
    expect(page).to_have_url(re.compile("go.html#letter-m$"))
    page.locator(".languages a").click()
    expect(page.get_by_text("Macareux 200")).to_be_in_viewport()


def test_a_caption_does_not_stay_over_the_text_after_back(page, site):
    at(page, site, 250)
    link = page.locator("#ddc-250 .sn-note a")
    link.evaluate("link => link.setAttribute('href', '#ddc-210')")  # within the page
    link.focus()
    page.keyboard.press("Enter")
    settled_on(page, 210)
    page.go_back()
    link.focus()
    assert link.evaluate("link => getComputedStyle(link, '::after').content") == "none"


def test_an_introduction_keeps_its_lines(page, site):
    page.goto(f"{site}/en/index.html")
    assert page.locator(".welcome > p").inner_text() == "Open daily\nFree to all"


def test_a_heading_in_another_language_is_not_set_as_a_context(page):
    rows = "Indice;Intitulé\n1;Canards et oies\n"
    renderer.build_site(renderer.load(saved("a.csv", rows)), "site", renderer.Settings(lang="en"))
    page.goto(Path("site/en/index-all.html").resolve().as_uri())
    line = page.locator(".headings li", has_text="Oies").last
    colour = line.evaluate("line => getComputedStyle(line).color")
    expect(line.locator("span[lang=fr]")).to_have_css("color", colour)
    expect(line.locator("span:not([lang])")).not_to_have_css("color", colour)
