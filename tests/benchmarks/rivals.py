"""What Scopenote is measured against. Each is a process of its own: `rivals.py NAME ARGUMENTS`."""

import sys


def floor(path):
    import gzip

    from lxml import etree

    source = gzip.open(path) if path.endswith(".gz") else path  # noqa: SIM115
    for _, record in etree.iterparse(source, tag="{http://www.loc.gov/MARC21/slim}record"):
        record.clear()


def pymarc(path, take=lambda record: None):
    import gzip

    from pymarc import map_xml

    with (gzip.open if path.endswith(".gz") else open)(path, "rb") as file:
        map_xml(take, file)


def hugo(path, folder):
    """Pages of 200 classes, as read: no hierarchy, links, index or search."""
    import json
    import shutil
    import subprocess
    from pathlib import Path

    classes = []

    def take(record):
        notes = [
            " ".join(each.value for each in field.subfields)
            for field in record.get_fields("253", "353", "680")
        ]
        classes.append(
            {"number": record["153"].get("a"), "caption": record["153"].get("j"), "notes": notes}
        )

    pymarc(path, take)
    root = Path(folder)
    shutil.rmtree(root, ignore_errors=True)
    for name in ("content", "layouts"):
        (root / name).mkdir(parents=True)
    (root / "hugo.toml").write_text('disableKinds = ["taxonomy", "term", "rss", "sitemap", "home"]')
    (root / "layouts/single.html").write_text(
        "<!doctype html><title>{{ .Title }}</title>{{ range .Params.classes }}"
        "<h2>{{ .number }} {{ .caption }}</h2>{{ range .notes }}<p>{{ . }}</p>{{ end }}{{ end }}"
    )
    for start in range(0, len(classes), 200):
        page = {"title": str(start), "params": {"classes": classes[start : start + 200]}}
        (root / f"content/{start}.md").write_text(json.dumps(page))
    subprocess.run([Path(sys.executable).with_name("hugo"), "--source", root], check=True)
    assert "<h2>" in (root / "public/0/index.html").read_text("utf-8")


def graph(path):
    import gzip

    import pyoxigraph

    found = {}
    with gzip.open(path) as file:
        for subject, predicate, value, _ in pyoxigraph.parse(file, pyoxigraph.RdfFormat.TURTLE):
            found.setdefault(subject.value, {}).setdefault(predicate.value, []).append(value.value)


def sheet(path):
    """A bare pass over the XML of a workbook's first sheet."""
    import zipfile

    from lxml import etree

    with zipfile.ZipFile(path).open("xl/worksheets/sheet1.xml") as file:
        for _event, row in etree.iterparse(file, tag="{*}row"):
            row.clear()


def typst(layout, data):
    """The guide's own layout, on data that is ready."""
    from pathlib import Path

    from typst import compile

    inputs = {"guide": Path(data).read_text("utf-8")}
    compile(Path(layout).read_bytes(), format="pdf", sys_inputs=inputs, pdf_standards="ua-1")


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
