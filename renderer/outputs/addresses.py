"""The addresses of classes: on a page, and in a library's site."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from urllib.parse import quote

from renderer.display.entry import Entry, Link
from renderer.settings import Settings

Href = Callable[[Link | Entry], str]

_UNSAFE_IN_NUMBER = re.compile(r"[^A-Za-z0-9.-]")
_UNSAFE_IN_CODE = re.compile(r"[^a-z0-9]")
_ANCHORS_REMEMBERED = 4096  # a page names each of its classes several times


def anchor(item: Entry | Link) -> str:
    """An id that is safe in a URL, and different for any two numbers: `udc-94_2844_29`."""
    return _anchor(item.scheme, item.number)


def to_anchor(link: Link | Entry) -> str:
    return "#" + anchor(link)


def to_site(settings: Settings, lang: str) -> Href | None:
    """Stable links into the library's schedule pages, if it says where they are."""
    if not settings.site_url:
        return None
    site = settings.site_url.removesuffix("index.html").rstrip("/")
    return partial(_stable_link, f"{site}/{lang}/")


def _stable_link(folder: str, link: Link | Entry) -> str:
    """Some hosts drop the query when they redirect `index.html` to its folder."""
    return f"{folder}?n={quote(link.number, '')}&s={quote(link.scheme, '')}"


@lru_cache(_ANCHORS_REMEMBERED)
def _anchor(scheme: str, number: str) -> str:
    return _anchor_opening(scheme) + _UNSAFE_IN_NUMBER.sub(_in_hex, number)


@lru_cache(64)
def _anchor_opening(scheme: str) -> str:
    return _UNSAFE_IN_CODE.sub(_in_hex, scheme) + "-"


def _in_hex(character: re.Match[str]) -> str:
    return "_" + character[0].encode().hex("_")
