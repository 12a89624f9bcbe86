"""Numbers and captions as CSV, for a catalogue's own table of classes."""

import csv
import io

from renderer.display.links import Links
from renderer.display.reader import Reader
from renderer.schedule.model import Schedule
from renderer.settings import Settings


def flat_list(schedule: Schedule, settings: Settings) -> str:
    """A program reads it, so its headers and its commas are the same in every language.

    A caption beside a number says that the number is in use. So those that are not are left out.
    """
    reader = Reader(schedule, settings)
    reader.refuse_if_all_withheld()
    links = Links(reader)
    columns = ["number", "caption"]
    if len(reader.schedule.schemes) > 1:
        columns.append("scheme")
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    for node in reader.schedule.order:
        if not (node.is_unnumbered or node.is_term or node.is_invalid):
            link = links.to(node)
            writer.writerow([disarmed(getattr(link, column)) for column in columns])
    return text.getvalue()


def disarmed(cell: str) -> str:
    """Keep a spreadsheet program from running the text of a CSV cell as a formula."""
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
