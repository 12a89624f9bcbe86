"""`site_without.py PART,PART ARGUMENTS`: the command with parts of the site left out, to time them."""

import sys

from renderer.cli import main
from renderer.display import searching
from renderer.outputs.opac import built_numbers, displays, nearby, widget
from renderer.outputs.site import alphabetical, referrers, search

PARTS = {
    "search": [(searching, "documents"), (search, "write_results"), (search, "write_index")],
    "index": [(alphabetical, "lines_of")],
    "widget": [
        (displays, "write_displays"),
        (widget, "write_shelves"),
        (nearby.NearbyShelves, "write"),
        (built_numbers, "write_built_numbers"),
    ],
    "referrers": [(referrers, "citations")],
}


def nothing(*arguments, **keywords):
    return {}


if __name__ == "__main__":
    for part in sys.argv.pop(1).split(","):
        for module, name in PARTS[part]:
            assert hasattr(module, name)
            setattr(module, name, nothing)
    main()
