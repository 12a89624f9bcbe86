"""A copy of a workbook with only what we read, for when openpyxl refuses the original.

It refuses Excel's "Strict" form, a filter on text, and the styles of several other programs.
"""

import io
import zipfile
from collections.abc import Container

from lxml import etree

from renderer.readers.sheets.grids.xlsx_survey import WORKBOOK, parsed, sheet_paths

_USUAL_NAMESPACES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": (
        b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    ),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
# The elements to keep in each kind of part, and the attributes to keep in any.
_IN_WORKBOOK = frozenset("workbook sheets sheet".split())
_IN_STRINGS = frozenset("sst si r rPr strike t".split())
_IN_SHEET = _IN_STRINGS | frozenset(
    "worksheet cols col sheetData row c f v is mergeCells mergeCell "
    "autoFilter filterColumn filters customFilters".split()
)
_IN_STYLES = frozenset("styleSheet numFmts numFmt fonts font b strike cellXfs xf alignment".split())
_ATTRIBUTES = frozenset(
    "name sheetId state id r s t ht hidden outlineLevel min max width ref colId val space "
    "numFmtId formatCode fontId indent".split()
)


def is_strict(parts: dict[str, bytes]) -> bool:
    """openpyxl would find such a workbook empty."""
    return any(namespace in parts[WORKBOOK] for namespace in _USUAL_NAMESPACES)


def simplified(parts: dict[str, bytes]) -> bytes:
    kept_in = dict.fromkeys(sheet_paths(parts).values(), _IN_SHEET)
    kept_in |= {
        WORKBOOK: _IN_WORKBOOK,
        "xl/sharedStrings.xml": _IN_STRINGS,
        "xl/styles.xml": _IN_STYLES,
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
            archive.writestr(path, _in_usual_namespaces(parts[path]))
        for path, names in kept_in.items():
            if path in parts:
                archive.writestr(path, _pruned(_in_usual_namespaces(parts[path]), names))
    return buffer.getvalue()


def _in_usual_namespaces(xml: bytes) -> bytes:
    for strict, usual in _USUAL_NAMESPACES.items():
        xml = xml.replace(strict, usual)
    return xml


def _pruned(xml: bytes, names: Container[str]) -> bytes:
    root = parsed(xml)
    for element in list(root.iter("*")):
        for attribute in list(element.attrib):
            if etree.QName(attribute).localname not in _ATTRIBUTES:
                del element.attrib[attribute]
        parent = element.getparent()
        if parent is not None and etree.QName(element).localname not in names:
            parent.remove(element)
    return etree.tostring(root)
