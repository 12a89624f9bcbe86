"""What librarians type and paste: it is read, or a message says what was not."""

import io
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import renderer
from tests.marc.writers import iso, lines, mrk
from tests.support import codes, read

HEAD = "084 0#$addc$c23$eeng\n153 ##$a641.5$jCooking\n680 0#$iIncluding menus\n"
CLEAN = [
    "084 0#$addc$c23",
    "153 ##$a641.5$jCooking",
    "680 1#$iClass here menus$5LANT",
    "685 01$tMenus$iformerly$b642$223",
]


def shown(text):
    """What the public and a classifier read, and the codes of the messages."""
    try:
        schedule = renderer.load(io.StringIO(text))
    except renderer.LoadError as error:
        schedule = error.schedule
    public, classifier = (
        renderer.render(renderer.View(schedule, renderer.Settings(audience=each)))
        for each in ("public", "classifier")
    )
    return public, classifier, codes(schedule.problems)


LAYOUTS = {
    "Connexion": "0840 ddc ǂc 23\n153  641.5 ǂj Cooking\n6801 ǂi Class here menus ǂ5 LANT\n68501ǂt Menus ǂi formerly ǂb 642 ǂ2 23",
    "Alma": "084\t0#\t$$a ddc $$c 23\n153\t##\t$$a 641.5 $$j Cooking\n680\t1#\t$$i Class here menus $$5 LANT\n685\t01\t$$t Menus $$i formerly $$b 642 $$2 23",
    "Aleph's tags": "FMT\tCL\n0840\t|a ddc |c 23\n153\t|a 641.5 |j Cooking\n6801\t|i Class here menus |5 LANT\n68501\t|t Menus |i formerly |b 642 |2 23\nCAT\t|a BATCH\n|c 20240915\nOWN\t|a PUBLIC\nSYS\t000000001",
    "Aleph sequential": "000000001 FMT   L CL\n000000001 LDR   L 00000nw^^a2200000n^^4500\n000000001 0840  L $$addc$$c23\n000000001 153   L $$a641.5$$jCooking\n000000001 6801  L $$iClass here menus$$5LANT\n000000001 68501 L $$tMenus$$iformerly$$b642$$223\n000000001 CAT   L $$aBATCH",
    "Koha": "LDR 00000nw  a2200000n  4500\n084 0  _addc\n       _c23\n153    _a641.5\n       _jCooking\n680 1  _iClass here menus\n       _5LANT\n685 01 _tMenus\n       _iformerly\n       _b642\n       _223",
    "yaz": "00210nw  a2200073n  4500\n084 0  $a ddc $c 23\n153    $a 641.5 $j Cooking\n680 1  $i Class here menus $5 LANT\n685 01 $t Menus $i formerly $b 642 $2 23",
    "carets": "\n".join(CLEAN).replace("#", "^"),
    "colons": re.sub(r"(?m)^(...) ", r"\1: ", "\n".join(CLEAN)),
    "soft line breaks": "\x0b".join(CLEAN),
    "line separators": "\u2028".join(CLEAN),
    "no equals signs": "="
    + "\n".join(each.replace(" ", "  ", 1).replace("#", "\\") for each in CLEAN),
    **{
        f"after {mark!r}": "\n".join(mark + each for each in CLEAN)
        for mark in ("- ", "•\t", "\uf0b7 ", "o\t", "> ", "1. ", "\u200b", "\ufeff\u200e")
    },
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name):
    text = LAYOUTS[name]
    assert read(text.encode()) == ([CLEAN], [])
    assert read(f"{text}\n\n{text}".replace("000000001", "000000002", 7).encode())[0][1] == CLEAN


def test_a_leader_or_a_system_number_starts_a_record():
    yaz, aleph = LAYOUTS["yaz"], LAYOUTS["Aleph sequential"].replace("LDR", "FMT")
    assert read(f"{yaz}\n{yaz}".encode()) == ([CLEAN] * 2, [])
    assert read(
        f"{aleph}\n{aleph.replace('01 ', '02 ', 1).replace('000000001', '000000002')}".encode()
    ) == ([CLEAN] * 2, [])


@pytest.mark.parametrize(
    ("line", "messages"),
    [
        ("683 O#$iSECRET", ["field-mended"]),
        ("683 0##$iSECRET", ["field-mended"]),
        ("683. 0#$iSECRET", []),
        ("\u200b683 0#$iSECRET", []),
        ("６８３ 0#$iSECRET", []),
        ("683 SECRET", ["line-as-field"]),
        ("683\n$iSECRET", ["line-as-field"]),
        ("683 0#$iSECRET and\n680 SECRET too", ["line-as-text"]),
        ("680 0#$iSECRET, see\n683 Hardware$5LANT", ["line-as-field"]),
        ("680 0#$iMore 683 0#$iSECRET", ["fields-run-together"]),
        ("680 0#$iSECRET$5751052116", []),
        ("680 0#$iSECRET$5(ÉNAP)", []),
        ("680 0#$iSECRET $5 lant", ["institution-doubtful"]),
        ("680 0#$iSECRET$542", ["institution-doubtful"]),
        ("680 0#‡iSECRET$5LANT", ["institution-doubtful"]),
        ("680 0#$iSECRET|5LANT", ["institution-doubtful"]),
        ("680 0#$iSECRET$4LANT", ["institution-doubtful"]),
        ("680 0#$iSECRET5LANT", ["institution-doubtful"]),
        ("680 0#$iSECRET$5", ["institution-doubtful"]),
        ("680 0#$iSECRET\n\n$5LANT\n\n153 ##$a1$jA", ["institution-doubtful", "line-ignored"]),
    ],
)
def test_a_doubtful_staff_note_is_kept_but_never_public(line, messages):
    public, classifier, found = shown(HEAD + line)
    assert ("SECRET" in public, "SECRET" in classifier, found) == (False, True, messages)
    assert "Including menus" in public


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("68O 0#$iSECRET", "field-damaged"),
        ("6833 0#$iSECRET", "field-mended"),
        ("0#$iSECRET", "field-damaged"),
        ("68 20$tSECRET", "field-damaged"),
        ("863 0#$iSECRET", "field-not-shown"),
        ("# 680 0#$iSECRET", "line-ignored"),
        ("XYZ  ##$aSECRET", "line-ignored"),
        ("[SECRET, never closed", "comment-doubtful"),
        ("[SECRET]\nand more", "comment-doubtful"),
    ],
)
def test_a_line_that_is_no_field_is_reported(line, message):
    public, _, found = shown(HEAD + line)
    assert ("SECRET" in public, found) == (False, [message])


@pytest.mark.parametrize(
    "write", [str, lambda text: re.sub(r"(?m)^(...) ", r"=\1  ", text)], ids=["typed", "mrk"]
)
@pytest.mark.parametrize(
    "words",
    [
        "The $2 bill",
        "US$100 bills",
        "prizes of $100 or more",
        "from $5 to $50",
        "($8.50)",
        "a $5m gift",
        "5 $CAN",
    ],
)
def test_money_stays(write, words):
    text = f"084 0#$addc\n153 ##$a332$j{words}\n680 0#$iOn {words}\n750 07$a{words}$2lcsh\n753 ##$aA {words}"
    public, _, found = shown(write(text))
    assert (public.count(words), "lcsh" in public, found) == (4, False, [])


@pytest.mark.parametrize(
    ("wrapped", "sentence", "messages"),
    [
        ("in$a\n642$iand others", "in 642 and others", []),
        ("in$a\n683$iand others", "in 683 and others", []),
        ("in\n683.4 Small arms", "in 683.4 Small arms", []),
        ("in\n642  Meals", "in 642 Meals", []),
        ("from\n1531 onward", "from 1531 onward", []),
        ("in\n001 Knowledge", "in 001 Knowledge", ["line-as-text"]),
        ("in\n153 Mental processes", "in 153 Mental processes", ["line-as-text"]),
    ],
)
def test_a_wrapped_line_that_starts_with_three_digits(wrapped, sentence, messages):
    public, _, found = shown(f"{HEAD}680 0#$iOnce {wrapped}")
    assert (f"Once {sentence}" in public, found) == (True, messages)


def test_a_code_that_may_have_eaten_a_letter_is_reported():
    assert shown(HEAD + "680 0#$iIncluding$menus and more")[2] == ["subfield-doubtful"]


RECORD = [
    ("084", "0 ", [("a", "ddc"), ("c", "23"), ("e", "eng")]),
    ("153", "  ", [("a", "641.5"), ("j", "Cooking")]),
    ("680", "0 ", [("i", "Including menus")]),
    ("683", "0 ", [("i", "Secreta shelving")]),
    ("253", "0 ", [("i", "Diets belong"), ("a", "613.2")]),
    ("685", "20", [("t", "Secretb"), ("i", "moved"), ("a", "642"), ("d", "19960930"), ("2", "21")]),
    ("680", "1 ", [("i", "Secretc desk"), ("5", "LANT")]),
    ("750", " 4", [("a", "Recipes")]),
    ("681", "  ", [("i", "Secretd")]),
]
WORDS = "Cooking Including menus Secreta shelving Diets belong Secretb moved Secretc desk Recipes Secretd".split()
TYPED = [
    lines([RECORD]),
    lines([RECORD], "‡", pad=" "),
    lines([RECORD], "$$", pad=" "),
    mrk([RECORD]).replace("\r", ""),
]


@settings(max_examples=1500)
@given(
    st.sampled_from(TYPED),
    st.integers(0, 10**6),
    st.sampled_from([0, 1]),
    st.sampled_from(["", *" xO$:%7\n\x0b\u200b", "\n\n"]),
)
def test_after_any_slip_nothing_leaks_and_nothing_is_lost_in_silence(text, where, removed, added):
    """A slip within a word only changes that word, so slips fall on all the rest."""
    at = where % len(text)
    words = [found.span() for word in WORDS for found in re.finditer(word, text)]
    assume(not any(start - removed < at < end for start, end in words))
    public, classifier, messages = shown(text[:at] + added + text[at + removed :])
    assert "ecret" not in public
    assert messages or [word for word in WORDS if word not in classifier] == []


@pytest.mark.parametrize(
    ("data", "caption"),
    [
        (b"Ha\xe9sek", "Hašek"),
        (b"\xe9Capek, Milo\xe9s", "Čapek, Miloš"),
        (b"Nov\xe2e M\xe9esto", "Nové Město"),
        (b"H\x1bb2\x1fhScience", "H₂$hScience"),
        (b"\x1b(3\x1b)4G\x8dH", "ا\u200dب"),
    ],
)
def test_marc8(data, caption):
    written = iso([[("153", "  ", [("j", "?")])]], lambda text: b"  \x1fj" + data, " ")
    assert read(written) == ([[f"153 ##$j{caption}"]], [])


@pytest.mark.parametrize("word", ["Poésie", "Présidence", "Sujets variés", "Société", "Musées"])
def test_french_in_windows_1252_is_not_taken_for_carons(word):
    written = iso([[("153", "  ", [("j", word)])]], lambda text: text.encode("cp1252"), " ")
    assert read(written)[0] == [[f"153 ##$j{word}"]]


def test_mnemonics():
    found, problems = read(rb"=153  \\$a1$j{88}al-{89}Qur{alif}an {ayn}a {pipe} No{diaer}el {nope}")
    assert found == [["153 ##$a1$jal-Qurʼan ʻa | Noël {nope}"]]
    assert (codes(problems), "{nope}" in problems[0].message()) == (["mnemonic-unknown"], True)
