"""The folder of results. Nothing in it that is out of date passes for current.

Such a file is renamed. A site's folder keeps its name, since people may have bookmarks to it, and
gets a note beside it.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from renderer.app.files.plan_files import PlanFiles
from renderer.app.work.build import PRODUCTS, Outputs, Product
from renderer.app.work.inputs import Inputs
from renderer.language.translation import Translator, translator
from renderer.problems import ScopenoteError
from renderer.settings import folders, translated_languages
from renderer.system.safe_write import replacing_file, write_text


class Results:
    def __init__(self, files: PlanFiles, inputs: Inputs) -> None:
        self._files = files
        self._inputs = inputs
        self._stamps = files.aside / ".results.json"  # by name: the inputs that each was made from

    def outputs_for(self, product: Product, _: Translator) -> Outputs:
        """A site keeps the folder that it has, in whatever language that was named."""
        self._files.make_aside()
        wanted = self._named(product, _)
        present = (self._named(product, other).out for other in (_, *self._translators()))
        outputs = wanted._replace(out=next(filter(Path.is_dir, present), wanted.out))
        # Until `note_made`, a file that a stopped job has left must not count as current.
        unknown = {path.name: "" for path in outputs if not path.exists()}
        _write(self._stamps, _read(self._stamps, {}) | unknown)
        return outputs

    def note_made(self, product: Product, outputs: Outputs) -> None:
        """It takes the place of those made earlier, in any language."""
        stamp = self._inputs.stamp_of(product)
        _write(self._stamps, _read(self._stamps, {}) | {path.name: stamp for path in outputs})
        for _ in self._translators():
            earlier = self._named(product, _)
            replaced = [_marked(earlier.download, _)]
            if earlier.download != outputs.download:
                replaced.append(earlier.download)
            if product.is_site:
                replaced.append(_note_on(outputs.out, _))
            for path in replaced:
                with suppress(OSError):
                    path.unlink(missing_ok=True)

    def mark_outdated(self) -> None:
        if self._inputs.faults:
            return
        stamps = _read(self._stamps, {})
        for product, path, _ in self._present():
            with suppress(OSError):  # a program may have it open
                if self._is_current(product, path, stamps):
                    continue
                if path.is_dir():
                    note = _("The plan has changed since this site was made. Make it again.")
                    write_text(_note_on(path, _), f"{path.name}\n{note}\n")
                else:
                    path.replace(_marked(path, _))

    def published(self) -> frozenset[str] | None:
        """The digests of all that the last public site held. None before the first."""
        digests = _read(self._files.published, [])
        return frozenset(map(str, digests)) if digests else None

    def note_published(self, digests: Iterable[str]) -> None:
        _write(self._files.published, sorted(set(digests)))

    def _is_current(self, product: Product, path: Path, stamps: dict[str, str]) -> bool:
        if path.name in stamps:
            return stamps[path.name] == self._inputs.stamp_of(product)
        return path.stat().st_mtime_ns >= self._inputs.last_change  # release 1.2 kept no stamps

    def _present(self) -> Iterator[tuple[Product, Path, Translator]]:
        """Each with the language of its name."""
        named = [product for product in PRODUCTS.values() if product.name]
        for product in named:
            for _ in self._translators():
                for path in set(self._named(product, _)):
                    if path.exists():
                        yield product, path, _

    def _named(self, product: Product, _: Translator) -> Outputs:
        out = self._files.aside / _(product.name)
        return Outputs(out, out.with_suffix(".zip") if product.is_site else out)

    def _translators(self) -> list[Translator]:
        settings = self._inputs.settings
        locales = folders(settings.locales)
        return [translator(lang, locales) for lang in translated_languages(settings)]


def _marked(path: Path, _: Translator) -> Path:
    # Translators: the name of a file. Keep to letters without accents, and hyphens.
    return path.with_stem(_("{name}-OUT-OF-DATE", name=path.stem))


def _note_on(folder: Path, _: Translator) -> Path:
    return _marked(folder.with_suffix(".txt"), _)


def _read(path: Path, nothing: Any) -> Any:
    """`nothing` is what a file gives that is missing or damaged."""
    try:
        stored = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return nothing
    return stored if isinstance(stored, type(nothing)) else nothing


def _write(path: Path, data: object) -> None:
    with suppress(ScopenoteError), replacing_file(path) as scratch:
        write_text(scratch, json.dumps(data))
