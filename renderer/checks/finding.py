"""What a check finds in a record. The proofreader adds the place."""

from typing import NamedTuple


class Finding(NamedTuple):
    code: str
    values: dict[str, object]  # for the code's message


def finding(code: str, /, **values: object) -> Finding:
    return Finding(code, values)
