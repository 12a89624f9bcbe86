"""Note displays for catalogues written in Python."""

from markupsafe import Markup

from renderer.display.view import View
from renderer.outputs.rendering import render


def note_display(view: View, call_number: str | None) -> Markup:
    """The display for a call number, or nothing. Jinja and Django templates take it as safe."""
    return Markup(render(view, view.lookup(call_number or ""), "html"))
