"""Wrap text with a hanging indent."""

import re
import textwrap

_COLUMN = re.compile(r" *\S.*?  +(?=\S)")


def wrap(text: str, width: int) -> str:
    return "\n".join(
        _wrap_line(line, width) if len(line) > width else line for line in text.split("\n")
    )


def _wrap_line(line: str, width: int) -> str:
    """A line with a number in its own column hangs after that column; any other, two spaces in."""
    column = _COLUMN.match(line)
    indent = len(line) - len(line.lstrip(" ")) + 2
    hang = min(column.end() if column and column.end() <= width // 2 else indent, width // 2)
    # Numbers and spans stay whole, so that they can be copied.
    return textwrap.fill(
        line, width, subsequent_indent=" " * hang, break_long_words=False, break_on_hyphens=False
    )
