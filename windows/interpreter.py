"""A Python for Windows, from conda-forge, that no other Python can disturb."""

import json
import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from windows.licences import Part
from windows.tools import PYTHON_VERSION, program, run

# Python reads its path from this file, and then ignores the registry and every PYTHON variable.
PATH_FILE = f"python{PYTHON_VERSION.replace('.', '')}._pth"
_SEARCH_PATH = ["Lib", "DLLs", r"Lib\site-packages"]

_OF_PYTHON = re.compile(r"python\.exe|python\d+\.dll|DLLs/.*\.pyd|Lib/.*\.py")
_NOT_NEEDED = re.compile(
    r"Lib/(test|idlelib|tkinter|turtledemo|ensurepip|venv|lib2to3|distutils|pydoc_data)/.*"
    r"|DLLs/(_test|_ctypes_test|_tkinter|xxlimited).*"
)
_LIBRARY = re.compile(r"Library/bin/[^/]*\.dll")
_PACKAGES_NOT_NEEDED = ("tk", "vcomp14", "ucrt")  # Windows 10 has its own `ucrt`


def install_python(folder: Path) -> list[Part]:
    """Returns the packages that it is made of. Their licences are put in `licences`."""
    with TemporaryDirectory() as scratch:
        prefix = Path(scratch, "prefix")
        run(
            *(program("micromamba"), "create", "--yes", "--quiet", "--platform", "win-64"),
            *("--root-prefix", Path(scratch, "root"), "--prefix", prefix),
            *("--override-channels", "--channel", "conda-forge", f"python={PYTHON_VERSION}"),
            CONDA_OVERRIDE_WIN="10",
        )
        parts = []
        for record in sorted(prefix.glob("conda-meta/*.json")):
            package = json.loads(record.read_bytes())
            places = _places_of(package)
            for name, place in places.items():
                (folder / place).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(prefix / name, folder / place)
            if places:
                parts.append(_with_licences(package, folder))
    (folder / PATH_FILE).write_text("\n".join([*_SEARCH_PATH, ""]), "utf-8")
    return parts


def _places_of(package: dict[str, Any]) -> dict[str, str]:
    """Where each file that we keep goes. Windows looks for a library beside `python.exe`."""
    files: list[str] = package["files"]
    if package["name"] == "python":
        kept = [name for name in files if _OF_PYTHON.fullmatch(name)]
        return {name: name for name in kept if not _NOT_NEEDED.fullmatch(name)}
    if package["name"] in _PACKAGES_NOT_NEEDED:
        return {}
    return {name: Path(name).name for name in files if _LIBRARY.fullmatch(name)}


def _with_licences(package: dict[str, Any], folder: Path) -> Part:
    source = Path(package["extracted_package_dir"], "info/licenses")
    target = folder / "licences" / package["name"]
    if source.is_dir():
        shutil.copytree(source, target)
    files = sorted(path for path in target.rglob("*") if path.is_file())
    return Part(package["name"], package["version"], package["license"], files)
