"""Dates as records write them."""

import datetime
import re
from functools import lru_cache

_DATE = re.compile(r"(\d{4})(?:[-/. ]?(\d\d)(?:[-/. ]?(\d\d))?)?\.?", re.ASCII)


@lru_cache(4096)
def iso_date(written: str) -> str | None:
    """`19960930`, `1996-09-30`, `19960900` or `1996`, as far as it is known."""
    found = _DATE.fullmatch(written)
    if not found:
        return None
    year, month, day = (int(part or 0) for part in found.groups())
    # Six digits are yymmdd as often as yyyymm.
    if (day and not month) or (len(written) == 6 and not 1800 < year < 2200):
        return None
    try:
        full = datetime.date(year, month or 1, day or 1).isoformat()
    except ValueError:
        return None
    return full[: 10 if day else 7 if month else 4]
