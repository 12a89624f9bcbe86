"""A decision about what a file means, with how sure it is and why."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Generic, TypeVar

from renderer.language.translation import N_

Value = TypeVar("Value")


class Certainty(Enum):
    STATED = auto()  # in the settings
    SURE = auto()
    IN_DOUBT = auto()  # then its value is the cautious one, and there is a warning


@dataclass(frozen=True)
class Decision(Generic[Value]):
    value: Value
    certainty: Certainty
    reason: str  # a message to translate
    alternatives: tuple[Value, ...] = ()  # the likeliest first

    @property
    def is_stated(self) -> bool:
        return self.certainty is Certainty.STATED

    @property
    def is_sure(self) -> bool:
        return self.certainty is Certainty.SURE

    @property
    def is_in_doubt(self) -> bool:
        return self.certainty is Certainty.IN_DOUBT


def as_stated(value: Value) -> Decision[Value]:
    return Decision(value, Certainty.STATED, N_("the settings say so"))


def sure(value: Value, reason: str) -> Decision[Value]:
    return Decision(value, Certainty.SURE, reason)


def in_doubt(value: Value, reason: str, *alternatives: Value) -> Decision[Value]:
    return Decision(value, Certainty.IN_DOUBT, reason, alternatives)
