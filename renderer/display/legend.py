"""What outputs say about a scheme as a whole: its name, its marks, its kinds of notes."""

from renderer.display.entries.entries import Display
from renderer.language.translation import N_, UNDETERMINED, Translator
from renderer.marc.linkage import with_partners
from renderer.schedule.model import TERMS, Node, records_for
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC
from renderer.settings import in_language

# Each kind of note: its name, and what it is for.
KINDS = {
    "scope": (N_("Scope notes"), N_("What a class holds.")),
    "see": (N_("See references"), N_("Topics that are classed elsewhere.")),
    "see-also": (N_("See-also references"), N_("Related topics.")),
    "instruction": (N_("Instructions"), N_("How to apply a number.")),
    "option": (N_("Options"), N_("Alternatives that a library may adopt.")),
    "add": (N_("Add instructions"), N_("How to build a longer number.")),
    "table": (N_("Tables"), N_("How a class is subarranged.")),
    "preference": (
        N_("Preference order"),
        N_("Which number to choose for a work on several topics."),
    ),
    "manual": (N_("Manual notes"), N_("Advice on hard choices.")),
    "history": (N_("History"), N_("What changed, and when.")),
    "synthesis": (N_("Number building"), N_("The steps by which a number was built.")),
    "segmentation": (N_("Segmentation"), N_("Where a number may be shortened.")),
    "source": (N_("Relationship to source"), N_("How this edition departs from its source.")),
    "example": (N_("Example tracings"), N_("Where a number is cited as an example.")),
    "caption": (N_("Other scripts"), N_("The caption in another script.")),
    "note": (N_("Other notes"), N_("Fields that the format does not define.")),
    "index": (N_("Index terms"), N_("The words under which the index lists a class.")),
}


def scheme_title(display: Display, code: str) -> str:
    """The edition's own title (084 $b), or else the scheme's name."""
    titles, _ = display.schedule.titles, display.phrases
    own = titles.get((code, display.lang)) or titles.get((code, UNDETERMINED))
    name = scheme_for(code).name
    return own or (_(name) if name else _("Classification") if code == GENERIC else code.upper())


def edition_line(display: Display, code: str) -> str:
    editions = ", ".join(display.schedule.editions[code])
    return display.phrases("Edition {edition}", edition=editions) if editions else ""


def work_title(display: Display, codes: list[str]) -> str:
    """The title of a site or a guide."""
    usual = (
        scheme_title(display, codes[0])
        if len(codes) == 1
        else display.phrases("Classification schedules")
    )
    return in_language(display.settings.title, display.lang) or usual


def table_title(table: str, _: Translator) -> str:
    if table == TERMS:
        return _("General index terms")
    return _("Table {table}", table=table) if table else _("Schedule")


def marks(code: str, _: Translator) -> list[tuple[str, str]]:
    """Each mark that a scheme sets around a number, and what it means."""
    scheme = scheme_for(code)
    explained = [
        (
            "\u00a0".join(scheme.invalid_marks),
            _(
                "A number that is not in use. Its notes say where the subject went, if that is "
                "known."
            ),
        ),
        (
            "\u00a0".join(scheme.optional_marks),
            _("An optional number, which a library may use in place of the standard one."),
        ),
    ]
    if scheme.has_centred_entries:
        explained.append(
            (
                ">",
                _(
                    "A span of numbers that share one subject. Its notes apply to the span as a "
                    "whole."
                ),
            )
        )
    return explained


def marc_view(display: Display, node: Node) -> list[str]:
    """A class's records in line notation, for classifiers only."""
    views = []
    for record in () if display.is_public else records_for(node, display.lang):
        if record.is_traced or record.origin.unit != "record":
            continue
        fields = record.marc.fields()
        pairs = zip(fields, with_partners(fields), strict=True)
        views.append("\n".join(str(own) for own, read in pairs if display.audience.may_see(read)))
    return views
