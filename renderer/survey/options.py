"""The publisher's options, each as it would read once adopted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from renderer.display.entries.entries import Entries
from renderer.display.reader import Reader
from renderer.problems import ScopenoteError
from renderer.schedule.model import Schedule
from renderer.schedule.narrowing import counterpart
from renderer.schedule.node import Node
from renderer.schedule.options import adopted_places, adoptions, option_count
from renderer.settings import Settings
from renderer.settings.editing import Edit
from renderer.survey.data import Choice, Option, Question


def options_of(
    schedule: Schedule, settings: Settings, page_languages: Sequence[str]
) -> list[Option]:
    counts = {node: count for node in schedule.order if (count := option_count(node))}
    adopted = adoptions(schedule, settings.adopt)
    classes_named = {text: adoptions(schedule, [text]) for text in settings.adopt}
    options: dict[tuple[int, int], Option] = {}
    for place in range(1, max(counts.values(), default=0) + 1):
        nodes = [node for node in counts if counts[node] >= place]
        trial = replace(settings, adopt=[f"{node.number}#{place}" for node in nodes])
        public = Entries(Reader(schedule, replace(trial, audience="public")))
        trial = replace(trial, audience="classifier")
        staff = {lang: Entries(Reader(schedule, trial, lang)) for lang in page_languages}
        for node in nodes:
            places = adopted_places(node, adopted.get(node, set()))
            naming = [text for text, named in classes_named.items() if node in named]
            toggled = [f"{node.number}#{kept}" for kept in sorted(places ^ {place})]
            options[node.index, place] = Option(
                node.number,
                {lang: _adopted_text(node, entries) for lang, entries in staff.items()},
                is_adopted=place in places,
                would_be_public=bool(_adopted_text(node, public)),
                toggle=[
                    *(Edit(["adopt", text]) for text in naming if text not in toggled),
                    *(Edit(["adopt", text], True) for text in toggled if text not in naming),
                ],
            )
    return [option for _, option in sorted(options.items()) if any(option.texts.values())]


def lapsed_options(schedule: Schedule, settings: Settings) -> Iterator[Question]:
    """A new edition may lack an option that she adopted, or its class."""
    for text in settings.adopt:
        try:
            adoptions(schedule, [text])
        except ScopenoteError as error:
            yield Question(error.problems[0], [Choice("release", [Edit(["adopt", text])])])


def _adopted_text(node: Node, entries: Entries) -> str:
    visible = counterpart(node, entries.reader.schedule)
    notes = entries.listed(visible).notes if visible else []
    return " ".join(note.text for note in notes if note.is_adopted)
