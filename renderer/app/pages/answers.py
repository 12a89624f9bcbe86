"""What the settings say about how to read the plan, in words, so that each can be taken back."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from renderer.app.pages import labels
from renderer.app.pages.menus import ENCODINGS
from renderer.language.translation import N_, Translator
from renderer.settings import Settings
from renderer.settings.column_keys import pin_in
from renderer.settings.editing import Edit
from renderer.survey.data import Survey

# The settings that the step "Check" may change.
ANSWERABLE = (
    *("columns", "parts", "prefixes", "tree", "order", "hidden", "marks", "sheets", "readings"),
    *("scheme", "edition", "adopt", "skip_bad", "institution", "encoding"),
)
_SUBJECTS = {
    "use": (N_("Who sees it"), labels.AUDIENCES),
    "tree": (N_("What gives the tree"), labels.TREES),
    "order": (N_("Order of the classes"), labels.ORDERS),
    "hidden": (N_("Who sees what is hidden"), labels.AUDIENCES),
    "marks": (N_("Who sees what is marked for staff"), labels.AUDIENCES),
    "edition": (N_("Edition"), {}),
    "institution": (N_("Your library’s code"), {}),
    "encoding": (N_("Encoding of the text files"), ENCODINGS),
    "header": (N_("Row of the headings"), {}),
    "scheme": (N_("Classification"), labels.SCHEMES),
}


class Answer(NamedTuple):
    sheet: str
    subject: str
    value: str
    undoing: list[Edit]


def answers_in(settings: Settings, survey: Survey, _: Translator) -> list[Answer]:
    general = {name: getattr(settings, name) for name in ANSWERABLE}
    answers = list(_answers(general, (), _))
    present_names = {sheet.entry: sheet.name or sheet.file for sheet in survey.sheets}
    for name, stated in (settings.readings or {}).items():
        of_sheet = _answers(stated, ("readings", name), _)
        answers += [answer._replace(sheet=present_names.get(name, name)) for answer in of_sheet]
    return answers


def _answers(stated: Mapping[str, Any], scope: tuple[str, ...], _: Translator) -> Iterator[Answer]:
    def answer(subject: str, value: str, *path: str) -> Answer:
        return Answer("", subject, value, [Edit((*scope, *path))])

    for name, meaning in (stated.get("columns") or {}).items():
        plain, space, language = meaning.partition(" ")  # as in "caption (fr)"
        label = _(labels.MEANINGS.get(plain, plain)) + space + language
        subject = _("Column “{name}”", name=pinned_column(name) or name)
        yield answer(subject, label, "columns", name)
    for key, seen in (stated.get("parts") or {}).items():
        yield answer(_("“{name}”", name=part_name(key)), _(labels.AUDIENCES[seen]), "parts", key)
    for name in stated.get("sheets") or ():
        yield answer(_("Sheet to read"), name, "sheets", name)
    for option in stated.get("adopt") or ():
        yield answer(_("Adopted option"), option, "adopt", option)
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
    return pin.letter or (f"{pin.heading} ({pin.rank})" if pin.rank else pin.heading)


def part_name(key: str) -> str:
    return key.rpartition("@")[0] or key
