"""A workbook reads back the same, or says what it could not hold."""

import openpyxl
import pytest

import renderer
from renderer.resources import SHOWCASE, STARTER
from tests.support import codes, entries_of, load, refusal, saved, texts

PLANS = {
    "letters": "Code;Title;Parent\nZ;Arts;\nA;Music;Z\nB;Lives;\nBD;Comics;\n",
    "not Dewey": "Code;Title;Parent\n100;A;\n900;B;100\n500;C;100\n300;D;900\n",
    "marks": "Cote;Intitulé;Voir\n920;Biographies;\n[921];Vies;920\nJ 920;Enfants;\n",
    "bands": "Cote;Intitulé\n;Nature\n590;Animaux\n520;Astres\n;Maison\n641;Cuisine\n",
    "no numbers": "Level;Code;Title\n1;;Sea\n2;B1;Boats\n1;;Air\n",
    "withheld": "Code;Title;Publish?;Budget;History\n1;Boats;y;9;Moved\n2;Kites;n;;\n",
    "awkward": 'Code;Title;Keywords;Scope note\n1;=1+1;"Bread, rye;";"'
    + "Long " * 20
    + 'line\n\nanother"\n',
}


def shown(schedule, **settings):
    views = [
        renderer.View(schedule, renderer.Settings(lang=lang, **settings)) for lang in ("en", "fr")
    ]
    return [
        (renderer.render(view), [entry.hierarchy for entry in view.entries()]) for view in views
    ]


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("audience", ["public", "classifier"])
@pytest.mark.parametrize("name", [*PLANS, "starter", "showcase"])
def test_it_reads_back_the_same(name, audience, lang):
    if name == "showcase":
        settings = renderer.Settings.from_file(SHOWCASE / "scopenote.toml")
        schedule = renderer.load(SHOWCASE / "plan.csv", settings=settings)
    else:
        schedule = renderer.load(saved("a.csv", PLANS[name]) if name in PLANS else STARTER)
    assert (
        renderer.convert(schedule, "out.xlsx", renderer.Settings(audience=audience, lang=lang))
        == []
    )
    again = renderer.load("out.xlsx", settings=renderer.Settings(strict=True))
    assert again.schemes == schedule.schemes
    assert shown(again, audience="classifier") == shown(schedule, audience=audience)
    assert shown(again) == shown(schedule)


def test_it_can_be_edited():
    renderer.convert(renderer.load(STARTER), "out.xlsx")
    book = openpyxl.load_workbook("out.xlsx")
    book["Plan"].insert_cols(1)
    book["Plan"].append([None, "1.3", "Repairs", "Réparations", "1"])
    book.save("out.xlsx")
    assert entries_of("out.xlsx", strict=True)["1.3"].hierarchy == ["At home"]
    book["Scopenote"].append(["oops"])
    book.save("out.xlsx")
    assert refusal("out.xlsx").code == "workbook-settings"


def test_it_says_what_it_cannot_hold_and_keeps_every_audience():
    schedule = renderer.load(renderer.SAMPLE)
    warnings = renderer.convert(schedule, "out.xlsx", renderer.Settings(audience="classifier"))
    assert set(codes(warnings)) == {"workbook-lossy"}
    assert any("the force of some notes" in warning.message() for warning in warnings)
    public = {text for entry in entries_of(renderer.SAMPLE).values() for text in texts(entry)}
    again = {text for entry in entries_of("out.xlsx").values() for text in texts(entry)}
    assert again and again <= public


def test_a_restricted_note_does_not_come_back_public():
    schedule = load("153 ##$a640$jHome\n680 0#$iSECRET$5QQ\n753 ##$aSECRET$5QQ")
    renderer.convert(schedule, "out.xlsx", renderer.Settings(audience="classifier"))
    assert "SECRET" not in str(entries_of("out.xlsx"))
    assert texts(entries_of("out.xlsx", audience="classifier")["640"]) == ["SECRET"] * 2


def test_no_cell_is_cut():
    notes = [f"Note {n} " + "word " * 3000 + "end." for n in range(3)]
    fields = "".join(f"\n680 0#$i{note}" for note in notes)
    assert renderer.convert(load("153 ##$a640$jHome" + fields), "out.xlsx") == []
    assert texts(entries_of("out.xlsx")["640"]) == notes
    long = "Word " * 9000 + "end."
    assert codes(renderer.convert(load(f"153 ##$a640$jHome\n680 0#$i{long}"), "out.xlsx")) == [
        "workbook-lossy"
    ]
    assert " ".join(texts(entries_of("out.xlsx")["640"])) == long
