"""Where a result goes: to standard output, or to the file of --out."""

from collections.abc import Iterable
from pathlib import Path

import click

from renderer.cli.console import Console
from renderer.cli.usage import wrong_usage
from renderer.system.safe_write import replacing_file

_SPREADSHEETS = (".csv", ".tsv", ".xlsx", ".xls", ".xlsm", ".ods")


class Destination:
    def __init__(
        self, console: Console, out: str | None, format: str | None, writes_workbooks: bool = False
    ) -> None:
        """A command that writes workbooks refuses a spreadsheet's name for any other file."""
        self._console = console
        self._path = Path(out) if out and out != "-" else None
        suffix = self._path.suffix.lower() if self._path else ""
        self.is_workbook = writes_workbooks and suffix == ".xlsx" and not format
        self.format = "xlsx" if self.is_workbook else format or self._format_of_name()
        is_text_by_choice = format and suffix in (".csv", ".tsv")
        is_misnamed = suffix in _SPREADSHEETS and suffix != f".{self.format}"
        if writes_workbooks and is_misnamed and not is_text_by_choice:
            message = console.phrases(
                "This would not be a {suffix} file. Choose another name, or another format.",
                suffix=suffix,
            )
            raise wrong_usage(message)
        self.width = None if self._path else console.width

    def write(self, chunks: Iterable[str]) -> None:
        if self._path is None:
            self._console.write(chunks)
        else:
            self.write_bytes(chunk.encode(errors="replace") for chunk in chunks)

    def write_bytes(self, blocks: Iterable[bytes]) -> None:
        assert self._path
        with (
            replacing_file(self._path, self._console.inputs) as scratch,
            scratch.open("wb") as file,
        ):
            file.writelines(blocks)

    def _format_of_name(self) -> str:
        """The file's extension, if it is one of the command's formats."""
        if self._path is None:
            return "text"
        extension = self._path.suffix.lower().removeprefix(".")
        if extension == "htm":
            extension = "html"
        parameters = {option.name: option for option in click.get_current_context().command.params}
        formats = parameters["format"].type
        assert isinstance(formats, click.Choice)
        return extension if extension in formats.choices else "text"
