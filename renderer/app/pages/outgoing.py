"""On Publish: the public text that she should read before it goes out."""

from collections.abc import Set
from typing import NamedTuple

from renderer.app.pages.paging import Page, page_of
from renderer.survey.data import PublicText, Source, Survey

_TEXTS_A_PAGE = 50


class Outgoing(NamedTuple):
    is_first: bool  # no site has been made yet
    sources: list[Source]  # those to read
    earlier_sources: list[Source]
    texts: Page[PublicText]
    text_count: int


def outgoing(survey: Survey, published: Set[str] | None, page: int) -> Outgoing:
    """`published` are the digests of what the last site held."""
    if published is None:
        texts = [text for text in survey.texts if text.oddity or text.kind == "heading"]
    else:
        texts = [text for text in survey.texts if text.digest not in published]
    texts.sort(key=lambda text: not text.oddity)  # those are the likeliest to be remarks
    known = published or set()
    return Outgoing(
        is_first=published is None,
        sources=[source for source in survey.sources if known.isdisjoint(source.digests)],
        earlier_sources=[
            source for source in survey.sources if not known.isdisjoint(source.digests)
        ],
        texts=page_of(texts, page, _TEXTS_A_PAGE),
        text_count=len(texts),
    )
