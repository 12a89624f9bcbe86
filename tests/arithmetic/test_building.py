import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import renderer
from tests.support import load, texts, view

TEXT = """
153 ##$a338.17$jProducts
761 #1$iAdd to$b338.17$iwhat follows$r63$iin$d633$c638;$ibut
761 #2$ifor timber, see$x333.75
761 #3$ibees went from$x338.178$ito$x595

153 ##$a016$jLists
761 #0$iAdd to$b016$iany of$d001$c999

153 ##$a759.3$c759.8$jBy country
761 #0$iAdd to$b759$iwhat follows$z2$r4$iin$z2$d43$c48

153 ##$z1$a093$c099$jBy place
761 #0$iAdd to$z1$b09$iany of$z2$d3$c9

153 ##$a031$c039$jBy language

153 ##$a031$c039$y1$a02$jOddities

153 ##$a032$jIn English
761 #0$iAdd as instructed under$a031$c039

153 ##$a616.001$c616.009$jStandard subdivisions

153 ##$a700.1$c700.9$jStandard subdivisions of the arts

153 ##$a646.7001$c646.7009$jStandard subdivisions of one

153 ##$a646.701$c646.709$jStandard subdivisions of another

153 ##$a003.3$jModels
453 0#$wm$a003.0285$jComputers
""" + "".join(
    f"\n153 ##{'$z' if '$a' in number else '$a'}{number}$j{caption}\n"
    for number, caption in (
        each.split(":")
        for each in (
            "003:Systems 033:Other 616:Illness 633.18:Rice 638:Bees 639:Fish 646.7:Living 700:Arts 720:Building 759:Painting "
            "1$a023:Work 1$a0285:Computing 1$a05:Serials 1$a076:Tests 1$a09:History 2$a44:France 2$a481:Norway"
        ).split()
    )
)
VIEW = view(TEXT, audience="classifier")
PUBLIC = view(TEXT)


def built(steps):
    base, *additions = steps.split()
    return VIEW.build(base, additions)


@pytest.mark.parametrize(
    ("steps", "number"),
    [
        ("338.17 633.18", "338.17318"),
        ("338.17 633.18 T1--05", "338.1731805"),
        ("338.17318 T1--05", "338.1731805"),
        ("759 T2--44", "759.4"),
        ("759.3-759.8 T2—44", "759.4"),
        ("016 720", "016.72"),
        ("016 720 T1--05", "016.7205"),
        ("016 616 T1--05", "016.616005"),
        ("016 338.17 633.18", "016.33817318"),
        ("720 T1--05", "720.5"),
        ("616 T1--076", "616.0076"),
        ("700 T1--023", "700.23"),
        ("616 T1--09 T2--481", "616.009481"),
        ("T1--09 T2--481", "T1--09481"),
        ("032 02 T1--09 T2--44", "032.020944"),
    ],
)
def test_results(steps, number):
    assert (built(steps).number, built(steps).cautions) == (number, [])


def test_a_step_gives_its_instruction_and_exceptions():
    (step,) = built("338.17 633.18").steps
    assert step.instruction.startswith("Add to 338.17 what follows 63 in 633-638; but for timber")
    assert (step.caption, step.exceptions[0]) == ("Rice", "for timber, see 333.75")


@pytest.mark.parametrize(
    ("steps", "caution"),
    [
        ("338.17 638", "338.178 has been relocated: .* 595"),
        ("003 T1--0285", "003.0285 is not in use. .*003.3"),
        ("646.7 T1--05", "646.7005, 646.705"),
        ("338.17 634", "634 is not among the records"),
    ],
)
def test_cautions(steps, caution):
    assert re.search(caution, " ".join(built(steps).cautions))


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        ("338.17 639", "633-638, T1--01-09"),
        ("720 T2--44", "added: T1--01-09"),
        ("720 T1--05 T1--076", "ends on a standard subdivision"),
        ("033 02", "No instruction"),
        ("759 T2--49", "T2--43-48"),
        ("999 T1--05", "no class 999"),
        ("720 soup", "No instruction"),
    ],
)
def test_refusals(steps, said):
    with pytest.raises(renderer.ScopenoteError, match=said):
        built(steps)


@pytest.mark.parametrize(
    ("call", "captions"),
    [
        ("338.17318 RIZ", "Products Rice"),
        ("016.7205", "Lists Building Serials"),
        ("616.009481", "Illness History Norway"),
        ("720.5", "Building Serials"),
        ("032.02", "In English Oddities"),
        ("616.05", ""),
        ("338.173189", ""),
        ("338.178", ""),
        ("003.0285", ""),
        ("720", ""),
    ],
)
def test_explaining(call, captions):
    match = PUBLIC.lookup(call)
    assert " ".join(part.caption for part in match.parts) == captions
    assert "Add to" not in renderer.render(PUBLIC, match, "html")


def test_two_readings_prove_neither():
    text = (
        TEXT + "\n153 ##$a338.173$c338.174$jX\n761 #0$b338.173$z2$d1$c9\n\n153 ##$z2$a18$jElsewhere"
    )
    assert view(text).lookup("338.17318").parts == []


SOURCES = [
    "633.18",
    "720",
    "616",
    "338.17",
    "759",
    "T1--05",
    "T1--09",
    "T1--076",
    "T2--44",
    "T2--481",
]


@given(st.sampled_from(["016", "338.17", "616", "700", "720", "759", "646.7"]), st.data())
def test_explaining_a_built_number_gives_back_its_parts_or_nothing(base, data):
    additions = []
    for source in data.draw(st.permutations(SOURCES)):
        try:
            number = VIEW.build(base, [*additions, source]).number
        except renderer.ScopenoteError:
            continue
        additions.append(source)
        assert [part.number for part in PUBLIC.lookup(number).parts] in ([base, *additions], [])
    assert additions


def test_a_step_names_its_source_and_ends_on_its_result():
    entry = view(
        "153 ##$a280.4$jChurches\n\n153 ##$a306.6804$jX\n765 0#$b306.6$r2$s804",
        audience="classifier",
    ).entry("306.6804")
    assert texts(entry) == ["306.6 + 280.4 (Churches) = 306.6804"]


def test_the_german_national_librarys_numbers(shared):
    rows = [
        line.split("\t")
        for line in (shared / "cases/standard-subdivisions.tsv").read_text("utf-8").splitlines()[1:]
    ]
    bases = view("\n\n".join(f"153 ##$a{base}$jX" for base in {row[0] for row in rows}))
    assert [bases.build(base, [add]).number for base, add, _ in rows] == [row[2] for row in rows]


def test_the_worked_examples(shared):
    lines = (shared / "building.md").read_text("utf-8").splitlines()
    rows = [
        [cell.strip() for cell in line.split("|")[1:-1]]
        for line in lines
        if re.match(r"\| [\dT]", line)
    ]
    assert len(rows) == 6

    def coded(code, written):
        table, _, rest = written.rpartition("--")
        return (
            (f"$z{table[1:]}" if table else "") + f"${code}" + rest.replace("-", "$c")
            if rest
            else ""
        )

    for base, root, span, sources, results in rows:
        own = view(
            f"153 ##{coded('a', base)}$jX\n761 #0{coded('b', base)}{coded('r', root)}{coded('d', span)}"
        )
        found = [own.build(base, [source]).number for source in sources.split("; ")]
        assert found == [each.partition(",")[0] for each in results.split("; ")]


LCC = """
153 ##$aHV10.A$cHV10.Z$jBy country
763 10$a.x$jSerials
763 10$a.x2$jHistory
763 11$a.x5A$c.x5Z$jBy city

153 ##$aHV10.V4$jVerdia

153 ##$aPS1.A3$jAn author
762 ##$zX1

153 ##$aPS1.B3$jAnother
762 ##$zX1$imodified

153 ##$zX1$a.xA6$jSelections

153 ##$zX1$a.xZ5$c.xZ999$hCriticism$jGeneral works

153 ##$aHG651$cHG999$jBy country
761 #0$iAdd to$b650
762 ##$zX2
763 08$zX2/1$y20 numbers
763 10$zX2/1$a12$jBanks

153 ##$aHJ651$cHJ999$jNo base
762 ##$zX2

153 ##$zX2$a281$c300$jNorland
766 ##$aa$y20 numbers

153 ##$zX2$a305.5$jSudland
"""


@pytest.mark.parametrize(
    ("number", "rows"),
    [
        ("HV10.V4", ["HV10.V4", "HV10.V42", "HV10.V45A-HV10.V45Z"]),
        ("PS1.A3", ["PS1.A3A6", "", "PS1.A3Z5-PS1.A3Z999"]),
        ("HG651-HG999", ["HG931-HG950", "HG942", "HG955.5"]),
        ("PS1.B3", []),
        ("HJ651-HJ999", []),
    ],
)
def test_an_lcc_table_is_worked_out_for_a_class_alone(number, rows):
    own = view(LCC, "lcc", audience="classifier")
    worked = [n for n in own.entry(number).notes if n.label == "Numbers from the table"]
    assert [row.number_text for note in worked for row in note.rows] == rows
    assert "Numbers from the table" not in renderer.render(own)


@pytest.mark.parametrize(
    ("call", "captions"),
    [
        ("PS1.A3 Z67 2002", ["An author", "General works"]),
        ("PS1.A3 A61", []),
        ("PS1.B3 A6", []),
        ("HV10.V45 C37", ["Verdia", "By city"]),
        ("HV10.W45 C37", []),
        ("HG942 .S6", ["By country", "Norland", "Banks"]),
    ],
)
def test_a_call_number_reaches_its_row(call, captions):
    assert [part.caption for part in view(LCC, "lcc").lookup(call).parts] == captions


def test_a_class_links_to_its_table(tmp_path):
    renderer.build_site(
        load(LCC, "lcc"), "site", renderer.Settings(audience="classifier", lang="en")
    )
    pages = "".join(page.read_text("utf-8") for page in (tmp_path / "site/en").glob("*.html"))
    assert re.search(r'href="[^"]*#lcc-X1_20\.xA6"[^>]*>X1</a>', pages)
    assert "PS1.A3A6" not in pages


def test_a_row_is_something_that_a_book_falls_under():
    own = view(LCC, "lcc")
    assert "Falls under: An author (PS1.A3) › Selections" in renderer.render(
        own, own.lookup("PS1.A3 A6")
    )
