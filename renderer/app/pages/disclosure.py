"""One sentence on what becomes public, and what does not."""

from collections.abc import Iterator, Sequence

from babel.lists import format_list

from renderer.language.translation import N_, Translator
from renderer.settings import Settings, languages
from renderer.survey.data import ColumnView, SheetView, Survey


def disclosure(survey: Survey, settings: Settings, _: Translator) -> str:
    classes = _.ngettext("{n} class", "{n} classes", survey.class_count)
    if settings.holdings and settings.only_held:
        classes = _("the classes that hold copies (of {count})", count=_.count(survey.class_count))
    public = [classes, *_public_parts(survey, settings, _)]
    shown = format_list(public, locale=_.locale)
    withheld = list(_withheld_parts(survey, settings, _))
    sentence = _("The public will see {shown}; nothing is withheld.", shown=shown)
    if withheld:
        sentence = _(
            "The public will see {shown}; it will not see {withheld}.",
            shown=shown,
            withheld=format_list(withheld, "or", locale=_.locale),
        )
    left_out = [_.language_name(lang) for lang in languages_left_out(survey, settings)]
    if not left_out:
        return sentence
    of_languages = _(
        "The site leaves out your plan’s text in {languages}, but for what has no translation.",
        languages=format_list(left_out, locale=_.locale),
    )
    return f"{sentence} {of_languages}"


def languages_left_out(survey: Survey, settings: Settings) -> list[str]:
    """Those of the plan that the site lacks. A plan in none of the site's is shown as it is."""
    held = [*survey.languages, *survey.untranslated]
    of_site = languages(settings) if settings.lang else survey.languages
    shown = [lang for lang in of_site if lang in held] or held[:1]
    return [lang for lang in held if lang not in shown]


def _public_parts(survey: Survey, settings: Settings, _: Translator) -> Iterator[str]:
    if survey.has_records:
        yield _("their public notes")
    if names := _columns_seen_by(survey, ("public",), _, _translations_left_out(survey, settings)):
        yield _columns(names, _)
    if _columns_seen_by(survey, (None,), _):
        yield _("the notes of a public kind")
    if any(option.is_adopted and option.would_be_public for option in survey.options):
        yield _("the options that you adopted")
    if settings.public_tags:
        tags = ", ".join(settings.public_tags)
        yield _("the notes that your settings make public ({tags})", tags=tags)
    if settings.holdings:
        yield _("the number of copies in each class")
    if settings.holdings and settings.show_titles:
        yield _("the titles of those copies")


def _withheld_parts(survey: Survey, settings: Settings, _: Translator) -> Iterator[str]:
    if names := _columns_seen_by(survey, ("staff", "ignore"), _):
        yield _columns(names, _)
    sheets = [sheet for sheet in survey.sheets if sheet.seen != "public" and sheet.rows]
    if names := [_quoted(_name_of(sheet), _) for sheet in sheets]:
        wording = N_("the sheet {names}") if len(names) == 1 else N_("the sheets {names}")
        yield _(wording, names=", ".join(names))
    if rows := sum(sheet.withheld_rows for sheet in _public_sheets(survey)):
        yield _.ngettext("{n} withheld row", "{n} withheld rows", rows)
    if any(sheet.has_struck_text for sheet in _public_sheets(survey)):
        yield _("what is struck out")
    if any(sheet.has_text_for_staff for sheet in _public_sheets(survey)):
        yield _("what is kept for staff inside a cell")
    if classes := sum(branch.row is None for branch in survey.withheld):
        yield _.ngettext(
            "{n} class that only staff see", "{n} classes that only staff see", classes
        )
    if survey.has_records or _columns_seen_by(survey, (None,), _):
        yield _("the other notes") if settings.public_tags else _("the notes for classifiers")
    if settings.holdings:
        yield _("the rest of the export")


def _public_sheets(survey: Survey) -> list[SheetView]:
    return [sheet for sheet in survey.sheets if sheet.seen == "public"]


def _translations_left_out(survey: Survey, settings: Settings) -> list[ColumnView]:
    """A note that is given in one language only is shown in any."""
    left_out = languages_left_out(survey, settings)
    columns = [column for sheet in _public_sheets(survey) for column in sheet.text_columns]
    shown = {column.meaning for column in columns if column.lang not in left_out}
    translations = [one for one in columns if one.lang in left_out and one.meaning != "number"]
    return [column for column in translations if column.meaning in shown]


def _columns_seen_by(
    survey: Survey, whom: tuple[str | None, ...], _: Translator, but: Sequence[ColumnView] = ()
) -> list[str]:
    """A heading that is not seen alike everywhere is told apart by its letter and its sheet."""
    filled = [(sheet, column) for sheet in _public_sheets(survey) for column in sheet.text_columns]
    of_others = {column.name for _sheet, column in filled if column.seen not in whom}
    names = []
    for sheet, column in filled:
        if column.seen in whom and column not in but:
            place = f" ({_name_of(sheet)}, {column.letter})" if column.name in of_others else ""
            names.append(_quoted(column.name, _) + place)
    return list(dict.fromkeys(names))


def _columns(names: list[str], _: Translator) -> str:
    wording = N_("the column {names}") if len(names) == 1 else N_("the columns {names}")
    return _(wording, names=", ".join(names))


def _name_of(sheet: SheetView) -> str:
    return sheet.name or sheet.file


def _quoted(name: str, _: Translator) -> str:
    return _("“{name}”", name=name)
