"""Work on Scopenote with nothing but Python. Each command sets up what it needs in `.venv`.

    python3 dev.py app [FILE]         open the app in the browser
    python3 dev.py demo [--out DIR]   build everything from the bundled sample
    python3 dev.py test [PYTEST ARGS] run the tests; `-m slow` runs the slow ones
    python3 dev.py oldest             run them on the lowest versions of the dependencies
    python3 dev.py lint               run ruff, mypy, import-linter and ESLint (which needs Node.js)
    python3 dev.py messages           bring the translations in step with the code
    python3 dev.py benchmark [NAME]   measure speed and memory
    python3 dev.py wheel              install a wheel and a git URL, and run them elsewhere
    python3 dev.py windows            build the Windows download in dist/ (needs micromamba)
    python3 dev.py wine [PYTEST ARGS] run the quick tests on its Python, under Wine

Another Python gets its own environment: `SCOPENOTE_VENV=.venv-3.13 python3.13 dev.py test`.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / os.environ.get("SCOPENOTE_VENV", ".venv")
SCRIPTS = "Scripts" if os.name == "nt" else "bin"
OLDEST_PYTHON = (3, 11)


def run(*command: object, cwd: Path = ROOT) -> None:
    if status := subprocess.call([str(part) for part in command], cwd=cwd):
        sys.exit(status)


def pip(environment: Path, *arguments: object) -> None:
    python = environment / SCRIPTS / "python"
    run(python, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments)


def create(environment: Path) -> None:
    venv.create(environment, with_pip=True, symlinks=os.name != "nt")


def prepare(extra: str = "") -> Path:
    """Install the project once for each extra and each state of pyproject.toml."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    stamp = ENVIRONMENT / f"installed-{extra}-{hashlib.sha256(recipe).hexdigest()[:12]}"
    if not stamp.exists():
        print(f"Setting up {ENVIRONMENT.name} ...", file=sys.stderr)
        create(ENVIRONMENT)
        pip(ENVIRONMENT, "install", "--editable", f".[{extra}]" if extra else ".")
        stamp.touch()
    return ENVIRONMENT / SCRIPTS


def app(*arguments: str) -> None:
    with suppress(KeyboardInterrupt):  # the app has heard it too
        run(prepare() / "scopenote", "app", *arguments, cwd=Path.cwd())


def demo(*arguments: str) -> None:
    run(prepare() / "scopenote", "demo", *arguments, cwd=Path.cwd())


def test(*arguments: str) -> None:
    run(prepare("test") / "python", "-m", "pytest", "--numprocesses=auto", *arguments)


def oldest(*arguments: str) -> None:
    """Run the tests on the lowest version of each dependency that pyproject.toml allows."""
    import tomllib

    declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = [requirement.replace(">=", "==") for requirement in declared["dependencies"]]
    environment = ROOT / ".venv-oldest"
    create(environment)
    pip(environment, "install", "--editable", ".[test]", *pins)
    run(environment / SCRIPTS / "python", "-m", "pytest", "--numprocesses=auto", *arguments)


def lint() -> None:
    scripts = prepare("lint")
    run(scripts / "ruff", "check", ".")
    run(scripts / "ruff", "format", "--check", ".")
    run(scripts / "mypy")
    run(scripts / "lint-imports", "--no-cache")
    npx = shutil.which("npx") or sys.exit("ESLint needs Node.js.")
    run(npx, "--yes", "eslint@9", "--config", ".ci/eslint.config.mjs", "templates")


def messages() -> None:
    run(prepare() / "python", "locales/update.py")


def benchmark(*arguments: str) -> None:
    run(prepare("benchmark") / "python", "-m", "tests.benchmarks", *arguments)


def wheel() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        environment = scratch / "environment"
        create(environment)
        pip(environment, "wheel", "--no-deps", "--wheel-dir", scratch, ".")
        for index, source in enumerate((*scratch.glob("*.whl"), f"git+{ROOT.as_uri()}")):
            pip(environment, "install", source)
            out = scratch / f"demo-{index}"
            run(environment / SCRIPTS / "scopenote", "demo", "--out", out, cwd=scratch)
            pages = "".join(page.read_text("utf-8") for page in out.glob("public/fr/*.html"))
            if "Note de portée" not in pages:
                sys.exit(f"{source}: the French translation was not installed")
            pip(environment, "uninstall", "--yes", "scopenote")


def windows() -> None:
    run(prepare("windows") / "python", "-m", "windows", "build")


def wine(*arguments: str) -> None:
    run(prepare("windows") / "python", "-m", "windows", "test", *arguments)


if __name__ == "__main__":
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Scopenote needs Python 3.11 or later.")
    commands = {
        command.__name__: command
        for command in (app, demo, test, oldest, lint, messages, benchmark, wheel, windows, wine)
    }
    if len(sys.argv) < 2 or sys.argv[1] not in commands:
        sys.exit(__doc__)
    commands[sys.argv[1]](*sys.argv[2:])
