"""The widget's button, and the panel that it opens."""

import io
import random

import pytest
from playwright.sync_api import expect

import renderer
from tests.arithmetic import test_building
from tests.support import load

LONG = "Programming: " + "languages, compilers and their tools, " * 13 + "and so on"
PLAN = "\n\n".join(
    [
        "153 ##$a000$jComputing and general works",
        f"153 ##$a005$j{LONG}",
        "153 ##$a005.1$jMethods",
        "153 ##$a005.2$jPrograms for particular kinds of machine",
    ]
)
IN_A_TABLE = """<table><tr><td>Main library</td><td class="call">005 DEL</td><td>On loan</td></tr>
</table><p id="after">After</p>"""


def fill_panels(page, count):
    expect(page.locator(".opener")).to_have_count(count, timeout=30_000)
    page.locator(".opener").evaluate_all("all => all.forEach(each => each.click())")
    expect(page.locator(".sn-display")).to_have_count(count, timeout=30_000)


@pytest.fixture
def site(tmp_path):
    settings = renderer.Settings(
        lang="en", catalogue="koha", catalogue_url="https://opac.example.org/", colour="#14566b"
    )
    renderer.build_site(load(PLAN), tmp_path / "site", settings)
    return tmp_path / "site"


@pytest.mark.parametrize("width", [320, 1280])
def test_a_long_caption_takes_one_line_and_its_panel_moves_nothing(page, catalogue, site, width):
    page.set_viewport_size({"width": width, "height": 600})
    catalogue(IN_A_TABLE, site=site)
    assert page.get_by_role("button").bounding_box()["height"] < 32
    before = page.locator("#after").bounding_box()
    page.get_by_role("button").click()
    expect(page.locator(".sn-heading a")).to_have_text("005 Programming")
    expect(page.locator(".sn-heading")).to_contain_text(LONG)
    box = page.locator(".panel").bounding_box()
    assert box["width"] >= 300
    assert 0 <= box["x"] <= width - box["width"]
    assert 0 <= box["y"] <= 600 - box["height"]
    assert page.locator("#after").bounding_box() == before
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_only_a_short_caption_is_given_its_parent(page, catalogue, site):
    catalogue('<p class="call">005.1</p><p class="call">005.2</p>', site=site)
    expect(page.get_by_role("button")).to_have_text(
        [
            "About this shelf: Programming… › Methods",
            "About this shelf: Programs for particular kinds of machine",
        ]
    )


def test_a_parent_by_number_alone_is_named_only_where_captions_are_the_same(
    page, catalogue, tmp_path
):
    plan = "Number,Caption\n420,English\n425,Grammar\n430,German\n435,Grammar\n796.33,Volleyball\n796.334,Football\n"
    renderer.build_site(renderer.load(io.StringIO(plan)), tmp_path / "site")
    catalogue('<p class="call">435</p><p class="call">796.334</p>', site=tmp_path / "site")
    expect(page.get_by_role("button")).to_have_text(
        ["About this shelf: German › Grammar", "About this shelf: Football"]
    )


def open_on_a_long_page(page, catalogue, site):
    page.set_viewport_size({"width": 400, "height": 420})
    lines = "<p>A line</p>" * 60
    catalogue(f'{"<p>A line</p>" * 3}<p class="call">005</p>{lines}', site=site)
    page.locator(".opener").click()
    expect(page.locator(".panel")).to_be_visible()
    return page.locator(".panel")


def test_it_scrolls_away_with_its_button_and_leaves_the_page_where_it_is(page, catalogue, site):
    panel = open_on_a_long_page(page, catalogue, site)
    panel.locator(".rest").click()
    top = panel.bounding_box()["y"]
    page.evaluate("scrollTo(0, 100)")
    page.wait_for_function("() => new Promise(done => requestAnimationFrame(() => done(true)))")
    assert panel.bounding_box()["y"] == pytest.approx(top - 100, abs=1)
    page.evaluate("scrollTo(0, 900)")
    expect(panel).to_be_hidden()
    expect(page.locator(".opener")).to_be_focused()
    assert page.evaluate("scrollY") == 900


def test_page_down_scrolls_the_panel(page, catalogue, site):
    panel = open_on_a_long_page(page, catalogue, site)
    page.keyboard.press("PageDown")
    assert panel.evaluate("panel => panel.scrollTop") > 0
    page.keyboard.press("PageUp")
    assert (panel.evaluate("panel => panel.scrollTop"), page.evaluate("scrollY")) == (0, 0)


def test_escape_closes_the_panel_first_and_the_catalogues_dialog_next(page, catalogue, site):
    catalogue('<dialog><p class="call">005</p></dialog>', site=site)
    page.evaluate("""() => {
      document.querySelector("dialog").showModal();
      window.heard = [];
      for (const type of ["keydown", "keyup"]) document.addEventListener(type, () => heard.push(type));
    }""")
    page.locator(".opener").click()
    page.locator(".rest").click()
    page.keyboard.press("Escape")
    expect(page.locator(".panel")).to_be_hidden()
    expect(page.locator(".opener")).to_be_focused()
    expect(page.locator("dialog")).to_be_visible()
    assert page.evaluate("heard") == []
    page.keyboard.press("Escape")
    expect(page.locator("dialog")).to_be_hidden()


def test_the_books_come_first_and_the_nearby_shelves_last(page, catalogue, site, violations):
    catalogue('<p class="call">000 A</p><p class="call">005.1 B</p>', site=site)
    page.locator(".opener").first.click()
    books = "https://opac.example.org/cgi-bin/koha/opac-search.pl?idx=callnum,ext&q=0*"
    expect(page.get_by_role("link").first).to_have_attribute("href", books)
    expect(page.get_by_role("link").last).to_have_text("005 Programming…")
    assert violations(page) == []
    page.locator(".opener").last.press("Enter")
    expect(page.locator(".panel").first).to_be_hidden()
    page.get_by_role("link", name="005.2").click()
    expect(page.locator(":target")).to_contain_text("particular kinds")


def test_it_takes_the_pages_font_and_the_plans_colour_and_is_not_printed(page, catalogue, site):
    catalogue('<p class="call">005.1</p>', site=site)
    page.evaluate("document.body.style.fontFamily = 'Georgia'")
    button = page.locator(".opener")
    expect(button).to_have_css("font-family", "Georgia")
    expect(button).to_have_css("border-left-color", "rgb(20, 86, 107)")
    page.emulate_media(media="print")
    expect(button).to_be_hidden()


def test_a_panel_that_could_not_load_is_tried_again(page, catalogue):
    page.route("**/widget/panel.js*", lambda route: route.abort())
    catalogue('<p class="call">355</p>', 'data-selector=".call" data-debug')
    page.get_by_role("button").click()
    expect(page.locator("scopenote-debug")).to_contain_text("cannot be loaded")
    expect(page.get_by_role("status")).to_have_text(
        "These notes cannot be loaded. Try again later."
    )
    page.unroute("**/widget/panel.js*")
    page.get_by_role("button").click()
    expect(page.locator(".panel")).to_be_visible()
    expect(page.locator(".failure")).to_be_empty()
    page.get_by_role("button", name="Close").click()
    expect(page.locator(".panel")).to_be_hidden()


def built_numbers(view, count):
    """Those that can be built in a few steps, and others that only look as if they could."""
    rng = random.Random(1)
    numbers = [entry.number for entry in view.entries() if "-" not in entry.number.split("--")[-1]]
    bases = [number for number in numbers if number[:3].isdigit() and ":" not in number]
    found = set()
    for _ in range(count):
        base = rng.choice(bases)
        additions = []
        for source in rng.sample(numbers, min(len(numbers), 25)):
            try:
                found.add(view.build(base, [*additions, source]).number)
            except renderer.ScopenoteError:
                continue
            additions.append(source)
        found.add(base + ("" if "." in base else ".") + str(rng.randrange(1000)))
    return sorted(found)


def assert_same_parts(page, catalogue, schedule, site, lang, count):
    view = renderer.View(schedule, renderer.Settings(lang=lang))
    matches = [view.lookup(number) for number in built_numbers(view, count)]
    matches = [match for match in matches if match.entry]
    renderer.build_site(schedule, site, view.settings)
    catalogue("".join(f'<p class="call">{match.query}</p>' for match in matches), site=site)
    fill_panels(page, len(matches))
    shown = page.locator(".panel").evaluate_all(
        "all => all.map(p => [...p.querySelectorAll('.sn-parts > [lang]')].map(s => s.textContent))"
    )
    expected = {match.query: [part.caption for part in match.parts] for match in matches}
    assert dict(zip(expected, shown, strict=True)) == expected
    assert sum(map(bool, shown)) >= 20
    assert [] in shown


def test_a_built_number_has_the_parts_that_lookup_gives(page, catalogue, tmp_path):
    assert_same_parts(page, catalogue, test_building.PUBLIC.schedule, tmp_path / "site", "en", 60)


@pytest.mark.slow
def test_the_parts_of_the_standards_numbers(shared, page, catalogue, tmp_path):
    schedule = renderer.load(shared / "records/standard/ddc.fr.txt")
    assert_same_parts(page, catalogue, schedule, tmp_path / "site", "fr", 250)


def test_a_class_for_classifiers_is_no_neighbour(page, catalogue, tmp_path):
    classes = ("100$jSky", "110$jWinds", "120$jSecret$9audience=classifier", "130$jTides")
    schedule = load("\n\n".join(f"153 ##$a{each}" for each in classes))
    settings = renderer.Settings(lang="en", audience="classifier")
    renderer.build_site(schedule, tmp_path / "site", settings)
    assert not any(b"Secret" in file.read_bytes() for file in (tmp_path / "site/widget").iterdir())
    catalogue('<p class="call">130</p>', site=tmp_path / "site")
    page.get_by_role("button").click()
    expect(page.locator(".shelves a")).to_have_text(["110 Winds"])
