"""One module for each notation, named for its 084 code. Each defines `SCHEME`. Private."""

import importlib
import pkgutil
from functools import cache

from renderer.schemes.generic import Scheme


@cache
def scheme_for(code: str) -> Scheme:
    if code in {module.name for module in pkgutil.iter_modules(__path__)}:
        found = getattr(importlib.import_module(f"{__name__}.{code}"), "SCHEME", Scheme)
        return found(code)
    return Scheme(code)
