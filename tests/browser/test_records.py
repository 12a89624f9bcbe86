"""Which call numbers get a button: one for each class in a record, and no other number."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_catalogues import listed, summary


def rows(cells, count):
    return "<table>" + f"<tr>{cells}</tr>" * count + "</table>"


def numbers_on(page, count):
    expect(page.locator("scopenote-note")).to_have_count(count)
    return page.locator("scopenote-note").evaluate_all("all => all.map(n => n.dataset.number)")


KOHA_COPIES = rows('<td><a href="#l">Quay</a></td><td class="call_no">355.4 MOR</td>', 6)
KOHA_RESULT = '<a class="title" href="#r">A book</a>' + '<span class="CallNumber">355.4</span>' * 2
PMB_RECORD = (
    '<table><tr class="record_indexint"><td>Index :</td><td>355.4 (Gardiens)</td></tr></table>'
    + rows('<td class="expl_cote">355.4 MOR</td>', 2)
)
ASPEN_COPY = '<div class="itemSummary"><div class="col-xs-4"><strong>355.4</strong></div></div>'
TITLED_TABLE = rows("<td>A book</td><td>355.4</td>", 3).replace(
    "<table>", "<table><tr><th>Titre</th><th>Cote</th></tr>"
)
RECORDS = {
    "copies and an 082": ("koha", summary("ddc", listed("355.4", "252")) + KOHA_COPIES, 2),
    "two tabs of copies": ("koha", f"<div>{KOHA_COPIES}</div>" * 2, 1),
    "Koha's results": ("koha", rows(f"<td>{KOHA_RESULT}</td>", 3), 3),
    "one result": ("koha", rows(f"<td>{KOHA_RESULT}</td>", 1), 1),
    "UNIMARC results": (
        "koha",
        rows('<td><span class="available">A[355.4] (1).</span></td>', 2),
        2,
    ),
    "a PMB record": ("pmb", PMB_RECORD, 1),
    "PMB's results": ("pmb", f"<div>{PMB_RECORD}</div>" * 3, 3),
    "Aspen's results": ("aspen", f'<div class="result">{ASPEN_COPY * 2}</div>' * 2, 2),
    "a column of copies": ("auto", TITLED_TABLE.replace("Titre", "Support"), 1),
    "a column of results": ("auto", TITLED_TABLE, 3),
    "labelled results": ("auto", listed(*["<h3>A book</h3><p>Cote : 355.4</p>" * 2] * 2), 2),
}


@pytest.mark.parametrize("name", RECORDS)
def test_one_button_for_each_class_in_a_record(page, catalogue, name):
    preset, body, count = RECORDS[name]
    catalogue(body, f'data-preset="{preset}"')
    assert numbers_on(page, count)[0] == "355.4"


def test_the_button_moves_to_a_copy_that_can_be_seen(page, catalogue):
    catalogue(KOHA_COPIES.replace("<tr>", "<tr hidden>", 1), 'data-preset="koha"')
    expect(page.locator("tr").nth(1).get_by_role("button")).to_be_visible()
    page.locator("tr").nth(1).evaluate("row => row.remove()")
    expect(page.get_by_role("button")).to_have_count(1)


# 355.4 is the call number on each of these pages. Other numbers are classes too, but not here.
LABELLED = [
    "<dl><dt>Pages</dt><dd>252</dd><dt>Cote :</dt><dd>355.4 MOR</dd><dt>Salle</dt><dd>230</dd></dl>",
    "<table><tr><th>Call number</th><td>355.4</td></tr><tr><th>Pages</th><td>252</td></tr></table>",
    "<table><tr><td><b>Cote</b> :</td><td>355.4</td></tr><tr><td>Pages</td><td>252</td></tr></table>",
    "<p><strong>Shelfmark:</strong> 355.4 MOR<br><strong>Pages:</strong> 252</p>",
    "<div><div><span>COTE</span></div><div>355.4 MOR<br>252 p.</div></div>",
    "<p>230 - Adultes - Cote&nbsp;: 355.4 MOR - 252 pages</p>",
    """<table><thead><tr><th colspan="2">Lieu</th><th><a href="#s">Cote</a> ▲</th><th>N°</th></tr>
    </thead><tr><td rowspan="2">230</td><td>245</td><td>355.4</td><td>252</td></tr>
    <tr><td>245</td><td>355.4</td><td>252</td></tr><tr><td colspan="4">141 prêts</td></tr></table>""",
    "<table><tr><td>N°</td><td>Cote</td><td>Prêts</td></tr><tr><td>252</td><td>355.4</td><td>230</td></tr></table>",
]
UNLABELLED = """
    <p>Côte : 252</p><p>Cote d'Azur : 252</p><p>Mascote : 252</p>
    <dl><dt>Cote</dt><dd></dd><dt>Pages</dt><dd>252</dd></dl>
    <p><b>Cote :</b><br>252 pages</p><p><b>Cote :</b> <span>Pages : 252</span></p>
    <div><div><b>Cote :</b><span></span></div><div>252 pages</div></div>
    <div><div>Cote :</div><div>252 p. : ill.</div></div>
    <p>Cote :</p><p>252 pages</p><p>Cote : Pages : 252</p>
    <select aria-label="Tri"><option>Cote</option><option>252</option></select>
    <div><h3>Cote</h3><div>252</div></div><div><span>Cote</span> <span>(252)</span></div>
    <ul><li>Cote</li><li>252</li></ul>"""


def test_auto_takes_the_labelled_number_and_no_other(page, catalogue):
    for body in LABELLED:
        catalogue(f"<section>{body}</section>{UNLABELLED}", 'data-preset="auto"')
        assert numbers_on(page, 1) == ["355.4"], body
