"""Model-labelled queries over the published schemes, each with the classes that are right."""

import csv
from functools import cache
from pathlib import Path

import renderer
from tests.support import SHARED

with Path(__file__).with_name("queries.tsv").open(encoding="utf-8") as file:
    QUERIES = list(csv.DictReader(file, delimiter="\t"))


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
