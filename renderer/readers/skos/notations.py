"""Give each concept a number of its own."""

from collections import Counter
from collections.abc import Iterator, Mapping

from renderer.language.codes import SOURCE_LANGUAGE, UNDETERMINED
from renderer.problems import Origin, Place, Problem, problem
from renderer.readers.plan_data import PlanClass, Remark
from renderer.readers.skos.graph import Graph, Literal, last_part, literals
from renderer.schemes.generic import natural

_LONGEST_NAME = 200


def take_notations(classes: Mapping[str, PlanClass], graph: Graph) -> None:
    """One kind of notation serves throughout. A search still finds a concept by its others."""
    notations = {uri: literals(graph[uri], "skos:notation") for uri in classes}
    counts = Counter(
        kind for given in notations.values() for kind in dict.fromkeys(map(_kind, given))
    )
    merit = {kind: -place for place, (kind, _count) in enumerate(counts.most_common())}
    for uri, draft in classes.items():
        given = sorted(notations[uri], key=lambda notation: merit[_kind(notation)], reverse=True)
        numbers = list(dict.fromkeys(filter(None, (notation.text.strip() for notation in given))))
        if not numbers:
            continue
        draft.number = numbers[0]
        draft.remarks += [Remark("search", UNDETERMINED, other) for other in numbers[1:]]
        tables = [table.text for table in literals(graph[uri], "dct:isPartOf")]
        draft.table = next((table for table in tables if draft.number.startswith(table + " ")), "")


def settle_numbers(
    classes: Mapping[str, PlanClass], collections: Mapping[str, object], origin: Origin
) -> Iterator[Problem]:
    """A concept with no notation, or with another's, goes by its caption and keeps its place."""
    _drop_sort_keys([draft for uri, draft in classes.items() if uri in collections])
    is_numbered = any(draft.number for draft in classes.values())
    taken: dict[str, PlanClass] = {}
    for uri, draft in sorted(
        classes.items(), key=lambda item: _claim(item[1], item[0] in collections)
    ):
        if draft.number in taken:
            yield problem(
                "notation-repeated", place_of(draft, origin), other=taken[draft.number].uri
            )
        elif not draft.number and is_numbered and uri not in collections:
            yield problem("notation-missing", place_of(draft, origin))
        if draft.number in taken or not draft.number:
            draft.number = _name(draft, taken)
            draft.is_unnumbered = True
            draft.rank = draft.rank or draft.position
        taken[draft.number] = draft


def place_of(draft: PlanClass, origin: Origin) -> Place:
    place = origin.place(draft.position)
    return place._replace(control_number=draft.uri, number=draft.number or None)


def _kind(notation: Literal) -> tuple[str, bool]:
    return notation.datatype, any(map(str.isdigit, notation.text))


def _drop_sort_keys(collections: list[PlanClass]) -> None:
    """Where the notations of collections repeat, they only put siblings in order."""
    notations = [draft.number for draft in collections if draft.number]
    if len(set(notations)) < len(notations):
        in_order = sorted(collections, key=lambda draft: natural(draft.number))
        for rank, draft in enumerate(in_order, 1):
            draft.number = ""
            draft.rank = rank


def _claim(draft: PlanClass, is_collection: bool) -> tuple[bool, ...]:
    """Of two concepts with one notation, the one that sorts first keeps it."""
    is_in_address = last_part(draft.uri) == draft.number
    return not draft.number, draft.is_invalid, is_collection, not is_in_address


def _name(draft: PlanClass, taken: Mapping[str, PlanClass]) -> str:
    lang = min(draft.captions, key=lambda lang: (lang != SOURCE_LANGUAGE, lang), default="")
    name = " ".join(draft.captions.get(lang, draft.number).split())[:_LONGEST_NAME]
    if name in taken:
        name = f"{name} ({last_part(draft.uri) or draft.position})"
    return f"{name} {draft.position}" if name in taken else name
