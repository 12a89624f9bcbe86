"""Jobs, and the view that follows a file."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from renderer.app.files.plan_files import PlanFiles
from renderer.app.pages.paging import outline, page_of
from renderer.app.work.jobs import Jobs
from renderer.app.work.open_plan import OpenPlan
from renderer.problems import Place, problem
from renderer.settings import Settings
from renderer.settings.editing import Edit, edit_settings
from renderer.survey.data import Branch, Survey
from tests.support import codes, files_of, saved


def until(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


@pytest.fixture
def plan():
    files = PlanFiles.named([str(saved("plan.csv", "Number,Caption\n1,Boats\n"))])
    opened = OpenPlan(files, Jobs())
    until(opened.has_changed)
    yield opened
    opened.close()


def test_a_task_that_dies_or_fails_ends_with_a_problem(monkeypatch):
    monkeypatch.delenv("SCOPENOTE_DEBUG")
    assert codes(until(Jobs().start(exit_at_once).ending).faults) == ["worker-lost"]
    assert codes(until(Jobs().start(len).ending).faults) == ["unexpected"]


def exit_at_once(progress):
    os._exit(9)


def test_the_look_is_no_reason_to_read_again(plan):
    plan.edit([Edit(["title"], "Ours"), Edit(["colour"], "green")])
    assert plan.is_ready
    plan.edit([Edit(["tree"], "flat")])
    assert not plan.is_ready


def test_a_plan_whose_process_is_lost_is_read_again(plan):
    lost = plan.reading.loaded
    lost.job.ask(exit_when_asked).wait()
    until(lambda: plan.has_changed() and plan.is_ready)
    assert plan.reading.loaded.job.is_alive and not lost.folder.exists()


def exit_when_asked(kept, progress):
    os._exit(9)


def test_a_locked_file_is_read_once_it_is_let_go(plan):
    locked = problem("file-unreadable", Place("plan.csv"), cause="locked")
    plan.reading.failed_reading = Survey([locked])
    assert not plan.is_sound
    until(plan.has_changed)
    assert plan.is_sound


def test_her_own_answer_shows_what_came_of_it(plan):
    plan.edit([Edit(["columns", "Number"], "ignore")])
    until(plan.has_changed)
    assert plan.reading.failed_reading is None and not plan.reading.survey.is_readable
    assert "ignore" in Path("scopenote.toml").read_text()


def test_a_tree_shows_as_many_whole_levels_as_fit():
    depths = [0, *([1, 2, 2] * 110), 0]
    tree = [Branch(str(n), {}, depth, None) for n, depth in enumerate(depths)]
    lines = outline(tree, None, 1).lines.shown
    assert [line.is_closed for line in lines] == [False, *[True] * 110, False]
    opened = outline(tree, 4, 1)
    assert [position for position, _ in opened.trail] == [0, 4]
    assert [(line.position, line.level) for line in opened.lines.shown] == [(5, 0), (6, 0)]


def test_a_page_that_has_gone_gives_way_to_the_last():
    assert page_of([1, 2, 3], 9, size=2) == ([3], 2, 2)
    assert page_of([], 0) == ([], 1, 1)


def test_two_apps_on_one_plan_lose_no_answer():
    def answer(name):
        edits = [Edit(["columns", name], "staff"), Edit(["adopt", name], True)]
        edit_settings(Path("scopenote.toml"), edits)

    names = [f"c{number:02}" for number in range(24)]
    with ThreadPoolExecutor(4) as apps:
        list(apps.map(answer, names))
    stored = Settings.from_file("scopenote.toml")
    assert sorted(stored.columns) == sorted(stored.adopt) == names
    assert list(files_of(Path())) == ["scopenote.toml"]


def test_the_lock_of_an_app_that_was_killed_gives_way(monkeypatch):
    monkeypatch.setattr("renderer.system.locking._SECONDS_OF_LONGEST_EDIT", 0.1)
    saved(".scopenote.toml.lock", "")
    edit_settings(Path("scopenote.toml"), [Edit(["tree"], "flat")])
    assert list(files_of(Path())) == ["scopenote.toml"]
