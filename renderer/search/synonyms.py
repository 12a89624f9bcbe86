"""The words of an index that a reader may ask for by another name."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence

from renderer.language.folding import folded
from renderer.search.words import with_endings_swapped, words


def synonyms_among(
    known: Container[str], groups: Iterable[str], plurals: Sequence[tuple[str, str]]
) -> dict[str, set[str]]:
    """For each word of a group, the others that are `known`, in the singular or the plural.

    If an index has only `automobiles`, the group `car automobile` leads from `car` to that word.
    """
    synonyms: dict[str, set[str]] = defaultdict(set)
    for group in groups:
        keys = [folded(word) for word in words(group)]
        for key in keys:
            forms = [key, *with_endings_swapped(key, plurals)]
            known_forms = [form for form in forms if form in known]
            for other in keys:
                if known_forms and other != key:
                    synonyms[other].update(known_forms)
    return synonyms
