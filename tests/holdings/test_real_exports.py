"""The exports of `../shared`, as they are. `docs/holdings.md` has the figures."""

import pytest

import renderer
from tests.holdings.labelled import judged
from tests.support import codes, load

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("name", "copies", "taken", "faults"),
    [
        ("roubaix.mrc.gz", 2616, "995k", ["subfield-code"]),
        ("toulouse.csv.gz", 6016, "COTE", ["rows-shifted"]),
        ("brooklyn.txt.gz", 5911, "CALL #", []),
        ("school-destiny.xlsx", 7957, "Call Number", []),
        ("virginia-DA.csv.gz", 23_313, "Item Call Number", ["encoding-guessed"]),
        ("laurentian.mrc.gz", 756, "949a", []),
        ("calandreta-books.csv", 1760, "Cote", []),
    ],
)
def test_each_is_read(shared, name, copies, taken, faults):
    settings = renderer.Settings(holdings=[shared / "records/holdings" / name])
    audit = renderer.audit(load("153 ##$a500$jScience"), settings)
    assert (audit.copies, codes(audit.problems)) == (copies, faults)
    assert taken in audit.readings[0].message()


@pytest.mark.parametrize(
    ("library", "right_plans", "right_nones", "wrong"),
    [
        ("brooklyn", 15, 3, []),
        ("roubaix", 12, 38, ["E FP"]),
        ("school", 7, 5, []),
        ("toulouse", 2, 155, []),
    ],
)
def test_the_proposals(shared, library, right_plans, right_nones, wrong):
    verdicts = judged(shared, library)
    assert len(verdicts["plan", "right"]) == right_plans
    assert len(verdicts["none", "right"]) == right_nones
    assert verdicts["plan", "wrong"] + verdicts["none", "wrong"] == wrong


def test_roubaix_has_its_books_in_the_plan_and_neither_its_discs_nor_its_stacks(shared):
    verdicts = judged(shared, "roubaix")
    assert "Doc./" in verdicts["plan", "right"]
    assert {"DC/", "DISQ", "MAG L/P", "Mag."} <= set(verdicts["none", "right"])


def test_a_pupil_finds_the_cat(shared):
    folder = shared / "records/holdings"
    settings = renderer.Settings(
        lang="fr", holdings=[folder / "calandreta-books.csv"], show_titles=True
    )
    view = renderer.View(renderer.load(folder / "calandreta-plan.csv"), settings)
    assert view.search("chat")[0].number == "762"
