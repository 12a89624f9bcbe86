"""The alphabetical index of a site or a guide.

Filing is word by word, so that `sea smoke` precedes `seals`.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple, TypeVar

from renderer.display.entry import Entry, Piece, joined
from renderer.language.codes import UNDETERMINED, available_languages
from renderer.language.folding import folded, folded_phrase
from renderer.language.translation import Translator
from renderer.language.word_lists import word_list
from renderer.outputs.captions import LONG_CAPTION, shortened

DIGITS = "0-9"
OTHERS = "other"

_ROMANIZATION = re.compile("[\u02b9-\u02bf\ufe20-\ufe2f]")  # ayn, alif, soft sign, ties
_PUNCTUATION = r"[,;:=()\[\]?…]|\.(?:\.+|\s|$)|\s[+–—-]\s"
_LONGEST_SUBJECT = 5  # words
_CONTEXT_CHARACTERS = 40
_HEADINGS_REMEMBERED = 1 << 15  # an index term may stand under many classes

Target = TypeVar("Target")


class Filed(NamedTuple):
    """A heading that an index lists a class under."""

    key: str
    text: str
    lang: str


class IndexContext(NamedTuple):
    """What tells a class from the others under one heading, in a few words."""

    near: str  # its caption; or, under that caption itself, the level above
    wider: str  # the level above `near`
    is_needed: bool = False  # the heading is only a part of the caption, and may mislead alone


class _Lists(NamedTuple):
    """A language's patterns."""

    unfiled_opening: re.Pattern[str]
    between_subjects: re.Pattern[str]
    excluded: re.Pattern[str]
    no_subject: re.Pattern[str]


def filed(entry: Entry, _: Translator) -> list[tuple[Filed, IndexContext]]:
    """Under its caption, its index terms, and each subject that its caption lists."""
    caption = entry.caption
    above = [step for step in entry.hierarchy[-3:] if step != caption]
    parent = shortened(above.pop(), _CONTEXT_CHARACTERS) if above else ""
    grandparent = shortened(above.pop(), _CONTEXT_CHARACTERS) if above else ""
    in_caption = IndexContext(shortened(caption, _CONTEXT_CHARACTERS), parent)
    filings = []
    for text, (pieces, lang) in entry.indexed_under.items():
        context = IndexContext(parent, grandparent) if text == caption else in_caption
        filings.append((_filed_whole(text, pieces, lang, _), context))
    if subjects := _subjects(caption, entry.lang, _):
        keys = {whole.key for whole, _context in filings}
        as_part = IndexContext(in_caption.near, parent, is_needed=True)
        filings += [(subject, as_part) for subject in subjects if subject.key not in keys]
    return filings


def filed_caption(pieces: Sequence[Piece], lang: str, _: Translator) -> list[Filed]:
    """What `filed` gives for a class with no index term, but for the contexts."""
    caption = joined(pieces)
    if not caption:
        return []
    whole = _filed_whole(caption, pieces, lang, _)
    subjects = [subject for subject in _subjects(caption, lang, _) if subject.key != whole.key]
    return [whole, *subjects]


def by_context(classes: Sequence[tuple[IndexContext, Target]]) -> list[tuple[str, list[Target]]]:
    """The classes under one heading, with as much context as tells them apart.

    Two of "History" under "Canada" and "Peru" get those words. If both are under "Canada", they
    get "Art › Canada" and "Law › Canada". If nothing tells them apart, they get no context.
    """
    if len(classes) == 1:  # most headings
        context, target = classes[0]
        return [(context.near if context.is_needed else "", [target])]
    wider_by_near: dict[str, set[str]] = defaultdict(set)
    for context, _target in classes:
        wider_by_near[context.near].add(context.wider)
    targets: dict[str, list[Target]] = defaultdict(list)
    for (near, wider, _is_needed), target in classes:
        words = f"{wider} › {near}" if wider and len(wider_by_near[near]) > 1 else near
        targets[words].append(target)
    if len(targets) == 1 and not classes[0][0].is_needed:
        return [("", targets[words])]
    return [(words, targets[words]) for words in sorted(targets, key=folded)]


def initial(key: str) -> str:
    first = key[:1]
    if "a" <= first <= "z":
        return first
    return DIGITS if first.isdigit() else OTHERS


def in_alphabet_order(initials: set[str]) -> list[str]:
    return sorted(initials, key=lambda letter: (letter == OTHERS, letter))


def _subjects(caption: str, lang: str, _: Translator) -> Iterable[Filed]:
    """`Canids (except dogs): wolves and the foxes, etc.` gives `Wolves` and `Foxes`."""
    lists = _lists_for(lang, _)
    if not lists.between_subjects.search(caption):
        return ()
    _first, *parts = lists.between_subjects.split(lists.excluded.sub("", caption))
    by_key: dict[str, Filed] = {}
    for part in parts:
        if heading := _as_subject(part.strip(), lang, _):
            by_key.setdefault(heading.key, heading)
    return by_key.values()


@lru_cache(_HEADINGS_REMEMBERED)
def _as_subject(part: str, lang: str, _: Translator) -> Filed | None:
    lists = _lists_for(lang, _)
    subject = lists.unfiled_opening.sub("", part)
    is_short = len(subject) > 1 and len(subject.split()) <= _LONGEST_SUBJECT
    if not is_short or not subject[0].isalpha() or lists.no_subject.match(subject):
        return None
    return _filed_past_article(subject[0].upper() + subject[1:], lang, _)


def _filed_whole(text: str, pieces: Sequence[Piece], lang: str, _: Translator) -> Filed:
    if len(pieces) == 1 or all(piece.is_filed for piece in pieces):
        return _filed_past_article(text, lang, _)
    # The record itself says which words to pass over.
    filed_words = "".join(piece.text for piece in pieces if piece.is_filed)
    return Filed(_filing_key(filed_words) or _filing_key(text), text, lang)


@lru_cache(_HEADINGS_REMEMBERED)
def _filed_past_article(text: str, lang: str, _: Translator) -> Filed:
    text = shortened(text, LONG_CAPTION)
    opening = _lists_for(lang, _).unfiled_opening.match(text)
    key = _filing_key(text[opening.end() :]) if opening else ""
    return Filed(key or _filing_key(text), text, lang)


def _filing_key(text: str) -> str:
    return folded_phrase(text if text.isascii() else _ROMANIZATION.sub("", text))


@cache
def _lists_for(lang: str, _: Translator) -> _Lists:
    lang = _.lang if lang == UNDETERMINED else lang
    articles, joining, excluding, no_subject = (
        _any_word(f"index.{name}", lang, _.folders)
        for name in ("articles", "joining", "excluding", "no-subject")
    )
    marked = "<<.*?>>|¬.*?¬"  # the opening words that Aleph and PICA mark in plain text
    return _Lists(
        re.compile(rf"^[“«\"(\s]*(?:{marked}|{articles}\s*)(?=\s*[\w“«\"(])", re.IGNORECASE),
        re.compile(f"{_PUNCTUATION}|{joining}", re.IGNORECASE),
        re.compile(rf"{excluding}[^)\]:;.]*", re.IGNORECASE),
        re.compile(no_subject, re.IGNORECASE),
    )


def _any_word(name: str, lang: str, locales: tuple[Path, ...]) -> str:
    """A pattern for a whole word of a list. A language that we do not know has no such words."""
    choices = []
    if lang in available_languages(locales):
        for word in word_list(name, lang, locales):
            ending = "" if word.endswith("'") else r"(?=[\s,:]|$)"
            choices.append(re.escape(word).replace("'", "['’]") + ending)
    return rf"(?<![\w-])(?:{'|'.join(choices) or '(?!)'})"
