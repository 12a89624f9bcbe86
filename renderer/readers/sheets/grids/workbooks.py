"""Tell a workbook's format, and open it."""

import io
import re
import zlib

from renderer import limits
from renderer.problems import Place, ScopenoteError, failure
from renderer.readers.sheets.grids.grid import Grid

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"
_FLAT_ODS = re.compile(rb'<office:document\s[^>]*opendocument\.spreadsheet"')
_EXCEL_2003_XML = re.compile(rb"<(?:\w+:)?Workbook\s[^>]*microsoft-com:office:spreadsheet")
_OPENING_BYTES = 10_000
_OFFICE_MEMBER = re.compile(rb"\[Content_Types\]\.xml|_rels/\.rels|docProps/|xl/|mimetype")
_FIRST_MEMBER = 30  # where a zip file has the name of its first member
_APPLE_MEMBERS = ("Index/Document.iwa", "Index.zip")


def opens_a_workbook(head: bytes) -> bool:
    return head.startswith((_ZIP, _OLE)) or _is_xml_workbook(head)


def _is_xml_workbook(head: bytes) -> bool:
    opening = head[:_OPENING_BYTES]
    return bool(_FLAT_ODS.search(opening) or _EXCEL_2003_XML.search(opening))


def is_zipped_document(head: bytes) -> bool:
    """For a zip file that cannot be opened. To unpack a workbook would be of no help."""
    return bool(_OFFICE_MEMBER.match(head, _FIRST_MEMBER))


def is_of_apple(names: list[str]) -> bool:
    """For the members of a zip file, which may be a document of Numbers."""
    return any(name.endswith(_APPLE_MEMBERS) for name in names)


def is_workbook(names: list[str]) -> bool:
    """For the members of a zip file. A text document is an ODF file too, and fails when opened."""
    return "content.xml" in names or any(name.startswith("xl/workbook.") for name in names)


def read_workbook(data: bytes, file: str) -> list[Grid]:
    place = Place(file)
    try:
        return _grids(data, place)
    except (ScopenoteError, MemoryError):
        raise
    except Exception as error:  # the libraries raise whatever a damaged file leads them to
        raise failure("office-file", place) from error


def _grids(data: bytes, place: Place) -> list[Grid]:
    """Each format's library is imported only when a file needs it."""
    if data.startswith(_OLE):
        from renderer.readers.sheets.grids.xls import read_xls

        return read_xls(data)
    if _EXCEL_2003_XML.search(data[:_OPENING_BYTES]):
        raise failure("workbook-foreign", place)
    parts = _unzipped(data, place) if data.startswith(_ZIP) else {"content.xml": data}
    if "content.xml" in parts:
        from renderer.readers.sheets.grids.ods import read_ods

        return read_ods(parts, place)
    from renderer.readers.sheets.grids.xlsx import read_xlsx

    return read_xlsx(parts, place)


def _unzipped(data: bytes, place: Place) -> dict[str, bytes]:
    import zipfile

    by_ratio = max(limits.UNPACKED_ALLOWANCE, len(data) * limits.UNPACKED_RATIO)
    allowed = min(by_ratio, limits.PLAN_BYTES)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > allowed:
            gigabytes = limits.PLAN_BYTES // 10**9
            raise failure("unpacked-too-large", place, ratio=limits.UNPACKED_RATIO, size=gigabytes)
        # zipfile stops at the size declared, and the checksum then tells if that was false.
        return {name: archive.read(name) for name in archive.namelist()}
    except (zipfile.BadZipFile, zlib.error, RuntimeError, ValueError, EOFError):
        raise failure("workbook-damaged", place) from None
