"""Write one sheet in each format. A cell is a text, a number, or one of the classes here."""

import zipfile
from itertools import groupby
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter
import xlwt

from tests.support import entries_of


class Struck(NamedTuple):
    text: str
    after: str = ""  # the words before it that are not struck out


class Indented(NamedTuple):
    text: str
    steps: int


class Formatted(NamedTuple):
    value: float
    format: str
    shown: str


def workbook(sheets, name="plan.xlsx", prepare=lambda book, sheet: None):
    with xlsxwriter.Workbook(name) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
        prepare(book, sheet)
    return name


def with_hidden(sheets, stem, is_xls, hidden_rows, hidden_columns):
    """Several sheets, of which the first has hidden rows and columns."""

    def hide(book, _last):
        for row in hidden_rows:
            book.worksheets()[0].set_row(row, options={"hidden": True})
        for column in hidden_columns:
            book.worksheets()[0].set_column(column, column, options={"hidden": True})

    if not is_xls:
        return workbook(sheets, f"{stem}.xlsx", hide)
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for at, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(at, column, cell)
    for row in hidden_rows:
        book.get_sheet(0).row(row).hidden = True
    for column in hidden_columns:
        book.get_sheet(0).col(column).hidden = True
    book.save(f"{stem}.xls")
    return f"{stem}.xls"


def rewritten(name, part, old, new):
    with zipfile.ZipFile(name) as archive:
        parts = {path: archive.read(path) for path in archive.namelist()}
    paths = [path for path in parts if part in path]
    assert any(old in parts[path] for path in paths)
    with zipfile.ZipFile(name, "w") as archive:
        for path, data in parts.items():
            archive.writestr(path, data.replace(old, new) if path in paths else data)
    return name


def outline(*paths, **settings):
    return [(e.number, e.caption, e.parent) for e in entries_of(*paths, **settings).values()]


def as_xlsx(rows, hidden_rows=(), hidden_columns=(), folded=(), merges=()):
    with xlsxwriter.Workbook("plan.xlsx") as book:
        sheet = book.add_worksheet("Plan")
        struck = book.add_format({"font_strikeout": True})
        for top, bottom, left, right in merges:
            sheet.merge_range(top, left, bottom, right, "", book.add_format())
        for at, row in enumerate(rows):
            options = {"hidden": at in hidden_rows or at in folded, "level": int(at in folded)}
            sheet.set_row(at, None, None, options)
            for column, cell in enumerate(row):
                if isinstance(cell, Struck) and cell.after:
                    sheet.write_rich_string(at, column, cell.after, struck, cell.text)
                elif isinstance(cell, Struck):
                    sheet.write(at, column, cell.text, struck)
                elif isinstance(cell, Indented):
                    sheet.write(at, column, cell.text, book.add_format({"indent": cell.steps}))
                elif isinstance(cell, Formatted):
                    sheet.write(
                        at, column, cell.value, book.add_format({"num_format": cell.format})
                    )
                else:
                    sheet.write(at, column, cell)
        for column in hidden_columns:
            sheet.set_column(column, column, None, None, {"hidden": True})
    return "plan.xlsx"


def as_xls(rows, hidden_rows=(), hidden_columns=(), folded=(), merges=()):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Plan")
    for at, row in enumerate(rows):
        sheet.row(at).hidden = at in hidden_rows or at in folded
        sheet.row(at).level = int(at in folded)
        for column, cell in enumerate(row):
            if isinstance(cell, Struck) and cell.after:
                runs = [cell.after, (cell.text, xlwt.easyfont("struck_out on"))]
                sheet.write_rich_text(at, column, runs)
            elif isinstance(cell, Struck):
                sheet.write(at, column, cell.text, xlwt.easyxf("font: struck_out on"))
            elif isinstance(cell, Indented):
                sheet.write(at, column, cell.text, xlwt.easyxf(f"align: indent {cell.steps}"))
            elif isinstance(cell, Formatted):
                sheet.write(at, column, cell.value, xlwt.easyxf(num_format_str=cell.format))
            elif cell != "":
                sheet.write(at, column, cell)
    sheet.merged_ranges.extend(merges)
    for column in hidden_columns:
        sheet.col(column).hidden = True
    book.save("plan.xls")
    return "plan.xls"


def as_ods(rows, hidden_rows=(), hidden_columns=(), folded=(), merges=()):
    spans = {
        (
            top,
            left,
        ): f' table:number-rows-spanned="{bottom - top + 1}" table:number-columns-spanned="{right - left + 1}"'
        for top, bottom, left, right in merges
    }
    collapse = ' table:visibility="collapse"'
    body = "".join(
        f"<table:table-column{collapse * (column in hidden_columns)}/>"
        for column in range(max(map(len, rows)))
    )
    for is_folded, run in groupby(enumerate(rows), key=lambda pair: pair[0] in folded):
        written = "".join(
            f"<table:table-row{collapse * (at in hidden_rows or is_folded)}>"
            + "".join(
                _ods_cell(cell, spans.get((at, column), "")) for column, cell in enumerate(row)
            )
            + "</table:table-row>"
            for at, row in run
        )
        group = '<table:table-row-group table:display="false">{}</table:table-row-group>'
        body += group.format(written) if is_folded else written
    return ods_of(body)


def _ods_cell(cell, attributes):
    if isinstance(cell, Struck) and cell.after:
        text = f'{escape(cell.after)}<text:span text:style-name="s">{escape(cell.text)}</text:span>'
    elif isinstance(cell, Struck | Indented):
        style = "s" if isinstance(cell, Struck) else f"i{cell.steps}"
        attributes += f' table:style-name="{style}"'
        text = escape(cell.text)
    elif isinstance(cell, Formatted):
        attributes += f' office:value-type="float" office:value={quoteattr(str(cell.value))}'
        text = cell.shown.replace(".", ",")
    else:
        text = escape(str(cell))
    return f"<table:table-cell{attributes}><text:p>{text}</text:p></table:table-cell>"


def ods_of(body):
    names = {name: name for name in ("office", "table", "text", "style")} | {
        "fo": "xsl-fo-compatible"
    }
    namespaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for prefix, name in names.items()
    )
    styles = '<style:style style:name="s"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    styles += "".join(
        f'<style:style style:name="i{steps}"><style:paragraph-properties fo:margin-left="{steps * 0.353:.3f}cm"/></style:style>'
        for steps in range(6)
    )
    with zipfile.ZipFile("plan.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {namespaces}><office:automatic-styles>{styles}</office:automatic-styles>"
            f'<office:body><office:spreadsheet><table:table table:name="Plan">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return "plan.ods"


WRITERS = [as_xlsx, as_xls, as_ods]
