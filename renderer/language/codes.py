"""Language codes. Inside Scopenote a language is its shortest ISO 639 code, such as `fr`."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

UNDETERMINED = "und"

_COMMON = {"eng": "en", "fre": "fr", "fra": "fr", "english": "en", "french": "fr", "français": "fr"}
_NO_ONE_LANGUAGE = ("mul", "zxx")
# Where ISO 639-2 has two codes for a language, MARC uses these.
_BIBLIOGRAPHIC = (
    "alb arm baq bur chi cze dut fre geo ger gre ice mac mao may per rum slo tib wel".split()
)

_EXTENSIONS = re.compile(
    r"(?:\.(?:gz|zip|xml|txt|mrc|mrk8?|(?:nd)?json(?:ld)?|dat|[ct]sv|xlsx?|ods|ttl|nt|rdf))+$"
)
# Any code counts between full stops. Elsewhere, `de` is as likely to be a French word.
_MARKS_IN_A_NAME = (
    re.compile(r"\.([a-z]{2,3})(?:[-_][a-z]{2})?(?=\.|$)"),  # ddc.de, ddc.fr-ca
    re.compile(r"(?:^|[-_])(en|fr|eng|fre|fra)(?:[-_][a-z]{2})?$"),  # ddc_fr
    re.compile(r"\d(en|fr)(?![a-z])"),  # ddc21fr-003
)


@lru_cache(512)
def language_code(written: str) -> str:
    """Reduce `fr-CA`, `fr_FR.UTF-8` or MARC's `FRE` to `fr`."""
    code = re.split(r"[-_.@\s]", written.strip().lower())[0]
    code = _COMMON.get(code, code)
    if not re.fullmatch("[a-z]{2,3}", code) or code in _NO_ONE_LANGUAGE:
        return UNDETERMINED
    if len(code) == 2 or code == UNDETERMINED:
        return code
    with_region = _aliases().get(code, code)
    return with_region.partition("_")[0]


def regional_tags(written: str) -> tuple[str, ...]:
    """Those with a region, among some languages: `en, fr_CA` gives `fr-ca`."""
    pairs = re.findall(r"\b([a-z]{2,3})[-_]([a-z]{2})\b", written.lower())
    return tuple(f"{language_code(language)}-{region}" for language, region in pairs)


def is_language(code: str) -> bool:
    from babel.localedata import exists

    return exists(code)


def language_in_name(file: str) -> str:
    """The language of `ddc.fr.txt`, `ddc_fr.txt` or `ddc21fr-003.xml`."""
    stem = _EXTENSIONS.sub("", Path(file).name.lower())
    for pattern in _MARKS_IN_A_NAME:
        for mark in pattern.findall(stem):
            code = language_code(mark)
            if len(code) == 2 and is_language(code):
                return code
    return UNDETERMINED


@cache
def marc_language(code: str) -> str:
    """The three letters that MARC uses: `fre` for `fr`, and `spa` for `es`."""
    candidates = [alias for alias, short in _aliases().items() if short == code and len(alias) == 3]
    for alias in candidates:
        if alias in _BIBLIOGRAPHIC:
            return alias

    def unlikeness(alias: str) -> tuple[bool, bool]:
        return alias[0] != code[0], code[1:] not in alias

    return min(candidates, key=unlikeness, default=code)


def _aliases() -> Mapping[str, str]:
    from babel.core import get_global

    return get_global("language_aliases")
