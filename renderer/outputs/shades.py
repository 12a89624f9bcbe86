"""Shades of a library's colour that stay legible, by WCAG's measure of contrast."""

from renderer.language.colours import BLACK, WHITE, channels, mixed

_LEAST_CONTRAST = 4.6  # level AA asks for 4.5
_STEPS = 100


def legible_on(background: str, colour: str) -> str:
    """The colour itself if it can be read there; else the nearest darker or lighter shade."""
    towards = ink_on(background)
    shades = (mixed(colour, towards, step / _STEPS) for step in range(_STEPS))
    return next((one for one in shades if contrast(one, background) >= _LEAST_CONTRAST), towards)


def ink_on(background: str) -> str:
    """Black or white. One of the two always reaches level AA."""
    return max((BLACK, WHITE), key=lambda ink: contrast(ink, background))


def contrast(first: str, second: str) -> float:
    darker, lighter = sorted(map(_luminance, (first, second)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(code: str) -> float:
    red, green, blue = (_linear(channel / 255) for channel in channels(code))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _linear(channel: float) -> float:
    return channel / 12.92 if channel <= 0.04045 else float(((channel + 0.055) / 1.055) ** 2.4)
