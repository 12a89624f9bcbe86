"""Compile our own templates to plainer Python than Jinja usually does.

Jinja sends every `a.b`, every call and every escape through a helper, so that a template
may use a dictionary as an object. Ours do not, and those helpers were half of a build's
time. A library's templates are compiled the usual way.
"""

from pathlib import Path

from jinja2 import nodes
from jinja2.compiler import CodeGenerator, Frame
from markupsafe import Markup

from renderer.resources import TEMPLATES


def escape(value: object) -> str:
    """As `markupsafe.escape`, without making a `Markup` that would only be joined."""
    if type(value) is Markup:
        return value
    text = value if type(value) is str else str(value)
    if "&" in text or "<" in text or ">" in text or "'" in text or '"' in text:
        return str(Markup.escape(text))
    return text


class Compiler(CodeGenerator):
    @property
    def _is_ours(self) -> bool:
        return Path(self.filename or "").is_relative_to(TEMPLATES)

    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:
        super().visit_Template(node, frame)
        if self._is_ours:
            self.writeline(f"from {__name__} import escape")

    def visit_Getattr(self, node: nodes.Getattr, frame: Frame) -> None:
        if not self._is_ours:
            super().visit_Getattr(node, frame)
            return
        self.visit(node.node, frame)
        self.write(f".{node.attr}")

    def visit_Call(self, node: nodes.Call, frame: Frame, forward_caller: bool = False) -> None:
        if not self._is_ours or forward_caller or node.dyn_args or node.dyn_kwargs:
            super().visit_Call(node, frame, forward_caller=forward_caller)
            return
        self.visit(node.node, frame)
        self.write("(")
        for argument in (*node.args, *node.kwargs):
            self.visit(argument, frame)
            self.write(", ")
        self.write(")")
