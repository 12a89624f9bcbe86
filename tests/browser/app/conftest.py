"""The real command, with its folders in a temporary one."""

import os
from urllib.request import Request, urlopen

import pytest

from tests.browser.app.driving import App
from tests.support import process


@pytest.fixture
def plans(tmp_path):
    """Where dropped files go."""
    return tmp_path / "Documents"


@pytest.fixture
def start(new_page, plans):
    """Starts the app, and opens it. A traceback fails the test."""
    started = []

    def opened(*arguments, locale="en-GB"):
        environment = {**os.environ, "SCOPENOTE_PLANS": str(plans)}
        command = process("app", "--no-browser", *arguments, env=environment)
        address = command.stdout.readline().strip()
        started.append((command, address))
        page = new_page(locale=locale, viewport={"width": 1366, "height": 800})
        page.goto(address)
        return App(command, address, page)

    yield opened
    for command, address in started:
        if command.poll() is None:
            urlopen(Request(f"{address}quit", method="POST")).close()
        assert "Traceback" not in command.communicate(timeout=20)[1]
