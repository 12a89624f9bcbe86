"""What each column of a table holds, and who sees it.

A heading proposes a meaning, and the cells must bear it out. Text is public only where that is
stated or sure: any other column is `staff`.
"""

from collections import defaultdict

from renderer.language.codes import UNDETERMINED, language_in_name
from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, in_doubt, sure
from renderer.readers.sheets.reading.decisions import CAPTIONS, NOT_KNOWN, NUMBERS, Column, Table
from renderer.readers.sheets.reading.headings import Fit, Heading, Headings, comparable
from renderer.readers.sheets.reading.shapes import (
    has_words,
    is_number_like,
    number_and_caption,
    share,
    variety,
)
from renderer.readers.sheets.reading.tiers import find_tiers
from renderer.readers.statements import Stated, note_kind

BY_HEADING = N_("by its heading")
BY_CELLS = N_("by its cells")
FOR_STAFF = N_("its heading keeps it for staff")
HIDDEN = N_("it is hidden")
_OTHER_WORDS = N_("its heading has words that may change its sense")
_NOT_BORNE_OUT = N_("its cells do not fit its heading")
_SECOND = N_("another column holds the same")

_SAMPLE = 500
_LONG_TABLE = 30
_MOST = 0.6
_NEARLY_ALL = 0.8
_NEVER_SHOWN = ("parent", "level", "uri", "publish", "withhold", "kind", "collection", "ignore")


def read_columns(table: Table) -> bool:
    """Decide each column's meaning. Returns whether it has numbers, and something to say."""
    stated = table.sheet.stated
    for column in table.columns:
        _by_heading(column, stated)
    table.columns = [column for column in table.columns if column.heading or column.texts]
    if not table.header:
        _by_position(table)
    _settle_flags(table, stated.headings)
    _settle_collections(table)
    find_tiers(table)
    _settle_number(table)
    _settle_levels(table)
    _settle_texts(table)
    _settle_captions(table)
    _settle_links(table)
    if stated.get("hidden") != "public":
        _withhold_hidden(table)
    table.lang = _language(table)
    return bool(table.holding(*NUMBERS)) and any(map(_has_something_to_say, table.columns))


def meaning_of_kind(text: str, stated: Stated) -> Decision[str]:
    """In a table with a row for each note, a Type cell is read as a heading is."""
    if meaning := stated.meaning(text):
        return as_stated(meaning[0])
    said = stated.headings.read(text)
    if said.is_for_staff:
        return sure("staff", FOR_STAFF)
    meaning_said = "scope" if said.phrase == "description" else said.meaning
    if not note_kind(meaning_said):
        return NOT_KNOWN
    if said.is_sure:
        return sure(meaning_said, BY_HEADING)
    return in_doubt("staff", _OTHER_WORDS, meaning_said)


def _by_heading(column: Column, stated: Stated) -> None:
    said = column.said
    group = stated.headings.read(column.group)
    column.lang = said.lang or group.lang
    is_number = said.meaning in NUMBERS  # a title above the numbers is no group of theirs
    if group.is_for_staff and not is_number and not stated.meaning("", column.pins):
        stated.meaning(column.heading)  # it may name a twin of this column, in another group
        column.meaning = sure("staff", FOR_STAFF)
    elif meaning := stated.meaning(column.heading, column.pins):
        column.meaning = as_stated(meaning[0])
        column.lang = meaning[1] or column.lang
    elif said.is_for_staff:
        column.meaning = sure("staff", FOR_STAFF)
    else:
        column.meaning = _by_words(said, group)


def _by_words(said: Heading, group: Heading) -> Decision[str]:
    is_vouched_for = group.is_for_public and group.is_harmless
    is_for_public = said.is_for_public or is_vouched_for
    if said.meaning == "text" and said.is_sure and is_for_public:
        return sure("scope", BY_HEADING)  # "Notes", under "For the public"
    if not said.meaning:
        return sure("public", BY_HEADING) if is_vouched_for else NOT_KNOWN
    if said.meaning in ("instruction", "history"):  # they are for classifiers in any case
        return sure(said.meaning if said.is_sure else "staff", BY_HEADING)
    is_note = note_kind(said.meaning) or said.meaning == "text"
    if said.is_sure and (group.is_harmless or not is_note):
        return sure(said.meaning, BY_HEADING)
    likely = said.meaning if note_kind(said.meaning) else "public"
    if said.phrase == "description":
        likely = "scope"
    return in_doubt("staff", _OTHER_WORDS, likely, "ignore")


def _by_position(table: Table) -> None:
    """With no header, the first column is the number, and the second is the caption."""
    reason = N_("the table has no header")
    if table.holding(*NUMBERS) or not table.columns:
        return
    first, *others = table.columns
    if not any(len(row.cells) > 1 for row in table.body[:_SAMPLE]) or _holds_both(first):
        first.meaning = sure("number-and-caption", BY_CELLS)
        return
    first.meaning = sure("number", reason)
    if others and not others[0].meaning.is_stated and not table.holding(*CAPTIONS):
        others[0].meaning = sure("caption", reason)


def _settle_flags(table: Table, headings: Headings) -> None:
    """A column "Publish?" lets a row through. "Internal", over ticks, holds it back."""
    answers = headings.words("yes") | headings.words("no")
    for column in table.columns:
        if column.meaning.is_stated or not column.texts:
            continue
        values = {comparable(text) or text for text in column.texts[:_SAMPLE]}
        is_flag = values <= answers
        has_flags = not values.isdisjoint(answers)
        if column.said.is_for_staff and is_flag:
            column.meaning = sure("withhold", BY_CELLS)
        elif (
            (column.said.is_for_public and column.said.is_harmless and has_flags)
            or (headings.mentions(column.heading, "publishing") and has_flags)
            or (headings.mentions(column.heading, "status") and is_flag)
        ):
            column.meaning = sure("publish", BY_CELLS)


def _settle_collections(table: Table) -> None:
    """A column names collections once `prefixes` gives one of its values a prefix."""
    statements = table.sheet.stated.statements
    for column in table.columns:
        if column.meaning.is_stated or column.meaning.value not in ("staff", "collection", "tier"):
            continue
        values = set(column.texts) if statements.settings.prefixes else set()
        # Each is asked about, since a prefix that is never asked for is reported as unused.
        prefixes = [statements.prefix_of(value) for value in values]
        if any(prefix is not None for prefix in prefixes):
            column.meaning = as_stated("collection")
        elif column.meaning.value == "collection":
            column.meaning = NOT_KNOWN


def _settle_number(table: Table) -> None:
    if any(column.tier is not None for column in table.holding(*NUMBERS)):
        return
    candidates = [column for column in table.columns if _may_be_number(column)]
    if not candidates:
        candidates = [column for column in table.columns if _holds_both(column)]
    if not candidates:
        return
    best = max(candidates, key=_merit_as_number)
    for column in table.holding(*NUMBERS):
        if column is not best:
            column.meaning = in_doubt("staff", _SECOND, "public", "ignore")
    if best.meaning.is_stated:
        return
    has_caption = any(column is not best for column in table.holding(*CAPTIONS))
    if _holds_both(best) and not has_caption:
        best.meaning = sure("number-and-caption", BY_CELLS)
    elif best.meaning.value not in NUMBERS:
        best.meaning = sure("number", BY_CELLS)


def _may_be_number(column: Column) -> bool:
    if column.meaning.value in NUMBERS:
        return True
    if column.meaning.is_stated or column.tier is not None or column.said.is_for_staff:
        return False
    is_hinted = column.meaning.value in ("tier", "uri") or column.heading.lower().endswith("code")
    is_suggested = column.said.meaning == "number" or (is_hinted and variety(column.texts) > _MOST)
    return is_suggested and _looks_like_numbers(column) and "://" not in column.texts[0]


def _merit_as_number(column: Column) -> tuple[object, ...]:
    return (
        column.meaning.is_stated,
        _looks_like_numbers(column),
        not column.is_hidden,
        column.said.meaning == "number",
        column.said.is_sure,
        not _counts_rows(column),
        variety(column.texts) > _MOST,
        column.said.fit,
    )


def _looks_like_numbers(column: Column) -> bool:
    return share(column.texts[:_SAMPLE], is_number_like) >= _MOST


def _counts_rows(column: Column) -> bool:
    """From 1; or, in a long table, from any number."""
    texts = column.texts
    if len(texts) < 2 or not (texts[0].isdecimal() and len(texts[0]) < 10):
        return False
    first = int(texts[0]) if len(texts) > _LONG_TABLE else 1
    return all(text == str(count) for count, text in enumerate(texts, first))


def _holds_both(column: Column) -> bool:
    """Does it hold such texts as "500 Sciences", under a heading that allows them?"""
    is_allowed = column.meaning.value in (*NUMBERS, *CAPTIONS) or not column.heading
    return is_allowed and share(column.texts[:_SAMPLE], number_and_caption) >= _MOST


def _settle_levels(table: Table) -> None:
    """A reading level is no level of the tree. Of two that are, the one in digits is taken."""
    levels = sorted(table.holding("level"), key=lambda column: not _is_digits(column))
    for column in levels:
        if not (column.meaning.is_stated or column.said.is_exact or _is_digits(column)):
            column.meaning = in_doubt("staff", _NOT_BORNE_OUT, "public", "ignore")
        elif column is not levels[0]:
            column.meaning = sure("ignore", _SECOND)


def _is_digits(column: Column) -> bool:
    return share(column.texts[:_SAMPLE], lambda text: text[-1].isdigit()) >= _NEARLY_ALL


def _settle_texts(table: Table) -> None:
    """A Text column needs a Type beside it. Without one, a bare "Notes" may well be for staff."""
    stated = table.sheet.stated
    for column in table.holding("kind"):
        kinds = {text: meaning_of_kind(text, stated) for text in dict.fromkeys(column.texts)}
        is_borne_out = column.meaning.is_stated or any(kind != NOT_KNOWN for kind in kinds.values())
        if is_borne_out and table.holding("text") and not table.kinds:
            table.kinds = kinds
        else:
            column.meaning = NOT_KNOWN
    if table.kinds:
        _keep_one_for_each_language(table.holding("text"))
        return
    captioned = {
        column.lang
        for column in table.holding(*CAPTIONS)
        if column.texts and (not _is_lone_tier(column) or _may_be_caption(column, table))
    }
    for column in table.holding("text"):
        is_description = column.said.phrase == "description"
        has_caption = captioned and (column.lang is None or {column.lang, None} & captioned)
        if not is_description:
            column.meaning = in_doubt("staff", N_("notes may be for staff"), "scope", "ignore")
        elif has_caption or _has_likely_caption(table, column):
            column.meaning = sure("scope", BY_HEADING)
        else:
            column.meaning = sure("caption", N_("no other column gives captions"))
            captioned.add(column.lang or UNDETERMINED)


def _is_lone_tier(column: Column) -> bool:
    """Its heading names a level, as "Theme" does, but the table has no column for each."""
    return column.meaning.value == "tier" and column.tier is None


def _has_likely_caption(table: Table, description: Column) -> bool:
    return any(
        column.said.meaning == "caption" and _may_be_caption(column, table)
        for column in table.columns
        if column is not description
    )


def _settle_captions(table: Table) -> None:
    untiered = list(filter(_is_lone_tier, table.columns))
    for column in untiered:
        column.meaning = NOT_KNOWN
    for column in table.columns:
        said = column.said
        is_bare_language = said.lang and said.is_harmless and not said.meaning
        taken = {other.lang for other in table.holding(*CAPTIONS)}
        if is_bare_language and column.meaning == NOT_KNOWN and said.lang not in taken:
            column.meaning = sure("caption", BY_HEADING)
    if not table.holding(*CAPTIONS) and not table.kinds:
        _take_only_likely_caption(table, untiered)
    _keep_one_for_each_language(table.holding("caption"))


def _take_only_likely_caption(table: Table, untiered: list[Column]) -> None:
    """A plan has captions. So "Occupation title" holds them, if no other column can."""
    likely = [column for column in table.columns if column.said.meaning == "caption"]
    likely = [column for column in likely if column.meaning.is_in_doubt] or untiered
    by_language: dict[str | None, list[Column]] = defaultdict(list)
    for column in likely:
        by_language[column.lang].append(column)
    for rivals in by_language.values():
        if len(rivals) == 1 and _may_be_caption(rivals[0], table):
            rivals[0].meaning = sure("caption", N_("no other column gives captions"))
        else:
            rivals[0].meaning = in_doubt("staff", _OTHER_WORDS, "caption", "ignore")


def _may_be_caption(column: Column, table: Table) -> bool:
    """Nearly every class has one, of its own. A name may be a person's, and a layer needs none."""
    headings = table.sheet.stated.headings
    is_loose = column.said.fit == Fit.LOOSE
    if is_loose and (table.sheet.origin.is_local or column.said.phrase in headings.words("names")):
        return False
    numbered = max((len(number.texts) for number in table.holding(*NUMBERS)), default=0)
    is_full = len(column.texts) >= _NEARLY_ALL * numbered
    is_worded = share(column.texts[:_SAMPLE], has_words) >= _NEARLY_ALL
    return is_full and is_worded and variety(column.texts) > _MOST


def _keep_one_for_each_language(columns: list[Column]) -> None:
    def merit(column: Column) -> tuple[object, ...]:
        is_name = column.said.phrase in ("name", "nom")
        is_seen = bool(column.texts) and not column.is_hidden
        return column.meaning.is_stated, is_seen, not is_name, column.said.fit

    taken = set()
    for column in sorted(columns, key=merit, reverse=True):
        if column.lang in taken:
            column.meaning = in_doubt("staff", _SECOND, "public", "ignore")
        taken.add(column.lang)


def _settle_links(table: Table) -> None:
    """The columns that tie rows together, and that no one is shown."""
    parents = table.holding("parent")
    best = max(parents, key=lambda column: _merit_as_number(column)[:2], default=None)
    for column in parents:
        if column is not best:
            column.meaning = sure("ignore", _SECOND)
    for column in table.columns:
        is_identifier = column.meaning.value == "uri" and column.said.phrase != "uri"
        if column.meaning.is_stated:
            continue
        if (is_identifier and not all("://" in text for text in column.texts)) or (
            column.meaning.is_in_doubt and _counts_rows(column)
        ):
            column.meaning = sure("ignore", N_("it only identifies the rows"))


def _withhold_hidden(table: Table) -> None:
    for column in table.columns:
        if column.is_hidden and column.meaning.value not in (*NUMBERS, *_NEVER_SHOWN):
            column.meaning = sure("staff", HIDDEN)
            column.tier = None


def _has_something_to_say(column: Column) -> bool:
    if column.meaning.is_in_doubt:
        return column.meaning.alternatives[0] != "public"
    return column.meaning.value in (*CAPTIONS, "text") or bool(note_kind(column.meaning.value))


def _language(table: Table) -> str:
    """By the name of the sheet, or of the file; or else that of the headings, if it is clear."""
    origin = table.sheet.origin
    by_sheet = table.sheet.stated.headings.without_language(f" ({origin.sheet})")[1]
    by_sheet = by_sheet or table.sheet.stated.headings.without_language(origin.sheet or "")[1]
    by_name = by_sheet or language_in_name(origin.file)
    if by_name != UNDETERMINED:
        return by_name
    read = [
        column
        for column in table.columns
        if column.said.written_in and not (column.meaning.is_stated or column.meaning.is_in_doubt)
    ]
    worded = [column for column in read if column.meaning.value not in (*NUMBERS, *_NEVER_SHOWN)]
    if not any(len(column.said.written_in) == 1 for column in worded):
        return UNDETERMINED
    common = frozenset.intersection(*(column.said.written_in for column in read))
    return next(iter(common)) if len(common) == 1 else UNDETERMINED
