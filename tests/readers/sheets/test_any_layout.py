"""One random plan, saved in many layouts: the same tree or a doubt, and never a staff text."""

import csv
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

import renderer
from tests.readers.sheets.workbooks import WRITERS, Indented, Struck

MARK = "STAFFTEXT"
STAFF_HEADINGS = [
    "Consigne",
    "Non-public note",
    "Définition interne",
    "Related invoices",
    "Notes",
    "",
]


@st.composite
def plans(draw):
    """The place of each class in the tree, such as (2, 1), in the order of a listing."""

    def under(path):
        count = draw(st.integers(0 if path else 2, 11 if len(path) == 1 else 3))
        for place in range(1, count + 1) if len(path) < 3 else ():
            yield (*path, place)
            if place < 3:
                yield from under((*path, place))

    return list(under(()))


def dotted(path, row):
    return ".".join(map(str, path))


def arbitrary(path, row):
    return f"K{row * 37 % 101 + 100}Z"


def caption(path):
    return "Topic " + "-".join(map(str, path))


def tree_columns(layout, path, numbers, is_text):
    """The headings that give a row's caption and its place, each with its cell."""
    depth = len(path) - 1
    if layout == "parents":
        return {"Caption": caption(path), "Parent": numbers.get(path[:-1], "")}
    if layout == "levels":
        return {"Caption": caption(path), "Level": str(depth + 1)}
    if layout == "indent":
        return {
            "Caption": "  " * depth + caption(path) if is_text else Indented(caption(path), depth)
        }
    if layout == "numbers":
        return {"Caption": caption(path)}
    shown = range(depth + 1) if layout == "repeated" else [depth]
    return {f"Level {n + 1}": caption(path[: n + 1]) if n in shown else "" for n in range(3)}


@settings(max_examples=150)
@given(
    plans(),
    st.sampled_from(["parents", "levels", "indent", "numbers", "stepped", "repeated"]),
    st.sampled_from([dotted, arbitrary]),
    st.sampled_from([*WRITERS, ",", ";", "\t"]),
    st.sampled_from(STAFF_HEADINGS),
    st.sampled_from([[], [["Plan of the library"], []]]),
    st.data(),
)
def test_any_layout(paths, layout, number_of, saving, staff_heading, title, data):
    is_text = isinstance(saving, str)
    number_of = dotted if layout == "numbers" else number_of
    numbers = {path: number_of(path, row) for row, path in enumerate(paths)}
    rows = [
        {
            "Number": numbers[path],
            **tree_columns(layout, path, numbers, is_text),
            "Scope note": "Open; to all, always" if is_text else Struck(MARK, after="Open "),
            staff_heading: f"{MARK}; ask, first",
            "Description": "" if is_text else MARK,  # hidden, in a workbook
            "Publish?": "yes",
        }
        for path in paths
    ]
    first_caption = list(rows[0])[1]
    for number, answer in (("90", "no"), ("91", "no" if is_text else "yes")):  # 91 is hidden
        extra = {"Number": number, first_caption: MARK + number, "Publish?": answer}
        rows.append(dict.fromkeys(rows[0], "") | {"Scope note": MARK} | extra)
    headings = list(rows[0])
    if layout not in ("stepped", "repeated"):
        headings = data.draw(st.permutations(headings))
    table = [*title, headings, *([row[heading] for heading in headings] for row in rows)]
    if is_text:
        path = "plan.csv"
        with Path(path).open("w", newline="", encoding="utf-8") as file:
            csv.writer(file, delimiter=saving).writerows(table)
    else:
        hidden_columns = [headings.index("Description")]
        path = saving(table, hidden_rows=[len(table) - 1], hidden_columns=hidden_columns)

    schedule = renderer.load(path)
    view = renderer.View(schedule)
    assert MARK not in renderer.render(view, format="json")
    assert MARK in renderer.render(
        renderer.View(schedule, renderer.Settings(audience="classifier"))
    )
    found = {entry.number: (entry.caption, entry.parent) for entry in view.entries()}
    if not any(problem.code == "tree-doubtful" for problem in schedule.problems):
        assert found == {numbers[p]: (caption(p), numbers.get(p[:-1])) for p in paths}
