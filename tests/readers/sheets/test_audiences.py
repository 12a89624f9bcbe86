"""Public needs proof. Each text that holds SECRET must reach classifiers at most."""

import re
from pathlib import Path

import pytest

import renderer
from tests.readers.sheets.workbooks import as_xlsx, outline, workbook
from tests.support import codes, entries_of, files_of, refusal, saved, texts

PLAN = [["Cote", "Intitulé"], ["500", "Sciences"], ["590", "Animaux"], ["600", "Techniques"]]
CSV = "".join(";".join(row) + "\n" for row in PLAN)


def shown(*paths, **settings):
    settings = renderer.Settings(**settings)
    return renderer.render(renderer.View(renderer.load(*paths, settings=settings), settings))


def with_column(heading, text="SECRET"):
    return saved("plan.csv", f"Code;Caption;{heading}\n1;Boats;{text}\n2;Kites;{text} too\n")


@pytest.mark.parametrize(
    "heading",
    [
        "Non-public note",
        "Définition – ne pas diffuser",
        "Description (interne)",
        "Mots-clés équipe",
        "Examples, not for readers",
        "Staff scope note",
        "Consignes de rangement",
        "Note non publique",
    ],
)
def test_a_column_that_is_plainly_for_staff_raises_no_warning(heading):
    path = with_column(heading)
    assert "SECRET" not in shown(path, strict=True)
    assert "SECRET" in shown(path, audience="classifier")


@pytest.mark.parametrize(
    "heading",
    [
        "Related invoices",
        "Description (pro)",
        "Définition RH",
        "Old definition",
        "Editor name",
        "Examples to buy",
        "Thème",
    ],
)
def test_a_heading_with_a_word_unaccounted_for_is_in_doubt(heading):
    path = with_column(heading)
    assert "SECRET" not in shown(path)
    assert codes(renderer.load(path).problems) == ["column-not-known"]


@pytest.mark.parametrize(
    "heading",
    [
        "Class definition",
        "Définitions de la classe",
        "Description publique",
        "All examples",
        "Ne comprend pas",
        "Scope note 2024",
        "ExplanatoryNote",
        "English description",
    ],
)
def test_a_heading_of_which_every_word_is_accounted_for_is_sure(heading):
    assert "Open" in shown(with_column(heading, "Open"), strict=True)


@pytest.mark.parametrize(
    "text",
    [
        "Cote;Intitulé;Publier ?\n500;Sciences;oui\n510;SECRET;non\n520;SECRET;\n530;SECRET;à voir\n",
        "Cote;Intitulé;Public\n500;Sciences;\n510;SECRET;non\n",
        "Cote;Intitulé;Ne pas publier\n500;Sciences;\n510;SECRET;x\n",
        "Cote;Intitulé;Statut\n500;Sciences;actif\n510;SECRET;brouillon\n",
        "Cote;Intitulé;Exemples;Publier\n500;Sciences;;oui\n510;Maths;;non\n;;SECRET;oui\n",
        "Cote;Intitulé;Statut\n500;Sciences;nouveau\n510;SECRET;brouillon\n",
        "Cote;Intitulé;Définition\n500;Sciences;\n;;\n;;SECRET\n",
        "Cote;Intitulé\n500;Sciences\nÀ faire SECRET;\n600;Arts\n",
        "Cote;Intitulé;;Code;Nom\n500;Sciences;;AB;SECRET\n;;;CD;SECRET 2\n",
        "Cote;Intitulé\n500;Sciences\nÀ SUPPRIMER;\n510;SECRET\n",
        "Cote;Intitulé\n500;Sciences\n590;Animaux\n600;Arts\n;\nMarie;SECRET\n",
        "Cote;Intitulé\n500;Sciences\n;\nCode;Nom\nAB;SECRET\nCD;SECRET 2\n",
        "Cote;Intitulé\n500;Sciences\n;\nUsage interne;\nCote;Intitulé\n510;SECRET\n",
        "Cote;Intitulé;Exemples\n500;Sciences;\n;;\nCote;Titre;Auteur\n590 DUR;SECRET;Durand\n",
        "Cote;Intitulé;Pour le public;;Réservé\n;;Description;Voir aussi;Exemples\n500;Sciences;;;SECRET\n",
        ";;Suivi des achats\nCote;Intitulé;Description\n500;Sciences;SECRET\n",
        "Cote,Intitulé,Consigne,Exemples\n500,Sciences,,\n510,Maths,Voir, SECRET,\n",
        "500,Sciences,Astres ; SECRET\n590,Animaux,Loups ; SECRET\n",
        "Code;Type;Texte\n500;Définition;Sciences\n500;Définition interne;SECRET\n",
        "Cote;Niveau 1;Niveau 2;Publier\n500;Sciences;;oui\n600;SECRET;;non\n640;;Maison;oui\n",
        "Cote;Intitulé (FR);Intitulé (EN);Définition (FR);Publier\n500;Sciences;Science;;oui\n500;Sciences;;SECRET;non\n",
    ],
)
@pytest.mark.parametrize("lang", ["en", "fr"])
def test_rows_and_tables_that_are_not_public(text, lang):
    output = shown(saved("plan.csv", text), lang=lang)
    assert "500" in output
    assert "SECRET" not in output


@pytest.mark.parametrize(
    ("name", "rows", "warnings"),
    [
        ("Interne", [PLAN[0], ["590", "SECRET"], ["599", "SECRET 2"]], []),
        ("Équipe", [["Code", "Nom"], ["AB", "SECRET"], ["CD", "SECRET 2"]], []),
        ("Lisez-moi", [["Alarme", "SECRET"], ["Clés", "SECRET 2"]], []),
        ("Contacts", [["Code", "Nom"], ["AB", "SECRET"], ["CD", "SECRET 2"]], ["table-doubtful"]),
        ("Achats", [["Cote", "Titre", "Auteur"], ["590", "SECRET", "A"]], ["table-doubtful"]),
        ("Pile", [PLAN[0], ["590 DUR", "SECRET"], ["500 MAR", "SECRET 2"]], ["table-doubtful"]),
        ("2019", [PLAN[0], ["590", "SECRET"], ["599", "SECRET 2"]], ["collections-differ"]),
        ("Feuil2", [["590", "SECRET"], ["599", "SECRET 2"]], ["table-doubtful"]),
    ],
)
@pytest.mark.parametrize("is_first", [False, True])
def test_a_further_sheet_joins_only_where_it_belongs(name, rows, warnings, is_first):
    sheets = {name: rows, "Plan": PLAN} if is_first else {"Plan": PLAN, name: rows}
    path = workbook(sheets)
    assert [(number, caption) for number, caption, _ in outline(path)] == list(map(tuple, PLAN[1:]))
    assert codes(renderer.load(path).problems) == warnings


def test_sheets_that_continue_or_translate_the_plan_join_it():
    path = workbook(
        {
            "Documentaires": PLAN,
            "Arts": [PLAN[0], ["700", "Arts"]],
            "Fiction": [PLAN[0], ["R", "Romans"], ["BD", "Bandes dessinées"]],
            "English": [["Number", "Title"], ["500", "Science"], ["590", "Animals"]],
            "Notes": [["Cote", "Exemples"], ["590", "Loups"]],
        }
    )
    found = entries_of(path, strict=True)
    assert list(found) == ["500", "590", "600", "700", "BD", "R"]
    assert (found["590"].caption, texts(found["590"]), found["R"].scheme) == (
        "Animals",
        ["Loups"],
        "ddc",
    )


def test_a_staff_sheet_adds_notes_for_classifiers():
    path = workbook({"Plan": PLAN, "Interne": [["Cote", "Définition"], ["590", "SECRET"]]})
    assert "SECRET" not in shown(path, strict=True)
    (note,) = entries_of(path, audience="classifier")["590"].notes
    assert (note.text, list(note.details)) == ("SECRET", ["Not public"])


@pytest.mark.parametrize(
    "copy",
    ["plan-DESKTOP-4F7K2.csv", "plan (conflicted copy).csv", "plan-ACCUEIL.csv", "plan (2).csv"],
)
def test_a_copy_never_outranks_the_plan(copy):
    saved("d/plan.csv", CSV)
    saved(f"d/{copy}", CSV.replace("Animaux", "SECRET"))
    for name in ("~$plan.xlsx", "plan.tmp", "Desktop.ini"):
        saved(f"d/{name}", "Cote;Intitulé\n700;SECRET\n")
    assert "SECRET" not in shown("d")
    assert [Path(each.file).name for each in renderer.load("d").problems] == [copy]


@pytest.mark.parametrize("number", ["641.5 SMI", "641.5"])
def test_a_shelf_list_beside_records_is_not_read(number):
    saved("d/a.txt", "084 0#$addc\n153 ##$a641.5$jCooking\n")
    saved("d/list.csv", f"Call number,Title,Description\n{number},SECRET,SECRET\n")
    assert "SECRET" not in shown("d", audience="classifier")


def test_a_withheld_class_is_in_no_public_output_and_stays_so_through_convert(scopenote, tmp_path):
    rows = [
        ["Number", "Caption", "Parent", "See also"],
        ["Z", "Sea", "", ""],
        ["K", "SECRET", "Z", ""],
        ["A", "Rafts", "K", "K"],
    ]
    plan = as_xlsx(rows, hidden_rows=[2])
    for out in ("all.xml", "all.mrk", "all.ttl"):
        scopenote("convert", plan, "--out", out, "--audience", "classifier")
    for source in (plan, "all.xml", "all.mrk", "all.ttl"):
        assert outline(source) == [("Z", "Sea", None), ("A", "Rafts", "Z")], source
        staff = entries_of(source, audience="classifier")
        assert (staff["A"].parent, texts(staff["K"])) == ("K", ["Only classifiers see this class."])
        Path("public").mkdir(exist_ok=True)
        public = ("--audience", "public")
        results = [
            scopenote("site", source, "--out", "public/site"),
            scopenote("guide", source, "--out", "public/guide.html", *public),
            scopenote("convert", source, "--out", "public/plan.ttl"),
            scopenote("lookup", source, "--call-number", "K"),
            scopenote("search", source, "--query", "rafts"),
            scopenote(
                "changes", source, "--against", saved("old.csv", "Code;Title\nZ;Sea\n"), *public
            ),
        ]
        assert [result.status for result in results] == [0] * 6
        assert "SECRET" not in "".join(result.out for result in results)
        assert [
            n for n, data in files_of(tmp_path / "public").items() if re.search(b"(?i)secret", data)
        ] == []


def test_a_withheld_class_of_an_earlier_edition_is_in_no_public_comparison(scopenote):
    old = as_xlsx([*PLAN, ["700", "SECRET"]], hidden_rows=[4])
    compare = ("changes", saved("new.csv", CSV), "--against", old, "--audience")
    assert "SECRET" in scopenote(*compare, "classifier").out
    assert "SECRET" not in scopenote(*compare, "public").out


def test_the_cache_keeps_withheld_classes_and_doubts_as_they_are(scopenote, monkeypatch):
    monkeypatch.setattr("renderer.limits.CACHED_CLASSES", 1)
    plan = as_xlsx([*PLAN, ["700", "SECRET"]], hidden_rows=[4])
    for audience in ("classifier", "public"):
        first, second = (
            scopenote("lookup", plan, "--call-number", "700", "--audience", audience) for _ in "12"
        )
        assert first == second
        assert 'hidden = "staff"' in second.err
        assert ("SECRET" in second.out) == (audience == "classifier")


def test_the_widget_of_a_classifiers_site_has_no_withheld_class(scopenote, tmp_path):
    plan = as_xlsx([*PLAN, ["700", "SECRET"]], hidden_rows=[4])
    scopenote("site", plan, "--out", "site", "--audience", "classifier")
    holding = [name for name, data in files_of(tmp_path / "site").items() if b"SECRET" in data]
    assert holding
    assert [name for name in holding if "widget" in name] == []


def test_a_plan_of_which_nothing_is_public_says_so(scopenote):
    plan = workbook({"Interne": PLAN})
    for command in (["show"], ["search", "--query", "x"], ["lookup", "--call-number", "590"]):
        result = scopenote(command[0], plan, *command[1:])
        assert ("Animaux" in result.out, "table-doubtful" in result.err) == (False, True)
    assert scopenote("site", plan, "--out", "site").status == 1
    assert scopenote("site", plan, "--out", "site", "--audience", "classifier").status == 0
    assert scopenote("guide", plan, "--out", "guide.txt", "--audience", "public").status == 1


@pytest.mark.parametrize("value", ["stafff", "privé"])
def test_a_value_that_is_no_meaning_is_an_error(value):
    assert refusal(with_column("Examples"), columns={"Examples": value}).code == "setting-choice"


def test_a_column_may_be_public_under_its_own_heading():
    path = with_column("Floor {0}", "First")
    for out in ("plan.xml", "plan.ttl"):
        renderer.convert(
            renderer.load(path, settings=renderer.Settings(columns={"Floor {0}": "public"})), out
        )
        assert "Floor {0}: First" in shown(out)


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize(
    ("headings", "hidden"),
    [
        (["Staff note"], []),
        (["Note interne (FR)"], []),
        (["Staff note", "Note interne (FR)"], []),
        (["Staff note (EN)", "Floor (EN)", "Étage (FR)"], []),
        (["Scope note (EN)"], [1]),
    ],
)
def test_the_staff_notes_of_a_bilingual_plan_show_in_both_languages(headings, hidden, lang):
    notes = [f"XYZZY {heading}" for heading in headings]
    rows = [
        ["Number", "Caption (EN)", "Caption (FR)", *headings],
        ["100", "Boats", "Bateaux", *notes],
    ]
    path = as_xlsx([*rows, ["200", "Birds", "Oiseaux"]], hidden_rows=hidden)
    assert notes[0] in shown(path, audience="classifier", lang=lang)
    assert "XYZZY" not in shown(path, lang=lang)


def test_a_staff_note_that_is_translated_shows_once():
    headings = "Number,Caption (EN),Caption (FR),Staff note (EN),Note interne (FR)"
    path = saved("plan.csv", f"{headings}\n100,Boats,Bateaux,Ask,Demander\n")
    assert texts(entries_of(path, audience="classifier", lang="fr")["100"]) == ["Demander"]
