"""Where a result goes: to standard output, or to the file of --out."""

from collections.abc import Iterable
from pathlib import Path

import click

from renderer.cli.console import Console
from renderer.system.safe_write import replacing_file


class Destination:
    def __init__(self, console: Console, out: str | None, format: str | None) -> None:
        self._console = console
        self._path = Path(out) if out and out != "-" else None
        self.format = format or self._format_of_name()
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
