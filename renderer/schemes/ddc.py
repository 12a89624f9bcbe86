"""The Dewey Decimal Classification: three digits, then decimals, each narrower than the last.

A call number is a class number, perhaps after a prefix, then a mark for the author: `J 598.65 SMI`.
A `/` or a `'` in a number shows where it may be shortened.
"""

import re

from renderer.language.translation import N_
from renderer.schemes.generic import LETTERS_FOR_DIGITS, Scheme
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

# A number as it may be mistyped, then its mark.
_TYPED = re.compile(r"([0-9OoIl.,;:]+(?:(?<=\.) [0-9]{1,3}| \.[0-9]+)?)((?: |/\D).*)?")
# It is sound, or an initial or a Cutter touches it: 641.5, 641.5l, 641.O, 813O34.
_NO_SLIP = re.compile(r"[0-9]{3}(?:(?:[.,][0-9]+)?[.,;:Il]?|\.O|[OIl][0-9]*)")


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
        # 598.6O5, or 598..65: only what stands before the slip is sure
        CallNumberPattern(
            r"(\d{3}(?:\.\d+)?)(?=\.?O\d|(?:\.\.| \.|;)\d)(?!O\d+$)", confidence=4, is_guess=True
        ),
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

    def retyped(self, call_number: str) -> list[str]:
        """`641.5O9`, `641..5` and `6415 TRE` each give one. `64.15` gives 641.5 and 064.15."""
        typed = _TYPED.fullmatch(call_number)
        if not typed or _NO_SLIP.fullmatch(typed[1]):
            return []
        number, mark = typed.groups("")
        is_running_number = number.isdigit() and not re.match(r"[ /]\D", mark)
        if is_running_number or not re.match(r"[0-9]|.[0-9]{2}", number):
            return []
        whole, *decimals = re.findall("[0-9]+", number.translate(LETTERS_FOR_DIGITS))
        readings = [whole + "".join(decimals)]
        if len(whole) < 3 and len(decimals) == 1:
            readings.append(whole.zfill(3) + decimals[0])
        numbers = [_with_point(digits) for digits in readings if len(digits) >= 3]
        return [meant + mark for meant in numbers if not re.fullmatch(r"...\.0+", meant)]

    def is_attempted(self, call_number: str) -> bool:
        """`92` is where many libraries shelve their biographies, and `5mo` is a word."""
        return bool(re.match(r"(?!92\b|[0-9]+[A-Za-z]{2})[0-9]", call_number))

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


def decimals_of(number: str) -> int:
    return max(sum(map(str.isdigit, number)) - 3, 0)


def shortened(call_number: str, digits: str, decimals: int) -> str:
    """`J 641.50944 TRE`, whose number has the digits 64150944, is `J 641.5 TRE` with two."""
    kept = digits[:3] + digits[3 : 3 + decimals].rstrip("0")
    as_written = "[^0-9A-Za-z]*".join(map(re.escape, digits))
    return re.sub(as_written, _with_point(kept), call_number, count=1)


def _with_point(digits: str) -> str:
    return f"{digits[:3]}.{digits[3:]}".removesuffix(".")


SCHEME = Dewey
