"""What marks a classifier's guide, what opens it, and what is printed for the shelves."""

import zipfile
from pathlib import Path

import pypdf
import pytest

import renderer
from tests.support import files_of, saved

PLAN = "Number,Caption,Staff note\n100,Boats,Ask first\n110,Punts,\n200,Birds,\n"
POLICY = {"en": "We cut at three decimals", "fr": "Trois décimales au plus"}


def pages_of(plan=PLAN, settings=None, **options):
    schedule = renderer.load(saved("plan.csv", plan))
    renderer.write_guide(schedule, "out.pdf", renderer.Settings(**settings or {}), **options)
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader("out.pdf").pages]


@pytest.mark.parametrize(("lang", "mark"), [("en", "Staff only"), ("fr", "Réservé à l’équipe")])
def test_every_page_of_a_classifiers_guide_says_whom_it_is_for(lang, mark):
    pages = pages_of(settings={"lang": lang, "policy": POLICY})
    assert all(mark in page for page in pages) and POLICY[lang] in pages[1]
    public = pages_of(settings={"lang": lang, "policy": POLICY, "audience": "public"})
    assert not any(mark in page or POLICY[lang] in page for page in public)


@pytest.mark.parametrize("name", ["out.html", "out.txt"])
@pytest.mark.parametrize(("audience", "is_shown"), [("classifier", True), ("public", False)])
def test_so_do_the_other_formats(name, audience, is_shown):
    settings = renderer.Settings(audience=audience, policy=POLICY)
    renderer.write_guide(renderer.load(saved("plan.csv", PLAN)), name, settings)
    text = Path(name).read_text("utf-8").lower()
    for words in ("staff only", "we cut at three", "remarks that the public does not see"):
        assert (words in text) == is_shown
    assert "does not define" not in text


@pytest.mark.parametrize(("audience", "pages"), [("classifier", ["en/index.html"]), ("public", [])])
def test_the_policy_opens_only_the_classifiers_site(audience, pages):
    settings = renderer.Settings(audience=audience, policy=POLICY, downloads=["ttl"])
    renderer.build_site(renderer.load(saved("plan.csv", PLAN)), "site", settings)
    assert [name for name, data in files_of(Path("site")).items() if b"We cut" in data] == pages


@pytest.mark.parametrize(("lines", "page"), [(3, 0), (42, 1)])
def test_an_introduction_is_whole_on_the_cover_or_after_it(lines, page):
    introduction = "\n".join(f"Line {number}." for number in range(lines))
    pages = pages_of(settings={"introduction": introduction})
    assert "Line 0." in pages[page] and f"Line {lines - 1}." in pages[page]
    assert "Line" not in pages[1 - page]


def test_a_sign_keeps_what_tells_its_caption_from_another():
    places = ("Europe", "Asia", "Canada, " + "its provinces and territories, " * 3 + "and its seas")
    rows = "".join(f'9{n}0,"History: {place}"\n' for n, place in enumerate(places, 4))
    rodents = "Rodents: " + ", ".join(["beavers", "rats", "mice", "marmots", "squirrels"] * 2)
    signs = pages_of(f'Number,Caption\n599,"{rodents}"\n{rows}', layout="signs")
    assert "Rodents Beavers" in signs[0]
    for sign, place in zip(signs[1:], ("Europe", "Asia", "Canada"), strict=True):
        assert f"History: {place}" in sign


@pytest.mark.parametrize(("height", "on_sheets"), [(None, [10, 2]), (20, [12]), (60, [4, 4, 4])])
def test_strips_fill_each_sheet(height, on_sheets):
    rows = "".join(f"{number},Shelf\n" for number in range(100, 1000, 80))
    sheets = pages_of(f"Number,Caption\n{rows}", layout="strips", height=height)
    assert [sheet.count("Shelf") for sheet in sheets] == on_sheets


def test_a_flag_wins_over_a_layouts_settings_which_a_download_ignores(scopenote):
    layouts = '[layouts.guide]\npaper = "a3"\nfrom = "200"\n'
    saved("scopenote.toml", f'downloads = ["pdf"]\n{layouts}')
    plan = saved("plan.csv", PLAN)
    scopenote("guide", plan, "--out", "stored.pdf")
    scopenote("guide", plan, "--out", "flags.pdf", "--paper", "letter", "--to", "110")
    scopenote("site", plan, "--out", "site", "--lang", "en")
    printed = []
    for path in ("stored.pdf", "flags.pdf", *Path("site/downloads").iterdir()):
        pages = pypdf.PdfReader(path).pages
        text = "".join(page.extract_text() for page in pages)
        printed.append((round(pages[0].mediabox.width), "Punts" in text, "Birds" in text))
    assert printed == [(842, False, True), (612, True, False), (595, True, True)]


def test_volumes_hold_each_class_once(monkeypatch):
    monkeypatch.setattr("renderer.limits.GUIDE_CLASSES", 3)
    rows = "".join(f"{number},Shelf{number}x\n" for number in range(100, 800, 100))
    renderer.write_guide(renderer.load(saved("plan.csv", f"Number,Caption\n{rows}")), "all.zip")
    with zipfile.ZipFile("all.zip") as archive:
        assert archive.namelist() == ["all-1.pdf", "all-2.pdf", "all-3.pdf"]
        volumes = [pypdf.PdfReader(archive.open(name)) for name in archive.namelist()]
        texts = ["".join(page.extract_text() for page in volume.pages) for volume in volumes]
    assert [text.count("Shelf") for text in texts] == [6, 6, 2]  # in the schedule and the index
