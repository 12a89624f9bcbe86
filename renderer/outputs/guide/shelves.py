"""What signs, strips and the poster say: each shelf's number, caption, colour and contents."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby

from renderer import limits
from renderer.display.entries.entries import Entries
from renderer.display.legend import work_title
from renderer.display.reader import Reader
from renderer.outputs.captions import opening_and_rest, shortened
from renderer.outputs.guide.typst_data import colour_data, look_data
from renderer.outputs.markup import typeset
from renderer.problems import failure
from renderer.schedule.node import Node
from renderer.settings import Settings, in_language, languages

Data = dict[str, object]

_SIGN_CAPTION = 60  # characters, in one language
_SIGN_CONTENTS = 130
_MAIN_CAPTION = 75
_POSTER_CAPTION = 55
_POSTER_SUBDIVISIONS = 14


class Shelves:
    def __init__(self, reader: Reader, settings: Settings) -> None:
        self._settings = settings
        self._schedule = reader.schedule
        self._in_each = [
            Entries(Reader(reader.schedule, replace(settings, lang=lang)))
            for lang in languages(settings)
        ]
        self._openings = cache(self._count_openings)

    def signs(self, nodes: Sequence[Node]) -> Data:
        return {**self._common(), "signs": list(map(self._sign, _few_on_shelves(nodes)))}

    def strips(self, nodes: Sequence[Node], height: int) -> Data:
        strips = list(map(self._label, _few_on_shelves(nodes)))
        return {**self._common(), "height": height, "strips": strips}

    def poster(self, nodes: Sequence[Node]) -> Data:
        shelves = _on_shelves(nodes)
        chosen = set(shelves)
        tops = [node for node in shelves if chosen.isdisjoint(node.ancestors())]
        if len(tops) == 1 and len(shelves) > 1:  # an extract: its subdivisions are the main classes
            tops = [node for node in shelves if node.parent is tops[0]] or tops
        letters = tops[0].scheme.main_classes
        if letters and not all(node.number in letters for node in tops):
            by_letter = groupby(tops, lambda node: node.number[0])
            cards = [self._letter_card(letter, list(under)) for letter, under in by_letter]
        else:
            cards = [self._card(node, chosen) for node in tops]
        if len(cards) > limits.POSTER_CLASSES:
            raise failure("layout-too-large", count=len(cards))
        return {**self._common(), "cards": cards}

    def _common(self) -> Data:
        editions = [
            {
                "lang": entries.reader.lang,
                "title": work_title(entries.reader, self._schedule.schemes),
                "institution": in_language(self._settings.institution_name, entries.reader.lang),
                "logo": entries.reader.phrases("The library’s logo"),
            }
            for entries in self._in_each
        ]
        return {**look_data(self._settings), "editions": editions}

    def _line(self, node: Node, most: int) -> Data:
        links = [entries.links.to(node) for entries in self._in_each]
        captions = {shortened(link.caption, most): link.lang for link in links}
        colour = links[0].colour
        return {
            "number": typeset(links[0].display),
            "captions": [{"text": text, "lang": lang} for text, lang in captions.items()],
            "colour": colour_data(colour) if colour else None,
        }

    def _label(self, node: Node) -> Data:
        """What names a shelf."""
        captions = {}
        for entries in self._in_each:
            captions[self._name_and_rest(node, entries)[0]] = entries.links.to(node).lang
        return {
            **self._line(node, _SIGN_CAPTION),
            "captions": [{"text": text, "lang": lang} for text, lang in captions.items()],
        }

    def _name_and_rest(self, node: Node, entries: Entries) -> tuple[str, str]:
        """A long caption's opening names the shelf, and its rest says what is found there.

        But "History" cannot name both "History: Europe, from…" and "History: Asia, from…".
        """
        caption = entries.links.to(node).caption
        if len(caption) <= _SIGN_CAPTION:
            return caption, ""
        opening, rest = opening_and_rest(caption, _SIGN_CAPTION)
        is_at_a_colon = rest.lstrip().startswith(":")
        is_shared = self._openings(entries)[opening.strip()] > 1
        if len(caption) <= _SIGN_CAPTION * 1.5 and (is_shared or not is_at_a_colon):
            return caption, ""
        is_between_words = rest[:1] == " " and rest[1:2].isalpha()
        if is_shared or is_between_words:
            return _cut(caption, _SIGN_CAPTION), ""
        return opening, rest.strip(" \u00a0,;:.")

    def _count_openings(self, entries: Entries) -> Counter[str]:
        """How many captions start so, up to their first colon."""
        captions = (entries.links.caption(node)[0] for node in self._schedule.order)
        return Counter(caption.partition(":")[0].strip() for caption in captions)

    def _sign(self, node: Node) -> Data:
        main = list(node.lineage())[-1]
        room = _SIGN_CONTENTS if len(self._in_each) == 1 else _SIGN_CONTENTS * 2 // 3
        contents = {self._contents(node, one, room): one.reader.lang for one in self._in_each}
        return {
            **self._label(node),
            "contents": [{"text": text, "lang": lang} for text, lang in contents.items() if text],
            "main": None if main is node else self._line(main, _POSTER_CAPTION),
        }

    def _contents(self, node: Node, entries: Entries, room: int) -> str:
        """What is found there: the rest of a long caption, its subdivisions, or what it holds."""
        entry = entries.unplaced(node)
        children = [child for child in self._schedule.children(node) if not child.is_invalid]
        captions = [self._name_and_rest(child, entries)[0] for child in children]
        notes = [note.text for note in entry.grouped_notes if note.kind == "scope"]
        # A scope note may be the paragraph of a manual, and a reader at three metres wants a list.
        fitting = [note.removesuffix(".") for note in notes if len(note) <= room]
        caption, rest = self._name_and_rest(node, entries)
        topics = [rest, *fitting[:1], *captions] if captions else [rest, *fitting]
        topics = list(filter(None, topics)) or notes[:1] or [term.text for term in entry.terms]
        text = _as_many_as_fit([one for one in dict.fromkeys(topics) if one != caption], room)
        return text[:1].upper() + text[1:]

    def _card(self, node: Node, chosen: set[Node]) -> Data:
        children = [child for child in self._schedule.children(node) if child in chosen]
        return {**self._line(node, _MAIN_CAPTION), **self._subdivisions(children)}

    def _letter_card(self, letter: str, nodes: list[Node]) -> Data:
        """LCC's letters may have no record of their own."""
        name = nodes[0].scheme.main_classes.get(letter)
        readers = [entries.reader for entries in self._in_each]
        captions = [
            {"text": one.phrases(name) if name else "", "lang": one.lang} for one in readers
        ]
        return {"number": letter, "captions": captions, "colour": None, **self._subdivisions(nodes)}

    def _subdivisions(self, nodes: list[Node]) -> Data:
        lines = [self._line(node, _POSTER_CAPTION) for node in nodes[:_POSTER_SUBDIVISIONS]]
        return {"subdivisions": lines, "count": len(nodes)}


def _on_shelves(nodes: Sequence[Node]) -> list[Node]:
    shelves = [node for node in nodes if node.can_hold_books]
    if not shelves:
        raise failure("range-empty", first=nodes[0].number, last=nodes[-1].number)
    return shelves


def _few_on_shelves(nodes: Sequence[Node]) -> list[Node]:
    shelves = _on_shelves(nodes)
    if len(shelves) > limits.SIGNS:
        raise failure("layout-too-large", count=len(shelves))
    return shelves


def _cut(text: str, room: int) -> str:
    """Between two words."""
    return text[:room].rsplit(" ", 1)[0].rstrip(" \u00a0,;:(") + "…"


def _as_many_as_fit(topics: list[str], room: int) -> str:
    if not topics:
        return ""
    if len(topics[0]) > room:
        return _cut(topics[0], room)
    text = topics[0]
    for topic in topics[1:]:
        if len(text) + len(topic) > room:
            return text.removesuffix("…") + "…"
        text += "\u00a0· " + topic
    return text
