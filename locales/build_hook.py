"""Put the templates and the compiled catalogues inside the wheel's package."""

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
        root, include = Path(self.root), build_data["force_include"]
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
