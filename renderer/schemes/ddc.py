"""The Dewey Decimal Classification."""

import re

from renderer.language.translation import N_
from renderer.schemes.generic import Scheme
from renderer.schemes.lcc import CLASS_LETTERS, MEDIA
from renderer.schemes.notation import ABOVE_ALL, Number, Reading, Rules

# Groups of three go on while each is full; after a short group, digits are the edition.
_DECIMALS = r"(?:[/']?[.,][/']?(?:\d{3}(?: \d{3}(?![\d.]))* \d{1,3}(?![\w.])|\d(?:[/']?\d)*))"
_END = r"(?!\d|[/']?[.,]?\d|[A-Z]\d*\()"
_NUMBER = rf"[\[(]?(\d{{3}}{_DECIMALS}?){_END}(?: ?- ?(\d{{3}}(?:\.\d+)?)$)?(?![-:]\d)"
_NOT_LCC = r"(?![\d.]+ ?\.[A-Z]\d)"
_AUTHOR = r"(?:[A-Z]{2}(?<!NO|PT)(?!L\b)|[A-Z]\d+[A-Z])"  # a name, or a Cutter with a work mark
# The literature of Canada, Australia or New Zealand, perhaps for children or oversize.
_COUNTRY = r"[JQFR]{0,2}(?:C|A|NZ) ?(?=8\d\d)"
_PREFIX = r"[A-Z\u00c0-\u00de][A-Z\u00c0-\u00de.+-]{0,11} "


class Dewey(Scheme):
    name = N_("Dewey Decimal Classification")
    is_positional = True
    has_centred_entries = True
    inherits_references = True
    has_pattern = True

    shape = re.compile(r"\d{1,3}(?:[.,/' \u00a0\uff0e][\d.,/' \u00a0]*)?[.,;]?")
    unmistakable = r"\d{3}(?!\d)"
    stray = re.compile(r"[ /'\u00a0\uff00-\uffef]|[.,;](?=-|$)")
    typed = Rules(
        (r"[ \[\]()<>/']", ""),
        (",", "."),
        (r"^T(\d[A-C]?)-+", r"T\1--"),
        (r"(\d)-T\d[A-C]?-+", r"\1-"),  # WebDewey repeats the table in a span
    )
    key = Rules((r"[^0-9A-Z]", ""))
    readings = (
        Reading(rf"\*?(?!\d{{3}}[A-Z]\d+$){_NUMBER}", 4),
        Reading(_NUMBER, 1),  # with a Cutter and no space, it has the look of other schemes
        # A juvenile or reference mark, unless a dotted Cutter shows that the letter is LCC's.
        Reading(rf"(?:[JC] ?|[RQF] |{_COUNTRY})(?=\d{{3}}[/']?[.,]){_NOT_LCC}{_NUMBER}", 3),
        Reading(rf"(?:(?:[JCRQF] ?|{_COUNTRY})(?=[\d./']+ {_AUTHOR})|J){_NOT_LCC}{_NUMBER}", 1),
        Reading(rf"R(?=\d{{3}}[/']?[.,]){_NOT_LCC}{_NUMBER}", 1),
        Reading(rf"(?:[JCR] ?|{_COUNTRY}){_NOT_LCC}{_NUMBER}(?! ?\.[A-Z]\d)", 1, is_guess=True),
        # Other words name a location. An LCC class, or a medium and its serial number, do not.
        Reading(rf"(?:{_PREFIX}){{1,3}}(?=[\d./', ]+ [A-Z]{{2}}){_NUMBER}(?! V[OL.]| NO\b)", 1),
        Reading(
            rf"(?!(?:{_PREFIX})*{CLASS_LETTERS} \d)(?!(?:{_PREFIX})*{MEDIA} \d+(?:$|[ -]))"
            rf"(?:{_PREFIX}){{1,3}}[JCR]?(?:(?=\d{{3}}[/']?[.,])|(?<=REF )|(?<=JUV )){_NUMBER}",
            1,
        ),
    )
    size_mark = (
        r"^\s*(?:j?[fq]{1,2}j?|x)(?![\d.]+ ?\.[A-Za-z]\d)"
        r"(?=(?:[ACJ]|NZ)\d{3}|\d{3}(?:[/']?[.,]\d| [A-Z]))"
    )
    item_mark = ""

    def mended(self, written: str) -> str:
        """`4` is 004, and `28,5` is 028.5."""
        if spoilt := re.fullmatch(r"(\d{1,3})(?:[.,](\d[\d ]*))?", written):
            return spoilt[1].zfill(3) + (f".{spoilt[2].replace(' ', '')}" if spoilt[2] else "")
        return written

    def table_prefix(self, table: str) -> str:
        return f"T{table}--"

    def bounds(self, number: Number) -> tuple[str, str]:
        low = self.key(number.start)
        last = self.key(self.full_end(number)) if number.end else low
        if number.table or not last:
            return low, last + ABOVE_ALL
        # The zeros of 700 and 780 only pad them to three digits: 780 contains 781 to 789.
        stem = last[0] + last[1:].rstrip("0") if len(last) <= 3 else last
        return low.ljust(3, "0"), stem + ABOVE_ALL

    def full_end(self, number: Number) -> str:
        if number.end.startswith("."):
            return number.start.partition(".")[0] + number.end
        return number.end

    def read(self, typed: str) -> Number:
        table, _, notation = self.typed(typed).rpartition("--")
        start, _, end = notation.partition("-")
        return Number(start, end, table.removeprefix("T"))


SCHEME = Dewey
