"""Run Windows programs under Wine."""

import os
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from windows import bundle
from windows.interpreter import PATH_FILE
from windows.tools import ROOT, program, run
from windows.wheels import install_wheels

_OF_THE_BROWSER = ("playwright", "axe-playwright")


@contextmanager
def new_windows(folder: Path) -> Iterator[dict[str, str]]:
    """Yield the environment of a Windows 10 of its own, whose drive C is `folder/drive_c`."""
    variables = {
        "WINEPREFIX": str(folder),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",  # it would offer to fetch them
        "PYTHONDONTWRITEBYTECODE": "",  # or each process would compile the standard library
        "LC_ALL": "C.UTF-8",  # or it cannot name a file that has accents
    }
    environment = {**os.environ, **variables}
    wine, compiler = program("wine"), program("x86_64-w64-mingw32-gcc")
    try:
        run(wine, "winecfg", "-v", "win10", **variables)
        library = folder / "drive_c/windows/system32/bcryptprimitives.dll"
        if not library.exists():
            run(compiler, "-shared", "-o", library, Path(__file__).with_name("prng.c"))
        for link in folder.glob("drive_c/users/*/*"):  # such as Documents, to the real home
            if link.is_symlink():
                link.unlink()
                link.mkdir()
        yield environment
    finally:
        subprocess.call(["wineserver", "--kill"], env=environment)  # that of this folder alone


def on_drive_z(path: Path) -> str:
    return str(PureWindowsPath("Z:", path))


def run_tests(arguments: Sequence[str]) -> int:
    """The checkout's quick tests, on the download's Python and dependencies.

    Those in a browser are left out, since there is no Chromium for Wine.
    """
    with TemporaryDirectory() as scratch, new_windows(Path(scratch)) as environment:
        root = Path(scratch, "drive_c", bundle.FOLDER)
        bundle.assemble(root)
        needs = bundle.project()["optional-dependencies"]["test"]
        needs = [need for need in needs if not need.startswith(_OF_THE_BROWSER)]
        install_wheels(needs, root / "python/tests")
        path_file = root / "python" / PATH_FILE
        search_path = [on_drive_z(ROOT), *path_file.read_text("utf-8").splitlines(), "tests"]
        path_file.write_text("\n".join(search_path), "utf-8")

        pytest = ["-m", "pytest", "--numprocesses=auto", "-p", "no:cacheprovider"]
        pytest += ["--ignore=tests/browser", *arguments]
        # Wine's Python needs pipes or a terminal for its standard streams.
        with subprocess.Popen(
            ["wine", str(root / "python/python.exe"), *pytest],
            cwd=ROOT,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as tests:
            for line in tests.stdout or []:
                print(line.decode(errors="replace").rstrip(), flush=True)
        return tests.returncode
