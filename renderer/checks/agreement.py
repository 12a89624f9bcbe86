"""Whether the records of one class agree, within a language and across languages."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set

from renderer.i18n import UNDETERMINED
from renderer.marc.record import first_field, plain, unpack
from renderer.problems import Problem, problem
from renderer.schedule.heading import TRACING_TAGS, parse_marks
from renderer.schedule.model import Node, Version

Citations = Mapping[str, Mapping[str, Set[str]]]  # by language, then tag: the numbers cited


def check_duplicates(node: Node) -> Iterator[Problem]:
    by_language: dict[str, list[Version]] = defaultdict(list)
    for version in node.versions:
        by_language[version.lang].append(version)
    for versions in by_language.values():
        if len(versions) < 2:
            continue
        main, *others = sorted(versions, key=_is_stub)
        other = f"{main.file} #{main.position}"
        for version in others:
            if _conflicts(main, version):
                yield problem("conflicting-duplicate", node.place(version), other=other)
            elif _is_stub(version):
                yield problem("stub-record", node.place(version), other=other)


def check_translations(node: Node, languages: Set[str], citations: Citations) -> Iterator[Problem]:
    """`languages` are those that the scheme is given in."""
    present = {version.lang for version in node.versions} - {UNDETERMINED}
    if node.is_term or not present:
        return
    for lang in sorted(languages - present):
        yield problem("translation-missing", node.place(), lang=lang)
    for tag in (
        sorted({tag for lang in present for tag in citations[lang]}) if len(present) > 1 else ()
    ):
        cited = {lang: citations[lang].get(tag, set()) for lang in sorted(present)}
        common = set.intersection(*map(set, cited.values()))
        if any(numbers != common for numbers in cited.values()):
            odd = (
                f"{lang} {', '.join(sorted(numbers - common)) or '–'}"
                for lang, numbers in cited.items()
            )
            yield problem("translation-differs", node.place(), tag=tag, numbers="; ".join(odd))


def _is_stub(version: Version) -> bool:
    tags = (packed[:3] for packed in unpack(version.data))
    return all(tag <= "154" or tag in ("LDR", *TRACING_TAGS) for tag in tags)


def _conflicts(first: Version, second: Version) -> bool:
    captions = {plain(each.caption).casefold() for each in (first, second)} - {""}
    marks = {parse_marks(first_field(each.data, "008")) for each in (first, second)} - {None}
    return len(captions) > 1 or len(marks) > 1
