"""The catalogues whose search by call number we know, so that a library need write no pattern."""

# Those in whose pages the widget finds call numbers: see `templates/widget/presets.js`.
PRESETS = ("koha", "pmb", "slims", "vufind", "aspen", "evergreen", "blacklight", "primo", "auto")
# Each follows the catalogue's own address. All search by prefix, except Evergreen, which browses.
SEARCHES = {
    "koha": "/cgi-bin/koha/opac-search.pl?idx=callnum&q={stem}",
    "vufind": "/Search/Results?type=CallNumber&lookfor={stem}",
    "slims": "/index.php?search=search&callnumber={stem}",
    "aspen": "/Search/Results?searchIndex=LocalCallNumber&lookfor={stem}",
    "evergreen": "/eg/opac/results?_special=1&qtype=cnbrowse&query={number}",
}
_OWN_PAGES = ("/cgi-bin/koha", "/Search/", "/Record/", "/index.php", "/eg/opac")


def search_pattern(catalogue: str, address: str) -> str:
    """The address may have been copied from one of its pages, such as `…/index.php?p=news`."""
    root = address.partition("#")[0].partition("?")[0]
    for page in _OWN_PAGES:
        root = root.partition(page)[0]
    return root.rstrip("/") + SEARCHES[catalogue]
