"""Each doubt gives a line that settles it, and `check` says how a file was read."""

from pathlib import Path

import pytest

import renderer
from tests.readers.sheets.workbooks import as_xlsx, workbook
from tests.support import codes, saved

HEAD = ["Cote", "Intitulé"]
PLAN = [HEAD, ["500", "Sciences"], ["590", "Animaux"]]
LONG = "Code;Title\n" + "".join(f"K{n}x;Topic {n}\n" for n in range(40))


def csv(text):
    return lambda: saved("plan.csv", text)


def book(**sheets):
    return lambda: workbook({"Plan": PLAN, **sheets})


# Each input, the warning or error that it raises, and what the public sees once that is settled.
DOUBTS = {
    "unclear": (csv("Rayon;Sujet traité\nA;Arts\n"), "columns-unclear", "A  Arts"),
    "unclear, number last": (
        csv("Thema;Signatur\nKunst;K1\nRecht;R1\n"),
        "columns-unclear",
        "K1  Kunst",
    ),
    "loose": (
        csv("Code;Title;Related stuff\n1;Arts;Crafts\n"),
        "column-not-known",
        "See also: Crafts",
    ),
    "unknown": (
        csv('Code;Title;"Où ""ça"" \\\nest"\n1;Arts;Ici\n'),
        "column-not-known",
        "est: Ici",
    ),
    "two unknown": (csv("Code;Title;Floor;Room\n1;Arts;2nd;B\n"), "column-not-known", "Room: B"),
    "no heading": (csv("1;Arts;Crafts\n2;Law;\n"), "column-not-known", "Crafts"),
    "same heading": (csv("Code;Title;Title\n1;Arts;Crafts\n"), "column-not-known", "Title: Crafts"),
    "loose caption": (csv("Code;Editor name\n1;Arts\n"), "column-not-known", "1  Arts"),
    "kind": (
        csv("Code;Type;Text\n1;Examples;A\n1;Duties;Cook\n"),
        "kind-not-known",
        "Duties: Cook",
    ),
    "flat": (csv(LONG), "tree-doubtful", "K39x"),
    "levels": (
        csv("Code;Title;Level\nA;a;1\nB;b;1\nC;c;1\nX;x;2\nY;y;2\n"),
        "tree-doubtful",
        "X  x",
    ),
    "letters": (csv("Code;Title\nR;Romans\nRP;Policiers\nA;Albums\n"), "tree-doubtful", "RP"),
    "in a column": (
        csv("Cote;Intitulé;Section\n610;Médecine;Adultes\n610;Corps;Jeunesse\n"),
        "collections-mixed",
        "J 610  Corps",
    ),
    "collections": (book(Jeunesse=[HEAD, ["590", "Bêtes"]]), "collections-differ", "J 590  Bêtes"),
    "list": (book(Codes=[["Code", "Nom"], ["AB", "Abeilles"]]), "table-doubtful", "Abeilles"),
    "sheet": (book(Autre=[["Qui", "Quoi"], ["1", "a"], ["2", "b"]]), "sheet-skipped", "Animaux"),
    "hidden": (lambda: as_xlsx(PLAN, hidden_rows=[2]), "hidden-withheld", "Sciences"),
    "property": (
        lambda: saved(
            "v.ttl",
            "@prefix s: <http://www.w3.org/2004/02/skos/core#> .\n"
            '<urn:a> a s:Concept; s:prefLabel "Arts"; <http://example.org/tip> "Crafts" .',
        ),
        "property-not-known",
        "Scope note: Crafts",
    ),
}
SETTINGS = {
    "none": "",
    "plain": 'paper = "letter"\n',
    "inline": 'ignore = ["setting-unused"]\ncolumns = { "Budget" = "ignore" }\n',
    "table": 'ignore = ["setting-unused"]\n[columns]\n"Budget" = "ignore"\n',
}


def paste(message, path):
    """Do what the message says."""
    text = path.read_text("utf-8") if path.exists() else ""
    if "remove its other “columns”" in message:
        lines = text.split("[columns]")[0].splitlines(keepends=True)
        text = "".join(line for line in lines if not line.lstrip().startswith("columns"))
    path.write_text(message.splitlines()[1] + "\n" + text, "utf-8")


@pytest.mark.parametrize("settings", SETTINGS)
@pytest.mark.parametrize("name", DOUBTS)
def test_the_line_works_when_pasted(scopenote, name, settings):
    make, code, expected = DOUBTS[name]
    plan = make()
    path = Path("ours.toml" if SETTINGS[settings] else "scopenote.toml")
    options = ["--config", saved(path, SETTINGS[settings])] if SETTINGS[settings] else []
    assert "Nothing is wrong" not in scopenote("check", plan, *options).out
    for _round in range(2):
        lines = scopenote("show", plan, *options).err.splitlines()
        starts = [at for at, line in enumerate(lines) if line.endswith(f"[{code}]")]
        assert starts or _round
        if starts:
            assert f"top of {path}" in lines[starts[0]]
            paste("\n".join(lines[starts[0] :]), path)
    result = scopenote("show", plan, *options)
    assert (result.status, result.err) == (0, "")
    assert expected in result.out


def test_the_lines_of_one_run_can_all_be_pasted_at_once(scopenote):
    plan = workbook(
        {
            "Plan": [[*HEAD, "Étage", "Salle"], ["500", "Sciences", "1er", "B"]],
            "Codes": [["Code", "Nom"], ["AB", "Abeilles"]],
        }
    )
    findings = scopenote("check", plan, "--format", "json").json()
    assert len(findings) == 3
    saved("scopenote.toml", "\n".join(finding["line"] for finding in findings))
    assert scopenote("show", plan, "--strict").status == 0


def test_check_opens_with_the_reading(scopenote):
    saved("scopenote.toml", 'columns = { "Budget" = "staff" }')
    plan = saved(
        "plan.csv",
        "Our plan\nNumber;Caption;Budget;Publish?\n500;Science;9;y\n590;Animals;;y\n600;Arts;;n\n",
    )
    assert scopenote("check", plan).out.splitlines() == [
        "The settings are those of scopenote.toml.",
        "",
        "plan.csv",
        "  Semicolons part the cells: it gives known headings.",
        "  Its title is “Our plan”.",
        "  The headings are in row 2.",
        "  The public sees this table: it is the plan.",
        "  The column “Number” is read as the number: by its heading.",
        "  The column “Caption” is read as the caption (en): by its heading.",
        "  The column “Budget” is read as notes for classifiers (en): the settings say so.",
        "  The column “Publish?” is read as a mark of the rows that the public sees: by its cells.",
        "  Rows that are marked as not for the public: 1.",
        "  The numbers give the tree: nothing else gives one.",
        "  The classes are in the order of their numbers: as on the shelves.",
        "  The numbers follow the rules of: Dewey Decimal Classification. If that is wrong, use --scheme generic.",
        "",
        "Classes that the public sees at each level, from the top: 1 › 1.",
        "Classes that only classifiers see: 1.",
        "",
        "Nothing is wrong.",
    ]


@pytest.mark.parametrize(
    "settings",
    [
        {"columns": {"Nowhere": "scope"}},
        {"sheets": ["Plan", "Nowhere"]},
        {"prefixes": {"Nowhere": "J"}},
        {"readings": {"Nowhere": {"tree": "flat"}}},
    ],
)
def test_a_statement_that_meets_nothing_is_reported(settings):
    (warning,) = renderer.load(
        workbook({"Plan": PLAN}), settings=renderer.Settings(**settings)
    ).problems
    assert (warning.code, "Nowhere" in warning.message()) == ("setting-unused", True)


def test_a_reading_may_be_stated_for_one_file():
    saved("a.csv", "Code;Title\nA;Arts\nA1;Music\n")
    saved("b.csv", "Our second plan|2\nx|y\nA2|Dance\n")
    readings = {
        "b.csv": {
            "separator": "bar",
            "header": 2,
            "columns": {"#A": "number", "y": "caption"},
            "tree": "flat",
        }
    }
    schedule = renderer.load("a.csv", "b.csv", settings=renderer.Settings(readings=readings))
    assert codes(schedule.problems) == []
    assert [(e.caption, e.parent) for e in renderer.View(schedule).entries()] == [
        ("Arts", None),
        ("Music", "A"),
        ("Dance", None),
    ]


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("d/scopenote.toml", "config-unused"),
        ("d/scopenote.toml.txt", "config-misnamed"),
        ("scopenote.toml.txt", "config-misnamed"),
    ],
)
def test_settings_that_were_not_used_are_pointed_out(scopenote, name, code):
    saved("d/plan.csv", "Code;Title\n1;Arts\n")
    saved(name, 'tree = "flat"')
    report = scopenote("check", "d/plan.csv").out
    assert report.startswith("No settings file was used.")
    assert f"[{code}]" in report
    assert f"[{code}]" in scopenote("show", "d").err
    assert code not in scopenote("check", "d/plan.csv", "--config", name).out


def test_a_name_with_spaces_that_lacks_its_quotation_marks_gets_a_hint(scopenote):
    saved("Plan de classement.csv", "Code;Title\n1;Arts\n")
    result = scopenote("show", "Plan", "de", "classement.csv")
    assert (result.status, "“Plan de classement.csv”" in result.err) == (1, True)
