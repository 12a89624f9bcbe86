"""A copy of a workbook with only what we read, for when openpyxl refuses the original.

It refuses Excel's "Strict" form, a filter on text, and the styles of several other programs.
"""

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
_IN_WORKBOOK = frozenset("workbook workbookPr sheets sheet".split())
_IN_STRINGS = frozenset("sst si r rPr strike t".split())
_IN_FILTER = frozenset("autoFilter filterColumn filters customFilters".split())
_IN_CELLS = _IN_STRINGS | frozenset("sheetData row c f v is".split())
_IN_SHEET = _IN_CELLS | _IN_FILTER | frozenset("worksheet cols col tableParts tablePart".split())
_IN_TABLE = _IN_FILTER | {"table"}
_IN_STYLES = frozenset("styleSheet numFmts numFmt fonts font b strike cellXfs xf alignment".split())
_ATTRIBUTES = frozenset(
    "name displayName date1904 sheetId state id r s t ht hidden outlineLevel min max width ref "
    "colId val space numFmtId formatCode fontId indent".split()
)


def is_strict(parts: dict[str, bytes]) -> bool:
    """openpyxl would find such a workbook empty."""
    return any(namespace in parts[WORKBOOK] for namespace in _USUAL_NAMESPACES)


def simplified(parts: dict[str, bytes]) -> dict[str, bytes]:
    kept_in = dict.fromkeys(sheet_paths(parts).values(), _IN_SHEET)
    kept_in |= {path: _IN_TABLE for path in parts if path.startswith("xl/tables/")}
    kept_in |= {
        WORKBOOK: _IN_WORKBOOK,
        "xl/sharedStrings.xml": _IN_STRINGS,
        "xl/styles.xml": _IN_STYLES,
    }
    simple = {}
    for path, xml in parts.items():
        if path in kept_in:
            simple[path] = _pruned(_in_usual_namespaces(xml), kept_in[path])
        elif path.startswith("xl/worksheets/_rels/"):
            simple[path] = _links_to_tables(_in_usual_namespaces(xml))
        elif path in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
            simple[path] = _in_usual_namespaces(xml)
    return simple


def _links_to_tables(xml: bytes) -> bytes:
    """A table has a filter of its own."""
    links = parsed(xml)
    links[:] = [link for link in links if link.get("Type", "").endswith("/table")]
    return etree.tostring(links)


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
