"""The site finds and builds what the terminal does."""

import io
import re

import pytest
from playwright.sync_api import expect

import renderer
from tests.arithmetic import test_building
from tests.search import search_cases

pytestmark = pytest.mark.slow

SAID = {
    "slip": "one letter",
    "language": " in French| en anglais",
    "": "^(?:Classes|Nothing was found\\.|Rien)",
}


def test_the_cases_of_search(page, tmp_path):
    renderer.build_site(renderer.load(io.StringIO(search_cases.TEXT)), "site")
    for lang, query, numbers, how in search_cases.CASES:
        page.goto((tmp_path / "site" / lang / "index.html").as_uri())
        page.get_by_role("searchbox").fill(query)
        expect(page.locator(".results [role=status]")).to_have_text(re.compile(SAID[how]))
        found = page.locator(".results .sn-number").all_inner_texts()
        assert [each.strip("[]") for each in found] == numbers, query
    expect(page.locator(".results small")).to_have_text(re.compile("Mots trouvés.: baking"))


def test_the_form_of_an_instruction(page, tmp_path, violations):
    renderer.build_site(
        test_building.VIEW.schedule, "site", renderer.Settings(audience="classifier", lang="en")
    )
    for holder, typed, shown in (
        ("338.17", "633,18", "338.17318 Products + Rice"),
        (
            "338.17",
            "638",
            "338.178 Products + Bees · 338.178 has been relocated: see the note above.",
        ),
        ("338.17", "639", "This instruction takes a number in 633-638."),
        ("016", "720", "016.72 Lists + Building"),
        ("759.3-759.8", "T2--44", "759.4 Painting + France"),
        ("T1--093-099", "481", "T1--09481 History + Norway"),
    ):
        page.goto((tmp_path / "site/en/index.html").as_uri() + f"?n={holder}")
        page.locator(":target .builder input").fill(typed)
        expect(page.locator(":target output")).to_have_text(shown)
    assert violations(page) == []
