import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

import renderer
from renderer.resources import SHOWCASE
from tests.outputs.links import dead_links
from tests.support import load

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module", params=["http", "disk"])
def base(request, demo, host):
    return host(demo) if request.param == "http" else demo.as_uri()


def go(page, site, number, lang="en"):
    page.goto(f"{site}/{lang}/index.html?n={quote(number)}", wait_until="commit")
    page.wait_for_url(re.compile("#"))


def results(page, query):
    page.get_by_role("searchbox").fill("")
    expect(page.locator(".results")).to_be_hidden()
    page.get_by_role("searchbox").fill(query)
    expect(page.get_by_role("status")).not_to_be_empty()
    return page.locator(".results .sn-number").all_inner_texts()


def test_the_root_leads_to_the_readers_language(new_page, base):
    page = new_page(locale="fr-CA")
    page.goto(f"{base}/public/index.html?n=355", wait_until="commit")
    expect(page.locator(":target")).to_contain_text("Phares")


@pytest.mark.parametrize("scripts", [True, False])
def test_browsing_and_the_language_switch(new_page, base, scripts):
    page = new_page(java_script_enabled=scripts)
    page.goto(f"{base}/public/en/index.html")
    page.get_by_role("link", name="100 Sky and weather").click()
    page.locator("a[rel=next]").click()
    page.locator("#ddc-230").get_by_role("link", name="412").click()
    expect(page.locator(":target")).to_contain_text("Seaweed as a fertilizer")
    page.locator(".languages a" if scripts else ":target .twin").click()
    expect(page.locator(":target")).to_contain_text("Goémon comme engrais")


def test_a_cited_number_shows_its_caption_on_focus(page, base):
    go(page, f"{base}/public", "230")
    link, shown = (
        page.locator("#ddc-230 .sn-note a"),
        "link => getComputedStyle(link, '::after').content",
    )
    link.focus()
    assert link.evaluate(shown) == '"Seaweed as a fertilizer"'
    page.keyboard.press("Escape")
    assert link.evaluate(shown) == "none"


@pytest.mark.parametrize(
    ("typed", "caption"),
    [("T2—25", "The harbour"), ("[290]", "Sea serpents"), ("vx76.5 .a85", "Astrolabe")],
)
def test_stable_links(page, base, typed, caption):
    go(page, f"{base}/public", typed)
    expect(page.locator(":target")).to_contain_text(caption)


def test_a_stable_link_to_no_class_says_so(page, base):
    page.goto(f"{base}/public/en/index.html?n={quote('<b>999')}")
    expect(page.get_by_role("status")).to_contain_text("There is no class <b>999.")


def test_search(page, base):
    page.goto(f"{base}/public/fr/index.html")
    assert results(page, "355") == ["355", "355.2", "355.4", "355.41", "[359]"]  # 359 cites it
    assert results(page, "355,4/1")[0] == "355.41"
    assert results(page, "OEUFS") == results(page, "œuf terr") == ["252.4"]
    assert results(page, "eclipse") == ["141"]
    assert results(page, "varech") == ["230"]
    assert results(page, "lanternes") == [
        "640",
        "730",
        "T2—25",
        "355",
        "590",
    ]  # captions, term, notes
    assert results(page, "calfatage") == []  # in a classifier's note


def test_search_by_keyboard(page, base):
    page.goto(f"{base}/classifier/en/index.html")
    assert results(page, "keepers")[:2] == ["355.4", "355.41"]
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(":target")).to_contain_text("north shore")
    page.get_by_role("searchbox").fill("caulking")
    page.keyboard.press("Enter")
    expect(page.locator(":target")).to_contain_text("Kinds of boats")


def test_a_classifier_can_hide_a_kind_of_note(page, base):
    go(page, f"{base}/classifier", "252")
    expect(page.locator("#ddc-252 .sn-history")).to_be_visible()
    page.get_by_text("Kinds of notes to show").click()
    page.get_by_label("History").uncheck()
    expect(page.locator("#ddc-252 .sn-history")).to_be_hidden()
    page.reload()
    expect(page.locator("#ddc-252 .sn-history")).to_be_hidden()


@pytest.mark.parametrize(("width", "colours", "lang"), [(1280, "light", "en"), (360, "dark", "fr")])
def test_accessibility(new_page, base, violations, width, colours, lang):
    page = new_page(viewport={"width": width, "height": 800}, color_scheme=colours)
    for site, place in (
        ("public", "index.html"),
        ("public", "index-all.html"),
        ("public", "200"),
        ("classifier", "300"),
        ("classifier", "VX9"),
    ):
        page.goto(f"{base}/{site}/{lang}/{place}") if "." in place else go(
            page, f"{base}/{site}", place, lang
        )
        page.evaluate("scrollTo(0, 0)")
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert results(page, "3")
    assert violations(page) == []


@pytest.mark.parametrize("colour", ["#14566b", "yellow", "black"])
def test_a_librarys_own_look_is_accessible(new_page, tmp_path, violations, colour):
    settings = renderer.Settings.from_file(SHOWCASE / "scopenote.toml", colour=colour, lang="fr")
    renderer.build_site(renderer.load(SHOWCASE / "plan.csv", settings=settings), "site", settings)
    (schedule,) = (tmp_path / "site/fr").glob("generic-8-*")
    for width, theme in ((1280, "light"), (320, "dark")):
        page = new_page(viewport={"width": width, "height": 800}, color_scheme=theme)
        for path in (schedule, tmp_path / "site/fr/index.html"):
            page.goto(path.as_uri())
            assert violations(page) == []
            assert page.evaluate("document.documentElement.scrollWidth") <= width
            assert page.evaluate("document.querySelector('.logo').naturalWidth") > 0
        assert results(page, "phares")[0] == "1.3"


def test_the_html_guide_is_accessible(page, tmp_path, violations):
    renderer.write_guide(
        renderer.load(renderer.SAMPLE), "guide.html", renderer.Settings(lang="en,fr")
    )
    page.goto((tmp_path / "guide.html").as_uri())
    assert violations(page) == []


def test_markup_in_a_record_stays_text_in_search_results(page, tmp_path):
    renderer.build_site(load("153 ##$a1$j</script><img src=x onerror=boom()> needle"), "site")
    page.goto((tmp_path / "site/en/index.html").as_uri())
    assert results(page, "needle") == ["1"]
    expect(page.locator(".results a")).to_contain_text("<img src=x")


def test_iconclass_stays_within_its_budgets(shared, page, host, tmp_path, violations):
    settings = renderer.Settings(workers=2)
    site = tmp_path / "site"
    renderer.build_site(
        renderer.load(*shared.glob("records/converted/iconclass*"), settings=settings),
        site,
        settings,
    )
    sizes = [path.stat().st_size for path in site.rglob("*") if path.is_file()]
    assert len(sizes) <= 5000
    assert max(sizes) <= 500_000
    assert dead_links(site) == []
    address, loaded = host(site), []
    page.on(
        "response", lambda response: loaded.append(int(response.headers.get("content-length", 0)))
    )
    for query in ("oiseau", "de la", "s", "1", "la mort de saint jean", "25F32(...)"):
        page.goto(f"{address}/fr/index.html")
        loaded.clear()
        found = results(page, query)
        assert found
        assert 0 < sum(loaded) < 500_000
    assert found[0] == "25F32(...)"
    go(page, address, "11H(BARLAAM & JOSAPHAT)", "fr")
    expect(page.locator(":target")).to_contain_text("Barlaam")
    page.evaluate("scrollTo(0, 0)")
    assert violations(page) == []
