"""A library's program, written for release 1.0 (commit 488bfe1). It must keep working unchanged."""

import io
import json
from pathlib import Path
from wsgiref.util import setup_testing_defaults

import renderer

HERE = Path(__file__).parent

settings = renderer.Settings.from_file(HERE / "scopenote.toml", audience="classifier")
schedule = renderer.load(
    renderer.SAMPLE, settings=settings, progress=lambda stage, done, total: None
)
view = renderer.View(schedule, settings)
assert (schedule.schemes, schedule.problems, view.lang, view.audience) == (
    ["ddc", "lcc"],
    [],
    "fr",
    "classifier",
)

entry = view.entry("355.2")
assert (entry.number, entry.caption, entry.parent, entry.depth) == (
    "355.2",
    "Lampes et lentilles",
    "355",
    3,
)
assert [step.target.number for step in entry.path] == ["300", "350", "355"]
note = entry.notes[0]
assert (note.tag, note.kind, note.date, note.edition, note.links[0].number) == (
    "685",
    "history",
    "2019-03-01",
    "2",
    "355",
)
assert [each.number for each in view.entries(["252", "141"])] == ["141", "252"]
assert renderer.render(view, entry).startswith("== 355.2 Lampes et lentilles\n  * Note historique")
assert "".join(renderer.render_chunks(view, [entry], "html", width=40)).count("<li") == len(
    entry.notes
)
assert json.loads(renderer.render(view, entry, "json"))[0]["notes"][0]["about"] is None

match = view.lookup("355.409 MOR", "ddc")
assert (match.query, match.match, match.entry.number) == ("355.409 MOR", "broader", "355.4")
assert "<aside>Gardiens de phare" in renderer.note_display(view, "355.4 MOR")

moves = renderer.changes(view, since="2024", first="200", last="300")
assert [(each.old, each.new, each.kind) for each in moves] == [
    ("252.9", "252", "discontinuation"),
    ("290", "722", "relocation"),
]
calls, problems = renderer.read_call_numbers(
    io.StringIO("Cote\n290 SER\n"), schedule, column="Cote", encoding=None
)
((call, change),) = tasks = renderer.worklist(view, moves, calls)
assert (call, change.new, problems) == (renderer.CallNumber("290 SER"), "722", [])
assert "290 SER" in renderer.render_changes(view, tasks, "csv", separator=";")

try:
    view.entry("355.29")
except renderer.ScopenoteError as error:
    assert (error.problems[0].code, error.problems[0].level) == ("not-found-near", "error")
else:
    raise AssertionError
assert [each.code for each in renderer.check(io.StringIO("153 ##$a1$jX"))] == [
    "no-scheme",
    "missing-084",
]

environ = {"PATH_INFO": "/notes", "QUERY_STRING": "q=252&format=json"}
setup_testing_defaults(environ)
(body,) = renderer.create_app(schedule, settings)(environ, lambda status, headers: None)
assert json.loads(body)["entry"]["caption"] == "Macareux"

renderer.build_site(schedule, "site", settings)
pages = "".join(page.read_text("utf-8") for page in Path("site/fr").glob("*.html"))
assert "Bienvenue — Nos tables" in pages
assert "<li" in pages.partition('id="ddc-252"')[2][:400]
assert "<aside>Macareux" in "".join(
    each.read_text("utf-8") for each in Path("site/widget").iterdir()
)
assert renderer.write_guide(schedule, "guide.txt", settings, first="300", last="355") == []
assert "== 355.2" in Path("guide.txt").read_text("utf-8")
