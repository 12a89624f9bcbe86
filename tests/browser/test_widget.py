import gzip
import html
import io
import re
import shlex

import lxml.html
import pytest
from playwright.sync_api import expect

import renderer
from tests import test_cases
from tests.benchmarks import made_up
from tests.browser.test_catalogues import PAGES
from tests.browser.test_panel import fill_panels
from tests.schedule import test_local_layer, test_prefixes
from tests.schedule.call_number_cases import LIBRARIES
from tests.support import call_number_cases, load, sample_view, saved
from tests.test_docs import examples


def test_the_disclosure(page, catalogue):
    refused = []
    page.on(
        "console",
        lambda message: (
            refused.append(message.text)
            if "Content Security" in message.text and "favicon" not in message.text
            else None
        ),
    )
    source = catalogue('<div class="call">355.409 MOR</div>')
    button, panel = (
        page.get_by_role("button", name="About this shelf: Lighthouses › Keepers"),
        page.locator(".panel"),
    )
    expect(panel).to_be_hidden()
    button.press("Enter")
    expect(button).to_have_attribute("aria-expanded", "true")
    expect(panel).to_contain_text("broader class")
    inherited = panel.get_by_text("Towers that show a light")
    expect(inherited).to_be_hidden()
    panel.get_by_text("Notes from broader classes").click()
    expect(inherited).to_be_visible()
    expect(panel).to_contain_text("Scope note, from 355: Towers")
    expect(button).to_have_css("color", "rgb(34, 32, 28)")
    button.press("Escape")
    expect(panel).to_be_hidden()
    button.click()
    panel.get_by_role("link", name="020").click()
    expect(page.locator(":target")).to_contain_text("Logbooks")
    assert page.url.startswith(source)
    assert refused == []


def test_it_follows_a_page_that_changes(page, catalogue):
    catalogue('<div class="call">Loading…</div>')
    for change, caption in (
        ("document.querySelector('.call').textContent = '355'", "Lighthouses"),
        ("document.querySelector('.call').firstChild.data = '252'", "Puffins"),
        ("document.documentElement.lang = 'fr'", "Macareux"),
        ("document.querySelector('main').innerHTML = '<p class=call>141</p>'", "Éclipses"),
    ):
        page.evaluate(change)
        expect(page.get_by_role("button")).to_contain_text([caption])
        expect(page.get_by_role("button")).to_have_count(1)


@pytest.mark.parametrize(
    ("text", "blocked"),
    [("DVD 1234", "nothing"), ("355", "manifest"), ("355", "shelf-"), ("355", "en-")],
)
def test_the_page_stays_as_it_was(page, catalogue, text, blocked):
    page.route(f"**/widget/{blocked}*", lambda route: route.abort())
    catalogue(f'<div class="call">{text}</div>')
    assert page.locator("main").inner_html() == f'<h1>A book</h1><div class="call">{text}</div>'
    assert page.locator("script").count() == 1


def test_it_is_small_and_loads_only_what_it_needs(page, catalogue, demo):
    script = (demo / "public/widget.js").read_bytes()
    assert script.isascii()
    assert len(gzip.compress(script)) < 10_000
    loaded = []
    page.on(
        "request", lambda request: loaded.append(request.url) if "/widget/" in request.url else None
    )
    catalogue("<p>No call number here</p>")
    assert loaded == []
    catalogue('<div class="call">355</div><div class="call">355.2</div>')
    assert len(loaded) == 3


def through_the_widget(page, catalogue, schedule, texts, site, prefixes=None):
    settings = renderer.Settings(lang="en", call_numbers=prefixes)
    renderer.build_site(schedule, site, settings)
    catalogue("".join(f'<div class="call">{html.escape(text)}</div>' for text in texts), site=site)
    view = renderer.View(schedule, settings)
    expected = sum(view.lookup(text).match != "none" for text in texts)
    expect(page.locator("scopenote-note")).to_have_count(expected, timeout=30_000)
    return page.locator(".call").evaluate_all(
        "cells => cells.map(c => c.lastElementChild?.dataset).map(d => d ? [d.number, d.match] : "
        "['', 'none'])"
    )


@pytest.mark.parametrize("name", LIBRARIES)
def test_our_cases(page, catalogue, tmp_path, name):
    library = LIBRARIES[name]
    schedule = library.view().schedule
    texts = [case[0] for case in library.cases]
    found = through_the_widget(
        page, catalogue, schedule, texts, tmp_path / "site", library.prefixes
    )
    assert found == [[number or "", match] for _, number, match in library.cases]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["roubaix", "brooklyn"])
def test_a_real_librarys_shelves(shared, page, catalogue, tmp_path, name):
    prefixes, books = test_prefixes.shelves(shared, name)
    schedule = test_prefixes.thousand_sections()
    found = through_the_widget(page, catalogue, schedule, list(books), tmp_path / "site", prefixes)
    assert [number for number, _match in found] == list(books.values())


@pytest.mark.parametrize("name", ["ddc", "lcc"])
@pytest.mark.slow
def test_shared_tables(shared, page, catalogue, tmp_path, name):
    schedule, cases = call_number_cases(shared, name)
    found = through_the_widget(
        page, catalogue, schedule, [case[0] for case in cases], tmp_path / "site"
    )
    assert [each[: len(cases[0]) - 1] for each in found] == [case[1:] for case in cases]


def test_the_demos_catalogue_works_from_disk(page, demo, violations):
    page.goto((demo / "catalogue.html").as_uri())
    expect(page.get_by_role("button")).to_have_count(4)
    page.get_by_role("button").first.click()
    expect(page.locator(".panel").first).to_be_visible()
    assert violations(page) == []
    page.get_by_role("link", name="See the books on this shelf").click()
    expect(page.get_by_role("heading", level=2)).to_have_text(["Forty winters at the north light"])


@pytest.mark.parametrize("page_lang", ["", "de"])
def test_it_speaks_the_plans_language_where_the_page_gives_none(
    page, catalogue, tmp_path, page_lang
):
    schedule = load("153 ##$a570$jBiologie", lang="fre")
    renderer.build_site(schedule, tmp_path / "site")
    options = 'data-selector=".call" data-debug'
    catalogue('<p class="call">570</p>', options, page_lang, tmp_path / "site")
    expect(page.get_by_role("button")).to_contain_text("À propos de ce rayon")
    expect(page.locator("scopenote-debug li").last).to_contain_text("est la classe 570")


def test_a_prefix_does_not_give_away_a_class_for_classifiers(page, catalogue, tmp_path):
    schedule = load("153 ##$a100$jSky\n\n153 ##$a120.77$jSECRET$9audience=classifier")
    prefixes = {"RES": "class 120.77"}
    settings = renderer.Settings(lang="en", audience="classifier", call_numbers=prefixes)
    renderer.build_site(schedule, tmp_path / "site", settings)
    data = b"".join(each.read_bytes() for each in (tmp_path / "site/widget").iterdir())
    assert b"120.77" not in data
    catalogue(
        '<p class="call">RES A</p>', 'data-selector=".call" data-debug', site=tmp_path / "site"
    )
    expect(page.locator("scopenote-debug li").last).to_contain_text("the public plan lacks")
    assert page.get_by_role("button").count() == 0
    page.goto((tmp_path / "site/en/index.html").as_uri())
    for query in ("RES A", "120.771 DUP"):
        page.get_by_role("searchbox").fill("")
        expect(page.locator(".results")).to_be_hidden()
        page.get_by_role("searchbox").fill(query)
        expect(page.locator(".results .sn-number")).to_have_text(["120.77"])


@pytest.mark.parametrize(
    ("example", "preset"),
    [
        *((each.values[0], "koha") for each in examples("html")),
        *((f"<script>{each.values[0]}</script>", "primo") for each in examples("js")),
    ],
    ids=lambda each: each[:7],
)
def test_the_text_that_the_manual_says_to_paste(page, demo, tmp_path, example, preset):
    _, body, numbers = next(each for each in PAGES.values() if each[0] == preset)
    pasted = re.sub(
        r"https://(?:library\.)?example\.org/[\w-]+", (demo / "public").as_uri(), example
    )
    (tmp_path / "page.html").write_text(
        f'<html lang="en"><meta charset="utf-8">{body}{pasted}', "utf-8"
    )
    page.goto((tmp_path / "page.html").as_uri())
    expect(page.locator("scopenote-note")).to_have_count(len(numbers))


def test_a_long_inherited_note_is_stored_once_and_shown_whole(page, catalogue, tmp_path):
    path = made_up.write(tmp_path / "a.xml", made_up.one_note_naming_many_classes(150))
    renderer.build_site(renderer.load(path), tmp_path / "site", renderer.Settings(lang="en"))
    data = b"".join(each.read_bytes() for each in (tmp_path / "site/widget").iterdir())
    assert data.count(b"#ddc-500.001491") == 2  # in its own class, and once for all its heirs
    source = catalogue('<p class="call">500.000071 A</p>', site=tmp_path / "site")
    page.get_by_role("button").click()
    page.get_by_text("Notes from broader classes").click()
    link = page.get_by_role("link", name="500.001491")
    expect(link).to_have_attribute("href", re.compile(f"^{source}/en/.*#ddc-500.001491"))


def test_own_numbers_answer_first(page, catalogue, tmp_path):
    schedule, calls = test_local_layer.layered().schedule, test_local_layer.CALLS
    found = through_the_widget(page, catalogue, schedule, list(calls), tmp_path / "site")
    assert [each if each[0] else None for each in found] == list(calls.values())


@pytest.mark.slow
def test_the_shared_cases_of_call_numbers(shared, page, catalogue, tmp_path):
    typed = [
        c
        for c in test_cases.CASES
        if c.get("topic") == "catalogues" and "--call-number=" in c["run"]
    ]
    assert typed
    for index, case in enumerate(typed):
        _, name, *words = shlex.split(case["run"])
        source = shared / name[1:] if name[0] == "@" else io.StringIO(case["files"][name])
        texts = [word.partition("=")[2] for word in words if "=" in word]
        found = through_the_widget(
            page, catalogue, renderer.load(source), texts, tmp_path / f"site{index}"
        )
        assert [each[:1] for each in found] == case["rows"]


@pytest.mark.parametrize("audience", ["public", "classifier"])
def test_the_widget_puts_together_what_the_template_lays_out(page, catalogue, demo, audience):
    view = sample_view(institution="LANT", adopt=["590"])
    matches = [view.lookup(each.number) for each in view.entries()]
    matches = [each for each in matches if each.match == "exact"]
    catalogue(
        "".join(f'<p class="call">{each.query}</p>' for each in matches), site=demo / audience
    )
    fill_panels(page, len(matches))
    page.locator("summary").evaluate_all("all => all.forEach(each => each.remove())")
    laid_out = (
        lxml.html.fromstring(renderer.render(view, each, "html")).text_content() for each in matches
    )
    assert [
        "".join(each.replace("—", "--").split())
        for each in page.locator(".sn-display").all_text_contents()
    ] == ["".join(each.replace("—", "--").split()) for each in laid_out]


def test_a_librarys_own_display_reaches_the_widget(page, catalogue, tmp_path):
    saved(
        "own/html/display.html", "<p>{{ entry.caption }} has {{ entry.notes | length }} notes</p>"
    )
    renderer.build_site(
        renderer.load(renderer.SAMPLE), "site", renderer.Settings(templates=["own"])
    )
    catalogue('<p class="call">252</p>', site=tmp_path / "site")
    page.get_by_role("button").click()
    expect(page.locator(".own-display")).to_have_text("Puffins has 3 notes")
