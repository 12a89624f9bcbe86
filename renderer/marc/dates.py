"""Dates as records write them."""

import datetime
import re
from functools import lru_cache

_DATE = re.compile(r"(\d{4})(?:[-/. ]?(\d\d)(?:[-/. ]?(\d\d))?)?\.?", re.ASCII)


@lru_cache(4096)
def iso_date(written: str) -> str | None:
    """`19960930` is `1996-09-30`, and `19960900` is `1996-09`. None if it is no date."""
    match = _DATE.fullmatch(written)
    if not match:
        return None
    year, month, day = (int(part or 0) for part in match.groups())
    if day and not month:
        return None
    if len(written) == 6 and not 1800 < year < 2200:  # six digits are yymmdd as often as yyyymm
        return None
    try:
        date = datetime.date(year, month or 1, day or 1)
    except ValueError:
        return None
    if day:
        return date.isoformat()
    if month:
        return f"{year:04}-{month:02}"
    return f"{year:04}"
