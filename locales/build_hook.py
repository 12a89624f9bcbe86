"""Put the templates, the word lists and the compiled translations inside the wheel's package."""

import tempfile
from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ResourceHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        if version == "editable":  # a checkout reads both folders in place
            return
        root = Path(self.root)
        include = build_data["force_include"]
        for words in root.glob("locales/*/words.toml"):
            include[str(words)] = f"renderer/{words.relative_to(root).as_posix()}"
        include[str(root / "templates")] = "renderer/templates"
        include[str(root / "locales/scopenote.pot")] = "renderer/locales/scopenote.pot"
        for source in root.glob("locales/*/LC_MESSAGES/*.po"):
            compiled = Path(self._scratch.name, f"{source.parts[-3]}.mo")
            with source.open("rb") as po, compiled.open("wb") as mo:
                write_mo(mo, read_po(po))
            target = source.relative_to(root).with_suffix(".mo").as_posix()
            include[str(compiled)] = f"renderer/{target}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
