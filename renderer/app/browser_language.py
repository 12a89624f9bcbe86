"""The language that a browser asks for."""

from werkzeug.wrappers import Request

from renderer.language.codes import language_code
from renderer.language.translation import available_languages


def browser_language(request: Request) -> str:
    """The first that we have. `fr-CA, en` gives French, though only `en` is an exact match."""
    available = available_languages()
    wanted = (language_code(tag) for tag, quality in request.accept_languages if quality)
    return next((lang for lang in wanted if lang in available), "en")
