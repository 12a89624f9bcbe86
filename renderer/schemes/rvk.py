"""The Regensburger Verbundklassifikation."""

from renderer.language.translation import N_
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import ABOVE_ALL, Number, Reading, Rules

_NUMBER = r"[A-Z]{2} ?\d{3,6}(?:\.\d+)?(?![\d.]| \.[A-Z])"


class Regensburg(Scheme):
    name = N_("Regensburg Classification (RVK)")
    has_pattern = True
    key = Rules((r"^([A-Z]+) ?(?=\d)", r"\1 "))
    # A shelf mark may open with a location, as in `17/AN 82000 A12`.
    readings = (
        Reading(rf"(?:\d+/ ?)?({_NUMBER}) ?- ?({_NUMBER})$", 3),
        Reading(rf"(?:\d+/ ?|(?=[A-Z]{{2}} ))({_NUMBER}(?: [A-Z]\d+)*)(?! [A-Z]{{2}})", 3),
        Reading(rf"({_NUMBER})", 1),
    )

    def bounds(self, number: Number) -> tuple[str, str]:
        low, high = super().bounds(number)
        # Letters nest, but numbers do not: AN 8200 does not contain AN 82000.
        return low, high[:-1] + "/" + ABOVE_ALL if high[-2:-1].isdigit() else high


SCHEME = Regensburg
