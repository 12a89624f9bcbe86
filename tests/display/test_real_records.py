import json
import re

import pytest

import renderer
from renderer.marc.emphasis import plain
from tests.support import SHARED, spaced

CASES = SHARED / "cases/displays.jsonl"
LINES = CASES.read_text("utf-8").splitlines() if CASES.is_file() else ["{}"]


def has(found, wanted):
    return all(
        (spaced(found[key]) if isinstance(found[key], str) else found[key]) == value
        for key, value in wanted.items()
    )


@pytest.mark.parametrize("case", list(map(json.loads, LINES)), ids=lambda case: case.get("why"))
def test_expected_display(shared, scopenote, case):
    files = [
        path for pattern in case["files"] for path in sorted((shared / "records").glob(pattern))
    ]
    options = [part for key in ("number", "audience", "lang") for part in (f"--{key}", case[key])]
    result = scopenote("show", *files, *options, "--format", "json", *case.get("args", []))
    (entry,) = result.json()
    assert result.status == 0
    assert has(entry, case.get("entry", {}))
    notes = iter(entry["notes"])
    assert all(any(has(note, wanted) for note in notes) for wanted in case.get("notes", []))
    assert not any(
        has(note, unwanted) for note in entry["notes"] for unwanted in case.get("without", [])
    )


def lost_text(schedule):
    """The text subfields of notes and tracings that no display of their class holds."""
    view = renderer.View(schedule, renderer.Settings(audience="classifier"))
    shown = [
        " ".join(" ".join((note.text, *note.details)) for note in (*entry.notes, *entry.terms))
        for entry in view.entries()
    ]
    everything, lost, checked = " ".join(shown), [], 0
    for node, text in zip(schedule.order, shown, strict=True):
        for field in (field for record in node.records for field in record.marc.fields()):
            if re.fullmatch("[23]53|[67]..", field.tag):
                is_control = re.compile(
                    r"[\dpz]" + {"685": "|[de]", "766": "|a"}.get(field.tag, "")
                ).fullmatch
                values, within = (
                    [value for code, value in field.subfields if not is_control(code)],
                    text,
                )
            elif field.tag in ("453", "553") and field.get("w")[2:3] != "a":
                values, within = field.all("t") + field.all("i"), everything
            else:
                continue
            checked += len(values)
            lost += [(node.number, value) for value in values if plain(value) not in within]
    assert checked or not everything.strip()
    return lost


@pytest.mark.parametrize("folder", ["standard", "exports", "converted"])
@pytest.mark.slow
def test_no_text_is_lost_from_any_shared_file(shared, folder):
    lost = [
        each
        for path in (shared / "records" / folder).iterdir()
        for each in lost_text(renderer.load(path))
    ]
    # The one number that the design drops: it only identifies the tracing that its 685 is about.
    assert [each for each in lost if each != ("152.182", "152.1828")] == []


def test_no_text_is_lost_from_the_bare_fields_of_the_standard(shared, tmp_path):
    blocks = (shared / "standard/other-examples.txt").read_text("utf-8").split("\n\n")
    whole = [
        block if re.search("(?m)^15[34]", block) else f"153 ##$ax{n}$jX\n{block}"
        for n, block in enumerate(blocks)
    ]
    (tmp_path / "all.txt").write_text("\n\n".join(whole), "utf-8")
    assert lost_text(renderer.load("all.txt")) == []
