import pytest

from renderer.language.folding import folded, folded_phrase


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Œuvres Complètes", "oeuvres completes"),
        ("E\u0301cole", "ecole"),
        ("STRAßE Łódź", "strasse lodz"),
        ("co\u00adoperate ﬁn", "cooperate fin"),
        ("ΟΔΌΣ", "οδοσ"),
        ("がっこう 학교", "がっこう 학교"),
    ],
)
def test_case_accents_and_ligatures_do_not_count(text, expected):
    assert folded(text) == expected


def test_a_phrase_keeps_only_its_words():
    assert folded_phrase(" Mots-clés_(FR) ") == "mots cles fr"
