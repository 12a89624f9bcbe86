"""The search index: sorted terms cut into small files, which `site.js` loads as it needs them.

A term is a word, or `#`, a scheme's position and a number in the form that all its
spellings share. Its postings hold, for each page, a space, the page's first position in
hexadecimal and a colon, then three hexadecimal digits for each class: four times its offset
in the page, plus where the word stands (0 short caption, 1 longer caption, 2 index term,
3 note).
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from renderer.display.entry import Entry
from renderer.outputs.filing import LIGATURES, words
from renderer.outputs.markup import anchor
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import PAGE_CLASSES, Page
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY

_SHARD_BYTES = 30_000
_CAPTION_CHARACTERS = 120
_SHORT_CAPTION_WORDS = 3  # in so short a caption, a word is what the class is about
_CODES = [f"{code:03x}" for code in range(4 * PAGE_CLASSES)]


def page_postings(site: Site, page: Page, entries: list[Entry]) -> tuple[dict[str, str], list[str]]:
    """The postings of a page's words, and a line for each of its numbers."""
    found: dict[str, list[str]] = defaultdict(list)
    scheme = scheme_for(entries[0].scheme)
    opening, prefix = f" {page.start:x}:", f"#{site.schedule.schemes.index(scheme.code)} "
    numbers = []
    for offset, entry in enumerate(entries):
        short, caption, term, note = _CODES[4 * offset : 4 * offset + 4]
        places = dict.fromkeys(words(" ".join([each.text for each in entry.notes])), note)
        places.update(dict.fromkeys(words(" ".join([each.sentence for each in entry.terms])), term))
        own = words(entry.caption)
        places.update(dict.fromkeys(own, short if len(own) <= _SHORT_CAPTION_WORDS else caption))
        for word, code in places.items():
            found[word].append(code)
        numbers.append(f"{prefix}{scheme.typed(TIDY(entry.number))}\t{opening}{caption}")
    return {word: opening + "".join(codes) for word, codes in found.items()}, numbers


def write_results(site: Site, page: Page, entries: list[Entry]) -> None:
    """What a result shows for each class."""
    for part in page.parts:
        rows = [
            (each.number, site.html.number(each), _shortened(each.caption), anchor(each), each.lang)
            for each in entries[part.start - page.start : part.stop - page.start]
        ]
        site.write_data(f"{site.lang}/search/classes-{part.start}.js", [page.name, rows])


class SearchIndex:
    def __init__(self) -> None:
        self._words: dict[str, bytearray] = defaultdict(bytearray)
        self._numbers: list[str] = []

    def add(self, postings: Mapping[str, str], numbers: list[str]) -> None:
        for word, codes in postings.items():
            self._words[word] += codes.encode()
        self._numbers += numbers

    def write(self, site: Site) -> None:
        self._numbers.sort()
        terms = chain(
            (line.split("\t") for line in self._numbers),
            ([word, self._words[word].decode()] for word in sorted(self._words)),
        )
        firsts = []
        for index, shard in enumerate(_shards(terms)):
            firsts.append(shard[0][0])
            site.write_data(f"{site.lang}/search/terms-{index}.js", shard)
        codes = site.schedule.schemes
        manifest = {
            "firsts": firsts,
            "parts": site.plan.part_starts,
            "ligatures": LIGATURES,
            "tidy": TIDY.for_javascript(),
            "schemes": [(code, scheme_for(code).typed.for_javascript()) for code in codes],
        }
        site.write_manifest(f"{site.lang}/search", manifest)


def _shards(terms: Iterable[list[str]]) -> Iterator[list[list[str]]]:
    shard: list[list[str]] = []
    size = 0
    for term in terms:
        weight = len(term[0]) + len(term[1]) + 8
        if shard and size + weight > _SHARD_BYTES:
            yield shard
            shard, size = [], 0
        shard.append(term)
        size += weight
    yield shard


def _shortened(caption: str) -> str:
    if len(caption) <= _CAPTION_CHARACTERS:
        return caption
    return caption[:_CAPTION_CHARACTERS].rsplit(" ", 1)[0] + "…"
