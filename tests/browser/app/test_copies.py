"""From an export to a site with counts, with no terminal."""

import pytest
from playwright.sync_api import expect

from tests.browser.app.driving import unpacked
from tests.holdings.shelves import PLAN
from tests.support import saved

pytestmark = pytest.mark.slow

EXPORT = "Code-barres;Titre;Cote\nXYZZY1;Hiboux;Doc./590 AB\nXYZZY2;Soupes;Doc./641.5 CD\n3;Pains;6415 EF\n"


def test_in_french_twice_and_in_a_narrow_window(start, violations):
    app = start(saved("plan.csv", PLAN), locale="fr-FR")
    app.wait()
    app.step(3)
    page = app.page
    assert violations(page) == []
    app.drop("mars.csv", EXPORT.encode("cp1252"))
    expect(page.locator("#placed")).to_contain_text("0 sur 3")
    page.set_viewport_size({"width": 360, "height": 700})
    expect(page.locator("#mend-download")).to_be_visible()
    assert violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.locator("#accept button").click()
    expect(page.locator("#placed")).to_contain_text("2 sur 3")
    page.locator("#chart").get_by_role("link", name="600").click()
    expect(page.locator("#chart li")).to_have_text("641 Cooking 1")
    with page.expect_download() as download:
        page.locator("#mend-download a").click()
    assert download.value.suggested_filename.startswith("USAGE-INTERNE")

    app.drop("avril.csv", (EXPORT + "4;Tartes;Doc./641.8 GH\n").encode())
    expect(page.locator("#placed")).to_contain_text("3 sur 4")
    expect(page.locator("#export h2")).to_have_text("avril.csv")
    app.step(6)
    site = b"".join(unpacked(app.made("site")[1]).values())
    assert b"2 copies" in site
    assert b"XYZZY" not in site
    page.go_back()
    expect(page.locator("#placed")).to_contain_text("3 sur 4")
