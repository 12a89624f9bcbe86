"""`python3 dev.py benchmark [NAME...]`. With no name, all but `largest` run."""

import asyncio
import compileall
import functools
import gzip
import io
import json
import os
import random
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

import renderer
from renderer.outputs.guide.assembly import Selection, assemble_guide
from renderer.outputs.guide.typst_data import guide_data
from renderer.resources import TEMPLATES
from tests.benchmarks import http_load, made_up, saving
from tests.benchmarks.measuring import PYTHON, RIVALS, SCOPENOTE, in_turn, report, weighed
from tests.search import labelled
from tests.support import SHARED, process

SIZE = 30_000
RELEASE_1_1 = "1ff9113"
SCRATCH = tempfile.TemporaryDirectory(prefix="scopenote-benchmark-")
FOLDER = Path(SCRATCH.name)


@functools.cache
def records(scheme, count):
    return made_up.write(FOLDER / f"{scheme}-{count}.xml", made_up.realistic(scheme, count))


def jobs(path, lang="en"):
    return {
        "show": [SCOPENOTE, "show", path, "--audience", "classifier", "--lang", lang],
        "site": [SCOPENOTE, "site", path, "--lang", lang, "--out", FOLDER / f"site-{path.name}"],
        "check": [SCOPENOTE, "check", path],
    }


def call_numbers(schedule, count):
    rng = random.Random(1)
    starts = [entry.number.partition("-")[0] for entry in renderer.View(schedule).entries()]
    return [f"{rng.choice(starts)} M{n % 97 + 1} {1900 + n // 97}" for n in range(count)]


def whole_schemes():
    yield "Dewey-shaped", records("ddc", SIZE), "en"
    yield "LCC-shaped", records("lcc", SIZE), "en"
    for path in SHARED.glob("records/converted/iconclass.fr*"):
        yield "Iconclass", path, "fr"


def speed():
    for name, path, lang in whole_schemes():
        own = jobs(path, lang)
        without = [PYTHON, Path(__file__).with_name("site_without.py")]
        commands = {
            "floor": [*RIVALS, "floor", path],
            "pymarc, reading only": [*RIVALS, "pymarc", path],
            "pymarc and Hugo": [*RIVALS, "hugo", path, FOLDER / "hugo"],
            "site, pages alone": [*without, "search,index,widget,referrers", *own["site"][1:]],
            "site, no search or A-Z index": [*without, "search,index", *own["site"][1:]],
            **own,
        }
        report(name, in_turn(commands, 7), "floor")
        measure_site(path, len(renderer.load(path)))


def release():
    """`site` against release 1.1, which is taken from the project's history."""
    earlier = FOLDER / "release-1.1"
    archive = subprocess.run(["git", "archive", RELEASE_1_1], capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(earlier, filter="data")
    compileall.compile_dir(earlier / "renderer", quiet=1)
    program = (
        f"import sys; sys.path.insert(0, {str(earlier)!r}); from renderer.cli import main; main()"
    )
    for name, path, lang in whole_schemes():
        site = jobs(path, lang)["site"]
        commands = {"release 1.1": [PYTHON, "-c", program, *site[1:-1], FOLDER / "earlier-site"]}
        report(name, in_turn({**commands, "site": site}, 5), "release 1.1")


def growth():
    small, large = jobs(records("ddc", SIZE)), jobs(records("ddc", 10 * SIZE))
    for name in small:
        report(name, in_turn({"30,000": small[name], "300,000": large[name]}, 3), "30,000")


def weigh(count, *options):
    print(f"\nMemory, {count:,} classes", *options)
    for name, command in jobs(records("ddc", count)).items():
        taken, peak = weighed([*command, *options])
        print(
            f"  {name:34}{taken:8.1f} s{peak:8.0f} MB{peak * 1000 / count:8.2f} KB a class",
            flush=True,
        )


def memory():
    weigh(100_000)
    weigh(100_000, "--workers", 1)


def largest():
    """About the size of LC's file."""
    path = records("lcc", 650_000)
    taken, peak = weighed(jobs(path)["site"])
    print(f"\nA site of 650,000 classes: {taken:.0f} s, {peak:.0f} MB")
    measure_site(path, 650_000)
    second_question(path, 1)


def measure_site(path, count):
    sizes = [
        each.stat().st_size for each in (FOLDER / f"site-{path.name}").rglob("*") if each.is_file()
    ]
    print(f"  {len(sizes):,} files, {sum(sizes) / count:,.0f} bytes a class", flush=True)


def second_question(path, rounds):
    def questions(file):
        with file.open("rb") as opened:
            first = opened.read(9000).decode(errors="replace")
        number, caption = re.findall(
            r'tag="153".*?code="a">([^<]*).*?code="j">([^<]*)', first, re.DOTALL
        )[2]
        return {
            "lookup": [SCOPENOTE, "lookup", file, "--call-number", f"{number}1 M12"],
            "search": [SCOPENOTE, "search", file, "--query", caption],
        }

    small, large = questions(records("ddc", 10)), questions(path)
    for name, command in large.items():
        first = {"plain lookup": [*large["lookup"], "--no-cache"]}
        first |= {"no cache": [*command, "--no-cache"], "first time": command}
        times = in_turn(first, rounds, before=partial(shutil.rmtree, FOLDER / "cache", True))
        report(f"The first {name}, {path.name}", times, "no cache")
        times = in_turn({"ten records": small[name], "second time": command}, 7)
        report(f"A second {name}", times, "ten records")
        print(f"  {weighed(command)[1]:.0f} MB")


def cache():
    second_question(records("ddc", 100_000), 3)


def start():
    commands = {
        "import": [PYTHON, "-c", "import lxml.etree"],
        "show": jobs(records("ddc", 10))["show"],
    }
    report("Ten records", in_turn(commands, 21), "import")


def shapes():
    awkward = {
        "100,000 siblings": made_up.siblings(100_000),
        "100 chains, 100 deep": made_up.chains(10_000, 100),
        "one class traced 10,000 times": made_up.traced(10_000),
    }
    for index, (name, made) in enumerate(awkward.items()):
        path = made_up.write(FOLDER / f"shape-{index}.xml", made)
        report(name, in_turn({"floor": [*RIVALS, "floor", path], **jobs(path)}, 1), "floor")


def crowds():
    """Four times the crowd should cost no more than four times the time."""
    for make, count in (
        (made_up.one_class_in_many_records, 4000),
        (made_up.one_note_naming_many_classes, 2000),
        (made_up.one_note_with_many_moves, 1000),
        (made_up.many_history_notes, 2000),
        (made_up.many_other_scripts, 2000),
    ):
        print(f"\n{make.__name__}: {4 * count:,} against {count:,}")
        paths = [made_up.write(FOLDER / f"crowd-{n}.xml", make(n)) for n in (count, 4 * count)]
        small, large = (
            {**jobs(path), "changes": [SCOPENOTE, "changes", path, "--format", "json"]}
            for path in paths
        )
        for name in small:
            times = in_turn({"small": small[name], "large": large[name]}, 3)
            print(f"  {name:34}{times['large']:8.2f} s{times['large'] / times['small']:8.1f} x")


def plans():
    for suffix in ("csv", "xlsx"):
        paths = {
            f"{n:,} rows": made_up.plan(FOLDER / f"{n}.{suffix}", n) for n in (10_000, 100_000)
        }
        commands = {name: [SCOPENOTE, "show", path] for name, path in paths.items()}
        report(suffix, in_turn(commands, 3), "10,000 rows")
        small, large = (weighed(command)[1] for command in commands.values())
        print(f"  {small:.0f} MB, then {large:.0f} MB: {large / small:.1f} x")
    book = FOLDER / "10000.xlsx"
    bare = [PYTHON, "-c", "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1])", book]
    load = [PYTHON, "-c", "import renderer, sys; renderer.load(sys.argv[1])", book]
    commands = {"openpyxl": bare, "load": load, "show": [SCOPENOTE, "show", book]}
    report("A workbook of 10,000 rows", in_turn(commands, 5), "openpyxl")
    if ykl := max(SHARED.glob("records/published/ykl*"), default=None):
        load = [PYTHON, "-c", "import renderer, sys; renderer.load(sys.argv[1])", ykl]
        report(
            "YKL", in_turn({"pyoxigraph": [*RIVALS, "graph", ykl], "load": load}, 5), "pyoxigraph"
        )


def areas():
    paths = {
        name: made_up.spread_out(FOLDER / f"area-{place}.xlsx", name)
        for place, name in enumerate(made_up.AREAS)
    }
    for name, path in paths.items():
        commands = {"lxml": [*RIVALS, "sheet", path], "show": [SCOPENOTE, "show", path]}
        commands["show, with no such area"] = [SCOPENOTE, "show", paths["Nothing more"]]
        report(f"Five classes. {name}", in_turn(commands, 3), "show, with no such area")


def holdings():
    plan = next(SHARED.glob("records/converted/lcc-outline*"), None) or records("lcc", 8000)
    small, large, largest = (
        made_up.export(FOLDER / f"copies-{n}.csv", n) for n in (23_000, 230_000, 1_000_000)
    )
    program = "import csv, sys\nfor row in csv.reader(open(sys.argv[1], newline='')): pass"
    commands = {
        "csv.reader": [PYTHON, "-c", program, large],
        "audit": [SCOPENOTE, "audit", plan, "--holdings", large],
        "audit, 23,000 copies": [SCOPENOTE, "audit", plan, "--holdings", small],
    }
    times = in_turn(commands, 5)
    report("230,000 copies", times, "csv.reader")
    print(f"  ten times the copies: {times['audit'] / times['audit, 23,000 copies']:.1f} x")
    print("\nA million copies")
    for name, *options in (["audit"], ["site", "--lang", "en", "--out", FOLDER / "held-site"]):
        taken, peak = weighed([SCOPENOTE, name, plan, "--holdings", largest, *options])
        print(f"  {name:34}{taken:8.1f} s{peak:8.0f} MB", flush=True)


def finding():
    """How often a class is among the first three, searched by its own caption."""
    print("\nModel-labelled queries: right first; among the first five")
    for name, written in (("later", labelled.LATER_QUERIES), ("tuned to", labelled.QUERIES)):
        for lang in ("en", "fr", ""):
            queries = [query for query in written if query["lang"].startswith(lang)]
            print("{:8.1%}{:8.1%}".format(*labelled.shares(queries)), len(queries), name, lang)
    print("\nOf 500 seeded captions: unique ones as written; all as written; all with one slip")
    for name in ("iconclass", "noc"):
        schedule = renderer.load(*sorted(SHARED.glob(f"records/converted/{name}.*")))
        for lang in ("en", "fr"):
            view, rng = renderer.View(schedule, renderer.Settings(lang=lang)), random.Random(1)
            entries = [each for each in view.entries() if each.caption]
            counts = Counter(each.caption.lower() for each in entries)
            chosen = rng.sample(entries, 500)
            unique = [each for each in chosen if counts[each.caption.lower()] == 1]
            for sample, typed in (
                (unique, str),
                (chosen, str),
                (chosen, partial(made_up.slip, rng)),
            ):
                hits = (
                    e.number in [f.number for f in view.search(typed(e.caption), 3)] for e in sample
                )
                print(f"{sum(hits) / len(sample):8.1%}", end="")
            print(" ", name, lang, flush=True)


def widget():
    """What one call number makes a page load before a panel is opened: the largest of each kind."""
    for name, path, lang in whole_schemes():
        site = FOLDER / "widget-site"
        renderer.build_site(renderer.load(path), site, renderer.Settings(lang=lang, workers=2))
        weights = {
            pattern: max(len(gzip.compress(file.read_bytes())) for file in site.glob(pattern))
            for pattern in (
                "widget.js",
                "widget/manifest.js",
                "widget/shelf-*",
                "widget/*-nearby-*",
            )
        }
        print(f"\nA page view, {name}: {sum(weights.values()) / 1000:.1f} KB compressed")
        for pattern, weight in weights.items():
            print(f"  {pattern:34}{weight / 1000:8.1f} KB")


def serve():
    path = next(SHARED.glob("records/converted/lcc-outline*"), None) or records("lcc", 8000)
    queries = call_numbers(renderer.load(path), 20_000)  # all different, so none is cached
    with process("serve", path, "--port", 0) as server:
        try:
            port = int(re.search(r":(\d+)/", server.stderr.readline())[1])
            rate, slow, errors = asyncio.run(http_load.load(port, queries, 32))
        finally:
            server.terminate()
    print(f"\nHTTP, 32 connections, {path.name}")
    print(f"  {rate:,.0f} requests a second; 99th percentile {slow * 1000:.0f} ms; {errors} errors")


def app():
    saving.follow(FOLDER)
    saving.weigh(FOLDER)


def previews():
    saving.previews(FOLDER)


def guide():
    path, data = records("ddc", 3000), FOLDER / "guide.json"
    schedule, settings = renderer.load(path), renderer.Settings(audience="classifier")
    content = assemble_guide(schedule, settings, schedule.order, Selection(None, None, False))
    data.write_text(json.dumps(guide_data(content, settings)), "utf-8")
    ours = [SCOPENOTE, "guide", path, "--out", FOLDER / "guide.pdf"]
    report(
        "A guide of 3,000 classes",
        in_turn(
            {"Typst": [*RIVALS, "typst", TEMPLATES / "guide/guide.typ", data], "guide": ours}, 3
        ),
        "Typst",
    )
    print(f"  peak memory {weighed(ours)[1]:.0f} MB")


if __name__ == "__main__":
    usual = {
        each.__name__: each
        for each in (
            speed,
            release,
            start,
            cache,
            serve,
            widget,
            guide,
            app,
            previews,
            shapes,
            crowds,
            plans,
            areas,
            holdings,
            finding,
            growth,
            memory,
        )
    }
    compileall.compile_dir(Path(renderer.__file__).parent, quiet=1)  # as installing does
    os.environ["XDG_CACHE_HOME"] = str(FOLDER / "cache")
    with SCRATCH:
        for name in sys.argv[1:] or usual:
            (usual | {"largest": largest})[name]()
