"""The Dewey Decimal Classification: three digits, then decimals, each narrower than the last.

A call number is a class number, perhaps after a prefix, then a mark for the author: `J 598.65 SMI`.
A `/` or a `'` in a number shows where it may be shortened.
"""

import re

from renderer.language.translation import N_
from renderer.schemes.generic import Scheme
from renderer.schemes.lcc import CLASS_LETTERS, MEDIA
from renderer.schemes.notation import ABOVE_ALL, CallNumberPattern, Number, Rules

DDC = "ddc"

# `.65`, `/.6/5` or `.650 971`. Groups of three go on while each is full.
_DECIMALS = r"(?:[/']?[.,][/']?(?:\d{3}(?: \d{3}(?![\d.]))* \d{1,3}(?![\w.])|\d(?:[/']?\d)*))"
_END = r"(?!\d|[/']?[.,]?\d|[A-Z]\d*\()"  # no digit is left over
_SPAN_END = r"(?: ?- ?(\d{3}(?:\.\d+)?)$)?"
_NUMBER = rf"[\[(]?(\d{{3}}{_DECIMALS}?){_END}{_SPAN_END}(?![-:]\d)"
_HAS_DECIMALS = r"(?=\d{3}[/']?[.,])"
_NOT_LCC = r"(?![\d.]+ ?\.[A-Z]\d)"  # a dotted Cutter shows that the letter before is LCC's
_NO_CUTTER = r"(?![\d.]+ ?\.?[A-Z]\d)"  # nor one without its dot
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
    stray = re.compile(r"[ /'\u00a0\uff00-\uffef]|[.,;](?=-|$)")
    typed = Rules(
        (r"[ \[\]()<>/']", ""),
        (",", "."),
        (r"^T(\d[A-C]?)-+", r"T\1--"),
        (r"(\d)-T\d[A-C]?-+", r"\1-"),  # WebDewey repeats the table in a span
    )
    key = Rules((r"[^0-9A-Z]", ""))
    call_numbers = (
        # 598.65 SMI
        CallNumberPattern(rf"[*+]?(?!\d{{3}}[A-Z]\d+$){_NUMBER}", confidence=4),
        # 598S65, which has the look of other schemes too
        CallNumberPattern(_NUMBER, confidence=1),
        # J 598.65, or C813.54
        CallNumberPattern(
            rf"(?:[JC] ?|[RQF] |{_COUNTRY}){_HAS_DECIMALS}{_NOT_LCC}{_NUMBER}", confidence=3
        ),
        # R 598 SMI, or J598
        CallNumberPattern(
            rf"(?:(?:[JCRQF] ?|{_COUNTRY})(?=[\d./']+ {_AUTHOR})|J){_NOT_LCC}{_NUMBER}",
            confidence=1,
        ),
        # R598.65
        CallNumberPattern(rf"R{_HAS_DECIMALS}{_NOT_LCC}{_NUMBER}", confidence=1),
        # R598
        CallNumberPattern(
            rf"(?:[JCR] ?|{_COUNTRY}){_NOT_LCC}{_NUMBER}(?! ?\.[A-Z]\d)",
            confidence=1,
            is_guess=True,
        ),
        # ADULTES 598 SMI: other words name a location
        CallNumberPattern(
            rf"(?:{_PREFIX}){{1,3}}(?=[\d./', ]+ [A-Z]{{2}}){_NUMBER}(?! V[OL.]| NO\b)",
            confidence=1,
        ),
        # SPA J 598.65 G
        CallNumberPattern(
            rf"(?:{_PREFIX}){{1,2}}J {_HAS_DECIMALS}{_NO_CUTTER}{_NUMBER}", confidence=1
        ),
        # OVERSIZE 598.65, or REF 598; but not QL 598.65, nor DVD 598
        CallNumberPattern(
            rf"(?!(?:{_PREFIX})*{CLASS_LETTERS} \d)(?!(?:{_PREFIX})*{MEDIA} \d+(?:$|[ -]))"
            rf"(?:{_PREFIX}){{1,3}}[JCR]?(?:{_HAS_DECIMALS}|(?<=REF )|(?<=JUV )){_NUMBER}",
            confidence=1,
        ),
    )
    size_mark = (  # q598.65, or RUS q598.65
        r"^((?:\D*\s)?)(?:j?[fq]{1,2}j?|x)(?![\d.]+ ?\.[A-Za-z]\d)"
        r"(?=(?:[ACJ]|NZ)\d{3}|\d{3}(?:[/']?[.,]\d| [A-Z]))"
    )
    item_mark = ""

    def mended(self, written: str) -> str:
        """`4` is 004, and `28,5` is 028.5."""
        spoilt = re.fullmatch(r"(\d{1,3})(?:[.,](\d[\d ]*))?", written)
        if not spoilt:
            return written
        whole = spoilt[1].zfill(3)
        if not spoilt[2]:
            return whole
        return whole + "." + spoilt[2].replace(" ", "")

    def table_prefix(self, table: str) -> str:
        return f"T{table}--"

    def bounds(self, number: Number) -> tuple[str, str]:
        low = self.key(number.start)
        last = self.key(self.full_end(number)) if number.end else low
        if number.table or not last:
            return low, last + ABOVE_ALL
        # The zeros of 700 and 780 only pad them to three digits: 780 contains 781 to 789.
        stem = last[0] + last[1:].rstrip("0") if len(last) <= 3 else last
        if number.end and re.fullmatch(r"\d99", last) and low[1:2] != "9":
            stem = last[:2]  # 500-599 contains 590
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
