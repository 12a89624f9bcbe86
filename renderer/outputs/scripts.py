"""Join JavaScript modules into one classic script, which also runs from disk.

The modules keep to `import { a } from "../b/c.js";` and a leading `export`, and their top-level
names differ.
"""

import json
import posixpath
import re
from collections.abc import Mapping

from renderer.outputs.environment import Templates

_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)
_LEFT_OUT = re.compile(
    r"""
      ^export[ ]
    | ^[ ]* //.* \n      # a comment on a line of its own
    | (?<=[;,]) [ ]//[ ].*  # or after a statement
    | ^/\*[ ]global .* \n  # a comment for ESLint
    | ^[ ]+              # indentation
    """,
    re.MULTILINE | re.VERBOSE,
)


def script(templates: Templates, name: str, constants: Mapping[str, object] | None = None) -> str:
    """`constants` are declared before the modules, as ASCII."""
    modules: dict[str, str] = {}  # by path, each after those that it imports

    def add(path: str) -> None:
        source = templates.source(path)
        for relative in _IMPORT.findall(source):
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(path), relative))
            if imported not in modules:
                add(imported)
        modules[path] = _LEFT_OUT.sub("", _IMPORT.sub("", source))

    add(name)
    declared = [f"const {key} = {json.dumps(value)};\n" for key, value in (constants or {}).items()]
    return "".join(['(() => {\n"use strict";\n', *declared, *modules.values(), "})();\n"])
