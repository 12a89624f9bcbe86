"""A library's program, written for release 1.2 (commit 7933c02). It must keep working unchanged."""

from pathlib import Path

import renderer

FOLDER = Path(__file__).parent / "Scopenote" / "Notre plan"

settings = renderer.Settings.from_file(FOLDER / "scopenote.toml", downloads=["xlsx"])
schedule = renderer.load(FOLDER / "Notre plan.csv", settings=settings)
view = renderer.View(schedule, settings)

readings = renderer.check(FOLDER / "Notre plan.csv", settings=settings, reading=True)
assert {"column-read", "sheet-read"} <= {each.code for each in readings}
doubts = renderer.check(FOLDER / "Notre plan.csv")
assert doubts[0].sheet is None
assert doubts[0].line == 'columns."Étage" = "public"'

(first, *_others) = view.search("des canots et des rames")
assert (first.number, first.found.is_partial) == ("110", True)
assert renderer.worklist_gaps(renderer.changes(view)) == []

assert [each.code for each in renderer.build_site(schedule, "site", settings)] == ["workbook-lossy"]
assert [path.suffix for path in Path("site/downloads").iterdir()] == [".xlsx"]
assert len(renderer.convert(schedule, "again.xlsx", settings)) == 1
assert len(renderer.load("again.xlsx")) == 3
assert renderer.write_guide(schedule, "signs.pdf", settings, layout="signs", depth=1) == []
