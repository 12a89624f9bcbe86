"""Keep a spreadsheet program from running the text of a CSV cell as a formula."""


def disarmed(cell: str) -> str:
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
