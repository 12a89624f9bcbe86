"""Bring the translations in step with the code and the templates: `python3 dev.py messages`."""

import copy
import io
import re
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

LOCALES = Path(__file__).parent
SOURCES = {
    "renderer": [("**.py", "python")],
    "windows": [("**.py", "python")],
    "templates": [("**.html", "jinja2.ext:babel_extract"), ("**.txt", "jinja2.ext:babel_extract")],
}
KEYWORDS = {"_": None, "N_": None, "phrases": None, "ngettext": (1, 2)}


def extracted() -> Catalog:
    template = Catalog(project="Scopenote", header_comment="", fuzzy=False)
    options = {"**": {"silent": "false"}}
    for folder, methods in SOURCES.items():
        found = extract_from_dir(
            LOCALES.parent / folder, methods, options, KEYWORDS, ["Translators:"]
        )
        for _, _, message, comments, _ in found:
            template.add(message, auto_comments=comments)
    return template


def save(translation: Catalog, path: Path) -> None:
    """Dates, line numbers and placeholder authors would only make noise in a diff."""
    buffer = io.BytesIO()
    write_po(buffer, translation, width=100, no_location=True, ignore_obsolete=True)
    noise = r"Report-Msgid|POT-Creation|PO-Revision|Last-Translator|Language-Team|Generated-By"
    text = re.sub(rf'(?m)^"(?:{noise}).*\n', "", buffer.getvalue().decode())
    path.write_text(text.replace(" VERSION", "").strip() + "\n", "utf-8")


def main() -> None:
    template = extracted()
    save(template, LOCALES / "scopenote.pot")
    for path in LOCALES.glob("*/LC_MESSAGES/scopenote.po"):
        with path.open("rb") as file:
            translation = read_po(file, locale=path.parts[-3])
        translation.update(copy.deepcopy(template), no_fuzzy_matching=True)
        translation.header_comment, translation.project, translation.fuzzy = "", "Scopenote", False
        if path.parts[-3] == "en":  # the source language
            for message in filter(lambda message: message.id, translation):
                message.string = message.id
        save(translation, path)


if __name__ == "__main__":
    main()
