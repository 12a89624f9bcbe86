"""An audit of a library's copies: as a short report, as JSON, and as sheets."""
