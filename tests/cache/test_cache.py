import os
import pickle
import random
import stat
from pathlib import Path

import pytest

import renderer
from renderer import limits
from renderer.schedule import loading
from tests.arithmetic import test_building
from tests.support import records, saved

QUESTIONS = [
    "lookup --call-number 338.17318 --call-number C616 --call-number VX76.5.A9A2 --call-number 032.02",
    "show --number 252 --number T2—25 --number 359 --number VX76.5.A9 --number 998 --audience classifier --lang fr",
    "show --number 590 --number 300 --depth 2 --adopt 590 --institution LANT --format json",
    "search --query lighthuoses --format json",
    "build --number 616 --add T1--09 --add T2--481",
]


@pytest.fixture(autouse=True)
def reads(monkeypatch):
    """Any input is large enough for the store. Counts how often files are read."""
    monkeypatch.setattr(limits, "CACHED_CLASSES", 1)
    calls, real = [], loading.load
    monkeypatch.setattr(loading, "load", lambda *a, **k: calls.append(1) or real(*a, **k))
    saved("a.txt", records(test_building.TEXT + "\n153 ##$aC616$jOurs\n68O"))
    return calls


def stores():
    return sorted(Path(os.environ["XDG_CACHE_HOME"]).glob("scopenote/*"))


def ask(scopenote, question, *more):
    command, *options = question.split()
    return scopenote(command, renderer.SAMPLE, "a.txt", "--skip-bad", *options, *more)


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_second_question_reads_no_file_and_gets_the_same_answer(scopenote, reads, question):
    expected = ask(scopenote, question, "--no-cache")
    assert (bool(expected.out), stores()) == (True, [])
    assert [ask(scopenote, question), ask(scopenote, question)] == [expected] * 2
    assert len(reads) == 2


@pytest.mark.parametrize("audience", ["public", "classifier"])
def test_every_class_comes_back_the_same_for_any_reader(audience):
    def shown(schedule):
        view = renderer.View(schedule, renderer.Settings(audience=audience))
        alone = view.entries([each.number for each in view.entries()])
        return len(schedule), renderer.render(view), renderer.render(view, alone, "json")

    expected = shown(renderer.load(renderer.SAMPLE))
    assert stores() == []
    renderer.load(renderer.SAMPLE, cache=True)
    stored = renderer.load(renderer.SAMPLE, cache=True)
    assert shown(stored) == shown(pickle.loads(pickle.dumps(stored))) == expected


def test_a_changed_file_is_read_again_though_its_size_and_date_are_the_same(scopenote):
    path = saved("in/b.txt", records("153 ##$a100$jOld"))
    before = path.stat()
    assert "Old" in scopenote("lookup", "in", "--call-number", "100").out
    count = len(stores())
    saved(path, records("153 ##$a100$jNew"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert "New" in scopenote("lookup", "in", "--call-number", "100").out
    saved("in/c.txt", records("153 ##$a200$jMore"))
    assert "More" in scopenote("lookup", "in", "--call-number", "200").out
    assert len(stores()) == count


def test_a_changed_setting_layer_or_version_is_not_answered_from_it(scopenote, reads, monkeypatch):
    saved("b.txt", records("153 ##$a100$jOld\n680 0#$iSECRET$5QQ"))
    question = ["show", "b.txt", "--number", "100"]
    assert "SECRET" in scopenote(*question, "--institution", "QQ").out
    assert "SECRET" not in scopenote(*question).out
    for caption in ("One", "Two"):
        assert (
            caption
            in scopenote(*question, "--local", saved("l.csv", f"Code;Title\n100;{caption}")).out
        )
    monkeypatch.setattr("renderer.cache.fingerprint._PACKAGE", saved("next/a.py", "").parent)
    scopenote(*question)
    assert len(reads) == 5


@pytest.mark.parametrize("seed", range(12))
def test_a_damaged_store_costs_only_time(scopenote, seed):
    rng, question = random.Random(seed), QUESTIONS[seed % 4]
    expected = ask(scopenote, question)
    for path in stores():
        data = bytearray(path.read_bytes())
        for at in rng.sample(range(100 * (seed % 2), len(data)), 10):
            data[at] ^= 0xFF
        path.write_bytes(data[: rng.randrange(len(data))] if seed % 3 == 0 else data)
    assert [ask(scopenote, question), ask(scopenote, question)] == [expected] * 2


@pytest.mark.skipif(os.name != "posix", reason="needs Linux's file modes")
def test_it_is_private_and_a_shared_or_unwritable_folder_is_not_used(scopenote, reads, monkeypatch):
    expected = ask(scopenote, QUESTIONS[0])
    folder = stores()[0].parent
    assert {stat.S_IMODE(each.stat().st_mode) & 0o077 for each in (folder, *stores())} == {0}
    folder.chmod(0o777)
    assert ask(scopenote, QUESTIONS[0]) == expected
    monkeypatch.setenv("XDG_CACHE_HOME", str(Path("a.txt").absolute()))
    assert ask(scopenote, QUESTIONS[0]) == expected
    assert len(reads) == 3


def test_it_is_bounded(scopenote, monkeypatch):
    monkeypatch.setattr(limits, "CACHE_BYTES", 100_000)
    for institution in "ABCDEF":
        ask(scopenote, QUESTIONS[0], "--institution", institution)
    assert 0 < sum(each.stat().st_size for each in stores()) <= 100_000


def test_what_was_kept_for_classifiers_does_not_answer_the_public(scopenote):
    saved("b.txt", records("153 ##$a100$jOurs\n553 0#$wa$a190$jSECRET"))
    question = ["lookup", "b.txt", "--call-number", "190"]
    assert "SECRET" in scopenote(*question, "--audience", "classifier").out
    answer = scopenote(*question).out
    assert ("Ours" in answer, "SECRET" in answer) == (True, False)
