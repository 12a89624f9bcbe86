"""Who sees a note, and which classes it reaches."""

import pytest

import renderer
from renderer.display.audience import Audience
from renderer.display.marc_view import marc_view
from renderer.display.notes.visible_fields import class_weight
from renderer.display.reader import Reader
from tests.support import load, sample_view, texts, view

EVERY_KIND = """153 ##$a510$jBread$i[formerly SECRET$x511$i]
    253 0#$iSee
    353 ##$iAlso
    553 0#$wa$a510$tSECRET
    553 0#$wb$a510$tSECRET
    680 0#$iScope
    680 1#$iSECRET$5ELSEWHERE
    680 0#$6880-01$iSECRET partner$5ELSEWHERE
    683 2#$iSECRET option$p680
    750 #4$aTerm
    753 ##$aSECRET$5ELSEWHERE
    880 0#$6680-01$iSECRET script
    880 0#$6683-00$iSECRET script of 683
    880 0#$iSECRET unlinked
    880 0#$6553-00$wa$a510$tSECRET tracing
""" + "".join(
    f"{tag} 1#$iSECRET {tag}\n"
    for tag in (673, 674, 681, 683, 684, 685, 686, 699, 761, 762, 763, 764, 765, 768, 769)
)


def test_the_public_sees_only_public_notes():
    entry = view(EVERY_KIND).entry("510")
    assert (texts(entry), [each.text for each in entry.terms]) == (
        ["See", "Also", "Scope"],
        ["Term"],
    )


@pytest.mark.parametrize(
    "hidden",
    [
        "683 0#$iAn instruction",
        "553 0#$wa$a511$tMoved",
        "680 0#$iTheirs$5ELSEWHERE",
        "680 0#$iA column$9heading=Shelf",
        "880 0#$6683-00$iAnother script",
    ],
)
def test_a_hidden_field_adds_no_weight_and_so_moves_no_page_break(hidden):
    def weight(text):
        (node,) = (each for each in load(text).order if each.number == "510")
        return class_weight(node, Audience(is_public=True))

    heading = "153 ##$a510$jBread"
    seen = f"{heading}\n253 0#$iSee\n353 ##$iAlso\n680 1#$iScope\n750 #4$aTerm\n753 ##$aWord"
    assert weight(f"{seen}\n{hidden}") == weight(seen) > weight(heading)


def test_classifiers_see_everything():
    entry = view(EVERY_KIND, audience="classifier").entry("510")
    assert " ".join(note.text for note in entry.notes + entry.terms).count(
        "SECRET"
    ) == EVERY_KIND.count("SECRET")


def test_extra_public_tags():
    assert texts(view(EVERY_KIND, public_tags=["684"]).entry("510")) == [
        "See",
        "Also",
        "Scope",
        "SECRET 684",
    ]


@pytest.mark.parametrize(
    ("audience", "institution", "seen"),
    [
        ("public", None, []),
        ("public", "de-1", ["One", "Both"]),
        ("classifier", None, ["One", "Two", "Both"]),
        ("classifier", "DE-1-2", ["Two"]),
    ],
)
def test_local_notes(audience, institution, seen):
    text = "153 ##$a510$jA\n680 0#$iOne$5DE-1\n680 0#$iTwo$5DE-1-2\n680 0#$iBoth$5XX$5DE-1 annex"
    entry = view(text, audience=audience, institution=institution).entry("510")
    assert texts(entry) == seen
    assert all(note.institutions[0] in note.details[0] for note in entry.notes)


def test_adopted_options():
    text = "008/09 b\n153 ##$a590$jA\n683 2#$i(Here)$p680\n683 2#$i(Add)$p761\n683 2#$i(Other)\n\n153 ##$a591$jB\n683 2#$iNo$p680"
    public, classifier = (
        view(text, adopt=["(590)"], audience=each) for each in ("public", "classifier")
    )
    assert (
        public.entry("590").display,
        texts(public.entry("590")),
        texts(public.entry("591")),
    ) == ("590", ["(Here)"], ["(Here)"])
    kinds = [(note.kind, note.is_adopted) for note in classifier.entry("590").notes]
    assert kinds == [("scope", True), ("add", True), ("instruction", True)]


def test_a_hidden_tracing_gives_an_entry_but_no_reference():
    entry = view("153 ##$a510$jA\n453 0#$wjna$a519$hTop$jOld", audience="classifier").entry("519")
    assert (entry.display, entry.caption, entry.hierarchy, entry.notes) == (
        "[519]",
        "Old",
        ["Top"],
        [],
    )


FORCE = """153 ##$a500$jTop
    680 1#$iAll
    680 0#$iNone

    153 ##$a510$jMiddle
    680 2#$iSome:$a510,$a512$c513

    153 ##$a511$jOutside

    153 ##$a513.4$jInside
    680 0#$iOwn"""


def test_notes_come_from_above_nearest_first():
    seen = view(FORCE)
    sources = [
        (note.text, note.inherited_from and note.inherited_from.number)
        for note in seen.entry("513.4").notes
    ]
    assert sources == [("Own", None), ("Some: 510, 512-513", "510"), ("All", "500")]
    assert texts(seen.entry("511")) == ["All"]


def test_a_listing_does_not_repeat_them():
    assert [len(entry.notes) for entry in view(FORCE).entries()] == [2, 1, 0, 1]


def test_history_that_is_opened_to_the_public_is_told_under_the_old_number():
    text = "153 ##$a722$jMonsters\n453 0#$wanna$a290$tSerpents\n685 11$tSerpents$iformerly$b290"
    assert [note.kind for note in view(text).entry("290").notes] == ["see"]
    opened = view(text, public_tags=["685"])
    assert [note.kind for note in opened.entry("290").notes] == ["history"]


def test_the_parts_of_a_note_are_not_joined_across_institutions():
    text = "153 ##$a338.17$jA\n761 #1$iAdd to$b338.17\n761 #2$ibut not timber$5QQ"
    notes = view(text, audience="classifier").entry("338.17").notes
    assert [list(note.institutions) for note in notes] == [[], ["QQ"]]


def test_a_public_tag_opens_no_option_that_only_counts_as_that_tag():
    text = "153 ##$a590$jA\n683 2#$iSECRET$p684\n684 1#$iOpen"
    assert texts(view(text, adopt=["590"], public_tags=["684"]).entry("590")) == ["Open"]


def test_another_institutions_instruction_builds_no_number():
    text = "153 ##$a016$jLists\n761 #0$iAdd to$b016$iany of$d001$c999$5QQ\n\n153 ##$a638$jBees"
    ours = view(text, audience="classifier", institution="QQ")
    assert ours.build("016", ["638"]).number == "016.638"
    with pytest.raises(renderer.ScopenoteError):
        view(text, audience="classifier", institution="ZZ").build("016", ["638"])


def test_the_marc_view_has_no_880_of_another_institutions_note():
    schedule = load("153 ##$a510$jA\n680 0#$6880-01$iTheirs$5QQ\n880 0#$6680-01$iOther script")

    def lines_for(institution):
        reader = Reader(schedule, renderer.Settings(audience="classifier", institution=institution))
        return marc_view(reader, reader.schedule.order[0])[0]

    assert "Other script" in lines_for("QQ")
    assert "Other script" not in lines_for("ZZ")


def test_only_classifiers_get_the_rows_of_an_lcc_table():
    def shown(audience):
        seen = sample_view(audience=audience)
        return renderer.render(seen, seen.entry("VX76.5.A9"))

    assert "VX76.5.A9A2" in shown("classifier")
    assert "VX76.5.A9A2" not in shown("public")


def test_a_move_whose_reference_is_hidden_is_listed_only_for_classifiers():
    text = "153 ##$a510$jA\n453 0#$wana$a519$tOld"
    assert [change.old for change in renderer.changes(view(text, audience="classifier"))] == ["519"]
    assert renderer.changes(view(text)) == []
