"""A library's logo: a PNG, a JPEG, or an SVG that can do nothing but be looked at."""

import re
import struct
import zlib
from pathlib import Path
from typing import NamedTuple

from renderer import limits
from renderer.problems import Place, failure, system_cause
from renderer.settings import Settings

_PNG = b"\x89PNG\r\n\x1a\n"
_JPEG = b"\xff\xd8\xff"
_END_OF_JPEG = b"\xff\xd9"
_JPEG_FRAMES = set(range(0xFFC0, 0xFFD0)) - {0xFFC4, 0xFFC8, 0xFFCC}  # they give its size
_SVG = "{http://www.w3.org/2000/svg}"
_ACTIVE_ELEMENTS = ("script", "foreignObject", "set", "animate", "handler")
_HARMLESS_LINKS = ("#", "data:image/png", "data:image/jpeg", "data:image/gif")
_NOTES_OF_AUTHOR = ("metadata", "title", "desc")  # a page gives the logo a text of its own
_KEPT_XML_ATTRIBUTES = ("{http://www.w3.org/XML/1998/namespace}space",)
_COMMENT = re.compile(r"/\*.*?(?:\*/|$)", re.DOTALL)
_ESCAPE = re.compile(r"\\(?:([0-9a-fA-F]{1,6})\s?|(.))")
_ARGUMENT = r"""(?:"[^"]*"|'[^']*'|[^)])*\)?"""
_IMPORT = re.compile(rf"""@import(?:"[^"]*"|'[^']*'|\({_ARGUMENT}|[^;])*;?""", re.IGNORECASE)
_OUTSIDE_LINK = re.compile(
    rf"""(?:url\((?!\s*["']?(?:#|data:(?:image/(?:png|jpeg|gif)|font/|application/(?:x-)?font)))"""
    rf"|(?:-webkit-)?image-set\(){_ARGUMENT}",
    re.IGNORECASE,
)


class Logo(NamedTuple):
    data: bytes
    format: str  # png, jpg or svg

    @property
    def media_type(self) -> str:
        return {"png": "image/png", "jpg": "image/jpeg", "svg": "image/svg+xml"}[self.format]


def read_logo(settings: Settings) -> Logo | None:
    """Raises `ScopenoteError` for a file that is missing, or that is no image."""
    if not settings.logo:
        return None
    place = Place(str(settings.logo))
    try:
        with Path(settings.logo).open("rb") as file:
            data = file.read(limits.LOGO_BYTES + 1)
    except OSError as error:
        raise failure("logo-unreadable", place, cause=system_cause(error)) from None
    if len(data) > limits.LOGO_BYTES:
        raise failure("logo-too-large", place, limit=limits.LOGO_BYTES)
    logo = logo_in(data)
    if logo is None:
        raise failure("logo-no-image", place)
    if has_too_many_pixels(logo):
        raise failure("logo-too-wide", place, limit=limits.LOGO_PIXELS)
    return logo


def has_too_many_pixels(logo: Logo) -> bool:
    """A small file can unpack to a picture that no PDF can hold."""
    return max(_sides(logo), default=0) > limits.LOGO_PIXELS


def _sides(logo: Logo) -> tuple[int, ...]:
    """In pixels. A drawing has none."""
    if logo.format == "png":
        return struct.unpack_from(">II", logo.data.ljust(24), 16)
    start = 2
    while logo.format == "jpg" and start + 9 <= len(logo.data):
        marker, length, _depth, *sides = struct.unpack_from(">HHBHH", logo.data, start)
        if marker in _JPEG_FRAMES:
            return tuple(sides)
        start += 2 + length
    return ()


def logo_in(data: bytes) -> Logo | None:
    """None for what is no image."""
    if data.startswith(_PNG) and _is_whole_png(data):
        return Logo(data, "png")
    if data.startswith(_JPEG) and _END_OF_JPEG in data[data.rfind(b"\xff\xda") :]:
        return Logo(data, "jpg")
    if drawing := _inert_svg(data):
        return Logo(drawing, "svg")
    return None


def _is_whole_png(data: bytes) -> bool:
    """Each chunk is a length, a type, its content and a checksum. The last is `IEND`."""
    start = len(_PNG)
    while start < len(data):
        end = start + 8 + int.from_bytes(data[start : start + 4])
        if zlib.crc32(data[start + 4 : end]) != int.from_bytes(data[end : end + 4]):
            return False
        if data[start + 4 : start + 8] == b"IEND":
            return True
        start = end + 4
    return False


def _inert_svg(data: bytes) -> bytes | None:
    """Anyone can open a site's logo by its address, and a browser would then run its scripts."""
    from lxml import etree

    parser = etree.XMLParser(resolve_entities="internal", remove_pis=True, remove_comments=True)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError:
        return None
    if root.tag != f"{_SVG}svg":
        return None
    elements = list(root.iter("*"))
    foreign = {str(element.tag) for element in elements if not str(element.tag).startswith(_SVG)}
    removed = [*foreign, *(_SVG + name for name in (*_ACTIVE_ELEMENTS, *_NOTES_OF_AUTHOR))]
    etree.strip_elements(root, *removed, with_tail=False)
    for element in root.iter("*"):
        if element.tag == f"{_SVG}style":
            styles = _without_outside_links("".join(map(str, element.itertext())))
            element[:] = []
            element.text = styles
        for attribute, value in element.items():
            if _is_kept(attribute, value):
                element.set(attribute, _without_outside_links(value))
            else:
                del element.attrib[attribute]
    etree.cleanup_namespaces(root)
    return etree.tostring(root, encoding="utf-8")


def _is_kept(attribute: str, value: str) -> bool:
    """A drawing program keeps its own attributes, such as the path that it saved to."""
    namespace, _brace, name = attribute.lower().rpartition("}")
    if name == "href":
        return value.startswith(_HARMLESS_LINKS)
    if namespace:
        return attribute in _KEPT_XML_ATTRIBUTES
    return not name.startswith(("on", "data-"))


def _without_outside_links(styles: str) -> str:
    """`url(#gradient)` stays, and so does a font or a picture that is in the file itself."""
    plain = _ESCAPE.sub(_unescaped_letter, _COMMENT.sub(" ", styles))
    while _IMPORT.search(plain):
        plain = _IMPORT.sub(" ", plain)
    return _OUTSIDE_LINK.sub("none", plain)


def _unescaped_letter(escape: re.Match[str]) -> str:
    """CSS may write `url` as `\\75rl`."""
    character = chr(min(int(escape[1], 16), 128)) if escape[1] else escape[2]
    return character if character.isascii() and character.isalpha() else escape[0]
