"""Wrap text with a hanging indent."""

import re
import textwrap

_COLUMN = re.compile(r" *\S.*?  +(?=\S)")


def wrap(text: str, width: int) -> str:
    return "\n".join(_wrap_line(line, width) for line in text.split("\n"))


def _wrap_line(line: str, width: int) -> str:
    if len(line) <= width:
        return line
    indent = " " * _hang(line, most=width // 2)
    # Numbers and spans stay whole, so that they can be copied.
    return textwrap.fill(
        line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _hang(line: str, most: int) -> int:
    """A line with a number in its own column hangs after that column; any other, two spaces in."""
    column = _COLUMN.match(line)
    if column and column.end() <= most:
        return column.end()
    indent = len(line) - len(line.lstrip(" "))
    return min(indent + 2, most)
