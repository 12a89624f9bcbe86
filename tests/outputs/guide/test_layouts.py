"""The guide's cover, the signs and the poster."""

import re
from pathlib import Path

import lxml.html
import pypdf
import pytest

import renderer
from renderer.resources import SHOWCASE
from tests.support import load, saved

PLAN = SHOWCASE / "plan.csv"


def printed(schedule, settings=None, **options):
    renderer.write_guide(schedule, "out.pdf", settings, **options)
    return pypdf.PdfReader("out.pdf").pages


def words(page):
    return " ".join(page.extract_text().split())


def sizes(page):
    """The size in points of each text."""
    found = {}

    def note(text, matrix, _text_matrix, _font, size):
        found[text.strip()] = size * abs(matrix[0])

    page.extract_text(visitor_text=note)
    return found


def showcase(**settings):
    settings = renderer.Settings.from_file(SHOWCASE / "scopenote.toml", **settings)
    return renderer.load(PLAN, settings=settings), settings


def test_the_cover():
    Path("red.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9" fill="#ff0000"/></svg>'
    )
    cover = printed(
        *showcase(lang="fr", logo="red.svg", colour="#0000ff", introduction="#panic() *Bonjour*")
    )[0]
    assert re.search(
        "Lanternes.*Se repérer.*#panic\\(\\) \\*Bonjour\\*", words(cover), re.IGNORECASE
    )
    drawing = cover.get_contents().get_data()
    assert (b"1 0 0 scn" in drawing, b"0 0 1 scn" in drawing) == (True, True)


def test_a_plan_in_one_language_is_printed_once_and_the_key_has_no_page_alone():
    plan = renderer.load(saved("a.csv", "Cote;Intitulé;Définition\n500;Sciences;Astres\n"))
    _cover, schedule, _index = printed(plan, renderer.Settings(lang="en,fr"))
    assert (words(schedule).count("Astres"), "Légende" in words(schedule)) == (1, True)


def test_local_policy_gives_each_class_its_path():
    schedule = load("153 ##$a500$jScience\n\n153 ##$a590$jAnimals\n680 0#$iOurs$5QQ")
    pages = printed(schedule, renderer.Settings(institution="QQ"), local_only=True)
    assert re.search("590 Animals Science .*Ours", words(pages[1]))


def test_dewey_digits_go_in_threes_and_a_copied_number_is_found():
    schedule = load("153 ##$a355.4092$jKeepers\n353 ##$iSee also$a598.072340971")
    renderer.write_guide(schedule, "out.html")
    root = lxml.html.parse("out.html").getroot()
    assert [span.text for span in root.find_class("sn-group")][:3] == ["2", "340", "971"]
    assert root.find_class("number")[0].text_content() == "355.4092"
    copied = re.search(r"(355\.409 ?2) Keepers", words(printed(schedule)[1]))[1]
    assert renderer.View(schedule).entry(copied).caption == "Keepers"


@pytest.mark.parametrize(
    ("options", "numbers"),
    [({"depth": 1}, "1 2 3 4 5 6 7 8"), ({"first": "6", "last": "7.1"}, "6 6.1 6.2 6.3 7 7.1")],
)
def test_signs_are_chosen_by_range_and_depth(options, numbers):
    pages = printed(*showcase(), layout="signs", **options)
    assert " ".join(words(page).split()[0] for page in pages) == numbers


def test_a_sign_is_for_the_public_in_two_languages_and_can_be_read_from_afar():
    (sign,) = printed(*showcase(lang="en,fr"), layout="signs", first="3.1", last="3.1")
    found = sizes(sign)
    assert found["3.1"] > 100 and found["Cooking"] > 50 and found["Cuisine"] > 40
    assert found["Soups, breads and preserves"] >= 26 <= found["Soupes, pains et conserves"]
    assert "One shelf" not in words(sign)
    assert sign.mediabox.width > sign.mediabox.height


def test_any_text_stays_on_its_own_sign():
    rows = [
        "1;" + "Long words " * 60,
        "2;#panic() " + "x" * 70,
        "3.1234567890123456789012;A",
        "[4];",
    ]
    plan = renderer.load(saved("a.csv", "Code;Caption\n" + "\n".join(rows)))
    pages = printed(plan, layout="signs")
    assert (len(pages), "#panic()" in words(pages[1])) == (4, True)


@pytest.mark.parametrize(("paper", "millimetres"), [("a4", 210), ("a3", 297), ("tabloid", 279)])
def test_the_poster_is_one_page(paper, millimetres):
    (poster,) = printed(*showcase(lang="en,fr", paper=paper), layout="poster")
    assert round(poster.mediabox.width / 72 * 25.4) == millimetres
    assert [
        word for word in ("The sea", "La mer", "8.3", "Documentaires") if word not in words(poster)
    ] == []


def test_a_poster_holds_200_main_classes_and_refuses_far_more():
    def plan(count):
        return renderer.load(
            saved("a.csv", "Code;Caption\n" + "".join(f"K{n}x;Topic {n}\n" for n in range(count)))
        )

    (poster,) = printed(plan(200), layout="poster")
    assert words(poster).count("Topic") == 200
    with pytest.raises(renderer.ScopenoteError, match="layout-too-large"):
        printed(plan(400), layout="poster")


def test_signs_are_pdf(scopenote):
    assert scopenote("guide", renderer.SAMPLE, "--layout", "signs", "--out", "a.html").status == 2
