import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import renderer
from tests.arithmetic.building_cases import CASES, EXPLAINED, REFUSED, TEXT
from tests.support import load, saved, texts, view

VIEW = view(TEXT, audience="classifier")
PUBLIC = view(TEXT)


def built(steps):
    base, *additions = steps.split()
    return VIEW.build(base, additions)


@pytest.mark.parametrize(("steps", "number", "caution"), CASES)
def test_the_cases_that_the_form_has_too(steps, number, caution):
    if number is REFUSED:
        with pytest.raises(renderer.ScopenoteError):
            built(steps)
        return
    cautions = " ".join(built(steps).cautions)
    assert built(steps).number == number
    assert re.search(caution, cautions) if caution else not cautions


@pytest.mark.parametrize(
    ("steps", "number"),
    [
        ("338.17318 T1--05", "338.1731805"),
        ("759 T2--44", "759.4"),
        ("720 T1--05", "720.5"),
        ("616 T1--076", "616.0076"),
        ("700 T1--023", "700.23"),
        ("620 T1--05", "620.005"),
        ("300 T1--03", "300.3"),
        ("944 T1--03", "944.003"),
        ("944.03 T1--05", "944.0305"),
        ("914.4 T1--03", "914.4003"),
        ("914.4 04", "914.404"),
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
        ("003 T1--0285", "003.0285 is not in use. .*003.3"),
        ("646.7 T1--05", "646.7005, 646.705"),
        ("641 T1--03", "641.03 is another subject: “Picnics”"),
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
        ("914.404", "Travels France Guides"),
        ("914.4003", "Travels France Dictionaries"),
        ("327.440481", "Relations France Norway"),
        ("914.403", ""),
        ("942.082", ""),
        ("944.082", ""),
        ("641.05", ""),
        ("720.944082", ""),
        ("616.05", ""),
        ("338.173189", ""),
        ("338.178", ""),
        ("003.0285", ""),
        ("720", ""),
        *EXPLAINED,
    ],
)
def test_explaining(call, captions):
    match = PUBLIC.lookup(call)
    assert " ".join(part.caption for part in match.parts) == captions
    assert "Add to" not in renderer.render(PUBLIC, match, "html")


def test_the_widgets_rules_quote_no_note(tmp_path):
    renderer.build_site(
        PUBLIC.schedule, "site", renderer.Settings(audience="classifier", lang="en")
    )
    data = {
        folder: "".join(file.read_text("utf-8") for file in (tmp_path / "site").glob(folder))
        for folder in ("widget/en-built*", "en/search/built*")
    }
    for words in ("never added", "as modified under", "the start of", "for timber"):
        assert [words in text for text in data.values()] == [False, True]


def test_a_number_that_is_not_in_use_is_no_part():
    text = "153 ##$a016$jLists\n761 #0$iAdd to$b016$iany of$d001$c999\n\n{}153 ##$a598$jBirds"
    assert [part.caption for part in view(text.format("")).lookup("016.598").parts] == [
        "Lists",
        "Birds",
    ]
    assert view(text.format("008/08 d\n")).lookup("016.598").parts == []


def test_two_readings_prove_neither():
    text = (
        TEXT + "\n153 ##$a338.173$c338.174$jX\n761 #0$b338.173$z2$d1$c9\n\n153 ##$z2$a18$jElsewhere"
    )
    assert view(text).lookup("338.17318").parts == []


CLASSES = [entry.number for entry in VIEW.entries() if ":" not in entry.number]
SOURCES = [number for number in CLASSES if "-" not in number.split("--")[-1]]


@given(
    st.sampled_from([number for number in CLASSES if not number.startswith("T")]),
    st.permutations([*SOURCES, "01", "02", "04", "07", "08"]),
)
def test_what_is_built_with_no_caution_comes_apart_into_the_same_steps_or_none(base, sources):
    additions = []
    for source in sources:
        try:
            result = VIEW.build(base, [*additions, source])
        except renderer.ScopenoteError:
            continue
        if result.cautions:
            continue
        additions.append(source)
        parts = PUBLIC.lookup(result.number).parts
        if not parts:
            continue
        # Steps that land on a class are told as that class, so the parts may be fewer.
        first, *added = (part.number.split(":")[-1] for part in parts)
        assert VIEW.build(first, added).number == result.number, (base, additions)
        assert len(added) <= len(additions), (base, additions)
        if len(added) == len(additions):
            assert [part.caption for part in parts[1:]] == [step.caption for step in result.steps]


def test_the_examples_of_a_two_part_instruction_are_right():
    findings = renderer.check(
        saved("a.txt", "084 0#$addc\n" + TEXT.replace("\n\n", "\n\n084 0#$addc\n").lstrip())
    )
    assert [each.number for each in findings if each.code == "example-wrong"] == ["355.3"]


def test_a_librarys_own_word_for_then_starts_a_second_step():
    text = "153 ##$a327$jTies\n761 #0$iAn$b327$iaus$z2$d3$c9$idanach aus$d633$c638"
    saved("ours/en/words.toml", '[dewey]\nthen-add = ["danach"]\n')
    own = view(text, audience="classifier", locales=["ours"])
    assert own.build("327", ["T2--44", "633"]).number == "327.44633"
    with pytest.raises(renderer.ScopenoteError):
        own.build("327", ["633"])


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


def test_a_row_is_named_with_its_headings():
    own = view(LCC, "lcc")
    for format in ("text", "html"):
        assert "Criticism › General works" in renderer.render(own, own.lookup("PS1.A3 Z67"), format)
    assert [part.headings for part in own.lookup("HG942 .S6").parts] == [(), (), ()]
