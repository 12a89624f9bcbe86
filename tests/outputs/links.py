"""Crawl a built site."""

import posixpath
from urllib.parse import urlsplit

import lxml.html


def dead_links(root):
    ids, links = {}, set()
    for path in root.rglob("*.html"):
        name, page = path.relative_to(root).as_posix(), lxml.html.parse(path)
        found = page.xpath("//@id", smart_strings=False)
        ids[name] = set(found)
        assert len(found) == len(ids[name]), f"{name} repeats an id"
        for url in map(
            urlsplit, set(page.xpath("//@href | //@src", smart_strings=False)) - {"data:,"}
        ):
            assert not url.scheme and not url.path.startswith("/"), f"{name} leaves the site"
            target = (
                posixpath.normpath(posixpath.join(posixpath.dirname(name), url.path))
                if url.path
                else name
            )
            links.add((target, url.fragment))
    assert links
    return [
        (name, anchor)
        for name, anchor in links
        if not (anchor in ids.get(name, ()) if anchor else (root / name).is_file())
    ]
