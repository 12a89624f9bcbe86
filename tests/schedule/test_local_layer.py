from pathlib import Path

import pytest

import renderer
from tests.support import codes, entries_of, records, refusal, saved, spaced, texts

PUBLISHED = """
084 0#$addc$c23$eeng
153 ##$a840$jWriting in French
683 2#$i(Option A: Mark one country with a letter)$p680
683 2#$i(Option B: Put that country in$a843)$p253

084 0#$addc$c23$eeng
153 ##$a843$jTales
680 0#$iShort ones too

008/08 d
084 0#$addc$c23$eeng
153 ##$a921$jThinkers
253 1#$iDo not use; class in$a971.4

084 0#$addc$c23$eeng
153 ##$a971.4$jA province
"""
OWN = """
Number;Caption;Scope note;Instruction
843;Novels;Shelved apart;SECRET
C843;Novels of ours;;
971.4T;Our town;;
BD;Comics;;
921;Lives;;
"""
CALLS = {
    "C843 T789g": ["C843", "exact"],
    "c843": ["C843", "exact"],
    "C843.54 TRE": ["C843", "broader"],
    "843 DUR": ["843", "exact"],
    "971.4T PAR": ["971.4T", "exact"],
    "971.4 TRE": ["971.4", "exact"],
    "BD AST": ["BD", "exact"],
    "BDX 1": None,
}


def layered(own=OWN, published=PUBLISHED, **settings):
    settings = renderer.Settings(local=[saved("own.csv", own)], **settings)
    return renderer.View(renderer.load(saved("pub.txt", published), settings=settings), settings)


def test_own_numbers_stand_with_their_digits_and_answer_first():
    view = layered()
    assert [view.entry(n).parent for n in ("C843", "971.4T", "BD")] == ["843", "971.4", None]
    found = {text: view.lookup(text) for text in CALLS}
    assert {text: m.entry and [m.entry.number, m.match] for text, m in found.items()} == CALLS


def test_the_librarys_caption_wins_and_its_notes_are_marked():
    novels, lives = map(layered().entry, ("843", "921"))
    assert (novels.caption, [(n.text, n.is_local) for n in novels.notes]) == (
        "Novels",
        [("Short ones too", False), ("Shelved apart", True)],
    )
    assert (lives.display, lives.caption, lives.notes) == ("921", "Lives", [])
    assert texts(layered(audience="classifier").entry("921")) == [
        "Do not use; class in 971.4",
        "Thinkers",
    ]


def test_a_local_record_of_another_edition_replaces_nothing():
    entry = layered("084 0#$addc$c24\n153 ##$a843\n680 0#$iUpstairs\n").entry("843")
    assert (entry.caption, texts(entry)) == ("Tales", ["Short ones too", "Upstairs"])


@pytest.mark.parametrize(
    ("adopt", "letters", "warnings"),
    [("840#B", "B", []), ("840#1", "A", []), ("840", "AB", ["options-several"])],
)
def test_choosing_among_options(adopt, letters, warnings):
    view = layered(adopt=[adopt])
    assert "".join(text[8] for text in texts(view.entry("840"))) == letters
    assert codes(view.schedule.whole.problems) == warnings


def test_an_option_that_does_not_exist(scopenote):
    result = scopenote("show", saved("pub.txt", PUBLISHED), "--adopt", "840#C")
    assert (result.status, result.out) == (1, "")
    assert "no option C" in result.err


def test_a_mistyped_institution_is_told():
    path = saved("a.txt", records("153 ##$a640$jHome\n680 0#$iAt the desk$5LANT"))
    assert "LANT" in refusal(path, institution="LNAT", strict=True).message()
    assert texts(entries_of(path, institution="lant", strict=True)["640"]) == ["At the desk"]


@pytest.mark.parametrize("name", ["policy.txt", "policy.html"])
def test_the_policy_alone(name):
    view = layered(adopt=["840#B"], audience="classifier")
    renderer.write_guide(view.schedule, name, view.settings, local_only=True)
    text = spaced(Path(name).read_text("utf-8"))
    assert [w for w in ("Shelved apart", "SECRET", "Our town", "Option B") if w not in text] == []
    assert [w for w in ("Short ones", "Option A", "Thinkers", "Do not use;") if w in text] == []


def test_no_policy_is_an_error(scopenote):
    result = scopenote("guide", saved("pub.txt", PUBLISHED), "--local-only", "--out", "a.txt")
    assert (result.status, "[no-local]" in result.err) == (1, True)


def test_check_finds_notes_that_the_publisher_has_left_behind():
    published = PUBLISHED + "685 20$tFerries$irelocated to$a840$223\n"
    own = "Number;Caption;Scope note\n843;;Fine\n859;;Gone\n921;;Retired\n971.4;;Split\nBD;Comics;Ours\n"
    settings = layered(own, published).settings
    found = renderer.check("pub.txt", settings=settings)
    assert [(each.code, each.number, each.record) for each in found] == [
        ("local-orphan", "859", 3),
        ("local-moved", "921", 4),
        ("local-moved", "971.4", 5),
    ]


@pytest.mark.parametrize("command", ["show", "check", "convert", "guide"])
def test_a_local_file_is_never_replaced(scopenote, command):
    own = saved("own.txt", OWN)
    before = own.read_bytes()
    result = scopenote(command, saved("pub.txt", PUBLISHED), "--local", own, "--out", own)
    assert (result.status, own.read_bytes()) == (1, before)
