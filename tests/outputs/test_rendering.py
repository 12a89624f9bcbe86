import io
import json

import lxml.html
import pytest
from jinja2 import Environment

import renderer
from tests.marc.writers import xml
from tests.support import sample_view, view

HOSTILE = '<script>alert("x")</script> & {{ 1 }} {0}'


def test_text_wraps_with_a_hanging_indent_only_when_asked():
    seen = view(
        "153 ##$a510$jBread and rolls of every kind\n680 0#$iIncluding loaves of rye and$a511$c519"
    )
    assert renderer.render(seen, width=28) == (
        "510  Bread and rolls of\n     every kind\n    Scope note: Including\n      loaves of "
        "rye and\n      511-519\n"
    )
    assert renderer.render(seen).count("\n") == 2


def test_html_marks_what_is_not_in_the_readers_language():
    seen = view("153 ##$a510$jBread\n680 0#$iLoaves\n553 0#$wj$a510$tsalt", lang="fr")
    article = lxml.html.fragment_fromstring(renderer.render(seen, format="html"))
    assert article.get("lang") == "fr"
    assert article.xpath(".//*[@lang='en']//text()") == [
        "Bread",
        "Loaves",
        "For ",
        "salt",
        ", see ",
        "510",
    ]
    assert article.xpath(".//a/@href") == ["#" + article.get("id")]


def test_text_from_records_and_requests_stays_text():
    fields = [("153", "  ", [("a", HOSTILE), ("h", HOSTILE), ("j", HOSTILE)])]
    fields += [
        (tag, "1 ", [("i", HOSTILE), ("a", HOSTILE), ("5", HOSTILE)])
        for tag in ("680", "685", "763", "753")
    ]
    child = [("153", "  ", [("a", "c"), ("e", HOSTILE), ("j", "C")])]
    schedule = renderer.load(io.StringIO(xml([fields, child])))
    seen = renderer.View(schedule, renderer.Settings(audience="classifier"))
    for markup in (
        renderer.render(seen, format="html"),
        renderer.note_display(seen, f"c {HOSTILE}"),
        renderer.render_changes(seen, renderer.changes(seen), "html"),
    ):
        page = lxml.html.fromstring(markup)
        assert not page.xpath("//script")
        assert HOSTILE in page.text_content()


@pytest.mark.parametrize("caption", ['Say " onclick="x', "Say ' onclick='x", "A & B <i>"])
def test_a_caption_stays_inside_its_attribute(caption):
    """Each sign by itself, since one of them may be what sets escaping off."""
    seen = view(f"153 ##$a510$jBread\n353 ##$iSee also$a520$ifor rolls\n\n153 ##$a520$j{caption}")
    page = lxml.html.fromstring(renderer.render(seen, seen.entry("510"), "html"))
    (link,) = page.xpath("//*[@title]")
    assert (link.get("title"), link.get("onclick")) == (caption, None)


def test_one_call_gives_markup_that_a_template_does_not_escape():
    template = Environment(autoescape=True).from_string("{{ notes }}")
    assert '<span class="sn-number">355.4</span>' in template.render(
        notes=renderer.note_display(sample_view(), "355.4 MOR")
    )
    assert (
        renderer.note_display(sample_view(), "[Fic]")
        == renderer.note_display(sample_view(), None)
        == ""
    )


def test_links_lead_to_the_site_where_there_is_one():
    markup = renderer.note_display(sample_view(site_url="https://example.org/s/", lang="fr"), "230")
    assert "https://example.org/s/fr/?n=412&s=ddc" in lxml.html.fromstring(markup).xpath(
        "//a/@href"
    )


@pytest.mark.parametrize(
    ("name", "format"), [("html/note.html", "html"), ("text/note.txt", "text")]
)
def test_one_template_can_be_overridden(tmp_path, name, format):
    (tmp_path / format).mkdir()
    (tmp_path / name).write_text("OURS {{ note.text }} in {{ entry.number }}\n")
    seen = sample_view(templates=[tmp_path])
    shown = renderer.render(seen, seen.entry("610"), format)
    assert "Knitting" in shown
    assert "OURS Including the patterns by which each village is known in 610" in shown


@pytest.mark.parametrize("source", ["\n{% if %}", "\n{{ note.nothing }}"])
def test_a_broken_template_is_named_with_its_line(tmp_path, source):
    (tmp_path / "text").mkdir()
    (tmp_path / "text/note.txt").write_text(source)
    with pytest.raises(renderer.ScopenoteError, match=r"note\.txt:2: error"):
        renderer.render(sample_view(templates=[tmp_path]))


def test_json_keys_are_kept():
    seen = sample_view(audience="classifier")
    (entry,) = json.loads(renderer.render(seen, seen.entry("355.2"), "json"))
    assert set(entry) >= set(
        "scheme number display caption lang parent hierarchy notes invalid optional".split()
    )
    assert set(entry["notes"][0]) >= set(
        "tag kind label text lang inherited_from links about date local_date edition source details institutions adopted rows".split()
    )
    assert json.loads(renderer.render(seen, [], "json")) == []
