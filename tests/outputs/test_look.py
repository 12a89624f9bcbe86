"""A library's logo, name, colour and introduction, by settings alone."""

import struct
import zlib
from pathlib import Path

import lxml.html
import pypdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

import renderer
from renderer.language.colours import colour_code, contrast, ink_on, legible_on
from renderer.outputs.captions import opening_and_rest
from renderer.settings.logo import logo_in
from tests.outputs.links import dead_links
from tests.support import codes, entries_of, files_of, load, saved

PLAN = """
Town Library – Our plan
Number;Caption;Colour;Scope note;Instruction
500;Science;green;;SECRET
590;Animals;;Wolves;
600;Technology;#06C;;
640;Home;light red;;
R;Novels;;By author;
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"{}><rect width="9" height="9"/>{}</svg>'


def png(pixels=b"\0\0", side=1):
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(pixels)) + chunk(b"IEND", b"")
    )


def site(plan=PLAN, name="plan.csv", **settings):
    settings = renderer.Settings(lang="en", **settings)
    renderer.build_site(renderer.load(saved(name, plan), settings=settings), "site", settings)
    return page("index.html")


def page(pattern):
    (path,) = Path("site/en").glob(pattern)
    return lxml.html.parse(str(path)).getroot()


def text(root, path):
    return [" ".join(element.text_content().split()) for element in root.xpath(path)]


def test_the_header_and_the_home_page():
    Path("logo.png").write_bytes(png())
    home = site(
        institution_name="Town Library",
        logo="logo.png",
        home_url="https://example.org/",
        introduction="One <b>line</b>\nwrapped.\n\nTwo.",
    )
    assert text(home, "//h1") == ["Our plan"]
    assert text(home, "//header//a[@href='https://example.org/']") == ["Town Library"]
    assert home.xpath("//header//img/@src")[0].startswith("../assets/logo.png")
    assert text(home, "//div[@class='welcome']/p") == ["One <b>line</b> wrapped.", "Two."]
    assert len(home.xpath("//form[@role='search']")) == 1
    assert text(home, "//li[@class='card']") == [
        "500 Science 590 Animals",
        "600 Technology 640 Home",
        "R Novels By author",
    ]
    assert [style[:18] for style in home.xpath("//li[@class='card']/@style")] == [
        "--sn-class:#2e7d32",
        "--sn-class:#0066cc",
    ]
    assert "Dewey" not in home.text_content()


@pytest.mark.parametrize(
    ("name", "above", "settings", "title"),
    [
        ("plan_de_classement.fr.csv", "", {}, "Plan de classement"),
        ("a.csv", "Updated by the team\n", {}, "A"),
        ("a.csv", "Ours\n", {"title": "Chosen"}, "Chosen"),
    ],
)
def test_the_title(name, above, settings, title):
    home = site(above + "Number;Caption\n500;Science\n", name, **settings)
    assert text(home, "//h1") + text(page("ddc-*"), "//nav[@class='breadcrumb']") == [title] * 2


def test_a_colour_holds_for_the_classes_below_and_survives_convert():
    renderer.convert(renderer.load(saved("a.csv", PLAN)), "a.xml")
    site(Path("a.xml").read_text("utf-8"), "b.xml")
    styles = [
        page(name).xpath("//div[@class='schedule']/div/@style") for name in ("ddc-500*", "ddc-600*")
    ]
    assert styles == [["--sn-class:#2e7d32"] * 2, ["--sn-class:#0066cc", "--sn-class:#e29494"]]


def test_a_cell_that_is_no_colour_is_reported_and_styles_nothing():
    plan = saved("a.csv", 'Number;Caption;Colour\n1;Boats;"red;background:url(x)"\n')
    assert codes(renderer.load(plan).problems) == ["cell-no-colour"]
    renderer.build_site(load("153 ##$a500$jA$9colour=red;x:url(x)"), "site")
    assert not any(b"url(x)" in data for data in files_of(Path("site")).values())


@given(st.integers(0, 0xFFFFFF))
def test_any_colour_stays_legible(number):
    colour = colour_code(f"{number:06X}")
    for background in ("#f3eee1", "#282621", "#ffffff"):
        assert contrast(legible_on(background, colour), background) >= 4.5
    assert contrast(ink_on(colour), colour) >= 4.5


def test_contrast_is_wcags():
    assert [round(contrast("#ffffff", other), 2) for other in ("#000000", "#767676")] == [21, 4.54]


@pytest.mark.parametrize(
    ("line", "data", "code"),
    [
        ('logo = "none.png"', b"", "logo-unreadable"),
        ('logo = "logo.png"', b"<html></html>", "logo-no-image"),
        ('logo = "logo.png"', png()[:-20], "logo-no-image"),
        ('logo = "logo.png"', b"\xff\xd8\xff\xe0 cut", "logo-no-image"),
        ('colour = "greenish"', b"", "colour-unknown"),
        ('home_url = "javascript:alert(1)"', b"", "setting-type"),
        ('downloads = ["doc"]', b"", "setting-choice"),
    ],
    ids=lambda each: str(each)[:25],
)
@pytest.mark.parametrize("out", ["site", "guide.pdf"])
def test_a_bad_setting_is_a_clear_error_and_the_earlier_output_stays(
    scopenote, tmp_path, out, line, data, code
):
    command = (out.partition(".")[0], saved("plan.csv", PLAN), "--out", f"out/{out}")
    Path("out").mkdir()
    assert scopenote(*command).status == 0
    before = files_of(tmp_path / "out")
    Path("logo.png").write_bytes(data)
    saved("scopenote.toml", line)
    result = scopenote(*command)
    assert (result.status, f"[{code}]" in result.err) == (1, True)
    assert files_of(tmp_path / "out") == before


def test_a_logo_that_only_typst_finds_damaged_is_blamed_and_not_the_template(scopenote):
    Path("logo.png").write_bytes(png(pixels=b""))
    saved("scopenote.toml", 'logo = "logo.png"')
    assert "[logo-no-image]" in scopenote("guide", saved("plan.csv", PLAN), "--out", "a.pdf").err


WIDE_JPEG = bytes.fromhex("ffd8 ffe00004abcd ffc0000b08 0010 4e20 01011100 ffda ffd9")


@pytest.mark.parametrize("picture", [png(side=20_000), WIDE_JPEG], ids=["png", "jpeg"])
def test_a_logo_of_too_many_pixels_is_refused(scopenote, picture):
    Path("logo").write_bytes(picture)
    saved("scopenote.toml", 'logo = "logo"')
    result = scopenote("guide", saved("plan.csv", PLAN), "--out", "a.pdf")
    assert "limit of 8,000 pixels" in result.err


def test_an_svg_logo_can_do_nothing():
    active = '<script>alert(1)</script><a href="javascript:alert(1)"/><image href="http://example.org/alert"/>'
    site(logo=saved("logo.svg", SVG.format(' onload="alert(1)"', active)))
    logo = Path("site/assets/logo.svg").read_text("utf-8")
    assert ("<rect" in logo, "alert" in logo) == (True, False)


def test_pages_follow_the_main_classes():
    big = "".join(
        f"7{n // 10}{n % 10}.{m};Art {n} {m}\n" for n in range(10, 90) for m in range(1, 6)
    )
    site(
        "Number;Caption\n500;Science\n590;Animals\n600;Technology\n700;Arts\n"
        + big
        + "R;Novels\nBD;Comics\n"
    )
    pages = [lxml.html.parse(str(path)).getroot() for path in sorted(Path("site/en").glob("ddc-*"))]
    assert [text(root, "//h1")[0] for root in pages] == [
        "500 Science",
        "600 Technology",
        "700 Arts",
        "700 Arts 769.5 to 789.5",
        "BD Comics · R Novels",
    ]
    assert [path.name for path in Path("site/en").glob("index-*")] == ["index-all.html"]
    assert dead_links(Path("site").absolute()) == []


def test_a_scheme_with_200_classes_at_the_top_is_a_list():
    home = site("Code;Caption\n" + "".join(f"K{n}x;Topic {n}\n" for n in range(200)), tree="flat")
    assert (len(home.xpath("//ul[@class='lines many']/li")), home.xpath("//li[@class='card']")) == (
        200,
        [],
    )


def test_only_the_opening_of_a_long_caption_is_a_heading():
    caption = "Software: " + ", ".join(["languages and programs"] * 20)
    home = site(f"Number;Caption\n500;{caption}\n")
    assert text(home, "//li[@class='card']") == ["500 Software…"]
    assert text(page("ddc-*"), "//h1") == ["500 Software…"]
    assert text(page("ddc-*"), "//h2//span[@class='rest']") == [caption.removeprefix("Software")]


@given(st.text("ab ,:.(", max_size=200))
def test_cutting_a_caption_loses_nothing(caption):
    opening, rest = opening_and_rest(caption)
    assert (opening + rest, len(opening) <= 72) == (caption, True)


@pytest.mark.parametrize(("number", "marks"), [("590", []), ("[590]", ["[ ]"]), ("520-560", [">"])])
def test_the_legend_has_only_the_marks_in_use(number, marks):
    site(f"Number;Caption\n500;Science\n{number};Animals\n")
    assert text(page("ddc-*"), "//section[@class='legend']//dt") == marks


@pytest.mark.parametrize("audience", [None, "classifier"])
def test_downloads_are_for_the_sites_audience(audience):
    home = site(downloads=["pdf", "xlsx", "ttl"], audience=audience)
    pdf, *others = (Path("site/en", href) for href in home.xpath("//a[@download]/@href"))
    said = ["".join(one.extract_text() for one in pypdf.PdfReader(pdf).pages)]
    said += [str(entries_of(path, audience="classifier")) for path in others]
    assert [("Wolves" in one, "SECRET" in one) for one in said] == [(True, bool(audience))] * 3
    assert ("classifiers" in pdf.name) == bool(audience)


def test_a_sites_own_downloads_are_not_read_again(scopenote):
    saved("d/plan.csv", PLAN)
    saved("scopenote.toml", 'downloads = ["xlsx", "ttl"]')
    results = [scopenote("site", "d", "--out", "d/site", "--strict") for _ in "12"]
    assert [(result.status, result.err) for result in results] == [(0, "")] * 2


def test_downloads_do_not_replace_a_folder_of_the_librarys_own():
    site()
    own = saved("site/downloads/ours.pdf", "Ours")
    with pytest.raises(renderer.ScopenoteError):
        site(downloads=["ttl"])
    assert own.read_text("utf-8") == "Ours"


def test_a_logo_keeps_no_outside_link_and_no_path_of_its_author():
    drawing = b"""<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="urn:ink" i:saved="C:/XYZZY/a.svg"
      xml:base="file:///XYZZY/" data-name="XYZZY.ai" viewBox="0 0 9 9">
    <title>XYZZY.svg</title><metadata>XYZZY</metadata><i:view/>
    <style>@import url("https://XYZZY.example/a;b"); @\\69mport 'XYZZY.css';
      .a { fill: url(#sea); background: URL( 'https://XYZZY.example/a)b' ), \\75rl(//XYZZY) }
      /* XYZZY */ .b { background: image-set("XYZZY.png" 1x) }</style>
    <text style="fill: url(https://XYZZY.example/#a)" stroke="url(#sea)">Our <i:x/>library</text>
    <image href="file:///XYZZY/a.png" filter="url(XYZZY.svg#a)"/></svg>"""
    kept = logo_in(drawing).data.decode()
    assert "XYZZY" not in kept
    assert all(part in kept for part in ("fill: url(#sea)", 'stroke="url(#sea)"', "Our library"))
