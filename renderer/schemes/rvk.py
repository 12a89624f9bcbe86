"""The Regensburger Verbundklassifikation."""

from renderer.language.translation import N_
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import ABOVE_ALL, CallNumberPattern, Number, Rules

_NUMBER = r"[A-Z]{2} ?\d{3,6}(?:\.\d+)?(?![\d.]| \.[A-Z])"


class Regensburg(Scheme):
    name = N_("Regensburg Classification (RVK)")
    has_pattern = True
    key = Rules((r"^([A-Z]+) ?(?=\d)", r"\1 "))
    # A shelf mark may open with a location, as in `17/AN 82000 A12`.
    call_numbers = (
        CallNumberPattern(rf"(?:\d+/ ?)?({_NUMBER}) ?- ?({_NUMBER})$", confidence=3),
        CallNumberPattern(
            rf"(?:\d+/ ?|(?=[A-Z]{{2}} ))({_NUMBER}(?: [A-Z]\d+)*)(?! [A-Z]{{2}})", confidence=3
        ),
        CallNumberPattern(rf"({_NUMBER})", confidence=1),  # AN82000, which could be LCC's
    )

    def bounds(self, number: Number) -> tuple[str, str]:
        low, high = super().bounds(number)
        last = high.removesuffix(ABOVE_ALL)
        if not last[-1:].isdigit():
            return low, high
        # Letters nest, but numbers do not: AN 8200 does not contain AN 82000.
        return low, last + "/" + ABOVE_ALL  # `/` is the last character before the digits


SCHEME = Regensburg
