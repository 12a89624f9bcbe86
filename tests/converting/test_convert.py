import io
import shutil
import subprocess
from pathlib import Path

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

import renderer
from renderer.resources import STARTER
from tests.schedule.test_local_layer import layered
from tests.support import codes, entries_of, load, saved, texts

MARC = ["out.xml", "out.mrc", "out.mrk", "out.txt"]


def shown(schedule, audience="classifier", format="json"):
    return [
        renderer.render(
            renderer.View(schedule, renderer.Settings(audience=audience, lang=lang)), format=format
        )
        for lang in ("en", "fr")
    ]


@pytest.mark.parametrize("name", MARC)
@pytest.mark.parametrize("source", ["sample", "plan", "layer"])
def test_marc_reads_back_the_same(name, source):
    schedule = (
        layered().schedule
        if source == "layer"
        else renderer.load(STARTER if source == "plan" else renderer.SAMPLE)
    )
    renderer.convert(schedule, name)
    assert shown(renderer.load(name)) == shown(schedule)
    assert renderer.check(name) == []


SIGNS = [
    "$",
    "$5",
    "5ABC",
    "US",
    "‡",
    "|5",
    "{dollar}",
    "{acute}e",
    "&#x41;",
    "\u00a0",
    " ",
    "é",
    "(",
    "-",
    "680 0#",
    "<a>",
    "a",
]


@given(st.lists(st.sampled_from(SIGNS), max_size=5).map("".join))
def test_any_text_survives_any_container(text):
    record = pymarc.Record()
    for tag, pairs in (
        ("084", {"a": "ddc"}),
        ("153", {"a": "640", "j": "Home"}),
        ("685", {"i": f"x{text}", "2": "23"}),
        ("680", {"i": f"x{text}"}),
    ):
        record.add_field(
            pymarc.Field(
                tag, pymarc.Indicators("0", " "), [pymarc.Subfield(*p) for p in pairs.items()]
            )
        )
    schedule = renderer.load([record])
    for name in MARC:
        renderer.convert(schedule, name)
        assert shown(renderer.load(name)) == shown(schedule), name


def test_emphasis_and_non_sort_marks_in_xml():
    caption = (
        '\x98The \x9c<?ddc fotag="fo:inline" font-style="italic"?>Ark<?ddc fotag="/fo:inline"?>'
    )
    xml = f'<record><datafield tag="153"><subfield code="a">1</subfield><subfield code="j">{caption}</subfield></datafield></record>'
    renderer.convert(renderer.load(io.StringIO(xml)), "out.xml")
    pieces = entries_of("out.xml")["1"].caption_pieces
    assert [(p.text, p.styles, p.is_filed) for p in pieces] == [
        ("The ", (), False),
        ("Ark", ("italic",), True),
    ]


def test_pymarc_reads_what_is_written():
    for name in MARC[:3]:
        renderer.convert(renderer.load(STARTER), name)
    for found in (
        pymarc.parse_xml_to_array("out.xml", strict=True),
        list(pymarc.MARCReader(Path("out.mrc").read_bytes())),
        list(pymarc.MARCMakerReader(Path("out.mrk").read_text("utf-8").strip())),
    ):
        assert (len(found), found[0].leader[6], len(found[0]["008"].data)) == (20, "w", 14)
        assert "À la maison" in [record["153"]["j"] for record in found]


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="needs yaz")
@pytest.mark.parametrize(("name", "format"), [("out.xml", "marcxml"), ("out.mrc", "marc")])
def test_yaz_reads_what_is_written_and_we_read_what_it_prints(name, format):
    schedule = renderer.load(STARTER)
    renderer.convert(schedule, name)
    dump = subprocess.run(["yaz-marcdump", "-i", format, name], capture_output=True, check=True)
    assert shown(renderer.load(io.BytesIO(dump.stdout))) == shown(schedule)


def test_a_field_too_long_for_iso_2709_writes_nothing():
    with pytest.raises(renderer.ScopenoteError) as raised:
        renderer.convert(load("153 ##$a640$jHome\n680 0#$i" + "long " * 2000), "out.mrc")
    assert [(each.code, each.number) for each in raised.value.problems] == [
        ("record-too-long", "640")
    ]
    assert not Path("out.mrc").exists()


@pytest.mark.parametrize("audience", ["public", "classifier"])
def test_skos_reads_back_the_same(scopenote, audience):
    scopenote(
        "convert",
        STARTER,
        "--out",
        "out.ttl",
        "--audience",
        audience,
        "--base-uri",
        "https://example.org/plan/",
    )
    assert shown(renderer.load("out.ttl"), format="text") == shown(
        renderer.load(STARTER), audience, "text"
    )
    assert "<https://example.org/plan/1.1>" in Path("out.ttl").read_text("utf-8")


def test_skos_for_classifiers_does_not_make_a_restricted_note_public():
    schedule = load("153 ##$a640$jHome\n680 0#$iOpen\n680 0#$iSECRET$5QQ\n753 ##$aSECRET$5QQ")
    renderer.convert(schedule, "public.ttl")
    renderer.convert(schedule, "all.ttl", renderer.Settings(audience="classifier"))
    assert "SECRET" not in Path("public.ttl").read_text("utf-8")
    assert "SECRET" not in "".join(shown(renderer.load("all.ttl"), "public"))
    assert sorted(texts(entries_of("all.ttl", audience="classifier")["640"])) == ["Open", "SECRET"]


def test_a_restricted_reference_does_not_come_back_as_a_public_relation():
    schedule = load("153 ##$a640$jHome\n353 ##$a700$5QQ\n\n153 ##$a700$jArts")
    renderer.convert(schedule, "all.ttl", renderer.Settings(audience="classifier"))
    assert texts(entries_of("all.ttl")["640"]) == []
    assert texts(entries_of("all.ttl", audience="classifier")["640"]) == ["700"]


def test_an_lcc_table_number_does_not_come_back_as_a_class():
    renderer.convert(load("153 ##$zT1$a56$jMaps\n\n153 ##$aT156$jPatents", "lcc"), "out.ttl")
    assert {n: e.caption for n, e in entries_of("out.ttl").items()} == {
        "T156": "Patents",
        "T1 56": "Maps",
    }


def test_a_plan_with_a_number_out_of_use_passes_check():
    plan = saved("plan.csv", "Number;Caption;See also\n[921];Lives;920\n920;Biography;\n")
    renderer.convert(renderer.load(plan), "out.xml")
    assert codes(renderer.check("out.xml")) == []


def test_an_unknown_ending_is_wrong_usage(scopenote):
    assert scopenote("convert", STARTER, "--out", "out.doc").status == 2


@pytest.mark.parametrize("out", ["out.xlsx", "out.ttl"])
def test_a_plan_of_no_known_language_with_a_layer_in_another(scopenote, out):
    plan = saved("plan.csv", "Code,Description\n1,Boats\n2,Birds\n")
    layer = saved("ours.csv", "Code,Caption (oc)\n2,Aucèls\n")
    assert scopenote("convert", plan, "--local", layer, "--out", out).status == 0
    assert "Boats" in scopenote("show", out).out
