"""The real command, with its folders in a temporary one."""

import os

import pytest

from tests.browser.app.driving import App
from tests.support import process


@pytest.fixture
def plans(tmp_path):
    """Where dropped files go."""
    return tmp_path / "Documents"


@pytest.fixture
def start(new_page, plans, tmp_path):
    """Starts the app, and opens it. Whatever it writes to standard error is kept to one line."""
    started = []

    def opened(*arguments, locale="en-GB"):
        environment = {**os.environ, "SCOPENOTE_PLANS": str(plans), "SCOPENOTE_DEBUG": "1"}
        command = process("app", "--no-browser", *arguments, env=environment, cwd=tmp_path)
        started.append(command)
        address = command.stdout.readline().strip()
        page = new_page(locale=locale, viewport={"width": 1366, "height": 800})
        page.goto(address)
        return App(command, address, page)

    yield opened
    for command in started:
        command.terminate()
        assert "Traceback" not in command.communicate(timeout=20)[1]
