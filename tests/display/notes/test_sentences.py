"""A field, and the sentence that a classifier reads."""

import io

import pytest

import renderer
from tests.marc.writers import xml
from tests.support import sample_view, spaced, texts, view


def entry(fields, scheme="ddc", **settings):
    text = f"153 ##$a510$jBread\n{fields}\n\n153 ##$a530$jSalt"
    return view(text, scheme, audience="classifier", **settings).entry("510")


@pytest.mark.parametrize(
    ("fields", "sentence"),
    [
        ("680 0#$iHere:$tone$i;$ttwo$i.", "Here: one; two."),
        ("680 0#$iSee$a530;$i(not$a531$c539)$ior$a(540", "See 530; (not 531-539) or (540"),
        ("680 0#$iAdd$z2$a4$c9$ito$a530", "Add T2--4-9 to 530"),
        ("680 0#$iIn$z1$a093$c099$y1$a01$c05$iand$a820$y2$a1", "In T1--093-099:01-05 and 820:2;1"),
        ("680 0#$iUse$a.A85$i, not$z3", "Use .A85, not Table 3"),
        ("680 0#$iClasser ici l'$tétude", "Classer ici l'étude"),
        ("680 0#$81.1$iText$0(X)1$9ess=nch", "Text"),
        ("673 ##$a510/.1", "510/.1"),
        ("684 0#$a510$ivs.$a530$jBread vs. Salt", "510 vs. 530 Bread vs. Salt"),
        ("685 23$a530$tBrine$d1996", "Brine (now 530)"),
        ("685 03$tBrine$z2$b4$c5$221$fGazette", "Brine (formerly T2--4-5)"),
        ("685 12$d1996", "Discontinuation"),
        (
            "686 0#$a510$b511$o530",
            "510 in this edition; 511 in the source edition; option described at 530",
        ),
        ("694 ##$iNot$z2$n72$i)", "Not T2--72)"),
        (
            "761 #2$81.10$ifor salt, see$x530\n761 #1$81.9$iAdd to$b510;$ihowever,",
            "Add to 510; however, for salt, see 530",
        ),
        ("761 #1$iAdd;$ihowever,\n761 #3$ibrine relocated", "Add; however, brine relocated"),
        ("762 ##$zH7$imodified", "Table H7 modified"),
        ("763 08$81.1\n763 08$81.2$zH1$yCountries", "Table H1 (Countries)"),
        ("763 10$a1$hTop$jInner$z2$s4", "Top; 1 Inner, see T2--4"),
        (
            "765 0#$b510.01$r003$s3$u510.013\n765 0#$b510$z1$s01$u510.01",
            "510 + T1--01 = 510.01; then 510.01 + 003.3 = 510.013",
        ),
        ("765 0#$b510$w511$y1$t02$u510.02", "510 + 02 (from the add table at 511) = 510.02"),
        ("766 ##$aa$yCountries", "A secondary table applies: Countries"),
        (
            "768 1#$iPrefer:\n768 1#$jLate$a530\n768 1#$jEarly$a511$x(except$a511.2)\n768 "
            "1#$9ess=et",
            "Prefer: Late 530; Early 511 (except 511.2)",
        ),
    ],
)
def test_sentence(fields, sentence):
    assert texts(entry(fields)) == [sentence]


@pytest.mark.parametrize(
    ("field", "term"),
    [
        ("750 00$aBaking$xHistory$y1900s$0(X)1$2local", "Baking—History—1900s"),
        ("700 0#$aAnna$c(Baker)", "Anna (Baker)"),
        ("753 ##$aRye$bbread", "Rye, bread"),
        ("753 ##$dLoaves$sBread$twhite", "Loaves, see also Bread, white"),
        ("753 ##$iWith the grain, e.g.,$e530", "With the grain, e.g., 530"),
    ],
)
def test_index_terms(field, term):
    assert [note.text for note in entry(field).terms] == [term]


def test_punctuation_stays_outside_a_link_and_wrong_examples_are_not_linked():
    linked, wrong = entry("680 0#$iSee$a530).\n768 0#$inot$n530").notes
    assert [(each.text, bool(each.target)) for each in linked.pieces] == [
        ("See ", False),
        ("530", True),
        (").", False),
    ]
    assert not wrong.links


def test_brackets_may_belong_to_a_number():
    note = view("153 ##$a2(...)$jA\n353 ##$i(see$a2(...)),", "x").entry("2(...)").notes[0]
    assert (note.text, note.links[0].number) == ("(see 2(...)),", "2(...)")


def test_link_numbers_order_only_the_fields_that_they_link():
    assert texts(entry("680 0#$81.2$iB\n680 0#$iFree\n683 0#$81.1$iA")) == ["A", "Free", "B"]


@pytest.mark.parametrize(
    ("written", "iso", "english", "french"),
    [
        ("19960930", "1996-09-30", "September 30, 1996", "30 septembre 1996"),
        ("1996-05-01", "1996-05-01", "May 1, 1996", "1er mai 1996"),
        ("19960900", "1996-09", "September 1996", "septembre 1996"),
        ("1996", "1996", "1996", "1996"),
        ("19960231", "19960231", "19960231", "19960231"),
        ("autumn", "autumn", "autumn", "autumn"),
    ],
)
def test_dates(written, iso, english, french):
    notes = [entry(f"685 20$iMoved$d{written}", lang=lang).notes[0] for lang in ("en", "fr")]
    assert [(each.date, each.details[-1]) for each in notes] == [(iso, english), (iso, french)]


def test_history_in_words():
    note = sample_view(audience="classifier", lang="fr").entry("130").notes[1]
    assert note.label == "Note historique · Concerne 120"
    assert spaced(" · ".join(note.details)) == (
        "Indice entièrement nouveau · Précédente · 1er mars 2019 · mise en œuvre "
        "locale : 6 janvier 2020 · édition 2"
    )


def test_a_history_note_is_about_the_tracing_that_it_names():
    tracings = "453 0#$wanna$a511$jA\n453 0#$wanna$a512$jB\n"
    notes = entry(f"{tracings}685 12$b512$iEnded\n685 20$iMoved to$a530").notes
    assert [(each.text, each.about) for each in notes] == [("Ended", "512"), ("Moved to 530", None)]
    assert entry("453 0#$wanna$a511$jA\n685 12$iEnded").notes[0].about == "511"


@pytest.mark.parametrize(
    ("tracing", "english", "french"),
    [
        ("553 0#$wj$a530$tsalt", "For salt, see 510", "For salt, see 510"),
        ("553 0#$wkh$a530$tsalt", "Class salt in 510", "Class salt in 510"),
        ("553 0#$wl$a530$tsalt", "See also 510 for salt", "See also 510 for salt"),
        ("453 0#$wm$a530", "Do not use; class in 510", "Ne pas utiliser; classer à 510"),
        ("553 0#$wa$a530$tSalt", "Salt relocated to 510", "Salt relocated to 510"),
        ("553 0#$wb$a530$tSalt", "Salt formerly 510", "Salt formerly 510"),
        ("553 0#$wi$iCompare$a530", "Compare 510", "Compare 510"),
        ("453 0#$a530", "See 510", "Voir 510"),
        ("553 0#$a530", "See also 510", "Voir aussi 510"),
    ],
)
def test_a_tracing_stands_under_the_traced_number(tracing, english, french):
    for lang, sentence in (("en", english), ("fr", french)):
        seen = view(f"153 ##$a510$jBread\n{tracing}", audience="classifier", lang=lang)
        assert list(map(spaced, texts(seen.entry("530")))) == [sentence]
        assert not seen.entry("510").notes


def test_lcc_confers():
    assert texts(view("153 ##$aQ1$jA\n553 0#$wl$aQ2$jB", "lcc").entry("Q2")) == ["Cf. Q1"]


def test_webdewey_styles_become_emphasis():
    italic, raised, end = (
        f"<?ddc fotag={each}?>"
        for each in (
            '"fo:inline" font-style="italic"',
            '"fo:inline" vertical-align="super"',
            '"/fo:inline"',
        )
    )
    data = xml(
        [
            [
                ("084", "0 ", [("a", "ddc"), ("e", "eng")]),
                ("153", "  ", [("a", "1"), ("j", "@")]),
                ("680", "0 ", [("i", "Of @")]),
            ]
        ]
    )
    seen = renderer.View(
        renderer.load(
            io.StringIO(data.replace("@", f"{italic}L{raised}p{end}{end}-spaces<?other?>!"))
        )
    )
    assert (seen.entry("1").caption, texts(seen.entry("1"))) == ("Lp-spaces!", ["Of Lp-spaces!"])
    assert renderer.render(seen, format="html").count("<i>L</i><sup><i>p</i></sup>-spaces!") == 2


def test_a_label_that_repeats_the_opening_words_is_not_printed():
    notes = entry("353 ##$iSee also$a530\n253 0#$iSeeds\n683 2#$i(Option: x)").notes
    assert [each.shows_label for each in notes] == [False, True, False]


@pytest.mark.parametrize(
    ("record_lang", "reader", "sentence", "lang"),
    [
        ("fre", "en", "Classer le sel à 510", "fr"),
        ("eng", "fr", "Class le sel in 510", "en"),
        ("ger", "en", "Class “le sel” in 510", "en"),
        ("ger", "fr", "Classer « le sel » à 510", "fr"),
    ],
)
def test_a_sentence_is_in_one_language(record_lang, reader, sentence, lang):
    text = f"084 0#$addc$e{record_lang}\n153 ##$a510$jA\n553 0#$wk$a530$tle sel"
    (note,) = view(text, lang=reader).entry("530").notes
    assert (spaced(note.text), note.lang) == (sentence, lang)


def test_a_bare_number_is_worded_in_the_records_language():
    assert texts(entry("685 03$tBrine$b530", lang="fr")) == ["Brine (formerly 530)"]
