"""Some captions are a paragraph long. In a heading, a list or a sign, their opening must do."""

import re
from functools import lru_cache

LONG_CAPTION = 120  # characters

_SHORTEST_OPENING = 4
_CAPTIONS_REMEMBERED = 2048  # a page and its neighbours name a class many times
_SMALL_WORDS = re.compile(r"(?:,? [a-zà]{1,3}(?= |$))+$")  # "Trades in the" ends badly
_STRONG_PAUSE = re.compile(r"\s?[:;]\s|\.\s(?=[A-ZÀ-Ý])|\s[(\[–—]")


def opening_and_rest(caption: str, most: int = 70) -> tuple[str, str]:
    """Cut at a colon or a full stop; else at a comma; else between two words."""
    if len(caption) <= most:
        return caption, ""
    start = caption[: most + 2]
    if pause := _STRONG_PAUSE.search(start, _SHORTEST_OPENING):
        cut = pause.start()
    else:
        places = (start.rfind(", ", most // 3), start.rfind(" ", _SHORTEST_OPENING))
        cut = next((place for place in places if place > 0), most)
    return caption[:cut], caption[cut:]


def shortened(caption: str, most: int = 70) -> str:
    """A caption that is only a little too long stays whole."""
    if len(caption) <= most * 1.3:
        return caption
    return _opening(caption, most)


@lru_cache(_CAPTIONS_REMEMBERED)
def _opening(caption: str, most: int) -> str:
    return _SMALL_WORDS.sub("", opening_and_rest(caption, most)[0]) + "…"
