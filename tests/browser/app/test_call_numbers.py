"""Her call numbers on Preview, and her addresses on Publish."""

import tomllib
from pathlib import Path

from playwright.sync_api import expect

from tests.schedule.call_number_cases import DEWEY
from tests.support import saved

PASTED = "Doc./570 RON\nDoc./944 NAP\n\nDC/570 RON\nFIC <b>DUS\n641.5 ROB\n301 ABC"


def stored():
    return tomllib.loads(Path("scopenote.toml").read_text("utf-8"))


def opened_at(start, step):
    app = start(saved("plan.csv", DEWEY))
    app.wait()
    app.step(step)
    return app, app.loaded()


def test_she_settles_her_prefixes_from_a_pasted_list(start, violations):
    app, page = opened_at(start, 5)
    count = page.locator("#verdicts [role=status]")
    groups = page.locator("#verdicts li")

    def settle(example, meaning, number=""):
        group = groups.filter(has_text=example)
        group.get_by_label(meaning).check()
        group.get_by_label("Number of the class").fill(number)
        group.get_by_role("button").click()

    page.get_by_label("Try a call number").fill(PASTED)
    app.button("Try it").click()
    expect(count).to_contain_text("1 of 6")
    expect(groups.first).to_contain_text("“Doc./” may be a prefix")
    expect(groups.last).to_contain_text("The public plan has no class for this number.")
    assert violations(page) == []

    settle("Doc./570", "A number of the plan follows")
    expect(count).to_contain_text("3 of 6")
    settle("DC/570", "No class")
    expect(groups.filter(has_text="DC/570")).to_contain_text("You have stated")
    settle("FIC <b>DUS", "Always this class")
    expect(page.locator("#refusal")).to_contain_text("Give the number of the class")
    settle("FIC <b>DUS", "Always this class", "999")
    expect(groups.filter(has_text="FIC")).to_contain_text("the public plan lacks")

    page.get_by_text("State a prefix").click()
    other = page.locator("#other-prefix")
    other.get_by_label("Prefix", exact=True).fill("fic.")
    other.get_by_label("Always this class").check()
    other.get_by_label("Number of the class").fill("843")
    other.get_by_role("button").click()
    expect(count).to_contain_text("4 of 6")
    expect(page.frame_locator("#trial").get_by_role("button")).to_contain_text(
        ["Biology", "France", "Novels", "Cooking"]
    )
    assert stored()["call_numbers"] == {"Doc./": "plan", "DC/": "none", "fic.": "class 843"}

    page.reload()
    app.button("Remove Doc./").click()
    expect(count).to_contain_text("2 of 6")
    page.get_by_label("Try a call number").fill("ADULTES 570 SMI")
    page.keyboard.press("Enter")
    expect(groups).to_contain_text(["“ADULTES” was guessed"])
    page.get_by_label("Give no class after any other prefix").check()
    expect(count).to_contain_text("0 of 1")
    assert stored()["call_numbers"] == {"DC/": "none", "fic.": "class 843", "*": "none"}


def test_a_refused_address_shows_no_line(start):
    app, page = opened_at(start, 6)
    page.get_by_label("Your catalogue’s software").select_option("slims")
    for typed, is_sound in (("example.org/plan/fr/", True), (app.address, False)) * 2:
        page.locator("#site-address input").fill(typed)
        app.button("Get the line").click()
        expect(page.locator("#line")).to_be_visible(visible=is_sound)
    expect(page.locator("#refusal")).to_contain_text("readers cannot reach")
    page.reload()
    expect(page.locator("#line")).to_contain_text('"https://example.org/plan/widget.js"')
    expect(page.locator("#tag")).to_contain_text("Have https://example.org added to script-src")
    expect(page.locator("#tag")).to_contain_text("#scopenote-debug")


def test_the_catalogues_address_outlives_a_change_of_software(start):
    saved("scopenote.toml", 'catalogue = "koha"\ncatalogue_url = "https://opac.example.org"\n')
    _app, page = opened_at(start, 6)
    address = page.locator("#catalogue-address input")
    page.get_by_label("Your catalogue’s software").select_option("pmb")
    expect(address).to_have_count(0)
    assert "catalogue" not in stored()
    page.get_by_label("Your catalogue’s software").select_option("vufind")
    expect(address).to_have_value("https://opac.example.org")
    assert stored()["catalogue"] == "vufind"
