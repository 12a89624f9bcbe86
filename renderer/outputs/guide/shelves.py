"""What the signs and the poster say: each shelf's number, caption, colour and contents."""

from collections.abc import Sequence
from dataclasses import replace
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

    def signs(self, nodes: Sequence[Node]) -> Data:
        shelves = _on_shelves(nodes)
        if len(shelves) > limits.SIGNS:
            raise failure("layout-too-large", count=len(shelves))
        return {**self._common(), "signs": list(map(self._sign, shelves))}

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

    def _sign(self, node: Node) -> Data:
        main = list(node.lineage())[-1]
        room = _SIGN_CONTENTS if len(self._in_each) == 1 else _SIGN_CONTENTS * 2 // 3
        contents = {self._contents(node, one, room): one.reader.lang for one in self._in_each}
        links = [entries.links.to(node) for entries in self._in_each]
        captions = {_sign_caption(link.caption)[0]: link.lang for link in links}
        return {
            **self._line(node, _SIGN_CAPTION),
            "captions": [{"text": text, "lang": lang} for text, lang in captions.items()],
            "contents": [{"text": text, "lang": lang} for text, lang in contents.items() if text],
            "main": None if main is node else self._line(main, _POSTER_CAPTION),
        }

    def _contents(self, node: Node, entries: Entries, room: int) -> str:
        """What is found there: the rest of a long caption, its subdivisions, or what it holds."""
        entry = entries.unplaced(node)
        children = [child for child in self._schedule.children(node) if not child.is_invalid]
        captions = [_sign_caption(entries.links.to(child).caption)[0] for child in children]
        notes = [note.text for note in entry.grouped_notes if note.kind == "scope"]
        # A scope note may be the paragraph of a manual, and a reader at three metres wants a list.
        fitting = [note.removesuffix(".") for note in notes if len(note) <= room]
        caption, rest = _sign_caption(entry.caption)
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


def _sign_caption(caption: str) -> tuple[str, str]:
    """A long caption's opening names the shelf, and its rest says what is found there."""
    if len(caption) <= _SIGN_CAPTION * 1.5 and ":" not in caption:
        return caption, ""
    opening, rest = opening_and_rest(caption, min(_SIGN_CAPTION, len(caption) - 1))
    if rest[:1] == " " and rest[1:2].isalpha():  # it was cut between two words
        return shortened(caption, _SIGN_CAPTION), ""
    return opening, rest.strip(" \u00a0,;:.")


def _as_many_as_fit(topics: list[str], room: int) -> str:
    if not topics:
        return ""
    if len(topics[0]) > room:
        return topics[0][:room].rsplit(" ", 1)[0].rstrip(" ,;:(") + "…"
    text = topics[0]
    for topic in topics[1:]:
        if len(text) + len(topic) > room:
            return text.removesuffix("…") + "…"
        text += "\u00a0· " + topic
    return text
