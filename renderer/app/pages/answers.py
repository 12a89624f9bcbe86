"""What the settings say about how to read the plan, in words, so that each can be taken back."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from renderer.app.pages import labels
from renderer.language.translation import N_, Translator
from renderer.settings import Settings
from renderer.settings.column_keys import pin_in
from renderer.settings.editing import Edit

# The settings that the step "Check" may change.
ANSWERABLE = ("columns", "prefixes", "tree", "order", "hidden", "scheme", "skip_bad", "readings")
_SUBJECTS = {
    "use": (N_("Who sees it"), labels.AUDIENCES),
    "tree": (N_("What gives the tree"), labels.TREES),
    "order": (N_("Order of the classes"), labels.ORDERS),
    "hidden": (N_("Who sees what is hidden"), labels.AUDIENCES),
    "header": (N_("Row of the headings"), {}),
    "scheme": (N_("Classification"), labels.SCHEMES),
}


class Answer(NamedTuple):
    sheet: str
    subject: str
    value: str
    undoing: list[Edit]


def answers_in(settings: Settings, _: Translator) -> list[Answer]:
    general = {name: getattr(settings, name) for name in ANSWERABLE}
    answers = list(_answers(general, (), _))
    for name, stated in (settings.readings or {}).items():
        answers += _answers(stated, ("readings", name), _)
    return answers


def _answers(stated: Mapping[str, Any], scope: tuple[str, ...], _: Translator) -> Iterator[Answer]:
    def answer(subject: str, value: str, *path: str) -> Answer:
        return Answer(scope[-1] if scope else "", subject, value, [Edit((*scope, *path))])

    for name, meaning in (stated.get("columns") or {}).items():
        plain, space, language = meaning.partition(" ")  # as in "caption (fr)"
        label = _(labels.MEANINGS.get(plain, plain)) + space + language
        subject = _("Column “{name}”", name=pinned_column(name) or name)
        yield answer(subject, label, "columns", name)
    for name, prefix in (stated.get("prefixes") or {}).items():
        yield answer(
            _("Letters before the numbers of “{name}”", name=name), prefix, "prefixes", name
        )
    for key, (subject, names) in _SUBJECTS.items():
        if (value := stated.get(key)) is not None:
            yield answer(_(subject), _(names[value]) if value in names else str(value), key)
    if stated.get("skip_bad"):
        yield answer(_("What cannot be read"), _("Left out"), "skip_bad")


def pinned_column(key: str) -> str | None:
    """`#C/5@…` is "C", and `Notes#2/3@…` is "Notes (2)". None for a key that is a heading."""
    pin = pin_in(key)
    if pin is None:
        return None
    return pin.letter or f"{pin.heading} ({pin.rank})"
