"""Where the bundled templates, translations and sample are. Private."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel holds these folders inside the package; a checkout keeps them beside it.
_HOME = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _HOME / "templates"
LOCALES = _HOME / "locales"
SAMPLE = _PACKAGE / "sample"
SHOWCASE = _PACKAGE / "showcase"  # a library's plan, logo and settings, for the demo
STARTER = SAMPLE.with_name("starter") / "plan.xlsx"


def starter_in(lang: str) -> Path:
    """The starter workbook with that language's headings, or else the English one."""
    own = STARTER.with_suffix(f".{lang}.xlsx")
    return own if own.is_file() else STARTER
