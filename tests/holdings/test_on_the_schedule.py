"""Counts and titles in the displays, the search, the site and the guide."""

import datetime
import os
import pickle
from dataclasses import replace
from pathlib import Path

import pypdf
import pytest

import renderer
from renderer.display.view import entries_behind
from tests.holdings.shelves import ITEMS, PLAN, held_view, plan
from tests.support import codes, files_of, load, saved

TITLES = ("Soups", "Tools", "Owls")


def numbers(view):
    return [entry.number for entry in view.entries()]


def public_outputs(**settings):
    """All that the public can get, as one text."""
    view = held_view(downloads=["xlsx", "ttl"], lang="en", **settings)
    settings = replace(view.settings, audience="public")
    renderer.build_site(view.schedule, "site", settings)
    for name in ("guide.html", "guide.txt"):
        renderer.write_guide(view.schedule, name, settings)
    texts = [data.decode(errors="replace") for data in files_of(Path("site")).values()]
    texts += [Path(name).read_text("utf-8") for name in ("guide.html", "guide.txt")]
    for format in ("text", "html", "json"):
        for items in (None, view.entry("641"), view.lookup("641.5"), view.search("cooking")):
            texts.append(renderer.render(view, items, format))
    return "".join(texts).lower()


def test_a_class_has_its_count_and_the_exports_date():
    view = held_view()
    saved_on = datetime.datetime(2024, 3, 2, 12).timestamp()
    os.utime("items.csv", (saved_on, saved_on))
    view = renderer.View(plan(), view.settings)
    entry = view.entry("600")
    assert (entry.copies, entry.total_copies, view.entry("150").total_copies) == (1, 3, 0)
    for format in ("text", "html"):
        shown = renderer.render(view, entry, format)
        assert "3 copies, 1 of them at this number (counted on March 2, 2024)" in shown


def test_with_no_export_there_is_no_count():
    view = renderer.View(plan(), renderer.Settings(only_held=True, show_titles=True))
    assert (view.entry("600").copies, len(numbers(view))) == (None, 8)
    assert "copies" not in renderer.render(view, None, "json")


def test_the_public_gets_nothing_of_an_export_but_the_counts():
    text = public_outputs()
    assert "3 copies" in text
    assert [word for word in ("xyzzy", "items.csv", *TITLES) if word.lower() in text] == []


def test_with_show_titles_it_gets_the_titles_and_still_nothing_else():
    text = public_outputs(show_titles=True)
    assert all(title.lower() in text for title in TITLES)
    assert "xyzzy" not in text


def test_a_classifiers_site_has_the_shelf_and_its_widget_has_not():
    view = held_view(audience="classifier", lang="en", only_held=True)
    renderer.build_site(view.schedule, "site", view.settings)
    pages = b"".join(files_of(Path("site/en")).values())
    widget = b"".join(files_of(Path("site/widget")).values())
    assert b"641.5 TREXYZZY" in pages
    assert b"2 copies" in widget
    assert b"XYZZY" not in widget and b"Soups" not in widget


def test_the_titles_of_a_class_that_is_withheld_stay_with_it():
    text = "Number,Caption,Publish\n500,Science,yes\n590,Animals,no\n"
    view = held_view(text=text, show_titles=True, only_held=True)
    assert (numbers(view), view.entry("500").total_copies) == (["500"], 1)
    assert view.search("owls") == []
    assert "Owls" not in renderer.render(view)


def test_a_title_stays_text():
    items = (
        'Title,Call number\n"<script>#panic() \x1b]0;x \ue000\u200d\U0001ffff\u202e\ufe20",641 A\n'
    )
    view = held_view(items, show_titles=True)
    assert "&lt;script&gt;" in renderer.note_display(view, "641")
    assert "\x1b" not in renderer.render(view)
    renderer.write_guide(view.schedule, "guide.pdf", view.settings)
    text = "".join(page.extract_text() for page in pypdf.PdfReader("guide.pdf").pages)
    assert "<script>#panic()" in text
    assert "1 copy" in text
    assert "The copies were counted on" in text


def test_a_classifier_sees_the_shelf_in_order_and_where_a_call_number_would_stand():
    rows = ["641.6 A", "J 641.5 b", "641.59 A", "641.5 C v.10", "641.5 C v.9", "641.5 A"]
    view = held_view("\n".join(["Cote", *rows]), audience="classifier")
    assert [book.call_number for book in view.entry("641").held.books] == [
        *("641.5 A", "J 641.5 b", "641.5 C v.9", "641.5 C v.10", "641.59 A", "641.6 A")
    ]
    rows = [f"641.{count} A" for count in range(101, 140)]
    view = held_view("\n".join(["Cote", *rows]), audience="classifier")
    books = view.lookup("641.125 B").entry.held.books
    assert (books[4].call_number, books[5].call_number) == ("641.125 A", "641.126 A")


def test_only_held_keeps_a_number_that_leads_to_a_held_class():
    assert numbers(held_view(only_held=True)) == ["500", "590", "591", "600", "641"]
    assert numbers(held_view("Cote\n641 A\n", only_held=True)) == ["600", "641"]


def test_only_held_with_tracings():
    schedule = load("""
        153 ##$a200$jSea

        153 ##$a700$jTales

        153 ##$a722$jMonsters
        453 0#$wjg$a290$jSea serpents
        553 0#$wlg$a500$jScience

        153 ##$a500$jScience
        453 0#$wjg$a510$jSums
    """)
    settings = renderer.Settings(holdings=[saved("items.csv", "722 A\n")], only_held=True)
    view = renderer.View(schedule, settings)
    assert numbers(view) == ["290", "700", "722"]
    assert [link.number for link in view.entry("290").notes[0].links] == ["722"]


def test_a_site_of_nothing_says_why(scopenote):
    held_view("Cote\nFIC A\n")
    saved("scopenote.toml", 'holdings = "items.csv"\nonly_held = true\n')
    result = scopenote("site", "plan.csv", "--out", "site")
    assert result.status == 1
    assert "[none-placed]" in result.err and "[nothing-held]" in result.err


def test_convert_writes_the_whole_plan(scopenote):
    held_view()
    saved("scopenote.toml", 'holdings = "items.csv"\nonly_held = true\n')
    scopenote("convert", "plan.csv", "--out", "flat.csv")
    assert "Philosophy" in Path("flat.csv").read_text("utf-8")


def test_an_export_beside_the_plan_is_not_read_as_part_of_it():
    saved("all/plan.csv", PLAN)
    export = saved("all/items.csv", "Cote,Titre\n700,Paintings\n")
    schedule = renderer.load("all", settings=renderer.Settings(holdings=[export]))
    assert (len(schedule), codes(schedule.problems)) == (8, ["none-placed"])


def test_a_newer_export_is_counted_though_the_plan_is_cached(scopenote, monkeypatch):
    monkeypatch.setattr("renderer.limits.CACHED_CLASSES", 1)
    plan()
    for items, copies in ((ITEMS, 2), ("Cote\n641 A\n", 1)):
        saved("items.csv", items)
        command = ("show", "plan.csv", "--holdings", "items.csv", "--number", "641")
        assert scopenote(*command, "--format", "json").json()[0]["copies"] == copies


def test_a_spawned_worker_does_not_read_the_export_again():
    sent = pickle.dumps(entries_behind(held_view(only_held=True)))
    Path("items.csv").unlink()
    entries = pickle.loads(sent)
    listing = entries.listing(entries.reader.schedule.order)
    assert [entry.total_copies for entry in listing] == [1, 1, 0, 3, 2]


# Search

SEARCHED = """
    Title,Call number
    Cooking for owls,590 A
    The owl,590 B
    Owls of the mind,150 A
    Owlets,100 A
    Mint,641 A
"""


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("owl", ["590", "150", "100"]),
        ("cooking", ["641", "590"]),
        ("animals owl", ["590", "591"]),  # "zoology" is a synonym
        ("mint", ["641"]),  # and not "mind", by a slip
    ],
)
def test_titles_find_their_class_after_every_other_match(query, expected):
    assert [
        entry.number for entry in held_view(SEARCHED, show_titles=True).search(query)
    ] == expected


def test_titles_are_searched_only_by_those_who_may_see_them():
    public = held_view(SEARCHED)
    for_staff = renderer.View(public.schedule, replace(public.settings, audience="classifier"))
    assert for_staff.search("owlets")[0].found.is_in_titles
    assert public.search("owlets") == []
    with_titles = renderer.View(public.schedule, replace(public.settings, show_titles=True))
    assert len(with_titles.search("owlets")) == 1
    assert renderer.View(public.schedule, public.settings).search("owlets") == []
