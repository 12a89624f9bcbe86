"""Model-labelled queries over the published schemes, each with the classes that are right."""

import csv
from functools import cache
from pathlib import Path

import renderer
from tests.support import SHARED


def read(name):
    with Path(__file__).with_name(name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


QUERIES = read("queries.tsv")  # the ranking is tuned to these
LATER_QUERIES = read("later_queries.tsv")  # written after it. Tuning to them would spoil the figure


@cache
def view_of(name, lang):
    schedule = renderer.load(SHARED / "records/published" / name)
    return renderer.View(schedule, renderer.Settings(lang=lang))


def place_of(labelled):
    """Of the first right class among the first five, from 1."""
    found = view_of(labelled["file"], labelled["lang"]).search(labelled["query"], 5)
    right = labelled["right"].split()
    return next((place for place, entry in enumerate(found, 1) if entry.number in right), None)


def shares(queries):
    """Right first, and right among the first five."""
    places = list(map(place_of, queries))
    return places.count(1) / len(places), sum(map(bool, places)) / len(places)
