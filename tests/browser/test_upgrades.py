"""A browser may keep the script of any release for weeks, and a library never changes its tag."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

RELEASED = Path(__file__).parent.parent / "released"
SCRIPTS = {
    "1.0": RELEASED / "widget.js",
    "1.1": RELEASED / "release_1_1/widget.js",
    "1.2": RELEASED / "release_1_2/widget.js",
}
COPIES = "<table>" + '<tr><td class="call_no">355.4 MOR</td></tr>' * 3 + "</table>"


def keep(page, pattern, **content):
    served = []
    page.route(pattern, lambda route: served.append(route.fulfill(**content)))
    return served


@pytest.mark.parametrize("release", SCRIPTS)
def test_an_old_script_gives_way_to_todays(page, catalogue, release):
    served = keep(page, "**/widget.js*", path=SCRIPTS[release])
    catalogue(COPIES, 'data-preset="koha" data-lang="fr"')
    page.get_by_role("button", name="Gardiens de phare").click()
    expect(page.locator(".panel")).to_contain_text("Rayons voisins")
    assert page.locator("scopenote-note").count() == 1
    assert len(served) == 1


def test_a_later_release_takes_over_from_this_one(page, catalogue, demo):
    earlier = (demo / "public/widget.js").read_text().replace('CODE = "', 'CODE = "earlier')
    keep(page, "**/widget.js", body=earlier, content_type="text/javascript")
    with page.expect_request("**/widget/current.js*"):
        catalogue(COPIES, 'data-preset="koha" data-debug')
    expect(page.locator("scopenote-note")).to_have_count(1)
    expect(page.locator("scopenote-debug li").filter(visible=True).last).to_contain_text("355.4")


def test_the_script_of_1_0_may_have_kept_its_manifest_too(page, catalogue, demo):
    today = (demo / "public/widget/manifest.js").read_text().splitlines()[0]
    earlier = today.replace('scopenote=["', 'scopenote=["earlier')
    keep(page, "**/widget.js", path=SCRIPTS["1.0"])
    served = keep(page, "**/widget/manifest.js", body=earlier, content_type="text/javascript")
    catalogue(COPIES, 'data-preset="koha"')
    expect(page.get_by_role("button", name="Keepers")).to_have_count(1)
    assert served
