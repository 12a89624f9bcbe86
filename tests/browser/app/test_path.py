"""From a dropped file to a published plan."""

import re
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import renderer
from renderer.language.translation import translator
from renderer.resources import SHOWCASE
from tests.browser.app.driving import ROWS, unpacked
from tests.readers.sheets.workbooks import workbook
from tests.support import files_of, saved

HEADINGS = {"en": ROWS[0], "fr": ["Cote", "Intitulé", "Description", "Floor", "Consignes"]}


def text_of(pdf):
    return " ".join(page.extract_text() for page in PdfReader(pdf).pages)


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_whole_path(start, plans, violations, scopenote, monkeypatch, lang):
    _ = translator(lang)
    app = start(locale=f"{lang}-CA")
    page = app.page
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    assert violations(page) == []

    app.drop_plan(Path(workbook({"Plan": [HEADINGS[lang], *ROWS[1:]]}, "Our plan.xlsx")))
    folder = plans / "Our plan"
    expect(page.locator("#location")).to_contain_text(str(folder))
    expect(page.locator("#branches li")).to_have_text(["100 Boats", "110 Dinghies", "200 Birds"])
    expect(page.locator("td.staff", has_text="Upstairs")).to_be_visible()
    assert violations(page) == []
    app.answer(_("The public"))
    expect(page.locator("td.public", has_text="Upstairs")).to_be_visible()

    app.step(4)
    site = page.frame_locator("#public-preview")
    assert page.locator("[name=lang][type=checkbox]").evaluate_all(
        "boxes => boxes.map((box) => box.value)"
    ) == [lang]
    page.get_by_label(_("Name of the library")).fill("Quay Library")
    page.get_by_label(_("Title of the site")).fill("Our <shelves>")
    page.get_by_label(_("Introduction")).fill("Welcome.")
    page.get_by_label(_("Colour"), exact=True).fill("#14566b")
    app.choose(_("Choose a logo"), "ours.svg", (SHOWCASE / "logo.svg").read_bytes())
    expect(site.locator("h1")).to_have_text("Our <shelves>")
    expect(site.locator("img.logo")).to_be_visible()
    expect(site.locator(".library")).to_have_css("color", "rgb(20, 86, 107)")
    expect(site.locator("main")).to_contain_text("Welcome.")
    assert violations(page) == []

    app.step(5)
    page.get_by_label(_("Try a call number, or paste a list with one on each line")).fill("110 MOR")
    app.button(_("Try it")).click()
    expect(page.frame_locator("#trial").locator("body")).to_contain_text("110 MOR")
    expect(page.frame_locator("#trial").get_by_role("button")).to_contain_text("Dinghies")
    page.get_by_role("link", name=_("As classifiers see it")).click()
    expect(page.frame_locator("#staff-preview").locator(".staff-only")).to_be_visible()
    assert violations(page) == []

    app.step(6)
    shown, withheld = page.locator("#disclosure").inner_text().split(";")
    assert "Floor" in shown and HEADINGS[lang][4] in withheld and "Floor" not in withheld
    page.get_by_label(_("Your catalogue’s software")).select_option("koha")
    page.locator("#site-address input").fill("example.org/plan/fr/index.html")
    app.button(_("Get the line")).click()
    line = '<script src="https://example.org/plan/widget.js" data-preset="koha" defer></script>'
    expect(page.locator("#line")).to_have_text(line)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.button(_("Copy the line")).click()
    expect(app.button(_("Copied"))).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == line
    zipped = unpacked(app.made("site")[1])
    assert violations(page) == []

    assert not any(b"SECRET" in content for content in zipped.values())
    assert zipped == files_of(folder / "Our plan-scopenote" / _("public-site"))
    monkeypatch.chdir(folder)
    assert scopenote("site", "Our plan.xlsx", "--out", plans / "by-command").status == 0
    assert zipped == files_of(plans / "by-command")
    assert [url for url in asked if not url.startswith(app.address)] == []

    app.button(_("Quit")).click()
    assert app.command.wait(20) == 0
    expect(page.locator("nav")).to_have_count(0)


def test_what_is_for_staff_is_named_so_whatever_audience_the_settings_have(start):
    saved("scopenote.toml", 'audience = "classifier"\n')
    app = start(workbook({"Plan": ROWS}))
    app.wait()
    app.step(6)
    for product in ("public-guide", "signs", "poster"):
        name, path = app.made(product)
        assert "Boats" in text_of(path) and "SECRET" not in text_of(path) and "STAFF" not in name
    assert b"SECRET" not in b"".join(unpacked(app.made("site")[1]).values())

    name, path = app.made("staff-guide")
    assert name == "STAFF-ONLY-guide.pdf" and "SECRET" in text_of(path)
    name, path = app.made("staff-site")
    pages = [content for file, content in unpacked(path).items() if file.endswith(".html")]
    assert name == "STAFF-ONLY-site.zip" and b"SECRET" in b"".join(pages)
    assert all(b"<title>Staff only" in page and b'"noindex"' in page for page in pages)

    workbook({"Plan": ROWS[:3]})
    expect(app.page.locator("#site")).to_contain_text("The plan has changed since")


def test_the_keyboard_alone(start):
    app = start()
    page = app.page

    def reach(name):
        for _ in range(80):
            page.keyboard.press("Tab")
            label = "(document.activeElement.labels?.[0] ?? document.activeElement).innerText"
            if page.evaluate(label).strip().startswith(name):
                return
        pytest.fail(f"Tab does not reach {name}")

    # Playwright asks Chromium for the dialog once something listens, and awaits no answer.
    # Asked only as the key is pressed, Chromium may open the real dialog instead.
    page.on("filechooser", lambda chooser: None)
    page.reload()
    reach("Choose a file")
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Space")
    chooser.value.set_files(workbook({"Plan": ROWS}))
    app.wait()
    reach("Staff only")
    page.keyboard.press("Enter")
    expect(page.locator("#questions h2.settled")).to_be_focused()
    reach("What the column “Scope note” holds")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#answers")).to_contain_text("“Includes” note")
    app.wait()
    expect(page.get_by_label("What the column “Scope note” holds")).to_be_focused()
    reach("Publish")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    reach("Make the site")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert "en/index.html" in unpacked(download.value.path())


def test_the_sample_the_starter_and_a_recent_plan(start, plans):
    app = start()
    app.button("Try the sample").click()
    expect(app.page.locator("#branches")).to_contain_text("The sea")
    app.step(4)
    app.page.get_by_label("French", exact=True).uncheck()
    expect(app.page.locator("#title input")).to_have_count(1)
    app.page.get_by_label("Title of the site").fill("Mine")
    app.step(1)  # at once, before the pause that follows typing
    settings = tomllib.loads((plans / "Scopenote sample/scopenote.toml").read_text("utf-8"))
    assert settings["title"] == {"en": "Mine", "fr": "Se repérer dans la bibliothèque"}
    assert settings["lang"] == "en"

    forgotten_tab = app.page.locator("#open-plan .next a").get_attribute("href")
    app.button("Start from a ready workbook").click()
    expect(app.page.locator("h1")).to_have_text("plan.xlsx")
    expect(app.page.locator("h2.settled")).to_be_visible()
    app.page.goto(re.sub(r"/[^/]*/$", forgotten_tab, app.address))
    expect(app.page).to_have_url(f"{app.address}file")

    second = start()
    assert second.address.split("/")[2] != app.address.split("/")[2]
    second.button("plan.csv").click()
    expect(second.page.locator("#branches")).to_contain_text("The sea")


def test_marc_with_an_option_and_a_layer(start, plans, violations):
    app = start()
    app.drop_plan(renderer.SAMPLE / "island.en.txt")
    option = app.page.locator("#options li", has_text="decorative knots")
    option.get_by_role("button").click()
    expect(option.get_by_role("button")).to_have_text("Adopted")
    settings = plans / "island.en/scopenote.toml"
    assert len(renderer.Settings.from_file(settings).adopt) == 1
    assert violations(app.page) == []

    app.step(1)
    app.choose("Add your own layer", "ours.csv", b"Number,Caption\n355.29,Our own lights\n")
    expect(app.page.locator("#branches")).to_contain_text("355.29 Our own lights")
    app.step(1)
    app.button("Stop using ours.csv").click()
    expect(app.button("Stop using ours.csv")).to_have_count(0)
    assert not renderer.Settings.from_file(settings).local


def test_no_line_of_a_french_page_is_in_english(start):
    rows = [["100", "Q1", "Q2", "Q3", "Q4"], ["110", "Q5", "", "", ""], ["", "", "Q6", "", ""]]
    other = [["100", "Q7", "", "", ""], ["110", "Q8", "", "", ""]]
    app = start(workbook({"Q9": [ROWS[0], *rows], "Q0": [ROWS[0], *other]}, "Q.xlsx"))
    app.wait()
    hers = r"Q\w?(\.xlsx)?|Scopenote|\S*[/\\].*|" + "|".join(ROWS[0])
    the_same = "English|classes|Public|Introduction|Koha|PMB|SLiMS|VuFind|Aspen Discovery|Evergreen|Blacklight|Primo"

    def lines():
        expect(app.page.locator(".running, [aria-busy]")).to_have_count(0)
        texts = app.page.locator("body").text_content().splitlines()
        ours = {re.sub(f"{hers}|{the_same}", "", text).strip() for text in texts}
        return {text for text in ours if re.search("[a-z]{3}", text) and "<" not in text}

    for step in range(1, 7):
        app.step(step)
        english = lines()
        app.button("Français").click()
        expect(app.page.locator("html")).to_have_attribute("lang", "fr")
        assert english and english & lines() == set()
        app.button("English").click()
        expect(app.page.locator("html")).to_have_attribute("lang", "en")
