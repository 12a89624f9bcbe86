"""Who is reading, in which language, and the schedule as it is for them."""

from collections.abc import Sequence
from contextlib import suppress

from renderer.display.audience import Audience
from renderer.holdings.only_held import held_part
from renderer.holdings.stock import stock_of
from renderer.language.codes import UNDETERMINED
from renderer.marc.record import Field
from renderer.problems import ScopenoteError, failure
from renderer.schedule.languages import records_for
from renderer.schedule.model import Schedule
from renderer.schedule.narrowing import counterpart, narrowed
from renderer.schedule.node import Node
from renderer.schedule.options import adoptions
from renderer.schedule.prefixes import Prefixes
from renderer.settings import Settings, languages, phrases, translated_languages


class Reader:
    def __init__(self, schedule: Schedule, settings: Settings, lang: str | None = None) -> None:
        self.settings = settings
        self.audience = Audience.of(settings)
        self.is_public = self.audience.is_public
        self.stock = stock_of(schedule, settings)
        self.schedule = narrowed(schedule, self.audience)
        if self.stock and settings.only_held:
            self.schedule = held_part(schedule, self.audience, self.stock)
        self.sees_titles = bool(self.stock) and (settings.show_titles or not self.is_public)
        self.phrases = phrases(settings, lang)
        self.lang = self.phrases.lang
        if self.lang in languages(settings):  # `convert` reads in others too, unasked
            refuse_unknown_language(self.lang, schedule, settings)
        self.adopted = _adopted(self.schedule, settings.adopt)  # the options chosen, by class
        self.prefixes = Prefixes(settings)

    def __reduce__(self) -> tuple[object, ...]:
        """A spawned worker makes its own."""
        return Reader, (self.schedule, self.settings, self.lang)

    def refuse_if_all_withheld(self) -> None:
        """For the outputs that make no sense without a class."""
        if not self.schedule and self.schedule.whole:
            has_classes = bool(narrowed(self.schedule, self.audience))
            raise failure("nothing-held" if has_classes else "nothing-public")

    def fields_of(self, node: Node, *tags: str) -> list[Field]:
        """A class's fields with these tags, less any that are another institution's."""
        fields: list[Field] = []
        for record in records_for(node, self.lang):
            if record.marc.has(*tags):  # most have none, and this is the quick way to tell
                fields += filter(self.audience.may_see, record.marc.fields(*tags))
        return fields


def refuse_unknown_language(lang: str, schedule: Schedule, settings: Settings) -> None:
    """A language with no translation is of use only if the plan is in it."""
    if phrases(settings, lang).written_in == lang:
        return
    held = schedule.whole.languages - {UNDETERMINED}
    if lang not in held:
        choices = ", ".join(sorted({*translated_languages(settings), *held}))
        raise failure("setting-choice", key="lang", value=lang, choices=choices)


def _adopted(schedule: Schedule, written: Sequence[str]) -> dict[Node, set[str]]:
    with suppress(ScopenoteError):
        return adoptions(schedule, written)
    # There is no fault if the class is only hidden from this reader.
    adopted = {}
    for node, choices in adoptions(schedule.whole, written).items():
        if visible := counterpart(node, schedule):
            adopted[visible] = choices
    return adopted
