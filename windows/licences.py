"""The list of what the download holds, with the licence of each part."""

import re
from importlib.metadata import Distribution, distributions
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

_LICENCE_FILE = re.compile(r"(?i)licen[cs]e|copying|notice")


class Part(NamedTuple):
    name: str
    version: str
    licence: str
    files: list[Path]


def parts_in(site_packages: Path) -> list[Part]:
    """A wheel keeps its licence files where it was installed."""
    parts = []
    for package in distributions(path=[str(site_packages)]):
        names = [file for file in package.files or [] if file.parts[0].endswith(".dist-info")]
        files = [site_packages / name for name in names if _LICENCE_FILE.search(str(name))]
        parts.append(Part(package.name, package.version, _licence_of(package), files))
    return parts


def listing(parts: list[Part], root: Path) -> str:
    """A part that names the Apache licence, and comes without it, gets another part's copy."""
    apache = next(part.files for part in parts if part.licence == "Apache-2.0" and part.files)
    lines = []
    for part in sorted(parts, key=lambda part: part.name.lower()):
        files = part.files or (apache if "Apache" in part.licence else [])
        lines.append(f"{part.name} {part.version}: {part.licence}".removesuffix(": "))
        lines += [f"    {PureWindowsPath(file.relative_to(root))}" for file in files]
    return "\n".join([*lines, ""])


def _licence_of(package: Distribution) -> str:
    metadata = package.metadata
    classifiers = metadata.get_all("Classifier", [])
    names = [
        *metadata.get_all("License-Expression", []),
        *(text.split(" :: ")[-1] for text in classifiers if text.startswith("License")),
        *metadata.get_all("License", []),
    ]
    return str(names[0]).partition("\n")[0] if names else ""
