"""The alphabetical index of a site or a guide.

Filing is word by word, so that `sea smoke` precedes `seals`.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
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
    """What tells a class from the others under one heading."""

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
    parent = above.pop() if above else ""
    grandparent = above.pop() if above else ""
    in_caption = IndexContext(caption, parent)
    filings = []
    for text, (pieces, lang) in entry.indexed_under.items():
        context = IndexContext(parent, grandparent) if text == caption else in_caption
        filings.append((_filed_whole(text, pieces, lang, _), context))
    wholes = [whole for whole, _context in filings]
    for heading in _subjects_besides(wholes, caption, entry.lang, _):
        filings.append((heading, in_caption._replace(is_needed=True)))
    return filings


def filed_caption(pieces: Sequence[Piece], lang: str, _: Translator) -> list[Filed]:
    """What `filed` gives for a class with no index term, but for the contexts."""
    caption = joined(pieces)
    if not caption:
        return []
    whole = _filed_whole(caption, pieces, lang, _)
    return [whole, *_subjects_besides([whole], caption, lang, _)]


def by_context(classes: Sequence[tuple[IndexContext, Target]]) -> list[tuple[str, list[Target]]]:
    """The classes under one heading, with as much context as tells them apart.

    Two of "History" under "Canada" and "Peru" get those words. If both are under "Canada", they
    get "Art › Canada" and "Law › Canada". If nothing tells them apart, they get no context.
    """
    if len(classes) == 1 and not classes[0][0].is_needed:  # most headings
        return [("", [classes[0][1]])]
    shown = [shortened(context.near, _CONTEXT_CHARACTERS) for context, _target in classes]
    wider_by_words: dict[str, set[str]] = defaultdict(set)
    for words, (context, _target) in zip(shown, classes, strict=True):
        wider_by_words[words].add(context.wider)
    targets: dict[str, list[Target]] = defaultdict(list)
    for words, (context, target) in zip(shown, classes, strict=True):
        if context.wider and len(wider_by_words[words]) > 1:
            words = f"{shortened(context.wider, _CONTEXT_CHARACTERS)} › {words}"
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


def _subjects_besides(wholes: list[Filed], caption: str, lang: str, _: Translator) -> list[Filed]:
    lists = _lists_for(lang, _)
    if not lists.between_subjects.search(caption):
        return []
    by_key: dict[str, Filed] = {}
    for subject in _later_subjects(caption, lists):
        heading = _filed_past_article(subject, lang, _)
        by_key.setdefault(heading.key, heading)
    for whole in wholes:
        by_key.pop(whole.key, None)
    return list(by_key.values())


def _later_subjects(caption: str, lists: _Lists) -> Iterator[str]:
    """`Canids (except dogs): wolves and the foxes, etc.` gives `Wolves` and `Foxes`."""
    for part in lists.between_subjects.split(lists.excluded.sub("", caption))[1:]:
        subject = lists.unfiled_opening.sub("", part.strip())
        is_short = len(subject) > 1 and len(subject.split()) <= _LONGEST_SUBJECT
        if is_short and subject[0].isalpha() and not lists.no_subject.match(subject):
            yield subject[0].upper() + subject[1:]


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
