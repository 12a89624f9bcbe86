"""Install packages for Windows, from Linux."""

import shutil
from collections.abc import Iterable
from importlib.metadata import distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from windows.tools import PYTHON_VERSION, pip

_ON_WINDOWS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
    "python_version": PYTHON_VERSION,
    "python_full_version": f"{PYTHON_VERSION}.0",
    "extra": "",
}


def install_wheels(requirements: Iterable[str], folder: Path) -> None:
    """Pip judges a marker by this machine, so it leaves out what only Windows needs."""
    wanted = list(requirements)
    while wanted:
        pip(
            *("install", "--target", folder, "--no-compile", "--no-warn-conflicts"),
            *("--platform", "win_amd64", "--python-version", PYTHON_VERSION),
            *("--only-binary", ":all:", *wanted),
        )
        shutil.rmtree(folder / "bin", ignore_errors=True)  # scripts for this machine
        wanted = _missing_on_windows(folder)
    for origin in folder.glob("*.dist-info/direct_url.json"):  # a path of this machine
        origin.unlink()


def _missing_on_windows(folder: Path) -> list[str]:
    installed = list(distributions(path=[str(folder)]))
    names = {canonicalize_name(package.name) for package in installed}
    needs = [Requirement(text) for package in installed for text in package.requires or []]
    return [
        f"{need.name}{need.specifier}"
        for need in needs
        if canonicalize_name(need.name) not in names
        and (need.marker is None or need.marker.evaluate(_ON_WINDOWS))
    ]
