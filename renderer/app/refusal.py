"""What the app itself declines to do."""


class Refused(Exception):
    """`message` is translated where it is shown, with `values` in its `{name}` places."""

    def __init__(self, message: str, /, **values: object) -> None:
        super().__init__(message)
        self.message = message
        self.values = values
