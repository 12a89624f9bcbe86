"""One random plan, saved in many layouts: the same tree or a doubt, and never a staff text."""

import csv
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

import renderer
from renderer.settings.editing import edit_settings
from renderer.survey.surveying import survey_of
from renderer.system.parallel import quiet
from tests.readers.sheets.workbooks import WRITERS, Indented, Struck, with_hidden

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


# She answers, and then goes on working on the file.

CHANGES = [
    *("rename tab", "rename file", "rename heading", "swap tabs", "copy tab", "other format"),
    *("insert column", "insert twin", "insert row", "insert tab", "hide row", "hide column"),
    *("reorder columns", "reorder rows", "reword", "renumber"),
]
PUBLIC_HEADINGS = ["Definition", "Scope note (EN)", "Keywords", "Includes", "Exemples"]


class Book:
    """Each row is a dict by column. A column has a key of its own, so that two may share a heading."""

    def __init__(self):
        self.name = "plan"
        self.is_xls = False
        self.tabs = ["Plan 2025", "Annex"]
        self.more_tabs = {}
        self.headings = {"n": "Number", "c": "Caption", "d": "Description", "e": "Examples"}
        self.headings["f"] = "Floor"
        self.hidden_columns = set()
        self.rows = [
            {"n": f"{n}00", "c": f"Topic {n}", "d": f"{MARK} {'d' * n}", "f": f"Floor {n}"}
            for n in range(1, 8)
        ]
        self.rows[1] |= {"c": f"{MARK} row"}
        self.rows[2] |= {"e": f"{MARK} cell"}
        self.rows[3] |= {"e": "Open example", "is_hidden": True}

    def change(self, kind, step, draw):
        new = f"{MARK} new {step}"
        if kind == "rename tab":
            self.tabs[draw(st.integers(0, 1))] = f"Feuil{step}"
        elif kind == "rename file":
            self.name = f"cotes ({step})"
        elif kind == "rename heading":
            self.headings[draw(st.sampled_from("de"))] = draw(st.sampled_from(PUBLIC_HEADINGS))
        elif kind == "swap tabs":
            self.tabs.reverse()
        elif kind == "copy tab":
            shown = [row for row in self.rows if not row.get("is_hidden")]
            keys = [key for key in self.headings if key not in self.hidden_columns]
            self.more_tabs[f"Rayons {step}"] = self._cells(shown, keys)
        elif kind == "other format":
            self.is_xls = not self.is_xls
        elif kind in ("insert column", "insert twin", "hide column"):
            heading = {"insert column": "Memo", "insert twin": "Floor"}.get(kind, "Scope")
            self.headings = {step: heading} | self.headings
            self.hidden_columns |= {step} if kind == "hide column" else set()
            self.rows[0][step] = new
        elif kind == "insert row":
            self.rows.insert(0, {"n": f"0{step}0", "c": "Open", "d": new})
        elif kind == "hide row":
            self.rows.insert(2, {"n": f"1{step}1", "c": new, "is_hidden": True})
        elif kind == "insert tab":
            self.more_tabs[f"More {step}"] = [["Number", "Caption", "Floor"], ["810", "Open", new]]
        elif kind == "reorder columns":
            self.headings = dict(draw(st.permutations(list(self.headings.items()))))
        elif kind == "reorder rows":
            self.rows = list(draw(st.permutations(self.rows)))
        elif kind == "reword":
            next(row for row in self.rows if row["c"] == "Topic 7")["d"] = new
        elif kind == "renumber":
            for row in self.rows:
                row["n"] = row["n"][:2] + str(step)

    def _cells(self, rows, keys):
        return [[row.get(key, "") for key in keys] for row in (self.headings, *rows)]

    def save(self):
        annex = [["Number", "Caption"], ["900", f"{MARK} annex"], ["910", f"{MARK} cellar"]]
        main = self._cells(self.rows, self.headings)
        sheets = {self.tabs[0]: main, self.tabs[1]: annex, **self.more_tabs}
        hidden_rows = [at for at, row in enumerate(self.rows, 1) if row.get("is_hidden")]
        hidden_columns = [at for at, key in enumerate(self.headings) if key in self.hidden_columns]
        for old in Path().glob("*.xls*"):
            old.unlink()
        return with_hidden(sheets, self.name, self.is_xls, hidden_rows, hidden_columns)


def answer_all(path):
    def survey():
        return survey_of([path], stored(), quiet)[0]

    def answer(edits):
        edit_settings(Path("scopenote.toml"), edits)

    for question in survey().questions:
        answer(next(choice.edits for choice in question.answers if choice.value == "public"))
    first = survey()
    for source in first.sources:
        if source.name in ("Description", "Annex"):
            answer(source.keeping)
    for text in first.texts:
        if text.text in (f"{MARK} row", f"{MARK} cell"):
            answer(text.keeping)


def stored():
    path = Path("scopenote.toml")
    return renderer.Settings.from_file(path) if path.exists() else renderer.Settings()


def public_text(path):
    schedule = renderer.load(path, settings=stored())
    return renderer.render(renderer.View(schedule, stored()), format="json")


@settings(max_examples=40)
@given(st.lists(st.sampled_from(CHANGES), min_size=1, max_size=5), st.data())
def test_withheld_text_never_becomes_public(changes, data):
    Path("scopenote.toml").unlink(missing_ok=True)
    book = Book()
    path = book.save()
    answer_all(path)
    assert all(text in public_text(path) for text in ("Floor 1", "Topic 4", "Open example"))
    for step, kind in enumerate(changes, 1):
        book.change(kind, step, data.draw)
    shown = public_text(book.save())
    assert MARK not in shown
    assert "Topic 1" in shown
    if "copy tab" not in changes:
        assert "Floor 1" in shown
