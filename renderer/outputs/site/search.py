"""The site's search data: the index in small files, which `finding.js` loads as it needs them."""

from collections.abc import Iterable, Iterator

from renderer.display.entry import Entry
from renderer.display.searching import fillers, plurals
from renderer.language.folding import LIGATURES
from renderer.outputs.opac import built_numbers, call_numbers
from renderer.outputs.site.pagination import Page
from renderer.outputs.site.site import Site
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY
from renderer.search.index import BuiltIndex, Term
from renderer.search.postings import RunIndexer
from renderer.search.words import SILENT, UNSPACED

_SHARD_BYTES = 60_000
_CAPTION_CHARACTERS = 120
_STEP_CHARACTERS = 45
_STEPS = 2  # of a result's path
_FORGIVEN_LENGTHS = range(2, 25)  # of the words in which a slip is looked for


def indexer_from(site: Site, first: Page) -> RunIndexer:
    """For a run of pages."""
    return RunIndexer(first.start, site.lang, fillers(site.reader).small)


def write_results(site: Site, page: Page, entries: list[Entry]) -> None:
    """What a result shows. Classes that share a path name it by its place in a list."""
    paths: dict[tuple[str, ...], int] = {}
    rows = []
    for entry in entries:
        path = paths.setdefault(tuple(entry.hierarchy[-_STEPS:]), len(paths))
        row = [entry.number, _shortened(entry.caption, _CAPTION_CHARACTERS), path]
        shown = site.html.number(entry)
        if shown != entry.number or entry.lang != site.lang:  # else these can be told
            row += [shown, entry.lang, entry.is_invalid]
        rows.append(row)
    lines = [" › ".join(_shortened(step, _STEP_CHARACTERS) for step in path) for path in paths]
    data = [page.name, rows, lines, entries[0].scheme]
    site.write_data(f"{site.lang}/search/classes-{page.start}.js", data)


def write_index(site: Site, index: BuiltIndex) -> None:
    built_numbers.write_for_forms(site)  # first, since the manifest has the folder's digest
    folder = f"{site.lang}/search"
    first_keys = []
    for number, shard in enumerate(_shards(index.terms)):
        first_keys.append(shard[0].key)
        lines = ["\t".join(term).rstrip("\t") for term in shard]
        site.write_data(f"{folder}/terms-{number}.js", lines)
    lengths = [length for length in _FORGIVEN_LENGTHS if length in index.by_length]
    for length in lengths:
        site.write_data(f"{folder}/words-{length}.js", " ".join(index.by_length[length]))
    codes = site.schedule.schemes
    manifest = {
        "firsts": first_keys,
        "lengths": lengths,
        "endings": index.endings,
        "plurals": plurals(site.reader),
        "smallWords": sorted(fillers(site.reader).small),
        "titleWords": sorted(fillers(site.reader).of_titles),
        "hasTitles": site.reader.sees_titles,
        "parts": site.pagination.starts,
        "letters": {"ligatures": LIGATURES, "silent": SILENT, "unspaced": UNSPACED},
        "tidy": TIDY.for_javascript(),
        "schemes": [(code, scheme_for(code).typed.for_javascript()) for code in codes],
        "callNumbers": _call_number_rules(site, folder),
    }
    site.write_manifest(folder, manifest)


def _call_number_rules(site: Site, folder: str) -> dict[str, object]:
    """The widget's shelves will do, unless this site has classes that the public has not."""
    if len(site.schedule) == len(site.public_entries.reader.schedule):
        return call_numbers.lookup_rules(site, site.reader, "../../widget/")
    call_numbers.write_shelves(site, call_numbers.shelf_files(site.schedule), folder)
    return call_numbers.lookup_rules(site, site.reader)


def _shards(terms: Iterable[Term]) -> Iterator[list[Term]]:
    shard: list[Term] = []
    size = 0
    for term in terms:
        weight = sum(map(len, term)) + 8
        if shard and size + weight > _SHARD_BYTES:
            yield shard
            shard = []
            size = 0
        shard.append(term)
        size += weight
    yield shard


def _shortened(caption: str, limit: int) -> str:
    return caption if len(caption) <= limit else caption[:limit].rsplit(" ", 1)[0] + "…"
