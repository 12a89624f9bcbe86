"""A library's program, written for release 1.1 (commit 1ff9113). It must keep working unchanged."""

import io
import json
import zipfile
from pathlib import Path
from wsgiref.util import setup_testing_defaults

import renderer

HERE = Path(__file__).parent

# A plan in a sheet, with the library's layer, its own headings and its own word lists.
settings = renderer.Settings.from_file(HERE / "scopenote.toml", audience="classifier")
schedule = renderer.load(HERE / "plan.csv", settings=settings, cache=True)
assert isinstance(schedule, renderer.Schedule)
assert (len(schedule), schedule.schemes, schedule.problems) == (4, ["generic"], [])
view = renderer.View(schedule, settings)
cooking = view.entry("1.1")
assert [(note.kind, note.text) for note in cooking.grouped_notes] == [
    ("scope", "Recettes et menus. Pour le potager, voir 1.2"),
    ("instruction", "Un seul rayon pour tous les pays"),
]
assert [term.text for term in cooking.terms] == ["Gâteaux", "Soupes"]
assert cooking.notes[0].links[0].caption == "Jardin"
assert [child.number for child in view.entry("1").children] == ["1.1", "1.2"]
assert view.entry("1.2").notes[0].is_local

readings = renderer.check(HERE / "plan.csv", settings=settings, explain=True)
assert {(each.code, each.level) for each in readings} == {("column-read", "info")}

german = renderer.Settings(lang="de", locales=[HERE / "locales"])
sheet = io.StringIO("Notation;Benennung;Erläuterung\n1;Haus;Alles daheim\n")
house = renderer.View(renderer.load(sheet, settings=german), german).entry("1")
assert (house.caption, house.notes[0].label) == ("Haus", "Erläuterung")

# The records that release 1.1 converted that plan to.
stored = renderer.View(renderer.load(HERE / "converted.xml"), settings)
assert renderer.render(stored, format="json") == renderer.render(view, format="json")
public = renderer.View(renderer.load(HERE / "converted.xml"))
assert "Un seul rayon" not in renderer.render(public)

renderer.convert(schedule, "plan.ttl", settings)
assert "<https://example.org/plan/1.1>" in Path("plan.ttl").read_text("utf-8")

earlier = renderer.load(HERE / "earlier.csv", settings=renderer.Settings(columns=settings.columns))
changes = renderer.changes(view, against=earlier)
(move,) = (each for each in changes if each.kind == "relocation")
assert (move.old, move.new, move.is_inferred) == ("1.3", "1.2", True)
tasks = renderer.worklist(view, changes, ["1.3 DUP"])
assert [task.change for task in tasks] == [move]
assert (
    "xl/workbook.xml"
    in zipfile.ZipFile(io.BytesIO(renderer.changes_workbook(view, tasks))).namelist()
)

renderer.build_site(schedule, "site", settings)
index = "".join(page.read_text("utf-8") for page in sorted(Path("site/fr").glob("index-*.html")))
assert index.index("<li>Soupes") < index.index("<li>Des voyages")
assert renderer.write_guide(schedule, "policy.txt", settings, local_only=True) == []
assert "balcons" in Path("policy.txt").read_text("utf-8")

# Searching and building, in the sample.
sample = renderer.load(renderer.SAMPLE)
view = renderer.View(sample)
(hit,) = view.search("lighthuoses", limit=1)
assert isinstance(hit.found, renderer.Found)
assert (hit.number, list(hit.found.words), hit.found.is_slip, hit.found.lang) == (
    "355",
    ["lighthouses"],
    True,
    "en",
)

built = view.build("520", ["241"])
(step,) = built.steps
assert isinstance(built, renderer.Built) and isinstance(step, renderer.Addition)
assert (built.number, built.cautions, step.base, step.add, step.caption) == (
    "520.1",
    [],
    "520",
    "241",
    "Herring",
)
assert json.loads(renderer.render_built(view, built, "json"))["steps"][0]["result"] == "520.1"
assert [(part.number, part.lang) for part in view.lookup("520.1").parts] == [
    ("520", "en"),
    ("241", "en"),
]

environ = {"PATH_INFO": "/search", "QUERY_STRING": "q=puffins&format=json"}
setup_testing_defaults(environ)
(body,) = renderer.create_app(sample)(environ, lambda status, headers: None)
assert json.loads(body)[0]["found"] == {"words": ["puffins"], "slip": False, "lang": "en"}
