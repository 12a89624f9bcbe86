"""Where a dropped file goes."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from renderer.app.files.copies import safe_name
from renderer.app.files.launching import launch
from renderer.app.files.plan_files import PlanFiles, recents_file
from renderer.app.files.recents import recent_plans, remember
from renderer.app.refusal import Refused
from tests.support import entries_of, saved


@pytest.fixture(autouse=True)
def _plans(monkeypatch, tmp_path):
    monkeypatch.setenv("SCOPENOTE_PLANS", str(tmp_path / "plans"))


@pytest.mark.parametrize(
    ("given_name", "kept"),
    [
        ("Cotes – e\u0301te\u0301.xlsx", "Cotes – été.xlsx"),
        ("../../plan.csv", "plan.csv"),
        ("C:\\Users\\x\\plan.csv", "plan.csv"),
        ("C:plan.csv:ads", "C_plan.csv_ads"),
        ("NUL.xlsx", "_NUL.xlsx"),
        ("com1.fr.csv", "_com1.fr.csv"),
        ("plan\u202e\x00.csv. ", "plan__.csv"),
        ("a" * 300 + ".csv", "a" * 50 + ".csv"),
    ],
)
def test_a_name_is_made_safe(given_name, kept):
    assert safe_name(given_name) == kept


@given(st.text(st.sampled_from("./\\: a~$\x00\n") | st.characters()))
def test_no_name_leaves_its_folder(name):
    try:
        safe = safe_name(name)
    except Refused:
        return
    assert Path(safe).parts == (safe,) and not safe.startswith(".") and Path(safe).stem.strip(". ")


def test_a_named_file_is_no_copy_and_what_is_set_aside_is_not_read():
    saved("ours/plan.csv", "Number,Caption\n1,Boats\n")
    plan = PlanFiles.named(["ours"])
    assert (plan.names, plan.is_copy) == ((".",), False)
    saved(plan.make_aside() / "versions/plan.csv", "Number,Caption\n2,Dropped since\n")
    assert list(entries_of("ours")) == ["1"]


@pytest.mark.parametrize("damage", ["", "{", "[1]", '[{"folder": "x", "names": []}]'])
def test_a_damaged_list_of_recent_plans_starts_afresh(damage):
    saved(recents_file(), damage)
    plans = [PlanFiles.named([str(saved(name, "x"))]) for name in ("a.csv", "b.csv", "c.csv")]
    for plan in (*plans, plans[0]):
        remember(plan, {})
    plans[1].paths[0].unlink()
    assert list(recent_plans()) == [plans[0], plans[2]]


def test_only_a_folder_or_a_spreadsheet_is_launched(monkeypatch):
    launched = []
    monkeypatch.setattr("click.launch", lambda name: launched.append(name) or 0)
    monkeypatch.setattr("os.startfile", lambda path: launched.append(str(path)), raising=False)
    with pytest.raises(Refused):
        launch(saved("plan.bat", "x"))
    launch(saved("plan.csv", "x"))
    assert launched == ["plan.csv"]
