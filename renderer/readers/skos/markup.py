"""The lines of a note that is XHTML. Its lists, its superscripts and its links survive."""

import re
from collections.abc import Callable
from typing import Any

from renderer.readers import prose

_TAG = re.compile(r"</(?:\w+:)?(?:p|div|li|a|i|b|em|strong|span|sup|sub)>|<br\s*/?>")
_BLOCKS = frozenset("p div br li tr ul ol dt dd h1 h2 h3 h4".split())
_RAISED = str.maketrans("0123456789+-−=()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾")
_LOWERED = str.maketrans("0123456789+-−=()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎")
_BREAK = "\0"
_GLUE = "\1"  # no line break may follow the sign of a list's item


def is_markup(text: str) -> bool:
    return bool(_TAG.search(text))


def from_markup(markup: str, number_of: Callable[[str], str | None]) -> tuple[list[str], set[str]]:
    """Its lines, and the classes that it links to. `number_of` gives the class at an address."""
    import lxml.html
    from lxml import etree

    try:
        root = lxml.html.fragment_fromstring(markup, create_parent="div")
    except (etree.LxmlError, ValueError):
        return prose.lines(re.sub(r"<[^>]*>", " ", markup)), set()
    etree.strip_elements(root, "script", "style", etree.Comment, with_tail=False)
    flattener = _Flattener(number_of)
    text = re.sub(rf"{_GLUE}[\s{_BREAK}]*", "", flattener.text_of(root, depth=0))
    return [part.strip() for part in text.split(_BREAK) if part.strip()], flattener.links


class _Flattener:
    def __init__(self, number_of: Callable[[str], str | None]) -> None:
        self._number_of = number_of
        self.links: set[str] = set()

    def text_of(self, element: Any, depth: int) -> str:
        """`depth` is how many lists it stands in."""
        name = str(element.tag).rpartition(":")[2]
        depth += name in ("ul", "ol")
        text: str = element.text or ""
        for child in element:
            text += self.text_of(child, depth) + (child.tail or "")
        if name == "li":
            text = _sign_of_item(element, depth) + _GLUE + text
        if name in _BLOCKS:
            return _BREAK + text + _BREAK
        if name == "a":
            return self._with_target(text, element.get("href", ""))
        if name in ("sup", "sub"):
            return text.translate(_RAISED if name == "sup" else _LOWERED)
        return f" {text} " if name == "td" else text

    def _with_target(self, text: str, address: str) -> str:
        target = self._number_of(address)
        if target:
            self.links.add(target)
        elif address.lower().startswith(("http://", "https://")):
            is_a_lost_class = text[:1].isdigit() and address.endswith(f"/{text}")
            target = None if is_a_lost_class else address
        return f"{text} ({target})" if target and target not in text else text


def _sign_of_item(item: Any, depth: int) -> str:
    if item.getparent().tag == "ol":
        before = list(item.itersiblings("li", preceding=True))
        return f"{len(before) + 1}. "
    return "– " if depth < 2 else "· "
