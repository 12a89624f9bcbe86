"""`dist/scopenote-VERSION-windows.zip`"""

import sys
import tomllib
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from renderer.system.safe_write import replacing_file
from windows.interpreter import install_python
from windows.launchers import write_launchers
from windows.licences import listing, parts_in
from windows.tools import ROOT, pip
from windows.wheels import install_wheels

FOLDER = "Scopenote"  # all is in one, wherever it is unpacked
_MOST_BYTES = 100_000_000


def project() -> dict[str, Any]:
    declared: dict[str, Any] = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    return dict(declared["project"])


def build(folder: Path = ROOT / "dist") -> Path:
    target = folder / f"scopenote-{project()['version']}-windows.zip"
    with TemporaryDirectory() as scratch:
        root = Path(scratch, FOLDER)
        assemble(root)
        with replacing_file(target) as draft:
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
                for path in sorted(root.rglob("*")):
                    archive.write(path, path.relative_to(scratch))
            if draft.stat().st_size > _MOST_BYTES:
                sys.exit(f"The download has {draft.stat().st_size:,} bytes, which is too many.")
    return target


def assemble(root: Path) -> None:
    site_packages = root / "python/Lib/site-packages"
    parts = install_python(root / "python")
    with TemporaryDirectory() as scratch:
        pip("wheel", "--no-deps", "--wheel-dir", scratch, ROOT)
        install_wheels(map(str, Path(scratch).glob("*.whl")), site_packages)
    parts += parts_in(site_packages)
    (root / "Licences.txt").write_text(listing(parts, root), "utf-8", newline="\r\n")
    write_launchers(root)
