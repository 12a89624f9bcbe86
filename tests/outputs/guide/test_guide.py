import re
import shlex
import unicodedata
from pathlib import Path

import lxml.html
import pypdf
import pytest

import renderer
from renderer import limits
from tests.benchmarks import made_up
from tests.display.notes.test_audience import EVERY_KIND
from tests.outputs.links import dead_links
from tests.support import codes, load

ISLAND = renderer.load(*renderer.SAMPLE.glob("island*"))


def squeezed(text):
    """Without what typesetting changes: spaces, hyphens and dashes, ligatures."""
    return re.sub(r"[\s\u00ad\u200b—-]", "", unicodedata.normalize("NFKC", text))


def pages_of(name):
    return [page.extract_text() for page in pypdf.PdfReader(name).pages]


def body_of(name):
    """The text of a PDF without its running heads and page numbers, which are artifacts."""
    parts = []
    for page in pypdf.PdfReader(name).pages:
        content = pypdf.generic.ContentStream(page["/Contents"], page.pdf, "bytes")
        kept, marked = [], []
        for operands, operator in content.operations:
            if operator in (b"BMC", b"BDC"):
                marked.append(operands[0])
            elif operator == b"EMC":
                marked.pop()
            if "/Artifact" not in marked or operator not in (b"TJ", b"Tj"):
                kept.append((operands, operator))
        content.operations = kept
        page[pypdf.generic.NameObject("/Contents")] = content
        parts.append(page.extract_text())
    return "".join(parts)


def written(schedule, name="guide.pdf", first=None, last=None, **settings):
    renderer.write_guide(schedule, name, renderer.Settings(**settings), first=first, last=last)
    if name.endswith(".html"):
        return squeezed(lxml.html.parse(name).getroot().text_content())
    return squeezed(body_of(name) if name.endswith(".pdf") else Path(name).read_text("utf-8"))


def missing_notes(schedule, text, lang):
    view = renderer.View(schedule, renderer.Settings(audience="classifier", lang=lang))
    sentences = [note.sentence for entry in view.entries() for note in entry.notes]
    assert sentences
    return [each for each in sentences if squeezed(each) not in text]


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("name", ["guide.pdf", "guide.txt"])
def test_every_note_of_the_sample_is_printed(name, lang):
    assert missing_notes(ISLAND, written(ISLAND, name, lang=lang), lang) == []


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_every_note_of_the_standards_examples_is_printed(shared, lang):
    schedule = renderer.load(shared / "records/standard")
    assert missing_notes(schedule, written(schedule, lang=lang), lang) == []


@pytest.mark.slow
def test_noc_prints_side_by_side(shared):
    written(renderer.load(*shared.glob("records/converted/noc*")), lang="en,fr")
    assert any(
        re.search(r"53110\s+Photographers\s+Photographes", page) for page in pages_of("guide.pdf")
    )


@pytest.mark.slow
def test_the_lcc_outline_prints_whole(shared):
    schedule = renderer.load(*shared.glob("records/converted/lcc*"))
    renderer.write_guide(schedule, "guide.pdf")
    printed = set(
        re.findall(
            r"[A-Z]+[\d.]+(?:-[A-Z]+[\d.]+)?", " ".join(pages_of("guide.pdf")).replace("\u200b", "")
        )
    )
    assert {entry.number for entry in renderer.View(schedule).entries()} - printed == set()


def test_typst_markup_comes_out_as_text():
    markup = r'#panic("x") *bold* _it_ $ x $ <l> @r \ `raw` // ] ] "q" ~'
    text = written(load(f"153 ‡a510‡j{markup}\n680 0#‡i{markup}"), title=markup, credit=markup)
    assert text.count(squeezed(markup)) == 5  # title, credit, caption, note, index


def test_the_pdf_is_tagged_titled_and_navigable():
    written(ISLAND, lang="fr", paper="letter", title="Notre guide")
    reader = pypdf.PdfReader("guide.pdf")
    root = reader.trailer["/Root"]
    assert (root["/Lang"], reader.metadata.title, bool(root["/MarkInfo"]["/Marked"])) == (
        "fr",
        "Notre guide",
        True,
    )
    assert b"pdfuaid:part" in root["/Metadata"].get_data()
    assert "300 Bateaux et navigation" in str(reader.outline)
    assert (reader.pages[0].mediabox.width, bool(reader.pages[4].annotations)) == (612, True)


def test_running_heads_index_pages_and_no_stranded_heading(tmp_path):
    schedule = renderer.load(made_up.write(tmp_path / "records.xml", made_up.realistic("ddc", 150)))
    renderer.write_guide(schedule, "guide.pdf")
    pages = [squeezed_lines(page) for page in pages_of("guide.pdf")]
    entries = list(renderer.View(schedule, renderer.Settings(audience="classifier")).entries())
    index, checked = "".join(line for page in pages for line in page), 0
    for number, lines in enumerate(pages, 1):
        here = [entry for entry in entries if squeezed(entry.number + entry.caption) in lines]
        if here:
            checked += len(here)
            assert lines[0].endswith(
                f"{here[0].number}–{here[-1].number}" if len(here) > 1 else here[0].number
            )
            assert all(f"{entry.number}(p.{number})" in index for entry in here)
            assert not (
                here[-1].notes and lines[-2] == squeezed(here[-1].number + here[-1].caption)
            )
    assert checked == len(entries)


def squeezed_lines(page):
    return [squeezed(line) for line in page.splitlines()]


@pytest.mark.parametrize("name", ["guide.pdf", "guide.html", "guide.txt"])
def test_a_shelf_guide_holds_no_classifiers_note(name):
    assert "SECRET" not in written(load(EVERY_KIND), name, audience="public")
    assert "SECRET" in written(load(EVERY_KIND), name)


@pytest.mark.parametrize("name", ["guide.pdf", "guide.html", "guide.txt"])
def test_an_extract_opens_with_the_notes_from_above_and_states_the_policy(name):
    text = written(ISLAND, name, "355.3", "590", adopt=["590"], institution="LANT")
    parts = [
        "Options in force",
        "Notes that apply from above",
        "Class here working boats",
        "See also",
        "Local note: LANT",
        "Orchards",
    ]
    assert [part for part in parts if squeezed(part) not in text] == []
    assert text.index(squeezed("Class here working boats")) < text.index(
        squeezed("for the diaries of keepers")
    )
    assert "Knitting" not in text
    assert "Ferries" not in text


def test_the_html_guide_stands_alone(tmp_path):
    written(ISLAND, "guide.html", "200", "399", lang="en,fr")
    assert dead_links(tmp_path) == []


@pytest.mark.parametrize(("first", "last"), [("800", "899"), ("500", "300")])
def test_an_empty_range_is_an_error_and_leaves_the_old_file(first, last):
    Path("guide.pdf").write_text("old")
    with pytest.raises(renderer.ScopenoteError, match="range-empty"):
        written(ISLAND, first=first, last=last)
    assert Path("guide.pdf").read_text() == "old"


def test_too_large_a_selection_is_refused_with_options_that_work(monkeypatch):
    monkeypatch.setattr(limits, "GUIDE_CLASSES", 30)
    with pytest.raises(renderer.ScopenoteError, match="guide-too-large") as caught:
        written(ISLAND)
    _, first, _, last = shlex.split(re.search("(--from .*);", str(caught.value))[1])
    assert "Puffins" in written(ISLAND, first=first, last=last)


def test_a_character_that_no_font_covers_gives_a_warning():
    schedule = load("153 ##$a510$jOdd \U0010fff0 and Ж")
    (warning,) = renderer.write_guide(schedule, "guide.pdf")
    assert "U+10FFF0" in warning.message()
    assert "--fonts" in warning.message()
    assert squeezed("Odd [U+10FFF0] and Ж") in squeezed(body_of("guide.pdf"))
    with pytest.raises(renderer.ScopenoteError) as caught:
        written(schedule, "strict.pdf", strict=True)
    assert (codes(caught.value.problems), Path("strict.pdf").exists()) == (["font-missing"], False)


def test_the_layout_can_be_overridden(tmp_path):
    (tmp_path / "own/guide").mkdir(parents=True)
    layout = '#set document(title: "x")\n= Ours\n#json(bytes(sys.inputs.guide)).sections.first().classes.first().number'
    (tmp_path / "own/guide/guide.typ").write_text(layout)
    assert written(ISLAND, templates=["own"]) == "Ours000"


@pytest.mark.parametrize(("audience", "has_changes"), [("public", False), ("classifier", True)])
def test_only_a_classifiers_guide_lists_the_changes(audience, has_changes):
    schedule = load("153 ##$a510$jA\n453 0#$wa$a519$tOld")
    renderer.write_guide(schedule, "guide.txt", renderer.Settings(audience=audience))
    assert ("Discontinuation" in Path("guide.txt").read_text("utf-8")) == has_changes
