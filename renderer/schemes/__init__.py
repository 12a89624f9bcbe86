"""One module for each notation, named for its 084 code. Each defines `SCHEME`. Private.

A *notation* is how a scheme writes its numbers: `598.65` in Dewey, `QL696.G27` in LCC. A scheme
turns a number into a *key*, a string whose plain order is the order on the shelf. A class then
covers an interval of keys, and contains the classes whose intervals lie within its own.
"""

import importlib
import pkgutil
from functools import cache

from renderer.schemes.generic import Scheme


@cache
def scheme_for(code: str) -> Scheme:
    """A code that has no module gets the generic rules."""
    if code not in {module.name for module in pkgutil.iter_modules(__path__)}:
        return Scheme(code)
    module = importlib.import_module(f"{__name__}.{code}")
    scheme_class: type[Scheme] = getattr(module, "SCHEME", Scheme)
    return scheme_class(code)
