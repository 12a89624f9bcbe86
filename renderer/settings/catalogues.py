"""The catalogues whose search by call number we know, so that a library need write no pattern."""

import re

# Those in whose pages the widget finds call numbers: see `templates/widget/presets.js`.
PRESETS = ("koha", "pmb", "slims", "vufind", "aspen", "evergreen", "blacklight", "primo", "auto")
# Each follows the catalogue's own address. All search by prefix, except Evergreen, which browses.
SEARCHES = {
    "koha": "/cgi-bin/koha/opac-search.pl?idx=callnum,ext&q={stem}*",
    "vufind": "/Search/Results?type=CallNumber&lookfor={stem}",
    "slims": "/index.php?search=search&callnumber={stem}",
    "aspen": "/Search/Results?searchIndex=LocalCallNumber&lookfor={stem}",
    "evergreen": "/eg/opac/results?_special=1&qtype=cnbrowse&query={number}",
}
# For those that can search under several call numbers at once: what each further one adds.
ALTERNATIVES = {"koha": "&op=or&idx=callnum,ext&q={stem}*"}
_OWN_PAGES = re.compile(
    r"/(?:cgi-bin/koha|index\.php|eg/opac|Union/Search"
    r"|(?:Search|Record|GroupedWork|MyAccount|MyResearch)/)"
)


def search_pattern(catalogue: str, address: str) -> str:
    """The address may have been copied from one of its pages, such as `…/index.php?p=news`."""
    page = re.split("[?#]", address)[0]
    return _OWN_PAGES.split(page)[0].rstrip("/") + SEARCHES[catalogue]
