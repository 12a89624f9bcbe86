"""Counts of copies, in words."""

from renderer.display.entry import Held
from renderer.language.translation import Translator


def copies_phrase(count: int, _: Translator) -> str:
    return _.ngettext("{n} copy", "{n} copies", count)


def others_phrase(count: int, _: Translator) -> str:
    """What ends a list that is cut short."""
    return _.ngettext("and {n} other", "and {n} others", count)


def held_phrase(held: Held, _: Translator) -> str:
    """Such as `41 copies, 3 of them at this number`."""
    total = copies_phrase(held.total_copies, _)
    if held.copies == held.total_copies:
        return total
    if not held.copies:
        return _("{copies}, in its subdivisions", copies=total)
    return _("{copies}, {n} of them at this number", copies=total, n=_.count(held.copies))


def dated_phrase(held: Held, _: Translator) -> str:
    return _("{copies} (counted on {date})", copies=held_phrase(held, _), date=_.date(held.date))


def counted_on(date: str, _: Translator) -> str:
    """What a page or a guide says once, where it has many counts."""
    return _("The copies were counted on {date}.", date=_.date(date))


def titles_phrase(held: Held, _: Translator) -> str:
    """Its books on one line. A classifier's have their call numbers."""
    books = [" ".join(filter(None, (book.call_number, book.title))) for book in held.books]
    if held.more:
        books.append(others_phrase(held.more, _))
    return " · ".join(books)


PHRASES = (copies_phrase, others_phrase, dated_phrase, titles_phrase)  # for the templates
