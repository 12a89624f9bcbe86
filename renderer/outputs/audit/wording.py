"""What the report and the sheets both say."""

from renderer.holdings.report import PrefixUse
from renderer.settings import Settings
from renderer.settings.advice import added_line
from renderer.settings.call_numbers import NONE


def line_for(use: PrefixUse, settings: Settings) -> str:
    """For the settings file. With no proposal it is a comment, which states nothing."""
    if use.stated:
        return ""
    line = added_line(settings, "call_numbers", use.prefix, use.proposal or NONE)
    return line if use.proposal else f"# {line}"
