"""The setting `layouts`: the paper and the extent of each thing that is printed."""

from collections.abc import Mapping
from typing import Any

from renderer.language.translation import N_
from renderer.problems import failure
from renderer.settings import values

LAYOUTS = ("guide", "signs", "strips", "poster")
PAPERS = ("a4", "letter", "a3", "tabloid")
STRIP_HEIGHTS = range(10, 101)  # in millimetres
USUAL_STRIP_HEIGHT = 25


def strip_height(key: str, value: Any) -> int:
    is_height = type(value) is int and value in STRIP_HEIGHTS
    values.expect(is_height, key, N_("a whole number of millimetres, from 10 to 100"))
    return int(value)


def _depth(key: str, value: Any) -> int:
    values.expect(values.count(key, value), key, N_("a whole number above zero"))
    return int(value)


_CHOICES = {
    "paper": values.one_of(*PAPERS),
    "from": values.text,  # as a number, 020 would lose its zero
    "to": values.text,
    "depth": _depth,
    "height": strip_height,
}


def table_of_layouts(key: str, value: Any) -> dict[str, dict[str, object]]:
    expected = N_("a table of layouts, each with its own settings")
    values.expect(isinstance(value, Mapping), key, expected)
    layouts = {}
    for name, chosen in value.items():
        values.expect(isinstance(chosen, Mapping), key, expected)
        layout = values.one_of(*LAYOUTS)(key, name)
        layouts[layout] = {choice: _checked(key, choice, chosen[choice]) for choice in chosen}
    return layouts


def _checked(key: str, choice: str, value: Any) -> object:
    if choice not in _CHOICES:
        raise failure("setting-choice", key=key, value=choice, choices=", ".join(_CHOICES))
    return _CHOICES[choice](choice, value)
