"""Emphasis travels inside values as control characters, which no reader lets through.

A mark of `STYLES` opens a style, and `END_STYLE` closes the last one opened.
"""

import re

NON_FILING = "\x08"  # opens the words that an index passes over
STYLES = {
    "\x02": "italic",
    "\x03": "bold",
    "\x04": "super",
    "\x05": "sub",
    "\x06": "",
    NON_FILING: "non-filing",
}
END_STYLE = "\x07"
STYLE_MARK = re.compile("([\x02-\x08])")


def plain(value: str) -> str:
    """A value without its emphasis."""
    return value if value.isprintable() else STYLE_MARK.sub("", value)
