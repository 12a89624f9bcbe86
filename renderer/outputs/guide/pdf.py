"""Set a guide with Typst."""

import re
from collections.abc import Callable
from pathlib import Path

import typst

from renderer.problems import Place, Problem, failure, problem

LAYOUT = "guide/guide.typ"
_STANDARD = "ua-1"
_ALWAYS_COVERED = re.compile(
    "[ -~\u00a0-\u017f\u2013\u2014\u2018\u2019\u201c\u201d\u2026\u202f\u203a]+"
)
_PROBE = b'#set document(title: "-")\n= -\n#for c in sys.inputs.text.codepoints() [#c #parbreak()]'
_NAMED = 12


def typeset_pdf(
    layout: str, font_folders: tuple[Path, ...], text: str
) -> tuple[bytes, list[Problem]]:
    """`text` is the guide as JSON.

    PDF/UA forbids a missing glyph, so a character without one is spelled out, with a warning.
    """
    fonts = typst.Fonts(font_paths=[str(folder) for folder in font_folders])
    missing = _uncovered("".join(sorted(set(_ALWAYS_COVERED.sub("", text)))), _prober(fonts))
    warnings = []
    if missing:
        text = text.translate({ord(each): f"[U+{ord(each):04X}]" for each in missing})
        named = ", ".join(f"{each} (U+{ord(each):04X})" for each in missing[:_NAMED])
        warnings.append(problem("font-missing", characters=named + "…" * (len(missing) > _NAMED)))
    try:
        return _compile(layout.encode(), fonts, guide=text), warnings
    except typst.TypstError as error:
        raise failure("template", Place(LAYOUT), cause=error.message) from None


def _compile(source: bytes, fonts: typst.Fonts, **inputs: str) -> bytes:
    compiler = typst.Compiler(source, font_paths=fonts, sys_inputs=inputs)
    pdf = compiler.compile(format="pdf", pdf_standards=_STANDARD)  # type: ignore[arg-type]
    assert isinstance(pdf, bytes)
    return pdf


def _prober(fonts: typst.Fonts) -> Callable[[str], bool]:
    """Only Typst can say what its built-in fonts cover."""

    def can_set(characters: str) -> bool:
        try:
            _compile(_PROBE, fonts, text=characters)
        except typst.TypstError:
            return False
        return True

    return can_set


def _uncovered(characters: str, can_set: Callable[[str], bool]) -> str:
    if not characters or can_set(characters):
        return ""
    half = len(characters) // 2
    return (
        _uncovered(characters[:half], can_set) + _uncovered(characters[half:], can_set)
        if half
        else characters
    )
