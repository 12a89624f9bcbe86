import errno
from pathlib import Path

import lxml.html
import pytest

import renderer
from renderer.display.reader import Reader
from renderer.outputs.site.pagination import PAGE_CLASSES, Pagination
from tests.benchmarks import made_up
from tests.display.notes.test_audience import EVERY_KIND
from tests.outputs.links import dead_links
from tests.support import files_of, load, saved


def build(schedule, out="site", **settings):
    renderer.build_site(schedule, out, renderer.Settings(**settings))
    return Path(out)


def page_with(site, anchor, lang="en"):
    pages = (lxml.html.parse(path) for path in (site / lang).glob("*.html"))
    return next(page for page in pages if page.xpath("//*[@id=$id]", id=anchor))


@pytest.mark.parametrize("audience", ["public", "classifier"])
def test_the_sample_has_no_dead_link_and_builds_the_same_twice(audience):
    first, second = (build(renderer.load(renderer.SAMPLE), out, audience=audience) for out in "ab")
    assert dead_links(first) == []
    assert files_of(first) == files_of(second)


@pytest.mark.parametrize(
    "pattern", ["standard", "exports", "converted/noc*", "converted/lcc*", "converted/bk*"]
)
@pytest.mark.slow
def test_real_schemes_have_no_dead_link(shared, pattern):
    assert (
        dead_links(build(renderer.load(*(shared / "records").glob(pattern)), audience="classifier"))
        == []
    )


def test_a_public_site_holds_no_byte_of_a_classifiers_note():
    schedule = load(EVERY_KIND + "\n153 ##$a511$jChild\n683 0#$iSee$a510")
    public = b"".join(files_of(build(schedule)).values())
    assert b"secret" not in public.lower()
    assert b"Referred to from" not in public
    classifier = files_of(build(schedule, "other", audience="classifier"))
    assert any(b"secret" in data for name, data in classifier.items() if "search" in name)
    assert not any(b"SECRET" in data for name, data in classifier.items() if "widget" in name)


def test_the_marc_view_leaves_out_other_institutions_notes():
    site = build(
        load("153 ##$a510$jA\n683 0#$iOurs$5US\n683 0#$iTheirs$5THEM"),
        audience="classifier",
        institution="US",
    )
    assert page_with(site, "ddc-510").xpath("//pre/text()") == [
        "084 0#$addc$eeng\n153 ##$a510$jA\n683 0#$iOurs$5US"
    ]


def test_names_and_anchors_are_safe_and_distinct():
    numbers = [
        "a",
        "A",
        "25F32(...)",
        "502/504",
        "502_2f504",
        "../../up",
        "é",
        "中",
        '"<x>"',
        "CON",
    ]
    text = "\n\n".join(
        f"153 ##$a{top}{tail}$e{top}$jX".replace(f"$a{top}$e{top}", f"$a{top}")
        for top in numbers
        for tail in ("", *"123456")
    )
    site = build(load(text, "../x"), lang="en")
    names = list(files_of(site))
    assert len({name.lower() for name in names}) == len(names)
    assert len([name for name in names if name.startswith("en/x-")]) == len(numbers)
    assert dead_links(site) == []


def test_a_huge_flat_list_is_cut_and_every_page_shows_the_notes_from_above(tmp_path):
    top = load(
        "153 ##$atop$jTop\n680 1#$iFor all\n\n"
        + "\n\n".join(f"153 ##$as{n:04}$etop$jX" for n in range(700)),
        "x",
    )
    pages = [lxml.html.parse(path) for path in build(top, lang="en").glob("en/x-*.html")]
    sizes = [len(page.xpath("//div[@class='schedule']/div")) for page in pages]
    assert (sum(sizes), max(sizes)) == (701, PAGE_CLASSES)
    assert all("For all" in page.getroot().text_content() for page in pages)


def test_runs_take_each_page_once_and_fit_the_search_index(tmp_path, monkeypatch):
    monkeypatch.setattr("renderer.outputs.site.pagination._FEWEST_RUNS", 1)
    monkeypatch.setattr("renderer.outputs.site.pagination.RUN_CLASSES", 400)
    schedule = renderer.load(made_up.write(tmp_path / "in.xml", made_up.realistic("ddc", 1500)))
    plan = Pagination(Reader(schedule, renderer.Settings()))
    runs = plan.runs()
    assert [at for run in runs for at in run] == list(range(len(plan.pages)))
    assert len(runs) < len(plan.pages)
    assert max(plan.pages[run[-1]].stop - plan.pages[run[0]].start for run in runs) <= 400


def test_referrers_holdings_and_the_mark_of_another_language():
    site = build(
        load("153 ##$a510$jA\n\n153 ##$a5 & 1$jB\n353 ##$a510", "x"),
        catalogue_link="https://example.org/?q={number}",
    )
    page = page_with(site, "x-510", "fr")
    assert page.xpath("//*[@id='x-510']/p[@class='referrers']/a/text()") == ["5 & 1"]
    assert "https://example.org/?q=5%20%26%201" in page.xpath("//p[@class='holdings']/a/@href")
    assert page.xpath("//*[@id='x-510']//small/text()") == ["en anglais"]


def test_naming_a_table_does_not_refer_to_its_first_row():
    text = "153 ##$aPS1$jAn author\n762 ##$zX1\n\n153 ##$zX1$a.xA6$jSelections"
    site = build(load(text, "lcc"), audience="classifier", lang="en")
    assert page_with(site, "lcc-PS1").xpath("//*[@id='lcc-PS1']//p//a/text()") == ["X1"]
    assert not any(b'class="referrers"' in data for data in files_of(site).values())


def test_a_class_template_is_given_the_whole_entry():
    saved("own/site/class.html", '<p id="{{ id }}">{{ entry.caption }}</p>')
    site = build(load("153 ##$a1$jA\n\n153 ##$a2$jB\n353 ##$a1", "x"), templates=["own"])
    assert page_with(site, "x-1").xpath("//div[@class='schedule']/p/text()") == ["A", "B"]


@pytest.mark.parametrize("source", ["\n{% if %}", "\n{{ note.nothing }}"])
def test_a_broken_note_template_is_named_with_its_line(source):
    saved("own/html/note.html", "").write_text(source)
    with pytest.raises(renderer.ScopenoteError, match=r"note\.html:2: error"):
        build(load("153 ##$a1$jA\n680 0#$iScope"), templates=["own"])


def test_the_index_files_accents_and_ligatures_with_their_letters():
    captions = ["Oeil", "Œufs", "oie", "Eau", "Éclipses", "Écoles", "Effet", "Eau douce", "Eaux"]
    site = build(
        load("\n\n".join(f"153 ##$a{n}$j{each}" for n, each in enumerate(captions)), "x", "fre"),
        lang="fr",
    )
    filed = [
        text.strip()
        for text in lxml.html.parse(site / "fr/index-all.html").xpath(
            "//ul[@class='headings']/li/text()"
        )
    ]
    assert filed == [
        "Eau",
        "Eau douce",
        "Eaux",
        "Éclipses",
        "Écoles",
        "Effet",
        "Oeil",
        "Œufs",
        "oie",
    ]


def index_of(captions, lang="en"):
    rows = "\n".join(f'{number},"{caption}"' for number, caption in captions.items())
    schedule = renderer.load(saved(f"plan.{lang}.csv", f"Notation,prefLabel\n{rows}"))
    page = lxml.html.parse(build(schedule, lang=lang) / lang / "index-all.html")
    return [" ".join(" ".join(item.itertext()).split()) for item in page.xpath("//main/ul/li")]


def test_the_index_files_each_subject_that_a_caption_lists():
    captions = {
        "599": "Canidés (sauf chiens, dingos) : les loups et renards, etc.",
        "799": "Tir à l’arc, à la carabine",
    }
    assert [line.split()[0] for line in index_of(captions, "fr")] == [
        "Canidés",
        "Loups",
        "Renards",
        "Tir",
    ]
    assert index_of({"590": "Wolves, foxes"}) == ["Foxes Wolves, foxes 590", "Wolves, foxes 590"]


def test_classes_under_one_heading_get_the_context_that_tells_them_apart():
    captions = {"300": "Law", "310": "Peru", "311": "History", "320": "History"}
    captions |= {"700": "Art", "710": "Peru", "711": "History"}
    assert index_of(captions)[1] == "History Art › Peru 711 Law 320 Law › Peru 311"


def test_an_empty_child_template_restyles_every_page(tmp_path):
    (tmp_path / "own/site").mkdir(parents=True)
    (tmp_path / "own/site/main.html").write_text(
        '{% extends "site/base.html" %}{% block head %}<meta name="ours">{% endblock %}'
    )
    assert all(
        b'name="ours"' in path.read_bytes()
        for path in build(load("153 ##$a1$jA"), templates=["own"]).glob("en/*.html")
    )


def test_a_rebuild_leaves_no_stale_page_and_keeps_what_is_not_ours():
    site = build(renderer.load(renderer.SAMPLE))
    (site / "CNAME").write_text("example.org")
    small = load("153 ##$a1$jA")
    assert files_of(build(small, lang="en")) == files_of(build(small, "fresh", lang="en")) | {
        "CNAME": b"example.org"
    }


def test_a_folder_that_is_not_ours_is_refused(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/thesis.txt").write_text("mine")
    with pytest.raises(renderer.ScopenoteError, match="folder-not-ours"):
        build(load("153 ##$a1$jA"))
    assert files_of(tmp_path / "site") == {"thesis.txt": b"mine"}


@pytest.mark.parametrize("step", ["write_bytes", "rename"])
@pytest.mark.parametrize(
    "failure", [OSError(errno.ENOSPC, "full"), KeyboardInterrupt()], ids=["full", "interrupted"]
)
def test_a_failed_build_leaves_the_previous_site(monkeypatch, step, failure):
    before = files_of(build(load("153 ##$a1$jA")))
    real, calls = getattr(Path, step), iter(range(1000))

    def failing(*arguments):
        if next(calls) == 5:
            raise failure
        return real(*arguments)

    monkeypatch.setattr(Path, step, failing)
    with pytest.raises((renderer.ScopenoteError, KeyboardInterrupt)) as caught:
        build(renderer.load(renderer.SAMPLE))
    assert files_of(Path("site")) == before
    assert isinstance(caught.value, KeyboardInterrupt) or "the disk is full" in str(caught.value)


@pytest.mark.parametrize("method", ["spawn", "default"])
@pytest.mark.slow
def test_workers_change_no_byte(tmp_path, monkeypatch, method):
    if method == "spawn":  # as on Windows and macOS
        monkeypatch.setattr("renderer.system.parallel.start_method", lambda: "spawn")
    monkeypatch.setattr("renderer.system.parallel.WORTH_SHARING", 2)
    path = made_up.write(tmp_path / "records.xml", made_up.realistic("ddc", 1200))

    def everything(workers):
        settings = renderer.Settings(workers=workers, audience="classifier", lang="en")
        schedule = renderer.load(path, settings=settings)
        renderer.build_site(schedule, f"site-{workers}", settings)
        shown = renderer.render(renderer.View(schedule, settings))
        return (
            shown,
            files_of(tmp_path / f"site-{workers}"),
            renderer.check(path, settings=settings),
        )

    assert everything(1) == everything(2)


@pytest.mark.parametrize(("audience", "has_form"), [("public", False), ("classifier", True)])
def test_only_classifiers_get_the_form_of_an_add_instruction(audience, has_form):
    schedule = load("153 ##$a016$jLists\n761 #0$iAdd to$b016$iany of$d001$c999")
    page = page_with(build(schedule, audience=audience), "ddc-016")
    assert bool(page.xpath("//form[@data-rule]")) == has_form
