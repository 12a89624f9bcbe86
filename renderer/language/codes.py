"""Language codes. Inside Scopenote a language is its shortest ISO 639 code, such as `fr`."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from renderer.resources import LOCALES

UNDETERMINED = "und"
SOURCE_LANGUAGE = "en"  # that of the messages in the code. It stands in for any that is lacking
TRANSLATION = "LC_MESSAGES/scopenote"  # in a language's folder

# So that Babel's tables need not be loaded for these. Any other code is found there.
_COMMON = {"eng": "en", "fre": "fr", "fra": "fr", "english": "en", "french": "fr", "français": "fr"}
_NO_ONE_LANGUAGE = ("mul", "zxx")
# Where ISO 639-2 has two codes for a language, MARC uses these.
_BIBLIOGRAPHIC = (
    "alb arm baq bur chi cze dut fre geo ger gre ice mac mao may per rum slo tib wel".split()
)

_EXTENSIONS = re.compile(
    r"(?:\.(?:gz|zip|xml|txt|mrc|mrk8?|(?:nd)?json(?:ld)?|dat|[ct]sv|xlsx?|ods|ttl|nt|rdf))+$"
)
_BETWEEN_FULL_STOPS = re.compile(r"\.([a-z]{2,3})(?:[-_][a-z]{2})?(?=\.|$)")  # ddc.de, ddc.fr-ca
# Here only a language that has a translation counts, since `plan_la` or `ddc21ed` may be no mark.
_ELSEWHERE_IN_A_NAME = (
    re.compile(r"(?:^|[-_])([a-z]{2,3})[-_][a-z]{2}$"),  # ddc_fr-ca
    re.compile(r"(?:^|[-_])([a-z]{2,3})$"),  # ddc_fr
    re.compile(r"\d([a-z]{2})(?![a-z])"),  # ddc21fr-003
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


def is_language_code(code: str) -> bool:
    """`is_language` knows fewer: only those whose dates and numbers Babel can write."""
    from babel import Locale

    return code != UNDETERMINED and code in Locale("en").languages


def language_in_name(file: str, locales: tuple[Path, ...] = ()) -> str:
    """The language of `ddc.fr.txt`, `ddc_fr.txt` or `ddc21fr-003.xml`."""
    stem = _EXTENSIONS.sub("", Path(file).name.lower())
    for code in map(language_code, _BETWEEN_FULL_STOPS.findall(stem)):
        if len(code) == 2 and is_language(code):
            return code
    for pattern in _ELSEWHERE_IN_A_NAME:
        for code in map(language_code, pattern.findall(stem)):
            if code in available_languages(locales):
                return code
    return UNDETERMINED


def codes_for(code: str) -> list[str]:
    """`fr`, `fra` and `fre`."""
    return [code, *(alias for alias, short in _aliases().items() if short == code)]


def available_languages(folders: tuple[Path, ...] = ()) -> list[str]:
    """Those that have a translation, in `locales/` or in a library's own folders."""
    codes = set()
    for folder in (*folders, LOCALES):
        for path in folder.glob(f"*/{TRANSLATION}.[pm]o"):
            codes.add(path.relative_to(folder).parts[0])
    return sorted(codes)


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
