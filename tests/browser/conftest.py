"""Chromium, and static servers on loopback."""

import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

import renderer

NAMES = ("chromium", "chromium-browser", "google-chrome")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        pytest.skip("needs Chromium on the PATH, or its path in CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def new_page(browser):
    """Opens pages; a script error in any of them fails the test."""
    pages, errors = [], []

    def opened(**options):
        pages.append(page := browser.new_page(**options))
        page.on("pageerror", lambda error: errors.append(error))
        return page

    yield opened
    for page in pages:
        page.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def violations():
    def found(page):
        results = Axe().run(page, options={"rules": {"target-size": {"enabled": True}}}).response
        return [
            (each["id"], each["nodes"][0]["html"], each["nodes"][0]["failureSummary"])
            for each in results["violations"]
        ]

    return found


class Handler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def host():
    """Serves a folder under a sub-path, each on an origin of its own, and returns its address."""
    servers = []

    def serve(folder):
        server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder.parent))
        servers.append(server)
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        return f"http://127.0.0.1:{server.server_port}/{folder.name}"

    yield serve
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built") / "demo"
    renderer.build_demo(folder)
    return folder


@pytest.fixture
def catalogue(page, host, demo, tmp_path):
    """Opens a catalogue page on another origin than the site, under a strict policy."""

    def opened(
        body, options='data-selector=".call"', lang="en", site=demo / "public", encoding="utf-8"
    ):
        source = host(site)
        (tmp_path / "opac").mkdir(exist_ok=True)
        (tmp_path / "opac/host.css").write_text(
            "button, p { color: #555 !important; } .panel { display: none !important; }"
        )
        (tmp_path / "opac/index.html").write_bytes(
            f"""<!doctype html><html lang="{lang}"><head><meta charset="{encoding}"><title>Catalogue</title>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; script-src {source}/">
            <link rel="stylesheet" href="host.css"></head><body><main><h1>A book</h1>{body}</main>
            <script src="{source}/widget.js" {options} defer></script></body></html>""".encode(
                encoding
            )
        )
        page.goto(host(tmp_path / "opac") + "/index.html", wait_until="networkidle")
        return source

    return opened
