"""A mark for staff withholds what it introduces. A word for staff inside a subject is no mark."""

import pytest

import renderer
from tests.readers.sheets.test_guards import published
from tests.readers.sheets.workbooks import workbook
from tests.support import codes, entries_of, saved, texts

HEAD = ["Number", "Caption", "Scope note"]
ROWS = [["100", "Boats", "Afloat"], ["200", "Birds", "Aloft"], ["300", "Bees", "Abuzz"]]
MORE = [["400", "Kites", ""], ["500", "Tides", ""], ["641", "Soups", ""]]


def plan(*rows, head=HEAD):
    return workbook({"Plan": [head, *rows]})


def warnings(path, **settings):
    return codes(renderer.load(path, settings=renderer.Settings(**settings)).problems)


@pytest.mark.parametrize(
    ("cell", "public"),
    [
        ("Staff only: XYZZY", ""),
        ("STAFF ONLY XYZZY", ""),
        ("Staff only - XYZZY", ""),
        ("Internal: XYZZY\nXYZZY too", ""),
        ("Équipe : XYZZY", ""),
        ("[ne pas publier] XYZZY", ""),
        ("(interne) XYZZY", ""),
        ("XYZZY [ne pas publier]", ""),
        ("XYZZY (do not publish).", ""),
        ("XYZZY (interne)", ""),
        ("XYZZY. Do not publish.", ""),
        ("XYZZY – ne pas diffuser", ""),
        ("XYZZY NE PAS PUBLIER", ""),
        ("XYZZY\n[staff only]", ""),
        ("Genres. NB interne\u00a0: XYZZY", "Genres."),
        ("Genres. N.B. interne : XYZZY", "Genres."),
        ("Genres NB interne : XYZZY", "Genres"),
        ("Genres; note for the team: XYZZY", "Genres"),
        ("Genres. Note to staff: XYZZY", "Genres."),
        ("Genres. Pour les collègues : XYZZY", "Genres."),
        ("Genres. Not for readers: XYZZY", "Genres."),
        ("Genres. Note interne de Paul : XYZZY", "Genres."),
        ("Genres. Staff note (Marie): XYZZY", "Genres."),
        ("Genres {interne : XYZZY}", "Genres"),
        ("Genres. Remarque interne. XYZZY", "Genres."),
        ("Genres. NOT PUBLIC XYZZY", "Genres."),
        ("Genres. TODO: XYZZY", "Genres."),
        ("Genres // interne : XYZZY", "Genres"),
        ("Genres\nStaff: XYZZY", "Genres"),
        ("Genres\nXYZZY (staff only)", "Genres"),
        ("Genres [ne pas publier] XYZZY", "Genres"),
        ("Genres (usage interne : XYZZY) et styles", "Genres et styles"),
        ("Genres [réservé au personnel – XYZZY]", "Genres"),
        ("Genres [staff: XYZZY", "Genres"),
        ("Genres (staff only: XYZZY (twice) XYZZY)", "Genres"),
        ("Genres (à vérifier)", "Genres"),
    ],
)
def test_a_mark_in_a_note(cell, public):
    path = plan(["100", "Boats", cell])
    assert texts(entries_of(path)["100"]) == [public] * bool(public)
    for_staff = " ".join(texts(entries_of(path, audience="classifier")["100"]))
    assert for_staff.count("XYZZY") == cell.count("XYZZY")
    assert warnings(path) == ["marked-withheld"]
    assert warnings(path, marks="staff") == []
    assert published(path, marks="public").count("XYZZY") >= cell.count("XYZZY")


SUBJECTS = [
    "Team sports",
    "Développement personnel",
    "Médecine interne : diagnostics",
    "Médecine Interne : diagnostics",
    "Internal combustion engines; staff training",
    "Agents secrets : espionnage",
    "Médicaments à usage interne",
    "Firms that print but do not publish",
    "Non-public schools",
    "Droit (privé)",
    "Jeux (en équipe)",
    "INTERNAL COMBUSTION ENGINES",
    "Audit (interne) et contrôle",
    "Budget, personnel : gestion",
    "How to weed a garden",
    "Publishing: books that are not confidential",
]


@pytest.mark.parametrize("text", [*SUBJECTS, "Personnel : recrutement", "Médecine (interne)"])
def test_a_subject_is_a_caption_like_any_other(text):
    assert entries_of(plan(["100", text]), strict=True)["100"].caption == text


@pytest.mark.parametrize("text", SUBJECTS)
def test_a_subject_is_a_note_like_any_other(text):
    assert texts(entries_of(plan(["100", "Boats", text]), strict=True)["100"]) == [text]


@pytest.mark.parametrize("text", ["Développement personnel", "Agents secrets", "Team sports"])
def test_a_subject_is_a_band_like_any_other(text):
    assert entries_of(plan([text], *ROWS), strict=True)["100"].hierarchy == [text]


NOTES = [[*row[:2], "XYZZY"] for row in ROWS]
LEVELS = ["Number", "Level 1", "Level 2"]
WITHHELD = {
    "a caption": ([ROWS[0], ["200", "XYZZY [do not publish]", "XYZZY"]], ["marked-withheld"]),
    "a number": ([ROWS[0], ["200 (staff only)", "XYZZY"], ROWS[2]], ["marked-withheld"]),
    "part of a band": ([["AT SEA [staff only: XYZZY]"], *ROWS], ["marked-withheld"]),
    "a second heading": ([["", "", "(staff only)"], *NOTES], []),
    "a second heading among others": ([["(Dewey)", "(public)", "usage interne"], *NOTES], []),
    "a sentence that may be a second heading": (
        [["", "", "Staff recruitment is classed with management"], *NOTES],
        ["column-not-known"],
    ),
    "a footnote that names its column": (
        [*NOTES, [], ["The column Scope note is for the team, in pencil"]],
        ["column-not-known"],
    ),
    "a plain band": ([ROWS[0], ["Staff only"], ["Locked XYZZY"], ["200", "XYZZY"]], []),
    "two bands deep": ([ROWS[0], ["Staff only"], ["Cellar"], ["Shelves"], ["200", "XYZZY"]], []),
    "a band between stars": ([ROWS[0], ["*** Staff only ***"], ["200", "XYZZY"]], []),
    "a cell with a footnote": (
        [ROWS[0], ["200", "Birds", "XYZZY*"], [], ["* Staff only"]],
        ["marked-withheld"],
    ),
    "a band with more words": ([ROWS[0], ["XYZZY (ne pas publier)"], ["200", "XYZZY"]], []),
    "a band that names what it holds": ([ROWS[0], ["Fonds interne"], ["200", "XYZZY"]], []),
    "a band with a colon": (
        [ROWS[0], ["Staff only: the cellar"], ["200", "XYZZY"]],
        ["rows-doubtful"],
    ),
    "a remark between rows": (
        [ROWS[1], ["", "NB interne : XYZZY"], ROWS[0]],
        ["marked-withheld"],
    ),
    "a band that may be a subject": ([ROWS[0], ["Personnel"], ["200", "XYZZY"]], ["rows-doubtful"]),
    "a second band under a mark": (
        [ROWS[0], ["Staff only"], ["Locked case"], ["200", "A"], ["Cellar"], ["300", "XYZZY"]],
        ["rows-doubtful"],
    ),
    **{
        f"below the table: {below[-1][0]}": ([*ROWS, *MORE, *below], ["rows-doubtful"])
        for below in (
            [["Jaune", "XYZZY"]],
            [["ROUGE", "XYZZY"]],
            [["Total", "6 XYZZY"]],
            [["NB", "XYZZY"]],
            [["Updated 2026", "by XYZZY"]],
            [["*", "XYZZY"]],
            [["a)", "XYZZY"]],
            [[], ["12/03/2026", "XYZZY"]],
            [["1", "XYZZY"], ["2", "XYZZY"]],
            [[], ["2026", "XYZZY"]],
            [[], ["Contacts"], ["MD", "XYZZY"]],
            [["Marie", "XYZZY"], ["", "", "XYZZY again"]],
            [["", "XYZZY has the labels."]],
        )
    },
    "a list between two halves": ([*ROWS, [], ["Marie", "XYZZY"], *MORE], ["rows-doubtful"]),
    "a count that starts again": (
        [["1", "Boats"], ["2", "Birds"], ["3", "Bees"], [], ["1", "XYZZY"]],
        ["rows-doubtful"],
    ),
}


@pytest.mark.parametrize("where", WITHHELD)
def test_it_stays_from_the_public(where):
    rows, expected = WITHHELD[where]
    path = plan(*rows)
    shown = published(path)
    assert ("Boats" in shown, "XYZZY" in shown, warnings(path)) == (True, False, expected)


@pytest.mark.parametrize(
    "where", [name for name in WITHHELD if "rows-doubtful" in WITHHELD[name][1]]
)
@pytest.mark.parametrize("answer", ["public", "staff"])
def test_the_line_settles_rows_in_doubt(where, answer):
    path = plan(*WITHHELD[where][0])
    (doubt,) = renderer.load(path).problems
    saved("scopenote.toml", doubt.line.replace('"public"', f'"{answer}"'))
    parts = renderer.Settings.from_file("scopenote.toml").parts
    assert ("XYZZY" in published(path, parts=parts)) == (answer == "public")
    assert "rows-doubtful" not in warnings(path, parts=parts)


@pytest.mark.parametrize(
    ("footnote", "expected"),
    [
        (["* Do not publish"], []),
        (["*", "réservé à l’équipe"], []),
        (["* Pencilled in by the team"], ["column-not-known"]),
    ],
)
def test_a_footnote_withholds_its_column(footnote, expected):
    path = plan(*NOTES, footnote, head=["Number", "Caption", "Definition*"])
    assert ("XYZZY" in published(path), warnings(path)) == (False, expected)


def test_a_footnote_above_the_table_is_about_its_column_alone():
    path = workbook(
        {"Plan": [["* = usage interne"], ["Number", "Caption", "Definition *"], *NOTES]}
    )
    shown = published(path, strict=True)
    assert ("Boats" in shown, "XYZZY" in shown) == (True, False)


def test_a_level_that_is_a_mark_withholds_the_rows_under_it():
    rows = [["100", "Boats"], ["", "Staff only"], ["210", "", "XYZZY"], ["300", "Bees"]]
    assert list(entries_of(plan(*rows, head=LEVELS))) == ["100", "300"]


def test_a_marked_level_is_no_heading_for_the_public():
    rows = [["100", "Boats"], ["200 (staff only)", "XYZZY"], ["Staff only"], ["300", "XYZZY 2"]]
    path = plan(*rows, ["Leisure"], ["310", "", "Kites"], head=LEVELS)
    shown = published(path)
    assert ("Kites" in shown, "XYZZY" in shown) == (True, False)


def test_a_bold_mark_holds_over_plainer_bands():
    rows = [HEAD, ROWS[0], [], ROWS[1], ["Cellar"], ["300", "XYZZY"], [], ["400", "Kites"]]

    def prepare(book, sheet):
        for row, text in ((2, "Staff only"), (6, "Arts")):
            sheet.write(row, 0, text, book.add_format({"bold": True}))

    assert list(entries_of(workbook({"Plan": rows}, prepare=prepare))) == ["100", "400"]


def test_a_marks_equal_ends_it():
    rows = [["At sea"], ROWS[0], ["Staff only"], ROWS[1], ["Land"], ROWS[2]]
    assert list(entries_of(plan(*rows), strict=True)) == ["100", "300"]


@pytest.mark.parametrize(
    "below",
    [
        [[], ["Fiction"], ["R", "Novels"], ["BD", "Comics"], ["Manga", "Mangas"]],
        [["RP", "Crime"], ["BD J", "Comics for children"], ["843 Polar", "Thrillers"]],
        [["28.5", "Reading"]],
        [[], ["6411", "Broths"]],
        [["", "", "Also stews."]],
    ],
)
def test_what_belongs_to_the_plan_below_it(below):
    shown = published(plan(*ROWS, *MORE, *below), strict=True)
    assert [row for row in below if row and row[-1] not in shown] == []


@pytest.mark.parametrize(
    ("heading", "cells", "hidden", "expected"),
    [
        ("Weeding done", ["yes", "no", ""], [], []),
        ("Validé par l’équipe", ["oui", "non", "oui"], [], []),
        ("À désherber", ["x", "", "x"], [], []),
        ("Weeding status", ["yes", "no", "no"], [], []),
        ("État", ["bon", "à désherber", "usé"], [], ["column-not-known"]),
        ("Audience", ["All", "Children", "Adults"], [], ["column-not-known"]),
        ("Display", ["Window", "", "Front table"], [], ["column-not-known"]),
        ("Secteur", ["public", "privé", "public"], [], ["column-not-known"]),
        ("Visibilité", ["Public", "Interne", "Tous"], ["200"], []),
        ("Show on the website?", ["yes", "not yet", "yes"], ["200"], []),
        ("Confidential", ["", "x", ""], ["200"], []),
        ("Who", ["Public", "Staff only", "Public"], ["200"], ["rows-doubtful"]),
        ("Équipe", ["", "x", ""], ["200"], ["rows-doubtful"]),
        ("Statut", ["actif", "brouillon", ""], ["200"], ["rows-doubtful"]),
        ("Label visible", ["yes", "no", "yes"], ["200"], ["rows-doubtful"]),
        ("Hide", ["", "until June", ""], ["200"], ["rows-doubtful"]),
        ("Masquer", ["", "jusqu’en juin", ""], ["200"], ["rows-doubtful"]),
    ],
)
def test_only_a_column_about_publishing_withholds_rows(heading, cells, hidden, expected):
    rows = [[*row[:2], cell] for row, cell in zip(ROWS, cells, strict=True)]
    path = plan(*rows, head=["Number", "Caption", heading])
    assert sorted({"100", "200", "300"} - set(entries_of(path))) == hidden
    assert warnings(path) == expected


def test_answers_that_are_not_known_publish_no_row():
    rows = [[*ROWS[0][:2], "fine by me"], [*ROWS[1][:2], "wait for Marie"]]
    more = [HEAD, ["300", "Tides"]]
    path = workbook({"Plan": more, "Sea": [["Number", "Caption", "Publish?"], *rows]})
    assert list(entries_of(path)) == ["300"]
    assert warnings(path) == ["rows-doubtful"]


@pytest.mark.parametrize(
    ("name", "is_public", "expected"),
    [
        ("Notes internes", False, []),
        ("Fonds pro NE PAS PUBLIER", False, []),
        ("Achats de l’équipe", False, ["table-doubtful"]),
        ("Projet 2027", False, ["table-doubtful"]),
        ("Brouillon", False, ["table-doubtful"]),
        ("Proposition Marie", False, ["table-doubtful"]),
        ("Fiction (old)", False, ["table-doubtful"]),
        ("Cotes anciennes", False, ["table-doubtful"]),
        ("Histoire ancienne", True, []),
        ("Gestion de projet", True, []),
        ("Développement personnel", True, []),  # a class has that caption
    ],
)
def test_the_name_of_a_sheet(name, is_public, expected):
    more = [HEAD, ["158", "Développement personnel"], ["159", "XYZZY"]]
    path = workbook({name: more, "Plan": [HEAD, *ROWS]})
    shown = published(path)
    assert ("Boats" in shown, "XYZZY" in shown, warnings(path)) == (True, is_public, expected)


def test_a_copy_of_a_sheet_is_a_doubt_and_a_listed_draft_is_none():
    path = workbook({"Plan": [HEAD, *ROWS], "Plan (2)": [HEAD, *ROWS, ["400", "XYZZY"]]})
    assert ("XYZZY" in published(path), warnings(path)) == (False, ["table-doubtful"])
    assert "Boats" in published(workbook({"Projet": [HEAD, *ROWS]}), sheets=["Projet"], strict=True)
