"""The two scripts that start Scopenote, and the page of help beside them."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from renderer.language.translation import N_, translator

_LANGUAGES = ("fr", "en")  # a script cannot tell which she reads
_OF_SCRIPTS = "cp850"  # Wine's `cmd` cannot read UTF-8. This has French accents, but no ’
_MESSAGES = {
    "in_zip": N_(
        "Scopenote cannot start from inside the ZIP file, or without the folder that came with "
        "it. Right-click the ZIP file and choose Extract All. Then double-click Scopenote in the "
        "new folder."
    ),
    "failed": N_(
        "Scopenote could not start, or has stopped. Any lines above say why. It needs Windows 10 "
        "or later, 64-bit. If this computer blocks it, show this window to whoever looks after it."
    ),
    "starting": N_("Scopenote is starting, in your browser. Keep this window open while you work."),
    "how_to_start": N_(
        "Unpack the whole ZIP file, and double-click Scopenote. You can also drop a workbook on "
        "it. Nothing is installed: to remove Scopenote, delete its folder. Your plans are kept "
        "elsewhere, under Documents."
    ),
    "commands": N_("For scripts, the command is bin\\scopenote.cmd."),
}
# Windows takes `Scopenote.cmd` and `scopenote.cmd` for one name, so they are in two folders.
_PLACES = {
    "app.cmd": "Scopenote.cmd",
    "command.cmd": "bin/scopenote.cmd",
    "help.txt": "Lisez-moi - Read me.txt",
}


def write_launchers(root: Path) -> None:
    jinja = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("scripts")),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.filters["echoed"] = _echoed
    texts = {
        name: [translator(lang)(message) for lang in _LANGUAGES]
        for name, message in _MESSAGES.items()
    }
    for template, place in _PLACES.items():
        (root / place).parent.mkdir(exist_ok=True)
        text = jinja.get_template(template).render(texts)
        encoding = _OF_SCRIPTS if place.endswith(".cmd") else "utf-8"
        (root / place).write_text(text, encoding, newline="\r\n")


def _echoed(texts: list[str]) -> str:
    """The commands that print these paragraphs."""
    lines = []
    for text in texts:
        escaped = "".join(f"^{sign}" if sign in "^&|<>()" else sign for sign in text)
        plain = escaped.replace("%", "%%").replace("’", "'")
        lines += ["echo.", f"echo {plain}"]
    return "\n".join(lines)
