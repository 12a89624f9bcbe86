"""Files that programs leave in a folder, and that nobody means."""

from pathlib import Path

_OF_THE_SYSTEM = ("thumbs.db", "ehthumbs.db", "desktop.ini", ".ds_store", "lost+found")
_NO_INPUT = ("__macosx", "scopenote.toml", "scopenote.toml.txt")

# A folder that holds a file of this name is passed over, unless it is asked for by name.
ASIDE_MARKER = ".scopenote-aside"


def is_set_aside(folder: Path) -> bool:
    """The app keeps its results and a plan's earlier versions in such a folder."""
    return (folder / ASIDE_MARKER).exists()


def is_of_the_system(name: str) -> bool:
    """A folder that holds nothing else is empty. On a shared drive, macOS adds `._` files."""
    return name.lower() in _OF_THE_SYSTEM or name.startswith("._")


def is_temporary(name: str) -> bool:
    """Such as Excel's `~$plan.xlsx`."""
    lower = name.lower()
    return lower.startswith("~$") or lower.endswith(".tmp") or lower in _OF_THE_SYSTEM


def is_clutter(name: str) -> bool:
    """For a file or a folder that is met in a folder or an archive."""
    is_hidden = name.startswith(".") and name != "."
    return is_hidden or is_temporary(name) or name.lower() in _NO_INPUT
