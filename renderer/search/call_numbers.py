"""Is a query a call number, or words? `templates/site/call-numbers.js` judges in the same way.

Patterns and prefixes alone cannot tell: they would take `300 recettes de cuisine` for class 300.
"""

import re
from enum import Enum, auto

_DECIMAL = re.compile(r"\d[.,]\d")
_DIGIT = re.compile(r"\d")
_LONG_WORD = re.compile(r"[^\W\d_]{4,}")


class QueryLook(Enum):
    CALL_NUMBER = auto()  # `641.5 Robuchon`, `Doc./944 NAP`, `FIC SMI`
    EITHER = auto()  # `944 Dupont`, `Rome 476`, `bd tin`
    WORDS = auto()  # `300 recettes de cuisine`


def look_of(query: str) -> QueryLook:
    if _DECIMAL.search(query) or query == query.upper():
        return QueryLook.CALL_NUMBER
    ordinary = [word for word in _LONG_WORD.findall(query) if word != word.upper()]
    if _DIGIT.search(query) and not ordinary:
        return QueryLook.CALL_NUMBER
    in_lower_case = [word for word in ordinary if word == word.lower()]
    return QueryLook.WORDS if len(in_lower_case) > 1 else QueryLook.EITHER
