"""Real schemes, as their publishers give them."""

from collections import Counter

import pytest

import renderer
from tests.outputs.links import dead_links

pytestmark = pytest.mark.slow

# A number that two rows share is one class.
COUNTS = {
    "bk-*": 2093,
    "chambery*": 1556,
    "*-2021-structure*": 822,
    "cofog*": 188,
    "nafr2*": 1728,
    "naics-2017*": 2075,
    "naics-2022*": 2059,
    "sdnb*": 117,
    "ssd*": 3736,
    "ulbb*": 3312,
    "ykl*01-21*": 2404,
    "ykl*12-01*": 2406,
}


def published(shared, pattern):
    return renderer.load(*sorted((shared / "records/published").glob(pattern)))


@pytest.mark.parametrize("pattern", COUNTS)
def test_each_builds_a_whole_site(shared, tmp_path, pattern):
    schedule = published(shared, pattern)
    assert len(schedule) == COUNTS[pattern]
    renderer.build_site(schedule, "site", renderer.Settings(lang="fr"))
    assert dead_links(tmp_path / "site") == []


@pytest.mark.parametrize(
    ("old", "new", "counts", "move"),
    [
        ("naics-2017*", "naics-2022-s*", (184, 200, 126), ("519121", "519211")),
        ("ykl*01-21*", "ykl*12-01*", (3, 1, 11), ("79.811", "79.8131")),
    ],
)
def test_editions(shared, old, new, counts, move):
    found = renderer.changes(renderer.View(published(shared, new)), against=published(shared, old))
    kinds = Counter(change.kind for change in found)
    moved = kinds["relocation"]
    assert (kinds["added"] + moved, kinds["removed"] + moved, kinds["caption"]) == counts
    assert move in [(change.old, change.new) for change in found if change.is_inferred]
