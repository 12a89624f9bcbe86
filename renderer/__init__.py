"""Scopenote: readable notes from MARC 21 Classification records.

    schedule = load("scheme.xml")
    view = View(schedule, Settings(audience="classifier", lang="fr"))
    print(render(view, view.entry("598.65")))

`__init__.pyi` lists the public API, which `docs/api.md` describes. Every submodule is private,
and may change in any release.
"""

import lazy_loader

# A name is imported at its first use, so that a command waits only for what it needs.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
