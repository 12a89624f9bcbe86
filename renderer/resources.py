"""Where the bundled templates, translations and sample are. Private."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel holds these folders inside the package; a checkout keeps them beside it.
_HOME = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _HOME / "templates"
LOCALES = _HOME / "locales"
SAMPLE = _PACKAGE / "sample"
STARTER = SAMPLE.with_name("starter") / "plan.xlsx"
