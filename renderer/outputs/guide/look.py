"""The library's look, as data for a Typst layout."""

from renderer.language.colours import WHITE
from renderer.outputs.shades import ink_on, legible_on
from renderer.settings import Settings
from renderer.settings.logo import read_logo

_PAPERS = {"letter": "us-letter", "tabloid": "us-tabloid"}
_PLAIN_COLOUR = "#33312d"  # where the library has chosen none


def look_data(settings: Settings) -> dict[str, object]:
    logo = read_logo(settings)
    return {
        "paper": _PAPERS.get(settings.paper, settings.paper),
        # Typst takes its inputs as text, so the logo is a list of its bytes.
        "logo": {"format": logo.format, "bytes": list(logo.data)} if logo else None,
        "colour": colour_data(settings.colour or _PLAIN_COLOUR),
    }


def colour_data(colour: str) -> dict[str, str]:
    """A colour for a surface, the ink that goes on it, and its shade for text on white paper."""
    return {"fill": colour, "ink": ink_on(colour), "text": legible_on(WHITE, colour)}
