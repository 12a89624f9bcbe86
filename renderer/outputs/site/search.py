"""The site's search data: the index in small files, which `finding.js` loads as it needs them."""

from collections.abc import Iterable, Iterator

from renderer.display.entry import Entry
from renderer.display.searching import index_of
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Page
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY
from renderer.search import words
from renderer.search.index import Gathered, Term

_SHARD_BYTES = 40_000
_CAPTION_CHARACTERS, _STEP_CHARACTERS = 120, 45
_STEPS = 2  # of a result's path


def write_results(site: Site, page: Page, entries: list[Entry]) -> None:
    """What a result shows. A row leaves out a display or a language that can be told."""
    for part in page.parts:
        paths: dict[tuple[str, ...], int] = {}
        rows = []
        for each in entries[part.start - page.start : part.stop - page.start]:
            path = paths.setdefault(tuple(each.hierarchy[-_STEPS:]), len(paths))
            row = [each.number, _shortened(each.caption, _CAPTION_CHARACTERS), path]
            if (shown := site.html.number(each)) != each.number or each.lang != site.lang:
                row += [shown, each.lang, each.is_invalid]
            rows.append(row)
        lines = [" › ".join(_shortened(step, _STEP_CHARACTERS) for step in path) for path in paths]
        site.write_data(
            f"{site.lang}/search/classes-{part.start}.js",
            [page.name, rows, lines, entries[0].scheme],
        )


def write_index(site: Site, gathered: Gathered) -> None:
    index = index_of(site.display, gathered)
    folder, firsts = f"{site.lang}/search", []
    for at, shard in enumerate(_shards(index.terms)):
        firsts.append(shard[0].key)
        site.write_data(f"{folder}/terms-{at}.js", ["\t".join(term).rstrip("\t") for term in shard])
    lengths = [length for length in sorted(index.by_length) if 1 < length < 25]
    for length in lengths:
        site.write_data(f"{folder}/words-{length}.js", " ".join(index.by_length[length]))
    codes = site.schedule.schemes
    manifest = {
        "firsts": firsts,
        "lengths": lengths,
        "endings": index.endings,
        "parts": site.plan.part_starts,
        "letters": {
            "ligatures": words.LIGATURES,
            "silent": words.SILENT,
            "unspaced": words.UNSPACED,
        },
        "tidy": TIDY.for_javascript(),
        "schemes": [(code, scheme_for(code).typed.for_javascript()) for code in codes],
    }
    site.write_manifest(folder, manifest)


def _shards(terms: Iterable[Term]) -> Iterator[list[Term]]:
    shard: list[Term] = []
    size = 0
    for term in terms:
        weight = sum(map(len, term)) + 8
        if shard and size + weight > _SHARD_BYTES:
            yield shard
            shard, size = [], 0
        shard.append(term)
        size += weight
    yield shard


def _shortened(caption: str, limit: int) -> str:
    return caption if len(caption) <= limit else caption[:limit].rsplit(" ", 1)[0] + "…"
