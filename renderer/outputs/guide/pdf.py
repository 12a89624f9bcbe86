"""Set a guide with Typst."""

import json
import re
from pathlib import Path

import typst

from renderer.problems import Place, Problem, failure, problem
from renderer.settings.logo import Logo

_STANDARD = "ua-1"
_ALWAYS_COVERED = re.compile(
    "[ -~\u00a0-\u017f\u2013\u2014\u2018\u2019\u201c\u201d\u2026\u202f\u203a]+"
)
_PROBE = b'#set document(title: "-")\n= -\n#for c in sys.inputs.text.codepoints() [#c #parbreak()]'
_LOGO_PROBE = (
    b'#set document(title: "-")\n#let logo = json(bytes(sys.inputs.logo))\n'
    b'#image(bytes(logo.bytes), format: logo.format, alt: "-")'
)
_MOST_NAMED = 12


def typeset_pdf(
    name: str, layout: str, font_folders: tuple[Path, ...], text: str
) -> tuple[bytes, list[Problem]]:
    """`layout` is the source of the template called `name`, and `text` is its data as JSON.

    PDF/UA forbids a missing glyph, so a character without one is spelled out, with a warning.
    """
    fonts = typst.Fonts(font_paths=[str(folder) for folder in font_folders])
    unusual = "".join(sorted(set(_ALWAYS_COVERED.sub("", text))))
    missing = _uncovered(unusual, fonts)
    warnings = []
    if missing:
        text = text.translate({ord(letter): f"[{_code_point(letter)}]" for letter in missing})
        named = ", ".join(f"{letter} ({_code_point(letter)})" for letter in missing[:_MOST_NAMED])
        if len(missing) > _MOST_NAMED:
            named += "…"
        warnings.append(problem("font-missing", characters=named))
    try:
        return _compile(layout.encode(), fonts, guide=text), warnings
    except typst.TypstError as error:
        raise failure("template", Place(name), cause=error.message) from None


def can_show(logo: Logo) -> bool:
    try:
        data = json.dumps({"format": logo.format, "bytes": list(logo.data)})
        _compile(_LOGO_PROBE, typst.Fonts(include_system_fonts=False), logo=data)
    except typst.TypstError:
        return False
    return True


def _compile(source: bytes, fonts: typst.Fonts, **inputs: str) -> bytes:
    compiler = typst.Compiler(source, font_paths=fonts, sys_inputs=inputs)
    pdf = compiler.compile(format="pdf", pdf_standards=_STANDARD)  # type: ignore[arg-type]
    assert isinstance(pdf, bytes)
    return pdf


def _uncovered(characters: str, fonts: typst.Fonts) -> str:
    """Those that no font has, found by halving."""
    if not characters or _can_set(characters, fonts):
        return ""
    if len(characters) == 1:
        return characters
    half = len(characters) // 2
    return _uncovered(characters[:half], fonts) + _uncovered(characters[half:], fonts)


def _can_set(characters: str, fonts: typst.Fonts) -> bool:
    """Only Typst can say what its built-in fonts cover."""
    try:
        _compile(_PROBE, fonts, text=characters)
    except typst.TypstError:
        return False
    return True


def _code_point(character: str) -> str:
    return f"U+{ord(character):04X}"
