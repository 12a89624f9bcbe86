"""Pages in the structure of each catalogue's templates, and what their hosts do."""

import os

import pytest
from playwright.sync_api import expect

import renderer
from tests.schedule.call_number_cases import LIBRARIES
from tests.support import load


def summary(kind, body):
    return f'<span class="results_summary {kind}"><span class="label">Classification: </span>{body}</span>'


def listed(*items):
    return "<ul>" + "".join(f"<li>{item}</li>" for item in items) + "</ul>"


def holdings(label):
    return f"""<table class="holdings-table"><tr><th>{label} </th><td><a href="#b">355.4 MOR</a><br>VX9 .A1<br></td></tr>
    <tr><th>Notes:</th><td>252 pages</td></tr><tr><th>Copy 1</th><td>230 Available</td></tr></table>"""


# The preset, the page, and the classes that it should show.
PAGES = {
    "Koha 082": (
        "koha",
        summary(
            "ddc",
            listed(
                "322.012&nbsp;23&nbsp;MOR", "23&nbsp;355.2", "252&nbsp;C230&nbsp;23/eng/20230216"
            ),
        ),
        ["322.012", "355.2", "252"],
    ),
    "Koha 082, older": ("koha", summary("ddc", "355.2 | 252"), ["355.2", "252"]),
    "Koha 050 and 084": (
        "koha",
        summary("loc", listed("VX76&nbsp;.B3", "355.2")) + summary("oc", listed("VX9")),
        ["VX76", "VX9"],
    ),
    "Koha 676": ("koha", summary("dewey", "355, 23 ; 252,4, 22"), ["355", "252.4"]),
    "Koha holdings": (
        "koha",
        """<table><tr><th>Call number</th></tr><tr><td class="call_no">252.4 LEV
        (<a href="#shelf">Browse shelf<span class="sr-only">(Opens below)</span></a>)</td></tr></table>""",
        ["252.4"],
    ),
    "Koha results": (
        "koha",
        '<span class="CallNumber"><strong>230 Hall </strong>355.2 LAM, <strong>Store </strong>252 LEV, J., ..</span>',
        ["355.2", "252"],
    ),
    "VuFind results": (
        "vufind",
        '<span class="callnumber">355.4 MOR,\tVX9 .A1</span><table><tr><td class="fullCallnumber">\n\t<a href="#b">252 LEV</a></td></tr></table>',
        ["355.4", "VX9", "252"],
    ),
    "VuFind record": ("vufind", holdings("Call Number:"), ["355.4", "VX9"]),
    "VuFind record in French": ("vufind", holdings("Cote :"), ["355.4", "VX9"]),
    "Evergreen record": (
        "evergreen",
        """<table class="copyTable"><tr><td><span property="sku">j252 LEV</span></td></tr></table>
        <table id="rdetails_status"><tr><td><span property="sku">355 MOR</span></td></tr></table>""",
        ["252", "355"],
    ),
    "Evergreen results": (
        "evergreen",
        """<div class="result_call_number">Call number: 355.2 LAM</div><table>
        <tr class="result_table_title_cell"><td><strong>Cote :</strong></td><td>252 LEV</td></tr>
        <tr class="result_table_title_cell"><td><strong>Phys. Desc.:</strong></td><td>230 pages</td></tr></table>
        <table class="holdingsTable"><tr><td><span class="sr-only">Library </span>245 Quay</td>
        <td><span class="sr-only">Call Number </span>355 MOR</td></tr></table>""",
        ["355.2", "252", "355"],
    ),
    "Blacklight": (
        "blacklight",
        '<dl><dt>Call number:</dt><dd class="blacklight-lc_callnum_ssim">VX76.5 .A85 1998</dd></dl>',
        ["VX76.5.A85"],
    ),
    "Primo VE": (
        "primo",
        '<button>Available <span class="best-location-delivery">(355.2 LAM (2) )</span></button>',
        ["355.2"],
    ),
    "Primo NDE": (
        "primo",
        """<nde-physical-availability-line><button>Available at <span class="bold-text">Store (252) (355.2 LAM (2))</span></button>
        <p><span class="bold-text">230 Hall</span></p></nde-physical-availability-line>""",
        ["355.2"],
    ),
    "PMB": (
        "pmb",
        """<table><tr class="record_indexint"><td>Index. décimale :</td><td><a href="#i">230</a> Algues</td></tr>
        <tr><td>1234</td><td class="expl_cote">245 HUI</td></tr></table>""",
        ["230", "245"],
    ),
    "PMB, stock mode": (
        "pmb",
        """<table><tr class="tr_indexint"><td>Index. décimale :</td><td><span class="public_indexint">
        <a href="#i">230</a> 252 algues</span></td></tr></table>
        <table><tr><td>141</td><td class="expl_cote">245 HUI</td></tr></table>""",
        ["230", "245"],
    ),
    "PMB, template mode": (
        "pmb",
        f"""<table><tr class="record_indexint"><td>Index. décimale :</td>
        <td><a href="#i">230 ({"Algues, " * 60}<br>252 autres)</a></td></tr></table>
        <table><tr><th>Code-barres</th><th class="expl_header_expl_cote">Cote</th></tr>
        <tr><td class="Code-barres">141</td><td class="Cote">245 HUI</td></tr></table>""",
        ["230", "245"],
    ),
    "Koha UNIMARC results": (
        "koha",
        """<span class="available"><strong>Disponible : </strong>
        230 Quai[355.4 MOR] (1). Annexe[252 LEV, 245 HUI] (2).</span>""",
        ["355.4", "252", "245"],
    ),
    "SLiMS": (
        "slims",
        """<small class="text-sm text-muted">252 LEV</small><dl><dt>Call Number</dt><dd>355.4 MOR</dd>
        <dt>Collation</dt><dd>230 p.</dd><dt>Classification</dt><dd>355</dd></dl>""",
        ["252", "355.4", "355"],
    ),
    "Aspen": (
        "aspen",
        """<table><tr><td class="holdingsCallNumber">355.4 MOR</td></tr></table>
        <div class="itemSummary"><div class="col-xs-7"><strong>230 Hall</strong></div>
        <div class="col-xs-4"><strong>252 LEV</strong></div></div>""",
        ["355.4", "252"],
    ),
    "Aspen's later results": (
        "aspen",
        """<div class="itemSummary"><div class="col-lg-7"><strong>230 Hall</strong></div>
        <div class="col-lg-4"><span><strong>252 LEV</strong></span></div></div>
        <div class="itemLocationDetails" data-callNumber="355\\/.4 O\\'B"><strong>230 Hall</strong><br>
        355/.4 O'B<br>141 available</div>""",
        ["252", "355.4"],
    ),
    "Evergreen's detailed results": (
        "evergreen",
        """<table><thead><tr><th>Library</th><th>Call Number</th></tr></thead>
        <tr><td mobile-title="Library">230 Hall</td><td mobile-title="">252 LEV</td></tr></table>""",
        ["252"],
    ),
}
NOTES = (
    "[...document.querySelectorAll('scopenote-note')].map(n => [n.dataset.number, n.dataset.match])"
)


@pytest.mark.parametrize("name", PAGES)
def test_preset(page, catalogue, name):
    preset, body, numbers = PAGES[name]
    catalogue(
        body,
        f'data-preset="{preset}"',
        "fr-FR",
        encoding="windows-1252" if preset == "pmb" else "utf-8",
    )
    expect(page.get_by_role("button", name="À propos de ce rayon")).to_have_count(len(numbers))
    assert page.evaluate(NOTES) == [[number, "exact"] for number in numbers]
    page.evaluate("document.documentElement.lang = 'en'")
    expect(page.get_by_role("button", name="About this shelf")).to_have_count(len(numbers))


def test_an_open_note_is_accessible(page, catalogue, violations):
    catalogue(PAGES["Primo VE"][1], 'data-preset="primo"')
    page.get_by_role("button", name="About this shelf").click()
    expect(page.locator(".panel")).to_be_visible()
    assert violations(page) == []


def test_a_script_that_runs_again_on_a_copy_of_the_page_adds_nothing(page, catalogue):
    catalogue(PAGES["Blacklight"][1], 'data-preset="blacklight"')
    page.evaluate(
        """() => {
          window.watchers = 0;
          window.MutationObserver = class { observe() { window.watchers += 1; } };
        }"""
    )
    for _ in range(2):
        expect(page.get_by_role("button")).to_have_count(1)
        page.evaluate(
            """() => new Promise((onload) => {
              const { src, dataset } = document.querySelector("script");
              document.body.replaceWith(document.body.cloneNode(true));
              const again = Object.assign(document.createElement("script"), { src, onload });
              again.dataset.preset = dataset.preset;
              document.body.append(again);
            })"""
        )
        assert page.evaluate("watchers") == 0  # a second one would have started by now
    expect(page.get_by_role("button")).to_have_count(1)
    assert page.locator("scopenote-note").count() == 1


def test_the_debug_switch(page, catalogue):
    body = '<p class="call">355.409 MOR</p><p class="call">&lt;b>DVD 1234</p>'
    catalogue(body)
    assert page.locator("scopenote-debug").count() == 0
    catalogue(body, 'data-selector=".call" data-preset="kohha" data-debug')
    lines = page.locator("scopenote-debug li")
    expect(lines).to_have_count(4)
    assert sorted(lines.all_inner_texts())[::2] == [
        "Elements that match .call: 2",
        "“355.409 MOR” falls within class 355.4",
    ]
    unread = lines.filter(has_text="“<b>DVD 1234” is in no class. “<b” may be a prefix")
    expect(unread).to_contain_text('"<b" = "none" for no class')
    page.route("**/widget/*", lambda route: route.abort())
    catalogue(body, 'data-selector=".call" data-debug', "fr")
    expect(lines.last).to_contain_text("Ce fichier ne peut pas être chargé")
    expect(lines.last).not_to_contain_text("cannot")


REASONS = {
    "DC/570 RON": "You have stated that the prefix “DC/” has no class.",
    "EXT DC/570": "You have stated that the prefix “DC/” has no class.",
    "SF ASI": "The prefix “SF” stands for a class that the public plan lacks.",
    "Doc./301 ABC": "The public plan has no class for this number.",
    "12345": "No number of the plan was found at its start.",
    "EXT BUS PE/570 RON": "“BUS PE/” may be a prefix",
    "MB641.5R12": "“MB” may be a prefix",
    "MYST COT": "“MYST” may be a prefix",
    "P SAVE NO. 225 FEV": "“P” may be a prefix",
    "ADULTES 570 SMI": "is class 570. “ADULTES” was guessed to be a prefix",
}


def test_the_debug_box_says_why_a_call_number_has_no_class(page, catalogue, tmp_path):
    view = LIBRARIES["prefixes"].view()
    renderer.build_site(view.schedule, tmp_path / "site", view.settings)
    body = "".join(f'<p class="call">{text}</p>' for text in [*REASONS, "Doc./944 NAP"])
    catalogue(body, 'data-selector=".call" data-debug', site=tmp_path / "site")
    lines = page.locator("scopenote-debug li")
    for text, reason in REASONS.items():
        expect(lines.filter(has_text=f"“{text}”")).to_contain_text(reason)
    expect(lines.filter(has_text="944")).to_have_text("“Doc./944 NAP” is class 944")


def build(site, *classes):
    """As a host shows a site that was published long ago: a browser may keep it for weeks."""
    schedule = load("\n\n".join(f"153 ##$a{each}" for each in classes))
    renderer.build_site(schedule, site, renderer.Settings(lang="en"))
    for path in site.rglob("*"):
        os.utime(path, (1e9 + len(classes),) * 2)


def test_the_widget_outlives_a_rebuild(page, catalogue, tmp_path):
    site = tmp_path / "site"
    build(site, "200$jSea", "300$jBoats")
    catalogue('<p class="call">200</p>', site=site)
    expect(page.get_by_role("button")).to_contain_text("Sea")
    for classes in (
        ["100$jSky", "200$jOcean", "300$jShips"],
        ["100$jSky", "200$jDeep", "300$jShips"],
    ):
        build(site, *classes)
        page.reload()
        expect(page.get_by_role("button")).to_contain_text(classes[1][5:])


def test_the_widget_outlives_a_rebuild_while_its_page_is_open(page, catalogue, tmp_path):
    site = tmp_path / "site"
    build(site, "200$jSea")
    catalogue('<p class="call">999</p>', site=site)
    build(site, "100$jSky", "200$jOcean")
    page.evaluate("document.querySelector('.call').textContent = '200'")
    expect(page.get_by_role("button")).to_contain_text("Ocean")


def test_search_and_stable_links_outlive_a_rebuild(page, host, tmp_path):
    site = tmp_path / "site"
    build(site, "200$jSea", "300$jBoats")
    address = host(site)
    for form in ("/en/?n=300", "/en/index.html?n=300", "/?n=300"):
        page.goto(address + form)
        expect(page.locator(":target")).to_contain_text("Boats")
    build(site, "200$jSea", "250$jSeals", "300$jBoats")
    page.goto(address + "/en/index.html")
    page.get_by_role("searchbox").fill("seals")
    expect(page.locator(".results a")).to_contain_text(["250"])
    page.goto(address + "/en/?n=250")
    expect(page.locator(":target")).to_contain_text("Seals")
